// Nearest and farthest diagrams of points on a sphere, with distance along great circles.
//
// A Point is a longitude and a latitude, in degrees. Lengths are in the unit of the sphere's
// radius, and areas in its square. Left, right and counter-clockwise are as seen from outside.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "nearfar/cells.hpp"
#include "nearfar/diagram.hpp"
#include "nearfar/locate.hpp"
#include "nearfar/measures.hpp"
#include "nearfar/triangles.hpp"

namespace nearfar {

/// The Earth's mean radius, in metres.
inline constexpr double earth_radius = 6371008.8;

/// Every longitude and latitude.
inline constexpr Box whole_globe{{-180, -90}, {180, 90}};

/// A vector from the sphere's centre: x toward (0, 0), y toward (90, 0) and z toward the north
/// pole.
struct Direction {
  double x;
  double y;
  double z;

  friend constexpr bool operator==(const Direction&, const Direction&) = default;
};

/// Of length 1.
Direction direction_of(Point place);
/// Within `whole_globe`. The direction may have any length but 0.
Point place_of(Direction direction);

/// How a SphereDiagram is built. Set the members by name: more may follow them.
struct SphereOptions {
  double radius = earth_radius;
  /// As in Options. Both algorithms for nearest points serve both modes.
  Algorithm algorithm = Algorithm::automatic;
  unsigned threads = 0;
  std::size_t max_memory = 0;
};

/// As Tables, with vertices of length 1. An edge is an arc of at most half a great circle, but for
/// the one edge between just two faces: that is a whole circle, and its ends are `no_index`.
struct SphereTables {
  std::span<const Direction> vertices;
  std::span<const HalfEdgeRow> half_edges;
  std::span<const FaceRow> faces;
};

/// A finished diagram. It is immutable, cheap to copy, and safe to share between threads.
///
/// 1. Each site is first moved, by at most 2^-46 radians, to a point of the sphere with rational
///    coordinates. The topology is that of those points in exact arithmetic. Spellings of one
///    place, such as the longitudes 180 and -180, are one point, which belongs to the lowest site
///    there.
/// 2. No edge has zero length. Sites that lie on one circle before the move may not after it, and
///    then their vertex is split by tiny edges.
/// 3. Places, radii and distances are within 2^-43 radians.
/// 4. In both modes each distinct site has one face, and faces are in the order of their sites.
class SphereDiagram {
 public:
  /// Throws InvalidSite for a segment, a line or a latitude beyond 90, InvalidOption and TooLarge.
  explicit SphereDiagram(Sites sites, Mode mode = Mode::nearest, const SphereOptions& options = {});
  /// Of directions of any length but 0. `sites()` then gives their longitudes and latitudes.
  static SphereDiagram of_directions(std::span<const Direction> directions,
                                     Mode mode = Mode::nearest, const SphereOptions& options = {});

  // A move is a copy, so that no diagram is ever hollow.
  SphereDiagram(const SphereDiagram&) = default;
  SphereDiagram& operator=(const SphereDiagram&) = default;
  ~SphereDiagram() = default;

  [[nodiscard]] Mode mode() const;
  [[nodiscard]] double radius() const;
  /// As they were given.
  [[nodiscard]] const Sites& sites() const;

  [[nodiscard]] const SphereTables& tables() const { return *tables_; }
  [[nodiscard]] std::size_t edge_count() const { return tables_->half_edges.size() / 2; }
  /// The midpoint of an edge, or any point of a whole circle. Requires `edge < edge_count()`.
  [[nodiscard]] Direction through(std::size_t edge) const;
  /// For each vertex, the distance to the sites that meet there.
  [[nodiscard]] std::vector<double> vertex_radii() const;

 private:
  explicit SphereDiagram(std::shared_ptr<const SphereTables> tables);

  std::shared_ptr<const SphereTables> tables_;
};

/// Finds the owner of a place, exactly for the place as it is moved like a site. The lowest site
/// wins a tie. Its costs are those of a Locator, and it is as safe to share.
class SphereLocator {
 public:
  /// Throws Error where the diagram has no site. `threads` is as in Options.
  explicit SphereLocator(const SphereDiagram& diagram, unsigned threads = 0);

  /// These throw Error for a query that is not finite, a latitude beyond 90 or a direction of 0.
  [[nodiscard]] Location locate(Point query) const;
  [[nodiscard]] std::vector<Location> locate(std::span<const Point> queries,
                                             unsigned threads = 0) const;
  [[nodiscard]] std::vector<Location> locate_directions(std::span<const Direction> queries,
                                                        unsigned threads = 0) const;

 private:
  class Search;
  std::shared_ptr<const Search> search_;
};

/// As `cells`, in the plane of longitude and latitude: cut at the antimeridian, and closed along a
/// pole. Apart from the clip's own, no side spans over 4 degrees, so that they can be projected.
///
/// On the sphere, a box in CellOptions or Region is by default `whole_globe`, and has low.x >
/// high.x where it crosses the antimeridian. The sides of polygons are straight in the plane of
/// longitude and latitude. The tolerance is a length on the sphere; with 0, each point of a side
/// strays by at most 1e-4 of its distance to its site or the site's antipode, whichever is less.
Cells sphere_cells(const SphereDiagram& diagram, const CellOptions& options = {});
/// Of the true cells, cut to the window. An area is within 1e-6 of itself, or 2^-41 radians times
/// the perimeter. A centroid is the direction of the mean vector.
CellAreas sphere_areas(const SphereDiagram& diagram, const CellOptions& options = {});
/// As `cell_neighbors`. A border that is under 2^-41 radians long does not count.
std::vector<std::vector<std::uint32_t>> sphere_neighbors(const SphereDiagram& diagram,
                                                         const CellOptions& options = {});

/// For each edge, its parts within the box, in its direction. `tolerance` is as in CellOptions.
std::vector<std::vector<Polyline>> sphere_edges(const SphereDiagram& diagram, Box box = whole_globe,
                                                double tolerance = 0);
/// The shorter arc between two places, cut at the antimeridian. Between antipodes it is any arc.
std::vector<Polyline> sphere_arc(Point from, Point to);
/// What the three shorter arcs enclose, as a cell is drawn; nothing where that has no area.
std::vector<Polygon> sphere_triangle(Point a, Point b, Point c);

/// The 2n - 4 Delaunay triangles of n >= 3 distinct sites, which are the same in both modes: the
/// faces of the sites' convex hull in space. Sites on one circle make a fan from the lowest.
std::vector<Triangle> sphere_triangles(const SphereDiagram& diagram);

/// These five are as in measures.hpp. A circle names each site that is on it to within 2^-44
/// radians.
Circle sphere_smallest_circle(const SphereDiagram& farthest);
Circle sphere_largest_empty_circle(const SphereDiagram& nearest, const Region& region = {});
Gap sphere_largest_gap(const SphereDiagram& farthest);
std::vector<Neighbor> sphere_nearest_neighbors(const SphereDiagram& nearest);
SpanningTree sphere_spanning_tree(const SphereDiagram& nearest);

}  // namespace nearfar
