// How each measure shows in a picture.
#pragma once

#include <optional>
#include <vector>

#include "nearfar/io/draw.hpp"

namespace nearfar::cli {

/// A weighted line is as far from the centre as the radius times its weight, in the sites' metric.
inline void mark(io::PictureOptions& picture, const Circle& circle, const Sites& sites) {
  if (!sites.is_weighted()) return picture.circles.push_back(circle);
  const auto [x, y] = circle.center;
  picture.segments.push_back({circle.center, circle.center});
  for (const std::uint32_t site : circle.sites) {
    const double reach = circle.radius * (sites.weights().empty() ? 1 : sites.weights()[site]);
    if (sites.metric() == Metric::l2) {
      picture.circles.push_back({circle.center, reach, {}});
      continue;
    }
    Point corner{reach, sites.metric() == Metric::l1 ? 0 : reach};
    for (int side = 0; side < 4; ++side, corner = {-corner.y, corner.x})
      picture.segments.push_back({{x + corner.x, y + corner.y}, {x - corner.y, y + corner.x}});
  }
}

inline void mark(io::PictureOptions& picture, const Annulus& ring, const Sites& /*sites*/) {
  for (const double radius : {ring.inner, ring.outer})
    picture.circles.push_back({ring.center, radius, {}});
}

inline void mark(io::PictureOptions& picture, const Gap& gap, const Sites& /*sites*/) {
  picture.segments.push_back(gap.bridge);
}

inline void mark(io::PictureOptions& picture, const std::vector<Point>& hull,
                 const Sites& /*sites*/) {
  for (std::size_t i = 0; i < hull.size(); ++i)
    picture.segments.push_back({hull[i], hull[(i + 1) % hull.size()]});
}

inline void mark(io::PictureOptions& picture, const std::vector<Neighbor>& neighbors,
                 const Sites& sites) {
  for (std::size_t i = 0; i < neighbors.size(); ++i)
    picture.segments.push_back({sites.points()[i], sites.points()[neighbors[i].site]});
}

inline void mark(io::PictureOptions& picture, const SpanningTree& tree, const Sites& sites) {
  for (const auto& [a, b] : tree.edges)
    picture.segments.push_back({sites.points()[a], sites.points()[b]});
}

inline void mark(io::PictureOptions& picture, const RecordLink& link, const Sites& /*sites*/) {
  picture.segments.push_back(link.bridge);
}

inline void mark(io::PictureOptions& picture, const RecordTree& tree, const Sites& sites) {
  for (const RecordLink& link : tree.links) mark(picture, link, sites);
}

template <class Result>
void mark(io::PictureOptions& picture, const std::optional<Result>& result, const Sites& sites) {
  if (result) mark(picture, *result, sites);
}

/// One for each record.
template <class Result>
void mark(io::PictureOptions& picture, const std::vector<Result>& each, const Sites& sites) {
  for (const Result& result : each) mark(picture, result, sites);
}

}  // namespace nearfar::cli
