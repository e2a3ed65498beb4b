#include "build/segments/farthest/circle_event.hpp"
#include "helpers.hpp"

namespace nearfar::testing {
namespace {

template <class Move>
Segments moved(Segments segments, const Move& move) {
  for (Segment& segment : segments) segment = {move(segment.start), move(segment.end)};
  return segments;
}

TEST(Segments, TiesOnSmallGridsComeOutRight) {
  for (const std::string family : {"small-grid", "with-points", "rectangles", "concurrent"}) {
    for (std::size_t seed = 0; seed < 40; ++seed) {
      const Sites sites(make_segments(family, 3 + seed % 7, seed));
      for (const Mode mode : both_modes)
        EXPECT_EQ(fault_in(Diagram(sites, mode)), "") << family << seed;
    }
  }
}

TEST(Segments, OfNoLengthGiveTheDiagramsOfPoints) {
  for_each_input(SiteKind::points, {2, 3, 9, 40}, [](const Sites& sites) {
    Segments dots;
    for (const Point p : sites.points()) dots.push_back({p, p});
    for (const Mode mode : both_modes)
      EXPECT_EQ(topology_of(Diagram(Sites(dots), mode)), topology_of(Diagram(sites, mode)));
  });
}

// Turning and mirroring are exact, and send the sweep, insertions and arithmetic other ways.
TEST(Segments, NearTiesSurviveTurningAndMirroring) {
  for (const std::string family :
       {"nudged-grid", "rotated-rectangles", "regular-polygon", "slivers", "pinwheel"}) {
    for (std::size_t seed = 0; seed < 5; ++seed) {
      const Segments segments = make_segments(family, 5 + seed, seed);
      for (const Mode mode : both_modes) {
        const auto expected = topology_of(Diagram(Sites(segments), mode));
        EXPECT_EQ(topology_of(Diagram(Sites(moved(segments, left_normal)), mode)), expected)
            << family << seed;
        const Segments mirrored = moved(segments, [](Point p) { return Point{-p.x, p.y}; });
        EXPECT_EQ(topology_of(Diagram(Sites(mirrored), mode), true), expected) << family << seed;
      }
    }
  }
}

// Turned a quarter, the segments fall into other blocks, so other vertices are fixed on the seams.
TEST(Segments, InManyBlocksGiveOneDiagram) {
  for (const std::string family : {"short", "rectilinear", "coast", "parcels", "fan", "spiral"}) {
    const Segments segments = make_segments(family, family == "parcels" ? 12'000 : 2500);
    const Diagram diagram = nearest(segments);
    EXPECT_TRUE(topology_of(nearest(moved(segments, left_normal))) == topology_of(diagram))
        << family;
    for (std::size_t i = 0; i < diagram.vertices().size(); i += 197) {
      const Vertex vertex = diagram.vertices()[i];
      ASSERT_NEAR(vertex.radius(), static_cast<double>(extreme_distance(diagram, vertex.at())),
                  0x1p-44 * std::max(magnitude(vertex.at()), diagram.sites().magnitude()))
          << family;
    }
  }
}

// Every predicate is a polynomial in the size of the nudges, whose sign stops changing once they
// are small. So nudges of an ulp must give what nudges give that brute force can still see.
TEST(Segments, NudgesOfAnUlpActAsLargerOnesDo) {
  for (std::size_t seed = 0; seed < 60; ++seed) {
    const auto nudged_by = [&](double size) {
      Random random(seed);
      return Sites(moved(make_segments("small-grid", 3 + seed % 4, seed),
                         [&](Point p) { return p + size * random.grid_point(-1, 1); }));
    };
    for (const Mode mode : both_modes) {
      const Diagram visible(nudged_by(0x1p-22), mode);
      EXPECT_EQ(fault_in(visible), "") << seed;
      EXPECT_EQ(topology_of(Diagram(nudged_by(0x1p-50), mode)), topology_of(visible)) << seed;
    }
  }
}

TEST(Segments, AnEndAnUlpFromAnotherSegmentIsToldFromOneOnIt) {
  const auto meetings = [](double y) {
    const Diagram diagram = nearest(Segments{{{0, 0}, {6, 2}}, {{3, y}, {3, 5}}});
    return std::pair(std::ranges::count(diagram.vertices(), 0, &Vertex::radius),
                     diagram.faces().size());
  };
  EXPECT_EQ(meetings(std::nextafter(1, 2)), std::pair(0L, 6UL));
  EXPECT_EQ(meetings(1), std::pair(1L, 6UL));
  EXPECT_EQ(meetings(std::nextafter(1, 0)), std::pair(1L, 8UL));
}

// These need estimates of long negative numbers, which must keep their sign when shortened.
TEST(Segments, ThatCrossAtAnAngleOfAnUlp) {
  constexpr double u = 0x1p-51;
  EXPECT_EQ(fault_in(nearest(Segments{{{2 * u, 2 * u}, {2 - 2 * u, -2 * u}},
                                      {{1 - 2 * u, -u}, {2 - 2 * u, 1 + u}},
                                      {{-u, 2 * u}, {2 - u, -2 * u}}})),
            "");
}

TEST(Segments, WithLongCoordinatesCrossExactlyAtADouble) {
  Segments diameters;
  for (const Point p : make_points("ellipse", 9)) diameters.push_back({p, -p});
  const Diagram diagram = nearest(diameters);
  EXPECT_EQ(fault_in(diagram), "");
  ASSERT_EQ(std::ranges::count(diagram.vertices(), 0, &Vertex::radius), 1);
  const Vertex hub = *std::ranges::find(diagram.vertices(), 0, &Vertex::radius);
  EXPECT_EQ(hub.at(), (Point{0, 0}));
  EXPECT_EQ(std::ranges::distance(hub.edges()), 18);
}

TEST(Segments, AnOverlapBelongsToTheLowestSite) {
  const Diagram diagram = nearest(Segments{{{1, 1}, {2, 2}}, {{3, 3}, {0, 0}}});
  EXPECT_EQ(diagram.faces_of(0).size(), 1U);
  EXPECT_EQ(diagram.faces_of(1).size(), 4U);
  const Diagram shared = farthest(Segments{{{-9, 0}, {9, 0}}, {{-9, 0}, {1, 0}}, {{0, 0}, {9, 0}}});
  ASSERT_EQ(counts_of(shared), (Counts{0, 2, 3}));
  EXPECT_EQ(shared.faces_of(0)[0].part(), Part::interior);
}

TEST(Segments, AParabolaHasItsExactControlPoint) {
  const Diagram diagram = nearest(Segments{{{-4, 0}, {2, 0}}, {{0, 1}, {0, 1}}});
  const auto bends = [](Edge edge) { return edge.curve().control.has_value(); };
  ASSERT_EQ(std::ranges::count_if(diagram.edges(), bends), 1);
  EXPECT_EQ((*std::ranges::find_if(diagram.edges(), bends)).curve().control,
            (Point{-1, -3.5}));  // y = (x^2 + 1) / 2
}

/// As Aurenhammer, Drysdale and Krasser count faces: those of one site that touch are one.
std::size_t regions_of(const Diagram& diagram, std::size_t site) {
  const auto inner = [&](Edge edge) {
    return edge.face().site() == site && edge.twin().face().site() == site;
  };
  return diagram.faces_of(site).size() -
         static_cast<std::size_t>(std::ranges::count_if(diagram.edges(), inner));
}

TEST(FarthestSegments, APointInAPinwheelHasARegionBetweenEachTwoBlades) {
  Segments segments{{}};
  for (const Point toward : make_points("circle", 9)) {
    segments.push_back({0.1 * toward - left_normal(toward), 0.1 * toward + left_normal(toward)});
  }
  EXPECT_EQ(regions_of(farthest(segments), 0), segments.size() - 1);
}

TEST(FarthestSegments, TheLowerBoundHasFourNMinusFourRegions) {
  Segments segments;
  for (int i = 1; i <= 7; ++i)
    segments.push_back({Point{1.0 * i * i, 1.0 * i * i * i}, -Point{1.0 * i * i, 1.0 * i * i * i}});
  const Diagram diagram = farthest(segments);
  EXPECT_EQ(regions_of(diagram, 0), 2 * 7 - 2U);
  for (std::size_t site = 1; site < 7; ++site) EXPECT_EQ(regions_of(diagram, site), 2U);
}

TEST(FarthestSegments, TheHullDoesNotTellWhoHasARegion) {
  const Diagram diagram = farthest(Segments{{{-9, 0}, {9, 0}},
                                            {{-1, 1}, {1, 1}},
                                            {{-1, -1}, {1, -1}},
                                            {{0, 0}, {0, 0.1}},
                                            {{0, 9}, {0, -9}}});
  EXPECT_TRUE(diagram.faces_of(0).empty());
  EXPECT_FALSE(diagram.faces_of(3).empty());
}

TEST(FarthestSegments, OnlyCongruentTriosTieWithoutArithmetic) {
  using segments::FarFace;
  const auto dot_at = [](Point p) { return FarFace{{0, Part::point, no_index}, {p, p}, {}}; };
  const auto compared_with_mirror = [&](double nudge) {
    const std::array own{dot_at({0.3, 0}), dot_at({0.2, 0.7}), dot_at({-0.1, 0.9})};
    const std::array mirror{dot_at({0.1, 0.9}), dot_at({-0.2, 0.7}), dot_at({-0.3, nudge})};
    return compare_radii(*segments::CircleEvent::of(own[0], own[1], own[2]),
                         *segments::CircleEvent::of(mirror[0], mirror[1], mirror[2]));
  };
  // The centre is above the nudged point, so lowering that point widens the circle.
  EXPECT_EQ(compared_with_mirror(0), 0);
  EXPECT_EQ(compared_with_mirror(-1e-200), -1);
  EXPECT_EQ(compared_with_mirror(1e-200), 1);
}

TEST(FarthestSegments, TheEdgesFormATree) {
  for_each_input(SiteKind::segments, {6, 40}, [](const Sites& sites) {
    const Diagram diagram = farthest(sites);
    EXPECT_TRUE(std::ranges::none_of(diagram.faces(), &Face::bounded));
    if (diagram.vertices().empty()) return;
    EXPECT_EQ(std::ranges::count_if(diagram.edges(), &Edge::bounded),
              std::ssize(diagram.vertices()) - 1);
  });
}

TEST(FarthestSegments, ManyThatAreFilteredOutChangeNothing) {
  for (const std::string family : {"crossing", "short", "small-grid"})
    EXPECT_EQ(fault_in(farthest(make_segments(family, 2000))), "");
}

TEST(FarthestSegments, DistanceToTheFartherEnd) {
  for_each_input(SiteKind::segments, {1, 9}, [](const Sites& sites) {
    const Diagram diagram = farthest(sites, {.distance = Distance::farthest_end});
    EXPECT_EQ(fault_in(diagram), "");
    EXPECT_EQ(diagram.faces().size(), convex_hull(sites).size());
    EXPECT_EQ(fault_in(Locator(diagram), diagram), "");
    EXPECT_EQ(fault_in(cells(diagram), diagram), "");
  });
}

}  // namespace
}  // namespace nearfar::testing
