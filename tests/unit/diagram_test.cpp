#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>

// What holds for all six diagrams.
#include "helpers.hpp"

namespace nearfar::testing {
namespace {

std::string kind_name(const ::testing::TestParamInfo<SiteKind>& kind) {
  return std::array{"points", "segments", "lines"}[kind.index];
}
INSTANTIATE_TEST_SUITE_P(Of, EachKind,
                         ::testing::Values(SiteKind::points, SiteKind::segments, SiteKind::lines),
                         kind_name);

TEST_P(EachKind, DiagramsAgreeWithBruteForce) {
  for_each_input(GetParam(), {1, 2, 3, 5, 8, 17}, [](const Sites& sites) {
    for (const Mode mode : both_modes) EXPECT_EQ(fault_in(Diagram(sites, mode)), "");
  });
}

template <class Row>
bool same_bytes(std::span<const Row> a, std::span<const Row> b) {
  return std::ranges::equal(std::as_bytes(a), std::as_bytes(b));
}

/// `Options::threads` never asks for more threads than there are processors. This does.
template <class Work>
auto on_threads(int count, const Work& work) {
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, count);
  return tbb::task_arena(count).execute(work);
}

TEST_P(EachKind, TablesDoNotDependOnThreads) {
  for (const Mode mode : both_modes) {
    const bool nearest_mode = mode == Mode::nearest;
    const Sites sites = GetParam() == SiteKind::points
                            ? Sites(make_points(nearest_mode ? "survey" : "ellipse",
                                                nearest_mode ? 140'000 : 20'000))
                        : GetParam() == SiteKind::segments
                            ? Sites(make_segments(nearest_mode ? "short" : "fan", 3000))
                            : Sites(make_lines("uniform", nearest_mode ? 80 : 6000));
    const Diagram one(sites, mode, {.threads = 1});
    for (const int threads : {2, 7}) {
      const Diagram more = on_threads(threads, [&] { return Diagram(sites, mode); });
      EXPECT_TRUE(same_bytes(one.tables().vertices, more.tables().vertices));
      EXPECT_TRUE(same_bytes(one.tables().half_edges, more.tables().half_edges));
      EXPECT_TRUE(same_bytes(one.tables().faces, more.tables().faces));
    }
    EXPECT_TRUE(cells(one, {.threads = 1}).corners ==
                on_threads(7, [&] { return cells(one); }).corners);
  }
}

void expect_counts(const Sites& sites, Counts near, Counts far) {
  EXPECT_EQ(counts_of(nearest(sites)), near);
  EXPECT_EQ(counts_of(farthest(sites)), far);
}

TEST(Counts, OfPoints) {
  expect_counts(Sites(), {0, 0, 0}, {0, 0, 0});
  expect_counts(Sites(Points{{1, 2}}), {0, 0, 1}, {0, 0, 1});
  expect_counts(Sites(Points{{1, 2}, {1, 2}, {3, 4}}), {0, 1, 2}, {0, 1, 2});
  expect_counts(Sites(Points{{0, 0}, {1, 0}, {1, 1}, {0, 1}}), {1, 4, 4}, {1, 4, 4});
}

const Segments square_sides{{{0, 0}, {1, 0}}, {{1, 0}, {1, 1}}, {{1, 1}, {0, 1}}, {{0, 1}, {0, 0}}};

TEST(Counts, OfSegments) {
  expect_counts(Sites(Segments{{{0, 0}, {2, 1}}}), {0, 2, 3}, {0, 2, 3});
  expect_counts(Sites(Segments{{{0, 0}, {2, 0}}, {{2, 0}, {5, 0}}}), {0, 3, 4}, {0, 1, 2});
  expect_counts(Sites(Segments{{{0, 0}, {4, 0}}, {{0, 0}, {0, 3}}}), {3, 7, 5}, {3, 8, 6});
  expect_counts(Sites(Segments{{{-1, 0}, {1, 0}}, {{0, -1}, {0, 1}}}), {5, 12, 8}, {5, 16, 12});
  expect_counts(Sites(square_sides), {5, 12, 8}, {5, 16, 12});
}

TEST(Counts, OfLines) {
  Lines square;
  for (const auto& [start, end] : square_sides) square.push_back(Line::through(start, end));
  expect_counts(Sites(square), {9, 20, 12}, {1, 4, 4});
  expect_counts(Sites(Lines{square[0]}), {0, 0, 1}, {0, 0, 1});
  expect_counts(Sites(Lines{square[0], Line::from_coefficients(0, -3, 0)}), {0, 0, 1}, {0, 0, 1});
  expect_counts(Sites(Lines{square[0], square[2], Line::from_coefficients(0, 3, 1)}), {0, 2, 3},
                {0, 1, 2});
  for (const std::size_t n : {3, 4, 9, 30}) {
    const std::size_t vertices = n * n - n - 2 + n * (n - 1) / 2;
    expect_counts(Sites(make_lines("uniform", n)), {vertices, vertices + n * n - 1, n * n},
                  {2 * n - 2, 4 * n - 3, 2 * n});
  }
}

TEST(Handles, WalkTheDiagramOfThreePoints) {
  const Diagram diagram = nearest(Points{{0, 0}, {4, 0}, {0, 2}});
  EXPECT_EQ(diagram.vertices()[0].at(), (Point{2, 1}));
  EXPECT_DOUBLE_EQ(diagram.vertices()[0].radius(), std::sqrt(5));
  const Edge first = *diagram.faces_of(0)[0].boundary().begin();
  EXPECT_EQ(first.twin().face().site(), 1U);
  EXPECT_EQ(first.from(), std::nullopt);
  EXPECT_EQ(unit(first.curve().direction.value()), (Point{0, 1}));
  EXPECT_EQ(unit(first.twin().curve().direction.value()), (Point{0, -1}));
  EXPECT_EQ(first.next().twin().face().site(), 2U);
}

TEST(Handles, OutliveTheDiagramTheyCameFrom) {
  Diagram kept;
  const Vertex vertex = [&] {
    const Diagram diagram = nearest(Points{{0, 0}, {4, 0}, {0, 2}});
    kept = diagram;
    return diagram.vertices()[0];
  }();
  EXPECT_EQ(vertex.at(), (Point{2, 1}));
}

TEST(Refusals, NameTheSite) {
  const auto refusal = [](auto sites) { return refusal_of<InvalidSite>([&] { nearest(sites); }); };
  EXPECT_THAT(refusal(Points{{0, 0}, {NAN, 0}}), HasSubstr("site 1: a coordinate is NaN"));
  EXPECT_THAT(refusal(Points{{0, 0}, {1, 1}, {0, -1e200}}),
              HasSubstr("site 2: the coordinate -1e+200 is beyond"));
  EXPECT_THAT(refusal(Segments{{{0, 0}, {HUGE_VAL, 0}}}),
              HasSubstr("site 0: a coordinate is infinite"));
  EXPECT_THAT(refusal(Lines{Line::through({1, 1}, {1, 1})}), HasSubstr("two different points"));
  EXPECT_THAT(refusal(Lines{Line::from_coefficients(1e-90, 0, 1e90)}), HasSubstr("beyond 1e100"));
  EXPECT_THAT(refusal(Lines{Line::at_degrees({0, 0}, NAN)}), HasSubstr("NaN"));
}

TEST(Refusals, LeaveTheSitesAsTheyWere) {
  Sites sites(Points{{0, 0}});
  EXPECT_THAT(refusal_of([&] { sites.add(Line::at_degrees({0, 0}, 0)); }),
              HasSubstr("lines cannot be mixed"));
  EXPECT_THAT(refusal_of([&] { sites.add(Polyline{{{5, 5}, {6, 6}, {NAN, 0}}}); }),
              HasSubstr("site 2"));
  EXPECT_EQ(sites.size(), 1U);
  EXPECT_EQ(sites.record_count(), 1U);
  EXPECT_EQ(sites.bounds(), Box{});
}

TEST(Refusals, OfAVertexBeyondTheDoubles) {
  const Points flat{{-1e100, 0}, {0, 1e-300}, {1e100, 0}};
  for (const Mode mode : both_modes) {
    EXPECT_THAT(refusal_of<TooLarge>([&] { return Diagram(Sites(flat), mode); }),
                HasSubstr("too far out"));
    const Sites segments(Segments{{flat[0], flat[0]}, {flat[1], flat[1]}, {flat[2], flat[2]}});
    EXPECT_THAT(refusal_of<TooLarge>([&] { return Diagram(segments, mode); }),
                HasSubstr("too far out"));
    const Sites lines(Lines{Line::along({0, 1e100}, {1, 1e-300}), Line::along({0, 0}, {1, 0})});
    EXPECT_THAT(refusal_of<TooLarge>([&] { return Diagram(lines, mode); }),
                HasSubstr("too far out"));
  }
}

TEST(Refusals, OfWhatWouldNotFit) {
  EXPECT_THAT(refusal_of<TooLarge>([] { nearest(make_lines("uniform", 40'000)); }),
              HasSubstr("1600000000 faces"));
  EXPECT_THAT(refusal_of<TooLarge>(
                  [] { nearest(make_segments("crossing", 5000), {.max_memory = 1 << 28}); }),
              HasSubstr("crossings"));
  EXPECT_THAT(
      refusal_of<TooLarge>([] { nearest(make_points("uniform", 1000), {.max_memory = 1000}); }),
      HasSubstr("1000 bytes"));
}

TEST(Refusals, OfOptionsThatDoNotFit) {
  EXPECT_THROW(farthest(Points{{0, 0}}, {.algorithm = Algorithm::sweep}), InvalidOption);
  EXPECT_THROW(nearest(square_sides, {.algorithm = Algorithm::divide_and_conquer}), InvalidOption);
  EXPECT_THROW(nearest(square_sides, {.distance = Distance::farthest_end}), InvalidOption);
}

TEST(Records, GroupTheSites) {
  Sites sites;
  sites.add(Point{9, 9});
  sites.add(std::span<const Geometry>());
  sites.add(Polygon{{{{0, 0}, {1, 0}, {0, 1}}}});
  sites.add(Polyline{{{2, 2}, {3, 3}}});
  ASSERT_EQ(sites.size(), 5U);
  EXPECT_EQ(sites.record_count(), 4U);
  EXPECT_EQ((std::array{sites.record(0), sites.record(1), sites.record(3), sites.record(4)}),
            (std::array<std::size_t, 4>{0, 2, 2, 3}));
  EXPECT_EQ(sites.segment(3), (Segment{{0, 1}, {0, 0}}));
  EXPECT_EQ((std::array{sites.form(0), sites.form(1), sites.form(4)}),
            (std::array{SiteForm::point, SiteForm::polygon_side, SiteForm::segment}));
}

}  // namespace
}  // namespace nearfar::testing
