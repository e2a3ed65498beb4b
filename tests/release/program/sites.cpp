// Shapes, sites and errors.
#include <array>
#include <nearfar/error.hpp>
#include <nearfar/geometry.hpp>
#include <nearfar/sites.hpp>
#include <nearfar/version.hpp>
#include <numbers>
#include <string_view>
#include <type_traits>

#include "check.hpp"

namespace release {
namespace {

using namespace nearfar;

static_assert(max_coordinate == 1e100);
static_assert(Point{1, 2} == Point{.x = 1, .y = 2} && sizeof(Point) == 2 * sizeof(double));
static_assert(Segment{{1, 2}, {3, 4}} == Segment{.start = {1, 2}, .end = {3, 4}});
static_assert(Box{{1, 2}, {3, 4}} == Box{.low = {1, 2}, .high = {3, 4}});
static_assert(std::is_same_v<Ring, std::vector<Point>>);
static_assert(std::is_same_v<Geometry, std::variant<Point, Segment, Line, Polyline, Polygon>>);
static_assert(std::is_base_of_v<std::runtime_error, Error>);
static_assert(std::is_base_of_v<Error, InvalidSite>);
static_assert(std::is_base_of_v<Error, InvalidOption>);
static_assert(std::is_base_of_v<Error, TooLarge>);

void use_shapes() {
  const auto [start, end] = Segment{{1, 2}, {3, 4}};
  const auto [low, high] = Box{start, end};
  const auto [x, y] = high;
  CHECK(low == Point{1, 2} && x == 3 && y == 4);
  const auto [points] = Polyline{three_points()};
  const auto [rings] = Polygon{{points}};
  CHECK(Polyline{.points = rings[0]} == Polyline{three_points()});
  CHECK(Polygon{.rings = rings} != rectangle(0, 0, 1, 1));
}

void use_lines() {
  using Numbers = std::array<double, 4>;
  const Line through = Line::through({1, 2}, {4, 6});
  CHECK(through.form() == Line::Form::two_points && through.numbers() == Numbers{1, 2, 4, 6});
  CHECK(through.point() == Point{1, 2} && same_way(through.direction(), {3, 4}));

  const Line along = Line::along({1, 2}, {3, 4});
  CHECK(along.form() == Line::Form::point_direction && along.numbers() == Numbers{1, 2, 3, 4});
  CHECK(along != through && along == Line::along({1, 2}, {3, 4}));

  const Line level = Line::from_coefficients(0, 2, 6);
  CHECK(level.form() == Line::Form::coefficients && level.numbers() == Numbers{0, 2, 6, 0});
  CHECK(close(level.point(), {0, 3}) && level.direction() == Point{-2, 0});

  const Point diagonal = Line::at_degrees({0, 0}, 45).direction();
  CHECK(diagonal.x == diagonal.y && diagonal.x > 0);
  const Point upward = Line::at_radians({0, 0}, std::numbers::pi / 2).direction();
  CHECK(upward.x == 0 && upward.y > 0);
}

void use_records() {
  Sites sites;
  CHECK(sites.empty() && sites.record_count() == 0 && sites.bounds() == Box{});
  sites.add(Point{-9, 1});
  CHECK(sites.kind() == SiteKind::points && sites.points()[0] == Point{-9, 1});
  sites.add(std::span<const Geometry>());
  sites.add(std::vector<Geometry>{Segment{{0, 5}, {1, 6}}, Polyline{three_points()}});
  sites.add(rectangle(5, 0, 7, 1));

  CHECK(sites.kind() == SiteKind::segments && sites.size() == 8 && sites.record_count() == 4);
  CHECK(sites.points().empty() && sites.lines().empty() && sites.segments().size() == 8);
  CHECK(sites.segment(0) == Segment{{-9, 1}, {-9, 1}} && sites.form(0) == SiteForm::point);
  CHECK(sites.segment(3) == Segment{{4, 0}, {0, 2}} && sites.form(3) == SiteForm::segment);
  CHECK(sites.segments()[7] == Segment{{5, 1}, {5, 0}} && sites.form(7) == SiteForm::polygon_side);
  CHECK(sites.record(0) == 0 && sites.record(3) == 2 && sites.record(4) == 3);
  CHECK(sites.bounds() == Box{{-9, 0}, {7, 6}} && sites.magnitude() == 9);

  CHECK(throws<InvalidSite>([&] { sites.add(Line::through({0, 0}, {1, 1})); }));
  CHECK(sites.size() == 8 && sites.record_count() == 4);

  const Sites lines(std::vector{Line::through({0, 0}, {1, 1})});
  CHECK(lines.kind() == SiteKind::lines && lines.form(0) == SiteForm::line);
  CHECK(lines.lines()[0] == Line::through({0, 0}, {1, 1}));
  CHECK(Sites(three_points()).segment(1) == Segment{{4, 0}, {4, 0}});
  CHECK(Sites(std::vector<Segment>{{{0, 0}, {1, 1}}}).kind() == SiteKind::segments);
}

void use_errors() {
  Sites sites;
  sites.add(Polyline{three_points()});
  std::array<std::size_t, 2> named{};
  try {
    sites.add(Point{0, 2 * max_coordinate});
  } catch (const InvalidSite& error) {
    named = {error.site(), error.record()};
  }
  CHECK(named == std::array<std::size_t, 2>{2, 1});
  CHECK(throws<InvalidSite>([] { return Sites(std::vector<Point>{{NAN, 0}}); }));
  CHECK(throws<InvalidSite>([] { return Sites(std::vector{Line::along({1, 1}, {0, 0})}); }));

  const InvalidSite made(3, 2, "mine");
  CHECK(made.site() == 3 && made.record() == 2 && std::string_view(made.cause()) == "mine");
  for (const Error& error : {Error("mine"), Error(InvalidOption("mine")), Error(TooLarge("mine"))})
    CHECK(std::string_view(error.what()) == "mine");
}

}  // namespace

void use_sites() {
  use_shapes();
  use_lines();
  use_records();
  use_errors();
  CHECK(version().find('.') != std::string_view::npos);
}

}  // namespace release
