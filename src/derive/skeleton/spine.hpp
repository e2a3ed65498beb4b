// Where the centreline of an axis starts and ends.
#pragma once

#include <array>
#include <cmath>
#include <vector>

#include "derive/skeleton/walks.hpp"

namespace nearfar::derive {

/// Chooses two places a and b that make the worth greatest: the length of the shortest way between
/// them, plus twice the clearance at each.
class Spine {
 public:
  explicit Spine(Axis whole);

  /// The axis, with further nodes within links wherever an end may lie.
  [[nodiscard]] const Axis& axis() const { return axis_; }
  [[nodiscard]] bool is_further(Index node) const { return node >= first_further_; }
  [[nodiscard]] std::array<Index, 2> ends() const { return ends_; }
  /// Nodes of the axis as it was given, between which the ends lie.
  [[nodiscard]] std::array<Index, 4> pins() const;

 private:
  /// A place, and what it adds to a way that ends at it, as seen from some node.
  struct Prospect {
    double worth = -HUGE_VAL;
    Index node = no_index;
  };

  void split(Index link, double share);
  void cut_tapers();
  void cut_loops();

  void offer(Prospect a, double between, Prospect b);
  void search_loop(const Junctions& loop, Index start);
  void search_loops(const Junctions& loops, std::span<const Index> nodes);

  Axis axis_;
  Index first_further_;
  std::vector<std::array<Index, 2>> between_;  // for each further node, the given ones round it
  double greatest_ = 0;                        // clearance
  double least_ = 0;                           // that an end may have
  std::vector<Prospect> prospects_;            // the best in the tree that hangs from each node
  double worth_ = -HUGE_VAL;
  std::array<Index, 2> ends_{};
};

}  // namespace nearfar::derive
