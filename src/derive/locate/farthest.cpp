// The edges of a farthest diagram form a tree, and from each vertex a spoke runs out through each
// of its faces, straight away from the site. The spokes part the subtrees, so one look at a vertex
// that halves the tree rules half of it out.
#include <boost/container/small_vector.hpp>

#include <algorithm>

#include "derive/locate/intervals.hpp"
#include "derive/locate/search.hpp"
#include "derive/shapes.hpp"
#include "exact/orientation.hpp"
#include "segments/cutting/network.hpp"
#include "segments/farthest/envelope.hpp"
#include "support/sort.hpp"

namespace nearfar::derive {
namespace {

/// A segment with no face can still tie, along its normal at another site's end that lies on it.
class HiddenSegments {
 public:
  explicit HiddenSegments(const Diagram& diagram) : segments_(diagram.sites().segments()) {
    if (segments_.empty() || diagram.distance() == Distance::farthest_end) return;
    sites_ = segments::contenders(segments_);
    std::erase_if(sites_, [&](Index site) { return segments_[site].start == segments_[site].end; });
    for_each_class(
        std::span(sites_),
        [&](Index a, Index b) { return line(a) == line(b) ? 0 : order(a, line(b), line(b).start); },
        [](std::span<Index> collinear) { std::ranges::sort(collinear); });
  }

  [[nodiscard]] bool any() const { return !sites_.empty(); }

  /// The lowest site that ties with `site` at the query in that way, or else `site`.
  [[nodiscard]] Index lowest_like(Index site, Point query) const {
    const Point* end = nearest_end(segments_[site], query);
    if (end == nullptr) return site;
    const Segment across = segments::forward({left_normal(*end), left_normal(query)});
    auto other =
        std::ranges::partition_point(sites_, [&](Index a) { return order(a, across, *end) < 0; });
    for (; other != sites_.end() && *other < site && order(*other, across, *end) == 0; ++other) {
      if (!precedes(*end, line(*other).start) && !precedes(line(*other).end, *end)) return *other;
    }
    return site;
  }

 private:
  [[nodiscard]] Segment line(Index site) const { return segments::forward(segments_[site]); }

  /// By slope and then from right to left, against the line through a point in a direction.
  [[nodiscard]] int order(Index site, const Segment& direction, Point through) const {
    const Segment own = line(site);
    const int sign = exact::turn(direction, own);
    return sign != 0 ? sign : -exact::orientation(own.start, own.end, through);
  }

  std::span<const Segment> segments_;
  std::vector<Index> sites_;
};

class TreeSearch : public detail::Search {
 public:
  explicit TreeSearch(const Diagram& searched)
      : Search(searched), hidden_(diagram), child_(diagram.tables().half_edges.size(), no_index) {
    for (const Face face : diagram.faces()) normals_.push_back(outward_normal(face));
    for (const Vertex vertex : diagram.vertices()) sectors_.push_back(sectors_round(vertex));
    if (sectors_.empty()) return;
    sizes_.resize(sectors_.size());
    root_ = halve(diagram.vertices()[0].edge());
  }

  Location locate(Point query, Index& /*hint*/) const override {
    Index owner = no_index;
    const auto consider = [&](Index site) {
      if (owner == no_index || outranks(diagram, site, owner, query)) owner = site;
    };
    boost::container::small_vector<Index, 64> candidates;
    if (root_ != no_index) {
      descend(root_, query, [&](Index site) { candidates.push_back(site); });
    } else {
      for (const Face face : diagram.faces()) candidates.push_back(face.site());
    }
    for (const Index site : candidates) consider(site);
    if (hidden_.any()) {
      // Only a site that ties can have a hidden one that does.
      const double least = distance(diagram, owner, query) * (1 - 0x1p-40) - exact::underflow_loss;
      for (const Index site : candidates) {
        if (distance(diagram, site, query) >= least) consider(hidden_.lowest_like(site, query));
      }
    }
    const double reach = distance(diagram, owner, query);
    return {reach == 0 && !outranks(diagram, owner, 0, query) ? 0 : owner, reach};
  }

 private:
  /// Visits the sites beside each edge on the way down. The query is in one of their faces.
  template <class Visit>
  void descend(Index vertex, Point query, const Visit& visit) const {
    const Point at = diagram.tables().vertices[vertex];
    sectors_[vertex].for_each_hit(Bearing(query - at, error_of(diagram, at)).widened(),
                                  [&](Index e) {
                                    const Edge edge(diagram.tables(), e);
                                    visit(edge.face().site());
                                    visit(edge.twin().face().site());
                                    if (child_[e] != no_index) descend(child_[e], query, visit);
                                  });
  }

