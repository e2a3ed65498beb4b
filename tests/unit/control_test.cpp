#include <atomic>
#include <map>
#include <thread>

#include "helpers.hpp"
#include "support/parallel.hpp"

namespace nearfar::testing {
namespace {

using Jobs = std::map<std::string, std::function<void()>>;

/// Every kind of work that may be long. Much of it is large enough to be shared between threads.
Jobs long_jobs() {
  const Diagram points = nearest(make_points("uniform", 5000));
  const Diagram ring = farthest(make_points("ellipse", 300));
  const Diagram segments = nearest(make_segments("short", 200));
  const Points queries = make_points("uniform", 5000, 2);
  Sites polygons;
  for (std::size_t seed = 0; seed < 4; ++seed)
    polygons.add(Polygon{{make_points("uniform", 9, seed)}});

  Jobs jobs{
      {"sweep", [=] { nearest(points.sites(), {Algorithm::sweep}); }},
      {"cells of points", [=] { cells(points); }},
      {"cells of segments", [=] { cells(segments); }},
      {"locate", [=] { std::ignore = Locator(points).locate(queries); }},
      {"locator of segments", [=] { std::ignore = Locator(segments); }},
      {"farthest locator", [=] { std::ignore = Locator(ring); }},
      {"span locator", [=] { std::ignore = SpanLocator(ring.sites()); }},
      {"skeletons", [=] { skeletons(polygons, {.prune = 0.01}); }},
      {"triangles", [=] { triangulate(points); }},
      {"smallest circle", [=] { smallest_circle(ring); }},
      {"empty circle", [=] { largest_empty_circle(points); }},
      {"gap", [=] { largest_gap(ring); }},
      {"hull", [=] { convex_hull(points.sites()); }},
      {"neighbors", [=] { nearest_neighbors(points); }},
      {"tree", [=] { spanning_tree(points); }},
  };
  for (const Sites& sites : {points.sites(), segments.sites(), Sites(make_lines("uniform", 30))}) {
    const std::string size = std::to_string(sites.size());
    jobs["nearest of " + size] = [=] { nearest(sites); };
    jobs["farthest of " + size] = [=] { farthest(sites); };
  }
  return jobs;
}

TEST(Control, AnyWorkEndsWhereItIsInterruptedOnAllThreads) {
  for (const auto& [name, job] : long_jobs()) {
    SCOPED_TRACE(name);
    std::atomic<long> asked = 0;
    long allowed = LONG_MAX;
    const Control control{.threads = 2, .interrupt = [&] { return ++asked > allowed; }};
    with_control(control, job);
    const long total = asked;
    EXPECT_GE(total, 5);
    for (const long quarters : {0, 1, 3}) {
      asked = 0;
      allowed = total * quarters / 4;
      EXPECT_THROW(with_control(control, job), Interrupted);
      EXPECT_LE(asked, allowed + 16);  // each task that is under way asks once more
    }
  }
  EXPECT_NO_THROW(check_interrupt());
}

TEST(Control, OneThreadIsTheCallersWhateverTheOptionsAsk) {
  for (const auto& [name, job] : long_jobs()) {
    std::atomic<bool> strayed = false;
    const auto watch = [&, caller = std::this_thread::get_id()] {
      if (std::this_thread::get_id() != caller) strayed = true;
      return false;
    };
    with_control({.threads = 1, .interrupt = watch}, [&, &work = job] { with_threads(2, work); });
    EXPECT_FALSE(strayed) << name;
  }
}

TEST(Control, OtherThreadsGoOn) {
  const Points points = make_points("uniform", 100);
  with_control({.interrupt = [] { return true; }}, [&] {
    std::thread([&] { EXPECT_EQ(nearest(points).faces().size(), 100U); }).join();
    EXPECT_THROW(nearest(points, {.threads = 1}), Interrupted);
  });
}

TEST(Control, AParallelLoopIsNotCutShortByAFailureInAnotherTask) {
  if (usable_threads(0) < 2) GTEST_SKIP() << "the two tasks must run at once";
  std::atomic<bool> started = false;
  std::atomic<int> steps = 0;
  const auto fail = [&] {
    while (!started) std::this_thread::yield();
    throw Error("failed");
  };
  const auto loop = [&] {
    started = true;
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
    for_each_index(100, [&](std::size_t /*i*/) { ++steps; }, 1);
  };
  EXPECT_THROW(in_parallel(fail, loop), Error);
  EXPECT_EQ(steps, 100);
}

}  // namespace
}  // namespace nearfar::testing
