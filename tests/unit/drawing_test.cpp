// SVG and DXF as input.
#include <iomanip>
#include <numbers>
#include <sstream>
#include <utility>

#include "reading.hpp"

namespace nearfar::testing {
namespace {

using std::numbers::pi;
using ::testing::DoubleNear;
using ::testing::ElementsAre;

std::string svg(const std::string& body) { return "<svg viewBox='0 0 100 50'>" + body + "</svg>"; }

/// With a line for each word.
std::string dxf(const std::string& entities, const std::string& blocks = "") {
  std::string text = "0 SECTION 2 BLOCKS " + blocks + " 0 ENDSEC 0 SECTION 2 ENTITIES " + entities +
                     " 0 ENDSEC 0 EOF";
  std::istringstream words(std::exchange(text, ""));
  for (std::string word; words >> word;) text.append(word).append("\n");
  return text;
}

std::string dxf_line(double x0, double y0, double x1, double y1) {
  std::ostringstream text;
  text << std::setprecision(17) << " 0 LINE 10 " << x0 << " 20 " << y0 << " 11 " << x1 << " 21 "
       << y1;
  return text.str();
}

std::string dxf_box(double x0, double y0, double x1, double y1) {
  return dxf_line(x0, y0, x1, y0) + dxf_line(x0, y1, x1, y1) + dxf_line(x1, y1, x1, y0) +
         dxf_line(x0, y0, x0, y1);
}

Sites drawn(const std::string& text, io::ReadOptions options = {}) {
  options.tolerance = 1e-6;
  return io::parse(text, "file", options).sites;
}

/// Of each record, by the signs of its rings.
std::vector<double> areas_drawn(const std::string& text, const io::ReadOptions& options = {}) {
  const Sites sites = drawn(text, options);
  std::vector<double> areas(sites.record_count());
  for (std::size_t i = 0; i < sites.size(); ++i) {
    if (sites.form(i) == SiteForm::polygon_side)
      areas[sites.record(i)] += cross(sites.segment(i).start, sites.segment(i).end) / 2;
  }
  return areas;
}

auto about(double value) { return DoubleNear(value, 1e-4); }

void expect_bounds(const std::string& text, Box box) {
  const Box found = drawn(text).bounds();
  EXPECT_LT(magnitude(found.low - box.low) + magnitude(found.high - box.high), 1e-5)
      << text << found.low << found.high;
}

TEST(Svg, ShapesHaveTheirAreas) {
  EXPECT_THAT(
      areas_drawn(svg("<rect width='10%' height='4' rx='1'/><circle r='2'/><ellipse rx='3' ry='1'/>"
                      "<polygon points='0,0 4,0 0,3'/><polyline points='0,0 4,0 0,3'/>"
                      "<line x2='1'/><rect width='1in' height='6pt'/>")),
      ElementsAre(about(36 + pi), about(4 * pi), about(3 * pi), 6, 0, 0, 768));
}

TEST(Svg, PathsHaveEveryCommandInEverySpelling) {
  EXPECT_THAT(
      areas_drawn(svg("<path d='M1 1h2v2H1z m5 0 1 0 0-1z'/>"
                      "<path d='M0 0Q1 3 2 0T4 0'/><path d='M0 0C0 1 1 1 1 0s1-1 1 0z'/>"
                      "<path d='M0 0a1 1 0 102 0 1 1 0 10-2 0'/><path d='M0 0A.1.1 0 0 1 2 0Z'/>"
                      "<path d='M1 0A1 1 0 1 0 0 1L0 0z'/><path d='M0 0a2 1 90 0 0 0 4e0z'/>")),
      ElementsAre(4.5, about(4), about(1.2), about(pi), about(pi / 2), about(0.75 * pi),
                  about(pi)));
  expect_bounds(svg("<path d='M0 0A1 1 0 0 1 2 0'/>"), {{0, 0}, {2, 1}});
}

TEST(Svg, FillRulesAndStylesAreInherited) {
  const std::string twice = "d='M0 0h4v4h-4zM1 1h2v2h-2z'/>";
  const std::string text =
      svg("<style>/* a */ .b, #c {fill-rule: evenodd} .open{fill:none}</style><path " + twice +
          "<g fill-rule='evenodd'><path " + twice + "</g><path class='a b' " + twice +
          "<path id='c' style='fill-rule:nonzero' " + twice +
          "<path d='M0 0h2v2'/><path class='open' d='M0 0h2v2'/>");
  EXPECT_THAT(areas_drawn(text), ElementsAre(16, 12, 12, 16, 2, 0));
  EXPECT_THAT(areas_drawn(text, {.fill_rule = FillRule::even_odd}),
              ElementsAre(12, 12, 12, 12, 2, 0));
}

TEST(Svg, TransformsNestAndYPointsUp) {
  const std::string line = "<line id='a' x1='1' x2='2' y2='1'/>";
  EXPECT_EQ(segments_in(svg("<g transform='translate(10)rotate(90)'><g transform='scale(2,3)'>" +
                            line + "</g></g>")),
            (Segments{{{10, -2}, {7, -4}}}));
  expect_bounds(
      svg("<g transform='skewX(45) rotate(180 1 0) matrix(1 0 0 1 0 2)'>" + line + "</g>"),
      {{-3, 2}, {-1, 3}});
  expect_bounds(svg("<defs>" + line + "</defs><use href='#a' y='5' transform='scale(2)'/>"),
                {{2, -12}, {4, -10}});
  expect_bounds(svg("<symbol id='s' viewBox='0 0 2 1'>" + line +
                    "</symbol><use xlink:href='#s' width='4' height='4'/>"),
                {{2, -3}, {4, -1}});
}

TEST(Svg, TransformsTurnAboutTheirOrigin) {
  const auto turned = [](const std::string& origin) {
    return svg("<line x2='4' transform='rotate(180)' style='Transform-Origin:" + origin + "'/>");
  };
  expect_bounds(turned("2px 1px"), {{0, -2}, {4, -2}});
  expect_bounds(turned("center"), {{96, -50}, {100, -50}});
  expect_bounds(turned("BOTTOM left"), {{-4, -100}, {0, -100}});
  expect_bounds(turned("10%"), {{16, -50}, {20, -50}});
  EXPECT_THAT(notes_on(turned("initial; transform-box: fill-box; marker-end: url(#a)")),
              HasSubstr("1 marker, 1 transform-box"));
}

TEST(Svg, WhatIsNoOutlineIsCountedInOneNote) {
  const std::string text =
      "<!-- a --><!DOCTYPE svg [<!ENTITY e SYSTEM 'other.svg'>]>" +
      svg("<text>&e;</text><text/><image href='a.png'/><use href='other.svg#a'/>"
          "<circle r='1' display='none'/><line id='a&lt;' x2='1'/>");
  EXPECT_EQ(notes_on(text),
            "only outlines are read, so this is left out: 1 hidden element, 1 image, 2 text, 1 use "
            "of another file\n");
  EXPECT_EQ(properties_in(text), "id=a< ; ");
}

TEST(Svg, FaultsNameTheirLine) {
  for (const auto& [body, cause] :
       {std::pair("<path d='M0 0L1'/>", "a number"),
        std::pair("<path d='M0 0z 1 2'/>", "a command"), std::pair("<path d='L0 0'/>", "path's M"),
        std::pair("<g transform='spin(3)'/>", "a transform"),
        std::pair("<circle r='-1'/>", "negative"), std::pair("<circle r='1 mile'/>", "a unit"),
        std::pair("<circle r='1e60' transform='scale(1e60)'/>", "1e100"),
        std::pair("<use href='#none'/>", "nothing has that id"),
        std::pair("<g id='a'><use href='#a'/></g>", "back to itself"),
        std::pair("<g>", "well-formed")}) {
    EXPECT_THAT(complaint_about(svg(std::string("\n") + body)),
                ::testing::AllOf(HasSubstr("line 2"), HasSubstr(cause)));
  }
}

TEST(Drawings, CopiesThatMultiplyAreRefused) {
  std::ostringstream groups;
  std::ostringstream blocks;
  for (int i = 1; i < 40; ++i) {
    groups << "<g id='" << i << "'><use href='#" << i - 1 << "'/><use href='#" << i - 1
           << "'/></g>";
    blocks << " 0 BLOCK 2 " << i << " 0 INSERT 70 9 71 9 2 " << i - 1 << " 0 ENDBLK";
  }
  EXPECT_THAT(complaint_about(svg("<g id='0'/>" + groups.str())), HasSubstr("2000000"));
  EXPECT_THAT(complaint_about(dxf("0 INSERT 2 39", "0 BLOCK 2 0 0 ENDBLK" + blocks.str())),
              HasSubstr("2000000"));
  EXPECT_THAT(complaint_about(dxf("0 INSERT 2 a", "0 BLOCK 2 A 0 INSERT 2 a 0 ENDBLK")),
              HasSubstr("inserts itself"));
  EXPECT_THAT(refusal_of<TooLarge>([] {
                io::parse(svg("<circle r='1'/>"), "file",
                          {.tolerance = 1e-12, .max_memory = 1 << 20});
              }),
              HasSubstr("coarser"));
}

TEST(Dxf, EndsAreJoinedAndRingsNest) {
  const std::string gap = dxf_line(0, 0, 9, 0) + dxf_line(9, 9, 9 + 1e-6, 0) + dxf_line(0, 0, 9, 9);
  EXPECT_THAT(areas_drawn(dxf(gap)), ElementsAre(about(40.5)));
  EXPECT_THAT(
      areas_drawn(dxf(dxf_line(0, 0, 9, 0) + dxf_line(9, 9, 9.001, 0) + dxf_line(0, 0, 9, 9))),
      ElementsAre(0));
  EXPECT_THAT(areas_drawn(dxf(dxf_box(2, 2, 8, 8) + dxf_box(0, 0, 10, 10) + dxf_box(4, 4, 5, 5) +
                              dxf_box(9, 9, 12, 12))),
              ElementsAre(64, 1, 9));
  // A diagonal, a tail, and a side that is drawn twice.
  const std::string busy =
      dxf(dxf_line(0, 0, 2, 2) + dxf_box(0, 0, 2, 2) + dxf_line(2, 2, 3, 3) + dxf_line(2, 0, 0, 0));
  EXPECT_THAT(areas_drawn(busy), ElementsAre(0, 4));
  EXPECT_THAT(notes_on(busy), HasSubstr("1 drawn twice"));
}

TEST(Dxf, CurvesHaveTheirAreas) {
  for (const auto& [entities, area] :
       {std::pair("0 CIRCLE 10 0 20 0 40 2", 4 * pi),
        std::pair("0 ARC 10 0 20 0 40 1 50 270 51 90 0 LINE 10 0 20 1 11 0 21 -1", pi / 2),
        std::pair("0 ELLIPSE 10 0 20 0 11 3 21 4 40 0.2 41 0 42 6.283185307179586", 5 * pi),
        std::pair("0 LWPOLYLINE 70 1 10 0 20 0 42 1 10 2 20 0 10 2 20 2 42 -1 10 0 20 2", 4.0),
        std::pair("0 POLYLINE 70 1 0 VERTEX 10 0 20 0 42 1 0 VERTEX 10 2 20 0 42 1 0 SEQEND", pi),
        std::pair("0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.7071067811865476 41 1 "
                  "10 1 20 0 10 1 20 1 10 0 20 1 0 LINE 10 1 20 0 11 0 21 1",
                  pi / 4 - 0.5),
        std::pair("0 SPLINE 71 2 40 0 40 1 40 2 40 3 40 4 40 5 40 6 40 7 40 8 "
                  "10 0 20 0 10 2 20 0 10 2 20 2 10 0 20 2 10 0 20 0 10 2 20 0",
                  10.0 / 3),
        std::pair("0 SPLINE 11 0 21 0 11 1 21 1 11 2 21 0 0 LINE 10 0 20 0 11 2 21 0", 1.25)}) {
    EXPECT_THAT(areas_drawn(dxf(entities)), ElementsAre(about(area))) << entities;
  }
}

TEST(Dxf, InsertsAndMirroredPlanesArePlaced) {
  expect_bounds(dxf("0 ARC 10 5 20 0 40 1 50 0 51 90 230 -1"), {{-6, 0}, {-5, 1}});
  const std::string block = "0 BLOCK 2 pin 10 1 20 0 0 CIRCLE 10 2 20 0 40 1 0 ENDBLK";
  expect_bounds(dxf("0 INSERT 2 PIN 10 10 20 10 41 2 50 90", block), {{9, 10}, {11, 14}});
  expect_bounds(dxf("0 INSERT 2 pin 70 3 44 5 71 2 45 4", block), {{0, -1}, {12, 5}});
  EXPECT_EQ(properties_in(dxf("0 INSERT 8 cut 2 pin", block)), "layer=cut ; ");
}

TEST(Dxf, LayersCanBeChosenAndTheRestIsCounted) {
  const std::string text =
      dxf("0 CIRCLE 8 Cut 10 0 20 0 40 1 0 POINT 8 drill 10 5 20 0 0 TEXT 0 DIMENSION 0 DIMENSION "
          "0 LINE 67 1 10 0 20 0 11 1 21 1");
  EXPECT_THAT(notes_on(text), HasSubstr("2 DIMENSION, 1 TEXT, 1 in paper space"));
  EXPECT_THAT(areas_drawn(text, {.layer = "cut"}), ElementsAre(about(pi)));
  EXPECT_THAT(complaint_about(text, {.layer = "etch"}), HasSubstr("\"Cut\", \"drill\""));
}

TEST(Dxf, FaultsNameTheirLine) {
  for (const auto& [entities, cause] :
       {std::pair("0 LINE 10 x 20 0 11 0 21 0", "line 14: the group code 10"),
        std::pair("0 LINE 10 0 20 0", "line 12: this LINE lacks"),
        std::pair("0 LINE ten 0", "line 13: a DXF has a group code"),
        std::pair("0 LWPOLYLINE 90 3 10 0 20 0", "each of its vertices"),
        std::pair("0 SPLINE 71 1 10 0 20 0 10 1 20 1", "knots"),
        std::pair("0 INSERT 2 gone", "which the file lacks")}) {
    EXPECT_THAT(complaint_about(dxf(entities)), HasSubstr(cause));
  }
  EXPECT_THAT(complaint_about("0\nSECTION\n2\nENTITIES\n0\nPOINT\n10\n1\n20\n1"),
              HasSubstr("cut short"));
}

}  // namespace
}  // namespace nearfar::testing
