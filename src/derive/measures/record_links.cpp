// Nearest neighbours and the spanning tree, among records.
//
// Part the records into any two sets, and take a shortest way between the sets. If it has a length,
// the disk that has it for a diameter holds no other point of any site, or that would give a
// shorter way. So the disk's centre lies on an edge between the way's two sites. The links to try
// are therefore those across edges, and those of no length between records that meet.
#include <algorithm>
#include <utility>

#include "derive/areas/coverage.hpp"
#include "derive/measures/common.hpp"
#include "nearfar/control.hpp"
#include "nearfar/records.hpp"
#include "support/disjoint_sets.hpp"
#include "support/parallel.hpp"

namespace nearfar {
namespace {

/// The way from a point of one record to a segment of another.
struct Way {
  Index from;
  Index to;
  Point point;
  Segment segment;

  [[nodiscard]] std::pair<Index, Index> pair() const { return std::minmax(from, to); }
  [[nodiscard]] int compare(const Way& other) const {
    return planar::compare_distances(segment, point, other.segment, other.point);
  }
  [[nodiscard]] RecordLink link(Index first) const {
    const Point foot = planar::nearest_point(segment, point);
    const double distance = planar::distance(segment, point);
    return first == from ? RecordLink{{from, to}, distance, {point, foot}}
                         : RecordLink{{to, from}, distance, {foot, point}};
  }
};

/// Records meet at nodes. A polygon also meets what lies inside it, and it is enough to link each
/// feature to the lowest holder beside it: going inward from infinity, all that hold a region are
/// then linked already, and each outline that is crossed links its record to them.
void add_meetings(const Sites& sites, const AreaOptions& options, std::vector<Way>& ways) {
  const derive::Coverage coverage(sites, options.fill_rule, options.max_memory);
  const planar::Arrangement& arrangement = coverage.arrangement();
  const Index node_count = to_index(arrangement.nodes.size());
  for (Index feature = 0; feature < (options.filled ? coverage.feature_count() : node_count);
       ++feature) {
    const Index node =
        feature < node_count ? feature : arrangement.subsegments[feature - node_count].from;
    const Point at = arrangement.nodes[node].at;
    const Index lowest = to_index(sites.record(std::ranges::min(coverage.sites_of(feature))));
    const auto meet = [&](Index record) {
      if (record != no_index && record != lowest) ways.push_back({lowest, record, at, {at, at}});
    };
    for (const Index site : coverage.sites_of(feature)) meet(to_index(sites.record(site)));
    if (!options.filled) continue;
    for (const Index flank : {2 * feature, 2 * feature + 1}) meet(coverage.beside(flank).record);
  }
}

/// Two segments that do not meet are nearest at an end of one.
Way way_across(const Sites& sites, Edge edge) {
  std::optional<Way> best;
  const bool has_point =
      edge.face().part() != Part::interior || edge.twin().face().part() != Part::interior;
  for (const Edge half : {edge, edge.twin()}) {
    const Face own = half.face();
    const Index other = half.twin().face().site();
    if (has_point && own.part() == Part::interior) continue;
    const auto [start, end] = sites.segment(own.site());
    for (const Point point : {start, end}) {
      const Way way{to_index(sites.record(own.site())), to_index(sites.record(other)), point,
                    sites.segment(other)};
      if (!best || way.compare(*best) < 0) best = way;
      if (start == end) break;
    }
  }
  return *best;
}

/// The shortest for each pair of records that has any, in the order of the pairs.
std::vector<Way> ways_to_try(const Diagram& diagram, const AreaOptions& options) {
  const Sites& sites = diagram.sites();
  std::vector<Way> ways =
      gather<Way>(diagram.edges().size(), [&](Index i, std::vector<Way>& found) {
        const Edge edge = diagram.edges()[i];
        if (sites.record(edge.face().site()) != sites.record(edge.twin().face().site()))
          found.push_back(way_across(sites, edge));
      });
  add_meetings(sites, options, ways);
  std::ranges::stable_sort(ways, {}, &Way::pair);
  std::size_t kept = 0;
  for (const Way& way : ways) {
    check_interrupt();
    if (kept == 0 || ways[kept - 1].pair() != way.pair()) {
      ways[kept++] = way;
    } else if (way.compare(ways[kept - 1]) < 0) {
      ways[kept - 1] = way;
    }
  }
  ways.resize(kept);
  return ways;
}

}  // namespace

// A record meets its pairs in the order of the others' numbers, so the first of equals is the
// lowest.
std::vector<std::optional<RecordLink>> nearest_records(const Diagram& nearest,
                                                       const AreaOptions& options) {
  derive::require(nearest, "finding nearest records", Mode::nearest, derive::Takes::bounded_sites,
                  2);
  const Sites& sites = nearest.sites();
  if (sites.record(0) == sites.record(sites.size() - 1))
    throw Error("finding nearest records needs two that have a site, and the input has one");
  const std::vector<Way> ways = ways_to_try(nearest, options);
  std::vector<const Way*> best(sites.record_count());
  for (const Way& way : ways) {
    for (const Index record : {way.from, way.to}) {
      if (best[record] == nullptr || way.compare(*best[record]) < 0) best[record] = &way;
    }
  }
  std::vector<std::optional<RecordLink>> links(best.size());
  for_each_index(best.size(), [&](std::size_t record) {
    if (best[record] != nullptr) links[record] = best[record]->link(to_index(record));
  });
  return links;
}

RecordTree record_tree(const Diagram& nearest, const AreaOptions& options) {
  derive::require(nearest, "the spanning tree", Mode::nearest, derive::Takes::bounded_sites, 1);
  std::vector<Way> ways = ways_to_try(nearest, options);
  std::ranges::stable_sort(ways, [](const Way& a, const Way& b) {
    check_interrupt();
    return a.compare(b) < 0;
  });
  RecordTree tree;
  DisjointSets joined(nearest.sites().record_count());
  for (const Way& way : ways) {
    if (!joined.unite(way.from, way.to)) continue;
    tree.length += tree.links.emplace_back(way.link(way.pair().first)).distance;
  }
  return tree;
}

}  // namespace nearfar
