// The farthest spanned segment is a side of the hull, or else it starts at the farthest point that
// is no corner and runs away from the query to a corner.
#include <algorithm>
#include <optional>

#include "derive/locate/search.hpp"
#include "planar/hull.hpp"
#include "sites/model.hpp"
#include "support/parallel.hpp"

namespace nearfar {

class SpanLocator::Search {
 public:
  Search(const Sites& sites, const Options& options)
      : points_(sites.points().begin(), sites.points().end()),
        hull_(planar::hull_corners(points_)) {
    std::vector<bool> is_corner(points_.size());
    for (std::size_t i = 0; i < hull_.size(); ++i) {
      is_corner[hull_[i].index] = true;
      sides_.push_back({hull_[i].at, hull_[(i + 1) % hull_.size()].at});
    }
    std::vector<Point> inner;
    for (Index site = 0; site < points_.size(); ++site) {
      if (is_corner[site]) continue;
      inner.push_back(points_[site]);
      inner_sites_.push_back(site);
    }
    const Options plain{.threads = options.threads, .max_memory = options.max_memory};
    if (hull_.size() > 1) farthest_side_.emplace(farthest(sides_, plain), options.threads);
    if (!inner.empty())
      farthest_inner_.emplace(farthest(Sites(std::move(inner)), plain), options.threads);
  }

  [[nodiscard]] Span locate(Point query) const {
    std::optional<Span> best;
    if (farthest_side_) {
      const auto [side, distance] = farthest_side_->locate(query);
      best = {hull_[side].index, hull_[(side + 1) % hull_.size()].index, distance};
    }
    if (farthest_inner_) {
      const auto [inner, distance] = farthest_inner_->locate(query);
      const Index site = inner_sites_[inner];
      if (!best || planar::compare_distances({points_[best->site], points_[best->other]}, query,
                                             {points_[site], points_[site]}, query) < 0) {
        best = {site, corner_toward({query, points_[site]}), distance};
      }
    }
    return {std::min(best->site, best->other), std::max(best->site, best->other), best->distance};
  }

 private:
  /// The corner that is the extreme one in a direction.
  [[nodiscard]] Index corner_toward(const Segment& direction) const {
    if (hull_.size() == 1) return hull_[0].index;
    const Segment tangent{left_normal(direction.start), left_normal(direction.end)};
    const auto side = std::ranges::partition_point(sides_, [&](const Segment& other) {
      return planar::compare_directions(other, tangent) < 0;
    });
    return hull_[static_cast<std::size_t>(side - sides_.begin()) % hull_.size()].index;
  }

  std::vector<Point> points_;
  std::vector<planar::IndexedPoint> hull_;
  std::vector<Segment> sides_;
  std::vector<Index> inner_sites_;
  std::optional<Locator> farthest_side_;
  std::optional<Locator> farthest_inner_;
};

SpanLocator::SpanLocator(const Sites& sites, const Options& options) {
  if (sites.is_weighted()) throw Error("the farthest spanned segment takes no weights");
  if (!sites::Model(sites).traits().is_point)
    throw Error("only points span segments, and these sites are segments or lines");
  if (sites.size() < 2) throw Error("it takes two points to span a segment");
  with_threads(options.threads, [&] { search_ = std::make_shared<Search>(sites, options); });
}

Span SpanLocator::locate(Point query) const { return search_->locate(query); }

std::vector<Span> SpanLocator::locate(std::span<const Point> queries, unsigned threads) const {
  for (std::size_t i = 0; i < queries.size(); ++i) derive::check_query(queries[i], i);
  std::vector<Span> found(queries.size());
  with_threads(threads, [&] {
    for_each_index(queries.size(), [&](std::size_t i) { found[i] = search_->locate(queries[i]); });
  });
  return found;
}

}  // namespace nearfar
