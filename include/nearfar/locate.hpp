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
  double distance;  ///< within 2^-46 of itself; weighted, or in a power diagram the power
};

/// Who takes a place for which several records tie: a wedge at an end that they share, or the
/// normal where one ends on another.
enum class Ties : std::uint8_t {
  lowest,  ///< the lowest site
  cells,   ///< the record whose cell has the query; on a site itself, as for `lowest`
};

/// What a Locator does with polygons and ties. Set the members by name: more may follow them.
struct LocatorOptions {
  /// As in CellOptions. Inside a polygon the distance is 0, and the site is its record's nearest.
  bool filled = false;
  FillRule fill_rule = FillRule::even_odd;
  Ties ties = Ties::lowest;
  /// As in Options.
  unsigned threads = 0;
};

/// Finds the owner of a place in a diagram, exactly. Where records tie in a nearest diagram, those
/// whose polygons hold the place, border included, come first. Then the lowest site wins.
///
/// Preparation takes near-linear time in the size of the diagram. A query takes polylogarithmic
/// expected time, plus a step for each site that ties or all but ties. A locator is immutable,
/// cheap to copy, and safe to share between threads.
class Locator {
 public:
  /// Throws Error where the diagram has no site. `threads` is as in Options.
  explicit Locator(const Diagram& diagram, unsigned threads = 0);
  /// Throws InvalidOption too, for a farthest diagram that is to be filled.
  Locator(const Diagram& diagram, const LocatorOptions& options);

  /// The owner. Both forms throw Error for a query that is not finite or is beyond
  /// `max_coordinate`.
  [[nodiscard]] Location locate(Point query) const;
  /// In parallel, and faster than one by one.
  [[nodiscard]] std::vector<Location> locate(std::span<const Point> queries,
                                             unsigned threads = 0) const;

  /// The point to which a query's distance was measured. At distance 0 it is the query itself,
  /// but in a power diagram it is always the site.
  [[nodiscard]] Point nearest_point(Point query, Location location) const;

 private:
  std::shared_ptr<const detail::Search> search_;
};

/// The points or segments that are the nearest to some place of `path`, ties included, and a few
/// that come close to that; in rising order. It builds no diagram, and its usual time is linear.
///
/// The way from a place to its nearest site has that site for its nearest all along. So within a
/// box, the only sites from outside that matter are those that this gives for its sides. That is
/// what it takes to build a diagram in tiles. Throws InvalidOption for lines, weights and a path
/// out of range.
std::vector<std::uint32_t> sites_along(const Sites& sites, Segment path);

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
