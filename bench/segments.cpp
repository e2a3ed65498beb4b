#include "planar/segments.hpp"
#include "nearfar/io/read.hpp"
#include "ours.hpp"
#include "peers/peers.hpp"

namespace nearfar::bench {
namespace {

Runner boost(const Input<Segment>& segments) {
  return {"Boost", [=] { return boost_voronoi(segments()); }};
}
Runner cgal(const Input<Segment>& segments, bool cross) {
  return {"CGAL", [=] { return cgal_segments(segments(), cross); }};
}

void add_farthest_segments() {
  const Input<Segment> crossing = segments_of("crossing", million);
  race("segments/farthest/crossing", "0.5x", 5,
       {ours("ours", crossing, Mode::farthest),
        {"CGAL's hull", [=] { return cgal_hull(planar::end_points(crossing())); }}});
  for (const std::string family : {"regular-polygon", "pinwheel"}) {
    race("segments/farthest/" + family, "100,000 at most 15x", 3,
         {ours("10,000", segments_of(family, 10'000), Mode::farthest),
          ours("100,000", segments_of(family, 100'000), Mode::farthest)});
  }
}

void add_nearest_segments() {
  for (const auto& [family, target] :
       {std::pair("disjoint", "the faster peer 6x"), std::pair("polygon", "the faster peer 2x"),
        std::pair("rectilinear", "the faster peer 4x")}) {
    const Input<Segment> segments = segments_of(family, 100'000);
    const std::string name = std::string("segments/nearest/") + family;
    race(name, target, 5, {ours("ours", segments), boost(segments), cgal(segments, false)});
    race(name + "/threads", "1.5x", 9, {on_two_threads(segments), ours("one thread", segments)});
    weigh(name + "/memory", "CGAL 1x", {ours("ours", segments), cgal(segments, false)});
  }
  const Input<Segment> crossing = segments_of("crossing", 500);
  race("segments/nearest/crossing", "5x", 3, {ours("ours", crossing), cgal(crossing, true)});
  race("segments/nearest/growth", "at most 15x", 3,
       {ours("30,000", segments_of("polygon", 30'000)),
        ours("300,000", segments_of("polygon", 300'000))});
}

/// Against as many sides of the plain polygon, which has no ties.
void race_ties(const std::string& name, const Input<Segment>& segments) {
  const Input<Segment> plain = [=] { return testing::make_segments("polygon", segments().size()); };
  race("segments/ties/" + name, "at most 2x", 9, {ours("no ties", plain), ours(name, segments)});
}

void race_file(const std::string& name, const std::string& path) {
  const Input<Segment> segments = [=] {
    const Sites sites = io::read(path).sites;
    return std::vector(sites.segments().begin(), sites.segments().end());
  };
  race_ties(name, segments);
  race("segments/real/" + name, "2x", 3, {ours("ours", segments), cgal(segments, true)});
}

void add_ties() {
  for (const std::string family : {"regular-polygon", "parcels", "buildings", "coast"})
    race_ties(family, segments_of(family, 100'000));
  const std::filesystem::path data = setting("DATA");
  for (const std::string name : {"united-states.geojson", "rivers.geojson", "borders.txt"})
    data.empty() ? skip("segments/real/" + name, "DATA") : race_file(name, data / name);
  if (!setting("FILE").empty()) race_file("file", setting("FILE"));
}

}  // namespace

void add_segment_races() {
  add_farthest_segments();
  add_nearest_segments();
  add_ties();
}

}  // namespace nearfar::bench
