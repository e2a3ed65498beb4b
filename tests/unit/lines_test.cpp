#include <boost/multiprecision/cpp_bin_float.hpp>

#include <numbers>

#include "helpers.hpp"

namespace nearfar::testing {
namespace {

TEST(Lines, AnglesKeepTheirExactParallels) {
  const auto direction = [](Line line) { return line.direction(); };
  EXPECT_EQ(direction(Line::at_degrees({}, 90)), (Point{0, 1}));
  EXPECT_EQ(direction(Line::at_degrees({}, -225)), (Point{-1, 1}));
  EXPECT_EQ(direction(Line::at_radians({}, 3 * std::numbers::pi / 2)), (Point{0, -1}));
  EXPECT_EQ(direction(Line::at_radians({}, -std::numbers::pi)), (Point{-1, 0}));
  for (const double angle : {0.25, 17.0, 44.0, 45.0, 123.5, -301.0}) {
    EXPECT_EQ(direction(Line::at_degrees({}, angle)),
              -direction(Line::at_degrees({}, angle + 180)));
    EXPECT_NEAR(unit(direction(Line::at_degrees({}, angle))).y,
                std::sin(angle * std::numbers::pi / 180), 1e-15);
  }
}

TEST(Lines, InGeneralPositionEachHasNNearestFaces) {
  const Diagram diagram = nearest(make_lines("uniform", 13));
  for (std::size_t site = 0; site < 13; ++site) EXPECT_EQ(diagram.faces_of(site).size(), 13U);
}

TEST(Lines, FarthestFacesAreConvexAndUnboundedOnATree) {
  const Diagram diagram = farthest(make_lines("uniform", 25));
  for (std::size_t site = 0; site < 25; ++site) EXPECT_EQ(diagram.faces_of(site).size(), 2U);
  const auto travel = [](Edge edge) {
    const Curve curve = edge.curve();
    return curve.direction ? *curve.direction : *curve.to - *curve.from;
  };
  for (const Face face : diagram.faces()) {
    EXPECT_FALSE(face.bounded());
    for (const Edge edge : face.boundary())
      EXPECT_TRUE(!edge.to() || cross(travel(edge), travel(edge.next())) > 0);
  }
  EXPECT_EQ(std::ranges::count_if(diagram.edges(), &Edge::bounded),
            std::ssize(diagram.vertices()) - 1);
}

TEST(Lines, GivenByShortNumbersHaveShortVertices) {
  const Diagram diagram =
      nearest(Lines{Line::through({0, 0}, {4, 0}), Line::through({0, 0}, {0, 3}),
                    Line::through({8, -3}, {-4, 6})});
  EXPECT_THAT(diagram.tables().vertices,
              ::testing::UnorderedElementsAreArray(
                  Points{{0, 0}, {4, 0}, {0, 3}, {1, 1}, {6, 6}, {3, -3}, {-2, 2}}));
  const Lines decimal{Line::through({0.1, 0.7}, {4.3, 0.9}), Line::through({0.2, 3.1}, {0.1, 0.7})};
  for (const Mode mode : both_modes)
    EXPECT_EQ(Diagram(Sites(decimal), mode).vertices()[0].at(), (Point{0.1, 0.7}));
}

TEST(Lines, ThroughOnePointThatNoDoubleHolds) {
  const Lines lines{Line::from_coefficients(3, 0, 1), Line::from_coefficients(0, 3, 2),
                    Line::from_coefficients(1, 1, 1), Line::through({0, 0}, {1, 2})};
  for (const Mode mode : both_modes) {
    const Diagram diagram(Sites(lines), mode);
    ASSERT_EQ(counts_of(diagram), (Counts{1, 8, 8}));
    EXPECT_EQ(diagram.vertices()[0].radius(), 0);
  }
}

TEST(Lines, ThroughOneGivenPointMeetInOneVertex) {
  Lines lines = make_lines("fan", 50);
  lines.push_back(Line::through({0.3, 0.7}, {1, 2}));
  lines.push_back(Line::from_coefficients(3, 5, 13));
  for (const Mode mode : both_modes) {
    const Diagram diagram(Sites(lines), mode);
    ASSERT_EQ(counts_of(diagram), (Counts{1, 104, 104}));
    EXPECT_EQ(diagram.vertices()[0].radius(), 0);
  }
  lines.back() = Line::from_coefficients(3, 5, std::nextafter(13, 14));
  EXPECT_EQ(std::ranges::count(nearest(lines).vertices(), 0, &Vertex::radius), 1 + 51);
  EXPECT_EQ(std::ranges::count(farthest(lines).vertices(), 0, &Vertex::radius), 0);
}

TEST(Lines, ManyParallelOrConcurrentOnesAreNotRefused) {
  Lines fan;
  Lines comb{Line::at_degrees({0, 0}, 90)};
  for (int i = 0; i < 2000; ++i) {
    fan.push_back(Line::along({0, 0}, {1000, i - 1000.0}));
    comb.push_back(Line::at_degrees({0, i * 1.0}, 0));
  }
  EXPECT_EQ(counts_of(nearest(fan, {.max_memory = 1 << 24})), (Counts{1, 4000, 4000}));
  EXPECT_EQ(nearest(comb, {.max_memory = 1 << 24}).faces().size(), 3 * 2000 + 1U);
}

using Precise = boost::multiprecision::number<boost::multiprecision::cpp_bin_float<200>,
                                              boost::multiprecision::et_off>;
using Plane = std::array<Precise, 3>;

/// The signed distance as a x + b y + c.
Plane plane_of(const Line& line) {
  const auto [n0, n1, n2, n3] = line.numbers();
  const bool by_points = line.form() == Line::Form::two_points;
  const Precise dx = Precise(n2) - (by_points ? n0 : 0);
  const Precise dy = Precise(n3) - (by_points ? n1 : 0);
  const Precise size = sqrt(dx * dx + dy * dy);
  return {-dy / size, dx / size, (dy * n0 - dx * n1) / size};
}

/// Whether, for some sides of three of its lines, their centre is the vertex's, and is as far from
/// just the lines that meet there, with all others strictly beyond.
bool is_true_vertex(const Diagram& diagram, std::span<const Plane> planes, Vertex vertex) {
  std::vector<std::uint32_t> round;
  for (const Edge edge : vertex.edges()) round.push_back(edge.face().site());
  for (const int sides : {0, 1, 2, 3}) {
    const auto difference = [&](int k) {
      Plane p = planes[round[k]];
      for (int i = 0; i < 3; ++i) p[i] = ((sides & k) == 0 ? p[i] : -p[i]) - planes[round[0]][i];
      return p;
    };
    const Plane p = difference(1);
    const Plane q = difference(2);
    const Precise weight = p[0] * q[1] - p[1] * q[0];
    if (abs(weight) < 1e-150) continue;
    const Precise x = (p[1] * q[2] - p[2] * q[1]) / weight;
    const Precise y = (p[2] * q[0] - p[0] * q[2]) / weight;
    const auto distance = [&](std::size_t site) {
      return abs(planes[site][0] * x + planes[site][1] * y + planes[site][2]);
    };
    const double allowed = 0x1p-46 * std::max(magnitude(vertex.at()), diagram.sites().magnitude());
    bool fits = abs(x - vertex.at().x) <= allowed && abs(y - vertex.at().y) <= allowed &&
                abs(distance(round[0]) - vertex.radius()) <= allowed;
    for (std::size_t site = 0; fits && site < planes.size(); ++site) {
      const Precise lead =
          (distance(site) - distance(round[0])) * (diagram.mode() == Mode::nearest ? 1 : -1);
      fits = std::ranges::count(round, site) != 0
          ? abs(lead)<1e-120 : lead>(diagram.faces_of(site).empty() ? -1e-120 : 1e-120);
    }
    if (fits) return true;
  }
  return false;
}

TEST(Lines, NearTiesAreDecidedAsInTwoHundredDigits) {
  for (const std::string family :
       {"nudged-grid", "tangent", "regular-polygon", "slopes-an-ulp-apart", "small-grid"}) {
    for (std::size_t seed = 0; seed < 3; ++seed) {
      const Lines lines = make_lines(family, 7 + seed, seed);
      std::vector<Plane> planes;
      std::ranges::transform(lines, std::back_inserter(planes), plane_of);
      for (const Mode mode : both_modes) {
        const Diagram diagram(Sites(lines), mode);
        for (const Vertex vertex : diagram.vertices())
          EXPECT_TRUE(is_true_vertex(diagram, planes, vertex)) << family << seed;
      }
    }
  }
}

}  // namespace
}  // namespace nearfar::testing
