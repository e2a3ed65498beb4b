// The medial axis of one connected polygon, as a graph of short straight links.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "nearfar/skeleton.hpp"
#include "planar/fill.hpp"

namespace nearfar::derive {

/// Link i is left by the end 2i at `from`, and by the end 2i + 1 at `to`.
struct Axis {
  using Node = SkeletonGraph::Node;
  struct Link {
    Index from;
    Index to;
    double length;
    /// The connected parts of the boundary on its two sides. They differ just where it is on a
    /// loop.
    Index left;
    Index right;
    bool is_linear;  ///< it lies between two sides, so even its inner radii are true
    std::optional<Point> control;
  };

  std::vector<Node> nodes;
  std::vector<Link> links;
  std::vector<Segment> sides;  ///< the polygon's

  [[nodiscard]] Index end_count() const { return to_index(2 * links.size()); }
  [[nodiscard]] Index node_of(Index end) const {
    return end % 2 == 0 ? links[end / 2].from : links[end / 2].to;
  }
  [[nodiscard]] Index left_of(Index end) const {
    return end % 2 == 0 ? links[end / 2].left : links[end / 2].right;
  }
};

/// One for each connected part of the inside of a fill. Throws TooLarge.
std::vector<Axis> axes_of(const planar::FillBoundary& boundary, double tolerance,
                          std::size_t max_memory);

}  // namespace nearfar::derive
