// What follows from which sites share an edge or a vertex.
#include <algorithm>
#include <array>
#include <numeric>

#include "derive/sphere/require.hpp"
#include "derive/sphere/sheet.hpp"
#include "nearfar/sphere.hpp"
#include "support/disjoint_sets.hpp"
#include "support/parallel.hpp"
#include "support/sort.hpp"
#include "support/vectors.hpp"

namespace nearfar {
namespace spherical {
namespace {

using SitePair = std::array<std::uint32_t, 2>;

/// Each repeat with the lowest site at its place, then the sites across each edge; lower first. A
/// site's nearest neighbour, and each edge of a minimum spanning tree, is among them.
std::vector<SitePair> close_pairs(const Globe& globe) {
  std::vector<SitePair> pairs;
  if (globe.faces.size() < globe.images.size()) {
    std::vector<Index> order(globe.images.size());
    std::iota(order.begin(), order.end(), 0);
    sort_interruptibly(order, [&](Index a, Index b) {
      return globe.images[a] != globe.images[b] ? precedes(globe.images[a], globe.images[b])
                                                : a < b;
    });
    for (std::size_t i = 1, first = 0; i < order.size(); ++i) {
      if (globe.images[order[i]] != globe.images[order[first]]) first = i;
      if (i != first) pairs.push_back({order[first], order[i]});
    }
  }
  for (Index e = 0; e < globe.half_edges.size(); e += 2) {
    const Index a = globe.site_on_left(e);
    const Index b = globe.site_on_left(e + 1);
    pairs.push_back({std::min(a, b), std::max(a, b)});
  }
  return pairs;
}

int compare_pairs(const Globe& globe, SitePair a, SitePair b) {
  const std::span<const Point> at = globe.images;
  return compare_arcs(at[a[0]], at[a[1]], at[b[0]], at[b[1]]);
}

bool is_shorter(const Globe& globe, SitePair a, SitePair b) {
  const int sign = compare_pairs(globe, a, b);
  return sign != 0 ? sign < 0 : a < b;
}

double distance_of(const Globe& globe, SitePair pair) {
  return globe.radius * arc_length(globe.images[pair[0]], globe.images[pair[1]]);
}

/// Whether the window goes on to both hands of a short segment.
bool runs_within(const Window& window, const Segment& part) {
  const Point middle = midpoint(part.start, part.end);
  const Point aside =
      (4 * negligible / radians_per_degree) * unit(left_normal(part.end - part.start));
  return window.holds(middle + aside) && window.holds(middle - aside);
}

/// For each edge, how much of it is in the window, in radians.
std::vector<double> lengths_in(const Globe& globe, const Window& window, std::size_t max_memory) {
  std::vector<double> lengths(globe.half_edges.size() / 2);
  if (window.is_whole()) {
    for_each_index(lengths.size(), [&](std::size_t edge) {
      const Index e = 2 * to_index(edge);
      lengths[edge] = globe.vertices.empty() ? 2 * std::numbers::pi
                                             : angle_between(globe.origin(e), globe.origin(e + 1));
    });
    return lengths;
  }
  const std::vector<Arc> arcs = arcs_of(globe);
  const std::span<const Box> halves = window.halves();
  for (const Box half : halves) {
    Sheet sheet(arcs, half, max_memory);
    sheet.follow_near_border(window);
    for (const Strand& strand : sheet.strands()) {
      check_interrupt();
      sheet.for_each_chord(strand, [&](const Segment& chord) {
        if (halves.size() == 2 && chord.start.x == 180 && chord.end.x == 180) return;  // in both
        for (const Segment& part : window.cut_at_clip(chord)) {
          if (part.start == part.end || !runs_within(window, part)) continue;
          lengths[sheet.arc_of(strand).edge] +=
              angle_between(direction_of(part.start), direction_of(part.end));
        }
      });
    }
  }
  return lengths;
}

}  // namespace
}  // namespace spherical

using spherical::Globe;
using spherical::SitePair;

std::vector<std::vector<std::uint32_t>> sphere_neighbors(const SphereDiagram& diagram,
                                                         const CellOptions& options) {
  const Globe& globe = Globe::of(diagram);
  std::vector<double> lengths;
  with_threads(options.threads, [&] {
    lengths = spherical::lengths_in(globe, spherical::Window(options), options.max_memory);
  });
  std::vector<std::vector<std::uint32_t>> found(cell_count(globe, options));
  for (Index e = 0; e < globe.half_edges.size(); ++e) {
    const Index cell = cell_of(globe, globe.half_edges[e].face, options);
    const Index other = cell_of(globe, globe.half_edges[twin(e)].face, options);
    if (cell != other && lengths[e / 2] >= 0x1p-41) found[cell].push_back(other);
  }
  for (std::vector<std::uint32_t>& row : found) {
    check_interrupt();
    std::ranges::sort(row);
    row.erase(std::ranges::unique(row).begin(), row.end());
  }
  return found;
}

std::vector<Triangle> sphere_triangles(const SphereDiagram& diagram) {
  const Globe& globe = Globe::of(diagram);
  std::vector<Index> leaving(globe.vertices.size());
  for (Index e = 0; !leaving.empty() && e < globe.half_edges.size(); ++e)
    leaving[globe.half_edges[e].origin] = e;
  std::vector<Triangle> triangles;
  triangles.reserve(2 * globe.faces.size());
  std::vector<std::uint32_t> ring;
  for (const Index first : leaving) {
    check_interrupt();
    ring.clear();
    for (Index e = first; ring.empty() || e != first; e = globe.half_edges[twin(e)].next)
      ring.push_back(globe.site_on_left(e));
    // That is clockwise for the foci, and so counter-clockwise for their antipodes.
    if (globe.mode == Mode::nearest) std::ranges::reverse(ring);
    std::ranges::rotate(ring, std::ranges::min_element(ring));
    for (std::size_t i = 2; i < ring.size(); ++i)
      triangles.push_back({ring[0], ring[i - 1], ring[i]});
  }
  return triangles;
}

std::vector<Neighbor> sphere_nearest_neighbors(const SphereDiagram& nearest) {
  const Globe& globe = spherical::require(nearest, "finding nearest neighbours", Mode::nearest, 2);
  std::vector<Neighbor> found(globe.images.size(), {no_index, 0});
  for (const auto [a, b] : spherical::close_pairs(globe)) {
    check_interrupt();
    for (const SitePair pair : {SitePair{a, b}, SitePair{b, a}}) {
      std::uint32_t& best = found[pair[0]].site;
      if (best == no_index || spherical::is_shorter(globe, pair, {pair[0], best})) best = pair[1];
    }
  }
  for (Index site = 0; site < found.size(); ++site)
    found[site].distance = spherical::distance_of(globe, {site, found[site].site});
  return found;
}

SpanningTree sphere_spanning_tree(const SphereDiagram& nearest) {
  const Globe& globe = spherical::require(nearest, "the spanning tree", Mode::nearest, 1);
  struct Link {
    double chord;
    SitePair pair;
  };
  std::vector<Link> links;
  for (const SitePair pair : spherical::close_pairs(globe))
    links.push_back({norm(spherical::chord(globe.images[pair[0]], globe.images[pair[1]])), pair});
  sort_interruptibly(links, [&](const Link& a, const Link& b) {
    // Each chord is within `chord_error` of itself.
    const bool clear = std::abs(a.chord - b.chord) > spherical::chord_error * (a.chord + b.chord);
    return clear ? a.chord < b.chord : spherical::is_shorter(globe, a.pair, b.pair);
  });
  SpanningTree tree;
  DisjointSets joined(globe.images.size());
  for (const Link& link : links) {
    check_interrupt();
    if (!joined.unite(link.pair[0], link.pair[1])) continue;
    tree.edges.push_back(link.pair);
    tree.length += spherical::distance_of(globe, link.pair);
  }
  return tree;
}

Gap sphere_largest_gap(const SphereDiagram& farthest) {
  const Globe& globe = spherical::require(farthest, "the largest gap", Mode::farthest, 2);
  std::vector<Direction> sites;
  sites.reserve(globe.faces.size());
  for (const FaceRow& face : globe.faces) sites.push_back(-globe.focus(face.site));
  const std::vector<Location> found = SphereLocator(farthest).locate_directions(sites);
  SitePair best{0, 1};
  for (std::size_t face = 0; face < found.size(); ++face) {
    check_interrupt();
    const Index site = globe.faces[face].site;
    const SitePair pair{std::min(site, found[face].site), std::max(site, found[face].site)};
    if (pair[0] == pair[1]) continue;
    const int sign = spherical::compare_pairs(globe, pair, best);
    if (sign > 0 || (sign == 0 && pair < best)) best = pair;
  }
  const auto place = [&](Index site) {
    const Point given = globe.sites.points()[site];
    return Point{std::abs(given.x) <= 180 ? given.x : wrapped_longitude(given.x), given.y};
  };
  return {spherical::distance_of(globe, best), best, {place(best[0]), place(best[1])}};
}

}  // namespace nearfar
