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
  const auto at = [&](std::size_t size) {
    return Runner{size == 1 ? "small" : "large", [=] { return searching(make(size)); }};
  };
  race("locate/growth/" + name, "at most 3x", 3, {at(1), at(10)});
}

void add_points_searches() {
  const Input<Point> points = points_of("uniform", million);
  const Input<Point> queries = [] { return make_points("uniform", million, 2); };
  const auto search = [=]() -> Work {
    return [locator = Locator(nearest(points())), places = queries()] {
      return locator.locate(places, 1).size();
    };
  };
  race("locate/points", "1x", 3,
       {{"ours", search}, {"nanoflann", [=] { return nanoflann_search(points(), queries()); }}});
  const auto prepare = [=]() -> Work {
    return [diagram = nearest(points())] { return Locator(diagram, 1).locate({0, 0}).site; };
  };
  race("locate/points/preparation", "1.5x", 7,
       {{"ours, from the diagram", prepare},
        {"nanoflann", [=] { return nanoflann_build(points()); }}});
}

/// From the sites to the answers, on points along a line at exponentially growing distances.
void add_exponential_searches() {
  for (const bool spanned : {false, true}) {
    const auto on = [=](const std::string& family) {
      return Runner{family, [=]() -> Work {
                      return [spanned, sites = Sites(make_points(family, 20'000)),
                              queries = make_points("uniform", 20'000, 2)] {
                        const Options options{.threads = 1};
                        return spanned
                                   ? SpanLocator(sites, options).locate(queries, 1).size()
                                   : Locator(farthest(sites, options), 1).locate(queries, 1).size();
                      };
                    }};
    };
    race(spanned ? "locate/exponential/spanned" : "locate/exponential/farthest", "", 5,
         {on("ellipse"), on("exponential-row"), on("exponential-diagonal")});
  }
}

/// Teeth that stand upright across the unit square.
Polygon comb(std::size_t teeth) {
  Ring ring{{1, -0.1}, {0, -0.1}};
  const auto at = [&](std::size_t i) {
    return static_cast<double>(i) / static_cast<double>(2 * teeth);
  };
  for (std::size_t i = 0; i < 2 * teeth; i += 2)
    ring.insert(ring.end(), {{at(i), 1}, {at(i + 1), 1}, {at(i + 1), 0}, {at(i + 2), 0}});
  return {{ring}};
}

void add_searches() {
  add_points_searches();
  add_exponential_searches();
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
  const Input<Point> points = points_of("uniform", million);
  const auto boxed = [=]() -> Work {
    return [sites = points()] {
      return cells(nearest(sites, {.threads = 1}), {.box = Box{{0, 0}, {1, 1}}, .threads = 1})
          .size();
    };
  };
  race("cells/points", "5x", 3, {{"ours", boxed}, {"GEOS", [=] { return geos_cells(points()); }}});
  grow("measures/empty-circle/comb", "15x the time", 100'000, [](std::size_t size) -> Work {
    return [diagram = nearest(make_points("uniform", size)),
            region = Region{.polygons = {comb(size / 4)}}] {
      return largest_empty_circle(diagram, region).sites.size();
    };
  });
  add_searches();
}

}  // namespace nearfar::bench
