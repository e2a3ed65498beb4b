// Which site is the nearest to a place, or the farthest from it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "nearfar/diagram.hpp"

namespace nearfar {

namespace detail {
class Search;
}  // namespace detail

struct Location {
  std::uint32_t site;
  double distance;  ///< within 2^-46 of itself
};

/// Finds the owner of a place in a diagram: exactly, with ties going to the lowest site.
///
/// Preparation takes near-linear time in the size of the diagram. A query takes polylogarithmic
/// expected time, plus a step for each site that ties or all but ties. A locator is immutable,
/// cheap to copy, and safe to share between threads.
class Locator {
 public:
  /// Throws Error where the diagram has no site. `threads` is as in Options.
  explicit Locator(const Diagram& diagram, unsigned threads = 0);

  /// These throw Error for a query that is not finite or is beyond `max_coordinate`.
  [[nodiscard]] Location locate(Point query) const;
  /// In parallel, and faster than one by one.
  [[nodiscard]] std::vector<Location> locate(std::span<const Point> queries,
                                             unsigned threads = 0) const;

 private:
  std::shared_ptr<const detail::Search> search_;
};

/// The segment between two sites.
struct Span {
  std::uint32_t site;
  std::uint32_t other;  ///< the higher of the two
  double distance;
};

/// Finds the farthest of all the segments that a set of points spans, in logarithmic time a query.
/// Where several are as far, it gives one of them. It is as safe to share as a Locator.
class SpanLocator {
 public:
  /// Throws Error unless the sites are two or more points.
  explicit SpanLocator(const Sites& sites, const Options& options = {});

  [[nodiscard]] Span locate(Point query) const;
  [[nodiscard]] std::vector<Span> locate(std::span<const Point> queries,
                                         unsigned threads = 0) const;

 private:
  class Search;
  std::shared_ptr<const Search> search_;
};

}  // namespace nearfar
