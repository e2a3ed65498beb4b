// Ties in a farthest diagram that its faces do not show.
#pragma once

#include <span>
#include <vector>

#include "nearfar/geometry.hpp"
#include "support/index.hpp"

namespace nearfar::derive {

/// Let the farthest feature from a query be the end p of some site. A segment that passes through p
/// at right angles to the way from the query is just as far. It ties only along that one line, so
/// it need have no face there, or anywhere.
///
///                  |  a hidden segment
///     query o------p=========  the site
///                  |
class HiddenSegments {
 public:
  /// The segments must outlive it. With none, it finds none.
  explicit HiddenSegments(std::span<const Segment> segments);

  /// The lowest site that ties in that way with `site`, which is a farthest one, or else `site`.
  [[nodiscard]] Index lowest_like(Index site, Point query) const;

 private:
  [[nodiscard]] Segment line(Index site) const;
  [[nodiscard]] int order(Index site, const Segment& direction, Point through) const;

  std::span<const Segment> segments_;
  std::vector<Index> sites_;  // by `order`, and on one line by number
};

}  // namespace nearfar::derive
