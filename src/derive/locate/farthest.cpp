// Locates in a farthest diagram by a centroid decomposition of its tree.
//
// The edges form a tree. A centroid of a tree is a vertex whose removal leaves no part with more
// than half of the vertices. The query lies in one sector of the centroid (see spokes.hpp), and
// that sector holds one of the parts, which has a centroid of its own. So O(log n) exact tests lead
// to an edge with no part left beyond it. The query then lies between the spokes from that edge's
// two ends, and all of that strip belongs to the edge's two faces.
#include "derive/locate/hidden_segments.hpp"
#include "derive/locate/search.hpp"
#include "derive/locate/spokes.hpp"
#include "derive/locate/wedge_ties.hpp"
#include "derive/owner.hpp"
#include "exact/orientation.hpp"
#include "planar/segments.hpp"
#include "support/buffer.hpp"

namespace nearfar::derive {
namespace {

class TreeSearch : public detail::Search {
 public:
  TreeSearch(const Diagram& searched, Ties ties)
      : Search(searched),
        ties_(ties),
        hidden_(model.traits().has_ends && ties == Ties::lowest ? diagram.sites().segments()
                                                                : std::span<const Segment>()),
        wedge_ties_(diagram, ties),
        spokes_(diagram),
        child_(diagram.tables().half_edges.size(), no_index),
        sizes_(diagram.vertices().size()) {
    if (!sizes_.empty()) root_ = halve(diagram.vertices()[0].edge());
    release(sizes_);
  }

  // Site 0 is in the contest from the start. It wins where the distance is 0, and so all sites tie.
  Location locate(Point query, Index& /*hint*/) const override {
    const Candidates candidates = descend(query);
    Contest contest(model, Mode::farthest, query);
    for_each_site(candidates, [&](Index site) { contest.consider(site); });
    Index owner = contest.winner();
    if (model.traits().has_ends) {
      owner = ties_ == Ties::lowest
                  ? lowest_tied(owner, candidates, query)
                  : wedge_ties_.settle(with_a_face(owner, candidates, query), query);
    }
    return {owner, model.distance(owner, query)};
  }

 private:
  /// The faces that may have the query: the two beside a half-edge, or all round its origin. With
  /// no half-edge it is all faces, of which a diagram with no vertex has three at most.
  struct Candidates {
    Index half_edge = no_index;
    bool round_origin = false;
  };

  [[nodiscard]] Candidates descend(Point query) const {
    using enum Spokes::Finding::Place;
    Candidates candidates;
    for (Index vertex = root_; vertex != no_index;) {
      const auto [place, half_edge] = spokes_.find(vertex, query);
      candidates = {half_edge, place == at_vertex};
      vertex = place == in_sector ? child_[half_edge] : no_index;
    }
    return candidates;
  }

  template <class Visit>
  void for_each_site(Candidates candidates, const Visit& visit) const {
    const Edge edge(diagram.tables(), candidates.half_edge);
    if (candidates.half_edge == no_index) {
      NEARFAR_ASSERT(diagram.faces().size() <= 3);
      for (const Face face : diagram.faces()) visit(face.site());
    } else if (candidates.round_origin) {
      for (const Edge other : EdgeCycle::round_origin(edge)) visit(other.face().site());
    } else {
      visit(edge.face().site());
      visit(edge.twin().face().site());
    }
  }

  /// `winner` is the lowest of the candidates that tie, for this and the next.
  [[nodiscard]] Index lowest_tied(Index winner, Candidates candidates, Point query) const {
    Index lowest = winner;
    for_each_site(candidates, [&](Index site) {
      if (model.compare_distances(site, winner, query) == 0)
        lowest = std::min(lowest, hidden_.lowest_like(site, query));
    });
    return lowest;
  }

  /// Where the winner is a hidden segment, this is the site that hides it.
  [[nodiscard]] Index with_a_face(Index winner, Candidates candidates, Point query) const {
    const std::span<const Segment> segments = diagram.sites().segments();
    const Segment& own = segments[winner];
    if (planar::nearest_end(own, query) != nullptr) return winner;
    Index hider = no_index;
    for_each_site(candidates, [&](Index site) {
      const Point* end = planar::nearest_end(segments[site], query);
      if (end != nullptr && *end != query && exact::orientation(own.start, own.end, *end) == 0 &&
          model.compare_distances(site, winner, query) == 0) {
        hider = std::min(hider, site);
      }
    });
    return hider != no_index ? hider : winner;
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
      check_interrupt();
      const Edge back = part[i];
      sizes_[back.from()->index()] = 1;
      for_each_onward(back, [&](Edge edge) {
        if (i == 0 || edge != back) part.push_back(edge.twin());
      });
    }
    // Children first, add up the sizes. The first vertex with over half below it is the centroid.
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

  Ties ties_;
  HiddenSegments hidden_;
  WedgeTies wedge_ties_;
  Spokes spokes_;
  std::vector<Index> child_;  // for a half-edge from a centroid, the centroid of what lies that way
  std::vector<Index> sizes_;  // while halving; `no_index` once a vertex is a centroid
  Index root_ = no_index;
};

}  // namespace

std::unique_ptr<detail::Search> search_farthest(const Diagram& diagram, Ties ties) {
  return std::make_unique<TreeSearch>(diagram, ties);
}

}  // namespace nearfar::derive
