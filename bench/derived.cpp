#include <fmt/core.h>

#include "ours.hpp"
#include "peers/peers.hpp"
#include "support/families.hpp"
#include "support/vectors.hpp"

namespace nearfar::bench {
namespace {

using testing::make_lines;
using testing::make_points;
using testing::make_segments;

/// 200,000 queries all over the default window.
Work searching(const Diagram& diagram) {
  const Box box = default_window(diagram.sites());
  std::vector<Point> queries = make_points("uniform", 200'000, 2);
  for (Point& query : queries) query = box.low + magnitude(box.high - box.low) * query;
  return [locator = Locator(diagram), queries] { return locator.locate(queries, 1).size(); };
}

/// `make(1)` and `make(10)` give diagrams of which the second is ten times as large.
template <class Make>
void race_growing_search(const std::string& name, const Make& make) {
  race("locate/growth/" + name, "at most 3x", 3, [=] {
    Runners runners;
    for (const Diagram& diagram : {make(1), make(10)}) {
      runners.push_back({fmt::format("{} faces", diagram.faces().size()), searching(diagram)});
    }
    return runners;
  });
}

void add_searches() {
  race("locate/points", "nanoflann 1x", 3, [] {
    const auto points = make_points("uniform", million);
    const auto queries = make_points("uniform", million, 2);
    return Runners{{"ours", [locator = Locator(nearest(points)),
                             queries] { return locator.locate(queries, 1).size(); }},
                   {"nanoflann", nanoflann_search(points, queries)}};
  });
  race("locate/points/preparation", "", 3, [] {
    const auto points = make_points("uniform", million);
    return Runners{
        {"ours, from the diagram",
         [diagram = nearest(points)] { return Locator(diagram, 1).locate({0, 0}).site; }},
        {"nanoflann", nanoflann_build(points)}};
  });
  race_growing_search("nearest-circle", [](std::size_t k) {
    return nearest(make_points("circle-and-center", 10'000 * k));
  });
  race_growing_search("farthest-points",
                      [](std::size_t k) { return farthest(make_points("ellipse", 10'000 * k)); });
  race_growing_search("nearest-segments",
                      [](std::size_t k) { return nearest(make_segments("disjoint", 10'000 * k)); });
  race_growing_search("nearest-parallels",
                      [](std::size_t k) { return nearest(make_segments("parallel", 3000 * k)); });
  race_growing_search("farthest-segments", [](std::size_t k) {
    return farthest(make_segments("regular-polygon", 2000 * k));
  });
  race_growing_search("nearest-lines", [](std::size_t k) {
    return nearest(make_lines("uniform", k == 1 ? 300 : 949));
  });
  race_growing_search("farthest-lines",
                      [](std::size_t k) { return farthest(make_lines("uniform", 10'000 * k)); });
}

}  // namespace

void add_derived_races() {
  race("cells/points", "GEOS 5x", 1, [] {
    const auto points = make_points("uniform", million);
    const auto boxed = [=] {
      return cells(nearest(points, {.threads = 1}), {.box = Box{{0, 0}, {1, 1}}, .threads = 1})
          .size();
    };
    return Runners{{"ours", boxed}, {"GEOS", geos_cells(points)}};
  });
  add_searches();
}

}  // namespace nearfar::bench
