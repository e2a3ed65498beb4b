#include "planar/segments.hpp"
#include "nearfar/io/read.hpp"
#include "ours.hpp"
#include "peers/peers.hpp"
#include "support/families.hpp"

namespace nearfar::bench {
namespace {

using testing::make_segments;

void add_farthest_segments() {
  race("segments/farthest/crossing", "CGAL's hull 0.5x", 5, [] {
    const auto segments = make_segments("crossing", million);
    return Runners{{"ours", ours(segments, Mode::farthest)},
                   {"CGAL's hull", cgal_hull(nearfar::planar::end_points(segments))}};
  });
  for (const std::string family : {"regular-polygon", "pinwheel"}) {
    race("segments/farthest/" + family, "100,000 at most 15x", 3, [=] {
      return Runners{{"10,000", ours(make_segments(family, 10'000), Mode::farthest)},
                     {"100,000", ours(make_segments(family, 100'000), Mode::farthest)},
                     {"100,000 corners as points",
                      ours(testing::make_points("circle", 100'000), Mode::farthest)}};
    });
  }
}

void add_nearest_segments() {
  for (const std::string family : {"disjoint", "polygon"}) {
    race("segments/nearest/" + family, "the faster peer 2x", 3, [=] {
      const auto segments = make_segments(family, 100'000);
      return Runners{{"ours", ours(segments, Mode::nearest)},
                     {"Boost", boost_voronoi(segments)},
                     {"CGAL", cgal_segments(segments, false)}};
    });
    weigh("segments/nearest/" + family + "/memory", "CGAL 1x", [=] {
      const auto segments = [=] { return make_segments(family, 100'000); };
      return Runners{
          {"ours", [=] { return nearest(Sites(segments()), {.threads = 1}).edges().size(); }},
          {"CGAL", [=] { return cgal_segments(segments(), false)(); }}};
    });
  }
  race("segments/nearest/rectilinear", "Boost 1x", 3, [] {
    const auto segments = make_segments("rectilinear", 100'000);
    return Runners{{"ours", ours(segments, Mode::nearest)}, {"Boost", boost_voronoi(segments)}};
  });
  race("segments/nearest/crossing", "CGAL 5x", 2, [] {
    const auto segments = make_segments("crossing", 500);
    return Runners{{"ours", ours(segments, Mode::nearest)},
                   {"CGAL", cgal_segments(segments, true)}};
  });
  race("segments/nearest/growth", "at most 15x", 3, [] {
    return Runners{{"30,000", ours(make_segments("polygon", 30'000), Mode::nearest)},
                   {"300,000", ours(make_segments("polygon", 300'000), Mode::nearest)}};
  });
  if (data_file().empty()) return;
  race("segments/nearest/file", "CGAL 2x", 3, [] {
    const Sites sites = io::read(data_file()).sites;
    const std::vector segments(sites.segments().begin(), sites.segments().end());
    return Runners{{"ours", ours(segments, Mode::nearest)},
                   {"CGAL", cgal_segments(segments, true)}};
  });
}

}  // namespace

void add_segment_races() {
  add_farthest_segments();
  add_nearest_segments();
}

}  // namespace nearfar::bench
