// The areas and centroids of the true cells.
//
// On the whole globe a face is measured along its arcs. In a window it is drawn and cut as a
// cell is, but with chords that follow their arcs to rounding wherever the window's border is near.
// Each other chord then lies in the window with its arc, or outside with it. So the true area is
// the drawn one, plus the lens between each inner chord and its arc.
#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "derive/sphere/face_order.hpp"
#include "derive/sphere/integral.hpp"
#include "derive/sphere/sheet.hpp"
#include "nearfar/sphere.hpp"
#include "support/parallel.hpp"
#include "support/vectors.hpp"

namespace nearfar {
namespace spherical {
namespace {

struct Mass {
  double area = 0;
  Direction moment{0, 0, 0};
};

/// A point whose antipode is far from all of a face, which lies in a hemisphere. The focus will not
/// do for a large face: that of a town's last house reaches from the town to its antipode. The mean
/// of the border is central in a thin face, and the mean of the edges' poles in a wide one.
Direction apex_of(const Globe& globe, Index face) {
  const Direction focus = globe.focus(globe.faces[face].site);
  if (globe.faces.size() == 1) return focus;
  if (globe.vertices.empty()) return normalized(globe.across(globe.faces[face].half_edge));
  bool is_small = true;
  globe.for_each_side(face, [&](Index e) { is_small &= inner(focus, globe.origin(e)) > 0.75; });
  if (is_small) return focus;
  Direction sum{0, 0, 0};
  globe.for_each_side(face, [&](Index e) {
    const double length = angle_between(globe.origin(e), globe.origin(twin(e)));
    sum = sum + length * (globe.through(e / 2) + normalized(globe.across(e)));
  });
  return normalized(largest_part(sum) > negligible ? sum
                                                   : globe.origin(globe.faces[face].half_edge));
}

/// Most faces have a few corners, all near their focus, and take one walk. Calls that pass
/// directions through memory would be most of its time.
[[gnu::flatten]] bool measure_small_face(const Globe& globe, FaceRow face, Mass& mass) {
  const Direction focus = globe.focus(face.site);
  std::array<Direction, 16> corners;
  std::size_t count = 0;
  for (Index e = face.half_edge; count == 0 || e != face.half_edge; e = globe.half_edges[e].next) {
    if (count == corners.size() || inner(focus, globe.origin(e)) <= 0.75) return false;
    corners[count++] = globe.origin(e);
  }
  BorderIntegral integral(focus);
  integral.add_ring({corners.data(), count});
  mass = {integral.area(), integral.moment()};
  return true;
}

Mass whole_face(const Globe& globe, Index face) {
  const Direction apex = apex_of(globe, face);
  // The whole sphere has no mean direction, so its focus stands in.
  if (globe.vertices.empty())
    return {4 * std::numbers::pi / static_cast<double>(globe.faces.size()),
            std::numbers::pi * apex};
  BorderIntegral integral(apex);
  globe.for_each_side(face, [&](Index e) {
    const Direction from = globe.origin(e);
    const Direction to = globe.origin(twin(e));
    if (inner(from, to) > 0) return integral.add_arc(from, to);
    integral.add_arc(from, globe.through(e / 2));
    integral.add_arc(globe.through(e / 2), to);
  });
  return {integral.area(), integral.moment()};
}

/// The area that a side adds, taken down to the equator. It needs no apex, and so serves for a face
/// that is the whole sphere.
double area_under(const Segment& side) {
  const double half_rise = (side.end.y - side.start.y) / 2;
  const double mean_sine = sine_cosine(side.start.y + half_rise).sine *
                           (std::abs(half_rise) < 0x1p-30
                                ? 1
                                : sine_cosine(half_rise).sine / (half_rise * radians_per_degree));
  return (side.start.x - side.end.x) * radians_per_degree * mean_sine;
}

/// For each face that `borders` bound, an integral about one of its corners if it is small.
std::vector<std::optional<BorderIntegral>> integrals_for(const Globe& globe,
                                                         std::span<const planar::Border> borders) {
  std::vector<std::optional<Direction>> corner(globe.faces.size());
  std::vector<bool> is_large(globe.faces.size());
  for (const auto& [segment, left, right] : borders) {
    const Direction start = direction_of(segment.start);
    for (const Index face : {left, right}) {
      if (face == planar::outside) continue;
      if (!corner[face]) corner[face] = start;
      if (inner(*corner[face], start) < 0.9 ||
          magnitude(segment.end - segment.start) > longest_side)
        is_large[face] = true;
    }
  }
  std::vector<std::optional<BorderIntegral>> integrals(globe.faces.size());
  for (Index face = 0; face < integrals.size(); ++face) {
    if (corner[face])
      integrals[face].emplace(is_large[face] ? apex_of(globe, face) : *corner[face]);
  }
  return integrals;
}

void add_masses_in(const Globe& globe, const Sheet& sheet, const Window& window,
                   std::span<Mass> masses) {
  const std::vector<planar::Border> borders = face_borders(globe, sheet, window);
  auto integrals = integrals_for(globe, borders);
  double lone_area = 0;
  for (const auto& [segment, left, right] : borders) {
    check_interrupt();
    if (left != planar::outside) integrals[left]->add_straight(segment);
    if (right != planar::outside) integrals[right]->add_straight({segment.end, segment.start});
    if (globe.faces.size() == 1) lone_area += (left == 0 ? 1 : -1) * area_under(segment);
  }
  const auto add_lens = [&](Index face, Point from, Point to) {
    if (!integrals[face]) return;
    integrals[face]->add_arc(direction_of(from), direction_of(to));
    integrals[face]->add_straight({to, from});
  };
  for (const Strand& strand : sheet.strands()) {
    check_interrupt();
    sheet.for_each_chord(strand, [&](const Segment& chord) {
      if (stray_of(chord) <= negligible || !window.holds(midpoint(chord.start, chord.end))) return;
      add_lens(sheet.arc_of(strand).left, chord.start, chord.end);
      add_lens(sheet.arc_of(strand).right, chord.end, chord.start);
    });
  }
  for (Index face = 0; face < masses.size(); ++face) {
    if (!integrals[face]) continue;
    masses[face].area += globe.faces.size() == 1 ? lone_area : integrals[face]->area();
    masses[face].moment = masses[face].moment + integrals[face]->moment();
  }
}

CellAreas measure_cells(const Globe& globe, const CellOptions& options) {
  const Window window(options);
  std::vector<Mass> faces(globe.faces.size());
  if (window.is_whole()) {
    const Buffer<Keyed> order = faces_by_place(globe);
    for_each_index(order.size(), [&](std::size_t i) {
      const auto ahead = [&](std::size_t k) {
        return order[std::min(i + k, order.size() - 1)].index;
      };
      __builtin_prefetch(&globe.faces[ahead(8)]);
      __builtin_prefetch(&faces[ahead(8)], 1);
      __builtin_prefetch(&globe.images[globe.faces[ahead(4)].site]);
      const Index face = order[i].index;
      if (globe.vertices.empty() || !measure_small_face(globe, globe.faces[face], faces[face]))
        faces[face] = whole_face(globe, face);
    });
  } else if (!faces.empty()) {
    const std::vector<Arc> arcs = arcs_of(globe);
    for (const Box half : window.halves()) {
      add_masses_in(globe, sheet_to_measure(globe, arcs, window, half, options.max_memory), window,
                    faces);
    }
  }
  const std::size_t count = cell_count(globe, options);
  CellAreas result{std::vector<double>(count), std::vector<Point>(count, {NAN, NAN})};
  for (Index face = 0; face < faces.size();) {
    const Index cell = cell_of(globe, face, options);
    const Index first = face;
    Mass sum;
    for (; face < faces.size() && cell_of(globe, face, options) == cell; ++face)
      sum = {sum.area + faces[face].area, sum.moment + faces[face].moment};
    if (!(sum.area > 0)) continue;
    result.areas[cell] = sum.area * globe.radius * globe.radius;
    const bool has_mean = largest_part(sum.moment) > negligible * sum.area;
    result.centroids[cell] = place_of(has_mean ? sum.moment : globe.focus(globe.faces[first].site));
  }
  return result;
}

}  // namespace
}  // namespace spherical

CellAreas sphere_areas(const SphereDiagram& diagram, const CellOptions& options) {
  CellAreas result;
  with_threads(options.threads,
               [&] { result = spherical::measure_cells(spherical::Globe::of(diagram), options); });
  return result;
}

}  // namespace nearfar
