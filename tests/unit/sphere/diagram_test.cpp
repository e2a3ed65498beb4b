#include <algorithm>
#include <cmath>
#include <complex>
#include <set>

#include "build/sphere/cap_center.hpp"
#include "inputs.hpp"
#include "sites/sphere.hpp"

namespace nearfar::testing {
namespace {

Counts counts_on_sphere(const Points& places) {
  const SphereDiagram diagram = on_unit_sphere(places);
  return {diagram.tables().vertices.size(), diagram.edge_count(), diagram.tables().faces.size()};
}

TEST(Sphere, EveryFamilyIsProved) {
  for_each_family({1, 2, 3, 4, 7, 24}, [](const Points& places) {
    for (const Mode mode : both_modes) EXPECT_EQ(fault_on_sphere(on_unit_sphere(places, mode)), "");
  });
  for_each_family({9}, [](const Points& places) {
    const SphereDiagram swept(Sites(places), Mode::nearest, {.algorithm = Algorithm::sweep});
    EXPECT_EQ(fault_on_sphere(swept), "");
  });
}

TEST(Sphere, SitesFarOutInTheProjectionAreProved) {
  Points places = make_places("uniform", 110);
  for (const Point place : make_places("south-pole", 12)) places.push_back(place);
  EXPECT_EQ(fault_on_sphere(on_unit_sphere(places)), "");
}

TEST(Sphere, SmallCasesHaveTheirCounts) {
  EXPECT_EQ(counts_on_sphere({}), (Counts{0, 0, 0}));
  EXPECT_EQ(counts_on_sphere({{180, 5}, {-180, 5}, {540, 5}}), (Counts{0, 0, 1}));
  EXPECT_EQ(counts_on_sphere({{3, 90}, {77, 90}, {1, -90}, {2, -90}}), (Counts{0, 1, 2}));
  EXPECT_EQ(counts_on_sphere({{0, 0}, {90, 0}, {180, 0}, {270, 0}}), (Counts{2, 4, 4}));
  EXPECT_EQ(counts_on_sphere({{0, 10}, {0, 20}, {0, 30}, {0, 40}, {180, 0}}), (Counts{2, 5, 5}));
  EXPECT_EQ(counts_on_sphere({{0, 10}, {0, 20}, {0, -90}, {0, 40}, {180, 0}}), (Counts{2, 5, 5}));
  EXPECT_EQ(counts_on_sphere({{0, 0}, {90, 0}, {180, 0}, {270, 0}, {0, 90}, {0, -90}}),
            (Counts{8, 12, 6}));
}

TEST(Sphere, MidpointsAndRadiiFitTheSites) {
  for_each_family({2, 3, 8}, [](const Points& places) {
    for (const Mode mode : both_modes) {
      const SphereDiagram diagram = on_unit_sphere(places, mode);
      const auto [vertices, rows, faces] = diagram.tables();
      const std::vector<double> radii = diagram.vertex_radii();
      for (std::size_t e = 0; e < rows.size(); ++e) {
        const Point through = place_of(diagram.through(e / 2));
        const Point left = places[faces[rows[e].face].site];
        const Point right = places[faces[rows[e ^ 1].face].site];
        EXPECT_LE(std::abs(angle_apart(through, left) - angle_apart(through, right)), 0x1p-43);
        if (vertices.empty()) continue;
        const Point from = place_of(vertices[rows[e].origin]);
        const Point to = place_of(vertices[rows[e ^ 1].origin]);
        EXPECT_LE(std::abs(angle_apart(from, left) - radii[rows[e].origin]), 0x1p-43);
        EXPECT_LE(std::abs(2 * angle_apart(from, through) - angle_apart(from, to)), 0x1p-42);
      }
    }
  });
}

TEST(Sphere, TrianglesCloseUpAndAgreeInBothModes) {
  for_each_family({3, 12}, [](const Points& places) {
    const SphereDiagram diagram = on_unit_sphere(places);
    const std::size_t distinct = diagram.tables().faces.size();
    std::vector<Triangle> triangles = sphere_triangles(diagram);
    EXPECT_EQ(triangles.size(), distinct < 3 ? 0 : 2 * distinct - 4);
    std::multiset<std::pair<Index, Index>> sides;
    for (const auto [a, b, c] : triangles) sides.insert({{a, b}, {b, c}, {c, a}});
    for (const auto& [a, b] : sides) EXPECT_EQ(sides.count({a, b}), sides.count({b, a}));
    EXPECT_THAT(sphere_triangles(on_unit_sphere(places, Mode::farthest)),
                ::testing::UnorderedElementsAreArray(triangles));
  });
  EXPECT_THAT(sphere_triangles(on_unit_sphere({{0, 0}, {90, 0}, {0, 90}, {225, -30}})),
              ::testing::Contains(Triangle{0, 1, 2}));
}

TEST(Sphere, DirectionsMayHaveAnyLength) {
  const std::vector<Direction> directions{
      {1e-310, 0, 0}, {0, 1e300, 0}, {0, 0, -3}, {-1, -1, 1}, {7, 0, 0}};
  const auto diagram = SphereDiagram::of_directions(directions, Mode::farthest);
  EXPECT_EQ(fault_on_sphere(diagram), "");
  EXPECT_EQ(diagram.tables().faces.size(), 4U);
  EXPECT_EQ(diagram.sites().points()[1], (Point{90, 0}));
}

TEST(Sphere, ChordsKeepTheirBoundHoweverShort) {
  Random random(1);
  long double worst = 0;
  for (int i = 0; i < 20000; ++i) {
    const Point a = std::ldexp(1, i % 41 - 20) * random.normal();
    const Point b = a + std::ldexp(length(a), -(i % 47)) * random.normal();
    const auto weight = [](Point p) { return 1 + 1.0L * p.x * p.x + 1.0L * p.y * p.y; };
    const long double truth =
        2 * std::hypot(1.0L * a.x - b.x, 1.0L * a.y - b.y) / std::sqrt(weight(a) * weight(b));
    if (a != b) worst = std::max(worst, std::abs(norm(spherical::chord(a, b)) / truth - 1));
  }
  EXPECT_LE(worst, spherical::chord_error);
  EXPECT_GE(worst, spherical::chord_error / 16);
}

// In long doubles, whose own error is 2^-11 of the bound.
TEST(Sphere, ACapsCentreKeepsItsBound) {
  Random random(3);
  long double worst = 0;
  for (int i = 0; i < 20000; ++i) {
    const Point a = std::ldexp(1, i % 13 - 6) * random.normal();
    const double size = std::ldexp(length(a), 4 - i % 23);
    const Point b = a + size * random.normal();
    const Point c = a + size * random.normal();
    const std::complex<long double> from(a.x, a.y);
    const auto p = std::complex<long double>(b.x, b.y) - from;
    const auto q = std::complex<long double>(c.x, c.y) - from;
    const long double k = (conj(p) * q).imag();
    const auto o = std::complex<long double>(0, 1) * (std::norm(q) * p - std::norm(p) * q);
    const auto level = 2 * k * from + o;
    const long double height = k * (1 - std::norm(from)) - (conj(o) * from).real();
    const auto [center, error] = spherical::estimate_cap(a, b, c);
    worst = std::max(
        worst,
        std::hypot(center.x - level.real(), center.y - level.imag(), center.z - height) / error);
  }
  EXPECT_LE(worst, 1);
  EXPECT_GE(worst, 1.0 / 8);
}

TEST(Sphere, ThreadsDoNotChangeIt) {
  const Sites sites(make_places("uniform", 33'000));
  const SphereDiagram one(sites, Mode::nearest, {.threads = 1});
  const SphereDiagram two(sites, Mode::nearest, {.threads = 2});
  EXPECT_TRUE(std::ranges::equal(one.tables().vertices, two.tables().vertices));
  EXPECT_TRUE(std::ranges::equal(one.tables().half_edges, two.tables().half_edges, {},
                                 &HalfEdgeRow::next, &HalfEdgeRow::next));
}

TEST(Sphere, BadInputIsNamed) {
  EXPECT_THAT(refusal_of<InvalidSite>([] { on_unit_sphere({{0, 0}, {40, -120}}); }),
              HasSubstr("site 1: the latitude is beyond 90 degrees; are the columns swapped?"));
  EXPECT_THAT(refusal_of<InvalidSite>([] { SphereDiagram(Sites(Segments{{{0, 0}, {1, 1}}})); }),
              HasSubstr("project"));
  EXPECT_THAT(
      refusal_of<InvalidSite>([] { SphereDiagram::of_directions(std::vector<Direction>(1)); }),
      HasSubstr("no length"));
  EXPECT_THAT(refusal_of<InvalidOption>([] { SphereDiagram({}, Mode::nearest, {.radius = -1}); }),
              HasSubstr("radius"));
  const SphereDiagram diagram = on_unit_sphere({{0, 0}, {30, 40}});
  EXPECT_THAT(
      refusal_of<InvalidOption>([&] { sphere_cells(diagram, {.box = Box{{170, 0}, {190, 9}}}); }),
      HasSubstr("antimeridian"));
  EXPECT_THAT(refusal_of<TooLarge>(
                  [&] { sphere_cells(diagram, {.tolerance = 1e-13, .max_memory = 1 << 24}); }),
              HasSubstr("corners"));
  EXPECT_THAT(refusal_of([&] { (void)SphereLocator(diagram).locate(Points{{0, 0}, {0, 91}}); }),
              HasSubstr("query 1"));
  EXPECT_THAT(refusal_of([&] { sphere_smallest_circle(diagram); }), HasSubstr("farthest"));
}

}  // namespace
}  // namespace nearfar::testing
