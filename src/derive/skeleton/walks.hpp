// Ways through an axis.
#pragma once

#include <span>
#include <vector>

#include "derive/skeleton/axis.hpp"

namespace nearfar::derive {

/// The ends at each node.
class Junctions {
 public:
  /// Of all links but the `dropped`, if any are marked.
  explicit Junctions(const Axis& axis, const std::vector<bool>& dropped = {});

  [[nodiscard]] std::span<const Index> at(Index node) const {
    return {ends_.data() + starts_[node], ends_.data() + starts_[node + 1]};
  }
  /// The other end at a node that has two.
  [[nodiscard]] Index other(Index node, Index end) const {
    NEARFAR_ASSERT(at(node).size() == 2);
    return at(node)[0] ^ at(node)[1] ^ end;
  }

 private:
  std::vector<Index> ends_;
  std::vector<Index> starts_;
};

/// Takes tips off the axis, one link at a time, until only its loops, the `pinned` nodes and the
/// ways between those are left. A tree with no pin leaves one node.
struct Peeling {
  explicit Peeling(const Axis& axis, std::span<const Index> pinned = {});

  std::vector<Index> ends;      ///< in order, each at the tip that went with its link
  std::vector<bool> is_peeled;  ///< for each link
};

/// The shortest ways from one node.
struct ShortestWays {
  /// It may stop once it has reached `goal`.
  ShortestWays(const Axis& axis, const Junctions& junctions, Index source, Index goal = no_index);

  std::vector<double> distances;  ///< infinite where there is no way
  std::vector<Index> way_back;    ///< for each node but the source, the end to leave it by
};

}  // namespace nearfar::derive