  /// For the face of a line or an interior. Both its rays lean that way.
  [[nodiscard]] Point outward_normal(Face face) const {
    if (face.part() != Part::interior || diagram.vertices().empty()) return {};
    const Point normal = left_normal(unit(lines::forward(line_of(diagram.sites(), face.site()))));
    double lean = 0;
    for (const Edge edge : face.boundary()) {
      if (!edge.bounded())
        lean += (edge.to() ? -1 : 1) * dot(normal, unit(*edge.curve().direction));
    }
    return lean > 0 ? normal : -normal;
  }

  /// The spoke of the face on the edge's left. At radius 0 all edges are rays, and serve as spokes.
  [[nodiscard]] Bearing spoke(Edge edge) const {
    const Vertex vertex = *edge.from();
    if (diagram.vertices().size() == 1 && vertex.radius() == 0) return {*edge.curve().direction, 0};
    if (edge.face().part() == Part::interior) return {normals_[edge.face().index()], 0};
    return {vertex.at() - point_of(diagram.sites(), edge.face()), error_of(diagram, vertex.at())};
  }

  [[nodiscard]] IntervalSet sectors_round(Vertex vertex) const {
    std::vector<IntervalSet::Entry> entries;
    double covered = 0;
    for (const Edge edge : vertex.edges()) {
      const Interval sector = spoke(edge.next_at_vertex()).sweep_to(spoke(edge));
      entries.push_back({sector, edge.half_index()});
      covered += sector.high - sector.low;
    }
    if (covered < 3) open_inward_sector(vertex, entries);
    return {std::move(entries), true};
  }

  /// So far out that all spokes look alike, the sector toward the sites is nearly a whole turn.
  void open_inward_sector(Vertex vertex, std::vector<IntervalSet::Entry>& entries) const {
    const Face face = vertex.edge().face();
    const Point outward = face.part() == Part::interior
                              ? normals_[face.index()]
                              : unit(vertex.at() - point_of(diagram.sites(), face));
    for (IntervalSet::Entry& entry : entries) {
      const Curve curve = Edge(diagram.tables(), entry.item).curve();
      const bool leads_out =
          curve.to ? dot(outward, 0.5 * *curve.to - 0.5 * vertex.at()) >
                         2 * (error_of(diagram, *curve.to) + error_of(diagram, vertex.at()))
                   : dot(outward, unit(*curve.direction)) > 0.5;
      if (!leads_out) entry.interval = everywhere;
    }
  }

  /// Finds the centroid of the subtree that holds the origin of `start`, and the centroids below.
  Index halve(Edge start) {
    const auto for_each_onward = [&](Edge first, const auto& visit) {
      for (const Edge edge : EdgeCycle::round_origin(first)) {
        if (edge.to() && sizes_[edge.to()->index()] != no_index) visit(edge);
      }
    };
    // Each vertex by the half-edge that leads back toward the start, parents first.
    std::vector<Edge> part{start};
    for (std::size_t i = 0; i < part.size(); ++i) {
      const Edge back = part[i];
      sizes_[back.from()->index()] = 1;
      for_each_onward(back, [&](Edge edge) {
        if (i == 0 || edge != back) part.push_back(edge.twin());
      });
    }
    std::size_t i = part.size() - 1;
    for (; 2 * sizes_[part[i].from()->index()] <= part.size(); --i) {
      sizes_[part[i].to()->index()] += sizes_[part[i].from()->index()];
    }
    const Edge centroid = part[i];
    release(part);
    sizes_[centroid.from()->index()] = no_index;
    for_each_onward(centroid, [&](Edge edge) { child_[edge.half_index()] = halve(edge.twin()); });
    return centroid.from()->index();
  }

  HiddenSegments hidden_;
  std::vector<Point> normals_;
  std::vector<IntervalSet> sectors_;
  std::vector<Index> child_;  // for a half-edge from a centroid, the centroid of what lies that way
  std::vector<Index> sizes_;  // while halving; `no_index` once a vertex is a centroid
  Index root_ = no_index;
};

}  // namespace

std::unique_ptr<detail::Search> search_farthest(const Diagram& diagram) {
  return std::make_unique<TreeSearch>(diagram);
}

}  // namespace nearfar::derive
