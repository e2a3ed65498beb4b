#include "support/derived/checks.hpp"
#include "support/derived/owners.hpp"
#include "support/derived/records.hpp"
#include "support/fault.hpp"
#include "support/oracle.hpp"
#include "support/vectors.hpp"

namespace nearfar::testing {
namespace {

bool is_precise(double found, long double truth) {
  return std::abs(found - truth) <= 0x1p-46 * std::max(truth, 0x1p-1022L);
}

void check_location(Location found, Point query, const Diagram& diagram,
                    const LocatorOptions& options, std::size_t number) {
  const Sites& sites = diagram.sites();
  const std::size_t site = located_site(diagram, options.filled, options.fill_rule, query);
  const bool is_inside = options.filled && lowest_holder(sites, options.fill_rule, query);
  if (options.ties == Ties::lowest || is_inside) {
    require(found.site == site, "a query has the wrong owner", number);
  } else {
    require(std::ranges::count(exact_ties(diagram, query), found.site) != 0,
            "a query has a site that does not tie", number);
    require(std::ranges::count(records_with(diagram, options.filled, options.fill_rule, query),
                               sites.record(found.site)) != 0,
            "a query is not in its record's cell", number);
  }
  require(is_precise(found.distance,
                     is_inside ? 0 : precise_distance(sites, site, query, diagram.distance())),
          "a query has the wrong distance", number);
}

}  // namespace

std::string fault_in(const Locator& locator, const Diagram& diagram, const LocatorOptions& options,
                     std::span<const Point> queries) {
  return fault_found_by([&] {
    std::vector<Point> all = places_to_try(diagram);
    all.insert(all.begin(), queries.begin(), queries.end());
    const std::vector<Location> batch = locator.locate(all);
    for (std::size_t i = 0; i < all.size(); ++i) {
      const auto [site, distance] = batch[i];
      check_location(batch[i], all[i], diagram, options, i);
      require(locator.locate(all[i]).site == site, "a batch has another owner", i);
      const Point foot = locator.nearest_point(all[i], batch[i]);
      const double slack = slack_for(diagram, magnitude(all[i]));
      require(distance == 0 ? foot == all[i]
                            : distance_to(diagram.sites(), site, foot) <= slack &&
                                  std::abs(length(foot - all[i]) - distance) <= slack,
              "a query has the wrong nearest point", i);
    }
  });
}

std::string fault_in(const SpanLocator& locator, const Sites& points) {
  return fault_found_by([&] {
    const std::span<const Point> p = points.points();
    const std::vector<Point> queries = places_to_try(farthest(points));
    const std::vector<Span> spans = locator.locate(queries);
    for (std::size_t i = 0; i < queries.size(); ++i) {
      const auto [site, other, distance] = spans[i];
      require(site < other && other < p.size(), "a span has the wrong numbers", i);
      const Segment span{p[site], p[other]};
      for (std::size_t a = 0; a < p.size(); ++a) {
        for (std::size_t b = a + 1; b < p.size(); ++b) {
          require(span == Segment{p[a], p[b]} ||
                      exact_comparison(span, queries[i], {p[a], p[b]}, queries[i]) >= 0,
                  "another span is farther", i);
        }
      }
      require(is_precise(distance, precise_distance(Sites(std::vector{span}), 0, queries[i],
                                                    Distance::nearest_point)),
              "a span has the wrong distance", i);
    }
  });
}

}  // namespace nearfar::testing
