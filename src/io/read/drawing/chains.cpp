// Open pieces are the edges of a graph. Piece i is left by the end 2i at its start, and by the end
// 2i + 1 at its finish. The walk round the outside of each connected part gives its rings, whatever
// is drawn across them or hangs from them. The other pieces are joined where just two meet.
#include "io/read/drawing/chains.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

#include "planar/segments.hpp"
#include "support/disjoint_sets.hpp"

namespace nearfar::io {
namespace {

class Joiner {
 public:
  explicit Joiner(std::vector<Chain> open)
      : pieces_(std::move(open)),
        order_(2 * pieces_.size()),
        places_(order_.size()),
        nodes_(order_.size()),
        is_used_(pieces_.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, [&](Index a, Index b) {
      const Segment s = first_side(a);
      const Segment t = first_side(b);
      return s.start != t.start ? precedes(s.start, t.start) : planar::compare_directions(s, t) < 0;
    });
    for (Index i = 0; i < order_.size(); ++i) {
      if (i == 0 || first_side(order_[i]).start != first_side(order_[i - 1]).start)
        node_starts_.push_back(i);
      places_[order_[i]] = i;
      nodes_[order_[i]] = to_index(node_starts_.size() - 1);
    }
    node_starts_.push_back(to_index(order_.size()));
  }

  void add_to(std::vector<Chain>& chains) {
    std::vector<Index> step_at(node_starts_.size(), no_index);
    for (const Index first : outer_walks()) add_rings(walk_from(first), step_at, chains);
    add_the_rest(chains);
  }

 private:
  [[nodiscard]] Segment first_side(Index end) const {
    const std::vector<Point>& points = pieces_[end / 2].points;
    return end % 2 == 0 ? Segment{points[0], points[1]} : Segment{points.back(), points.end()[-2]};
  }

  /// With one region on its left all along.
  [[nodiscard]] std::vector<Index> walk_from(Index first) const {
    std::vector<Index> walk;
    for (Index end = first; walk.empty() || end != first;) {
      walk.push_back(end);
      const Index node = nodes_[twin(end)];
      const Index place = places_[twin(end)];
      end = order_[(place == node_starts_[node] ? node_starts_[node + 1] : place) - 1];
    }
    return walk;
  }

  /// An end of each. It is the walk with the least area, since it alone runs clockwise.
  [[nodiscard]] std::vector<Index> outer_walks() const {
    DisjointSets parts(node_starts_.size());
    for (Index end = 0; end < nodes_.size(); end += 2) parts.unite(nodes_[end], nodes_[end + 1]);
    std::vector<std::pair<double, Index>> least(node_starts_.size(), {HUGE_VAL, no_index});
    std::vector<bool> is_seen(nodes_.size());
    for (Index first = 0; first < nodes_.size(); ++first) {
      if (is_seen[first]) continue;
      double area = 0;
      for (const Index end : walk_from(first)) {
        is_seen[end] = true;
        area +=
            (end % 2 == 0 ? 1 : -1) * swept_area(pieces_[end / 2].points, first_side(first).start);
      }
      auto& best = least[parts.find(nodes_[first])];
      best = std::min(best, {area, first});
    }
    std::vector<Index> firsts;
    for (const auto& [area, first] : least) {
      if (first != no_index) firsts.push_back(first);
    }
    return firsts;
  }

  /// Cuts a ring off the walk wherever it comes back to a node, but not along the same piece.
  void add_rings(const std::vector<Index>& walk, std::vector<Index>& step_at,
                 std::vector<Chain>& chains) {
    std::vector<Index> path;
    for (const Index end : walk) {
      step_at[nodes_[end]] = to_index(path.size());
      path.push_back(end);
      const Index step = step_at[nodes_[twin(end)]];
      if (step == no_index) continue;
      const std::span<const Index> loop = std::span(path).subspan(step);
      const auto is_used = [&](Index own) -> bool { return is_used_[own / 2]; };
      if (loop.front() != twin(end) && std::ranges::none_of(loop, is_used))
        chains.push_back(chain_of(loop));
      for (const Index own : loop) step_at[nodes_[own]] = no_index;
      path.resize(step);
    }
  }

  void add_the_rest(std::vector<Chain>& chains) {
    std::vector<Index> degrees(node_starts_.size());
    std::vector<Index> all_ends(node_starts_.size());  // combined by exclusive or
    for (Index end = 0; end < nodes_.size(); ++end) {
      if (is_used_[end / 2]) continue;
      ++degrees[nodes_[end]];
      all_ends[nodes_[end]] ^= end;
    }
    for (const bool loops : {false, true}) {
      for (Index first = 0; first < nodes_.size(); ++first) {
        if (is_used_[first / 2] || (!loops && degrees[nodes_[first]] == 2)) continue;
        std::vector<Index> path{first};
        for (Index node = nodes_[twin(first)]; degrees[node] == 2 && node != nodes_[first];
             node = nodes_[twin(path.back())])
          path.push_back(all_ends[node] ^ twin(path.back()));
        chains.push_back(chain_of(path));
      }
    }
  }

  /// It runs as its first piece in the file does.
  Chain chain_of(std::span<const Index> path) {
    const Index lowest = std::ranges::min(path);
    Chain chain{{first_side(path.front()).start}, pieces_[lowest / 2].source};
    for (const Index end : path) {
      is_used_[end / 2] = true;
      const std::vector<Point>& own = pieces_[end / 2].points;
      end % 2 == 0 ? chain.points.insert(chain.points.end(), own.begin() + 1, own.end())
                   : chain.points.insert(chain.points.end(), own.rbegin() + 1, own.rend());
    }
    if (lowest % 2 == 1) std::ranges::reverse(chain.points);
    return chain;
  }

  std::vector<Chain> pieces_;
  std::vector<Index> order_;   // the ends, counter-clockwise round one node after another
  std::vector<Index> places_;  // of each end in that order
  std::vector<Index> nodes_;   // of each end
  std::vector<Index> node_starts_;
  std::vector<bool> is_used_;
};

}  // namespace

double swept_area(const std::vector<Point>& points, Point origin) {
  double area = 0;
  for (std::size_t i = 1; i < points.size(); ++i)
    area += cross(points[i - 1] - origin, points[i] - origin);
  return area;
}

std::vector<Chain> joined(std::vector<Chain> pieces) {
  std::vector<Chain> chains;
  std::vector<Chain> open;
  for (Chain& piece : pieces)
    (piece.points.front() == piece.points.back() ? chains : open).push_back(std::move(piece));
  Joiner(std::move(open)).add_to(chains);
  std::ranges::stable_sort(chains, {}, &Chain::source);
  return chains;
}

}  // namespace nearfar::io
