#include "support/check.hpp"
#include "support/families.hpp"
#include "support/fault.hpp"
#include "support/oracle.hpp"
#include "support/vectors.hpp"

namespace nearfar::testing {
namespace {

std::vector<Point> queries_for(const Diagram& diagram) {
  const Sites& sites = diagram.sites();
  const Box box = default_window(sites);
  Random random(sites.size());
  std::vector<Point> queries;
  for (int i = 0; i < 12; ++i) {
    const std::size_t site = random.index(sites.size());
    const Point own =
        sites.kind() == SiteKind::lines ? sites.lines()[site].point() : sites.segment(site).end;
    const Point near = box.low + magnitude(box.high - box.low) * random.point();
    queries.insert(queries.end(),
                   {own, near, own + 1e3 * (near - own), 0.5 * random.grid_point(-4, 16)});
    if (diagram.vertices().empty()) continue;
    const Point vertex = diagram.vertices()[random.index(diagram.vertices().size())].at();
    queries.insert(queries.end(),
                   {vertex, vertex + 0x1p-52 * magnitude(vertex) * random.grid_point(-1, 1)});
  }
  std::erase_if(queries, [](Point p) { return magnitude(p) > max_coordinate; });
  return queries;
}

}  // namespace

std::string fault_in(const Locator& locator, const Diagram& diagram) {
  return fault_found_by([&] {
    const std::vector<Point> queries = queries_for(diagram);
    const std::vector<Location> batch = locator.locate(queries);
    for (std::size_t i = 0; i < queries.size(); ++i) {
      const std::size_t owner = exact_owner(diagram, queries[i]);
      require(batch[i].site == owner && locator.locate(queries[i]).site == owner,
              "a query has the wrong owner", i);
      const long double error = batch[i].distance - extreme_distance(diagram, queries[i]);
      require(std::abs(error) <= slack_for(diagram, magnitude(queries[i])),
              "a query has the wrong distance", i);
    }
  });
}

}  // namespace nearfar::testing
