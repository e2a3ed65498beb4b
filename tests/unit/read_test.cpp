#include "nearfar/io/read.hpp"

#include <sstream>

#include "nearfar/io/write.hpp"
#include "reading.hpp"

namespace nearfar::testing {
namespace {

using namespace std::string_literals;

const Points two_points{{1.5, -2}, {0.5, 1000}};

TEST(Reading, RowsWithAnyTextBetweenTheNumbers) {
  for (const std::string text :
       {"1.5 -2\n.5 1E3", "(1.5, -2)\n{a 0.5}(! +1000)\n",
        "# c\n\n1.5,-2\r% c\r,,\r0.5\t1000\r-\r9 9", "1.5;\u22122\r\n0.5|1e3\r\n",
        "x1.5 y-2\nx0.5 y1000", "A1 1.5 -2\nB2 .5 1000", "Gate 7,1.5,-2\nGate 8,.5,1000",
        "1,5;-2\n0,5;1000", "[1.5, -2]\n[0.5, 1000]", "Point(1.5, -2)\nPoint(0.5, 1000)",
        "1.5,,-2\n0.5,,1000", "1.5 -2\n0.5 1000 # second"}) {
    EXPECT_EQ(points_in(text), two_points) << text;
  }
  EXPECT_EQ(points_in("-3,4\n1e-999 5e-324"), (Points{{-3, 4}, {0, 5e-324}}));
  EXPECT_TRUE(points_in("").empty());
  EXPECT_EQ(points_in("// saved\n"
                      R"({"type": "Point", "coordinates": [1, 2]})"),
            (Points{{1, 2}}));
}

TEST(Reading, TablesAsPeopleSaveThem) {
  for (const std::string text :
       {"x,y\n1.5,-2\n0.5,1000", "\xEF\xBB\xBF Y ; X \r\n-2;1,5\r\n;\r\n1000;0,5\r\n",
        "Survey 2024, x and y\n\nid\tLatitude\tLNG\n7\t-2\t1.5\n8\t1000\t.5",
        "sep=;\nEasting (m);Northing (m);;\n1.5;-2;;\n0.5;1000;;",
        "name,lon,lat\n\"a, \"\"1\"\"\n2\",1.5,-2\n\"\",\"0.5\",1000",
        "Table of x y values\nx y z\n1.5 -2 9\n0.5 1000 9",
        "id,WKT\n1,POINT (1.5 -2)\n2,\"POINT ZM (0.5 1000 3 4)\"",
        "x\ty\n1,5\t\u22122\n0,50\t1000"}) {
    EXPECT_EQ(points_in(text), two_points) << text;
  }
  EXPECT_EQ(points_in("7,-2,1.5\n8,1000,0.5", {.columns = {"3", "2"}}), two_points);
  EXPECT_EQ(points_in("Title 1\na,b,c\n7,-2,1.5\n8,1000,0.5", {.columns = {"3", "2"}}), two_points);
  EXPECT_EQ(points_in("x,y,U,V\n9,9,1.5,-2\n9,9,0.5,1000", {.columns = {"u", "v"}}), two_points);
}

TEST(Reading, EncodingsGiveTheSameText) {
  const auto wide = [](std::string_view mark, bool big) {
    std::string bytes(mark);
    for (const char c : "x,y,n\n1,2,\xE9"s) bytes += big ? "\0"s + c : c + "\0"s;
    return bytes;
  };
  for (const std::string& bytes :
       {"x,y,n\n1,2,\u00E9"s, "x,y,n\n1,2,\xE9"s, wide("\xFF\xFE", false), wide("\xFE\xFF", true),
        wide("", false)}) {
    EXPECT_EQ(io::parse(bytes, "file").properties.of(0).at(0).value, "\u00E9");
  }
}

TEST(Reading, FaultsNameTheLineAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"1 2\n\n3", "line 3: the row has 1 number"},
      {"1 2\r3 nan\r", "line 2: \"nan\" is not a finite number"},
      {"1 2\r\n3 1e999", "line 2: a coordinate is infinite"},
      {"1 2\n1e200 0", "line 2: the coordinate 1e+200 is beyond 1e100"},
      {"1 2 3", "--sites lines, or else choose two with --columns"},
      {"1 2\n1.2.3 4", "line 2: \"1.2.3 4\" has a number with two decimal points"},
      {"1,5 2,5", "separators or decimal commas"},
      {"1,234.5 2,345.5", "separators or thousands marks"},
      {"1,2,3,4\n1,,3,", "line 2: the row has an empty cell"},
      {"A1 B2 3 4", "2 numbers and some names, or 4 numbers"},
      {"V1,V2\n3,4", "line 1: \"V1,V2\" is neither numbers nor a header"},
      {"1,2\nx,y\n3,4", "line 2"},
      {"id,x,y\n1,2,3\n4,5", "line 3: the table has 3 columns and this row has 2"},
      {"x,y\n1,5,2,5", "line 2: the table has 2 columns and this row has 4"},
      {"x,y,n\n1,,a", "line 2: the column \"y\" is empty"},
      {"x,y,n\n1,2,\"a\n3,4,b", "line 2: a quoted cell is not closed"},
      {"x,y,lon,lat\n1,2,3,4", "could be \"x,y\" or \"lon,lat\""},
      {"x;y\n1,5;2\n1.234;3", "line 3: \"1,5\" has a comma and \"1.234\" a point"},
      {"x\ty\n1,234\t5", "a decimal comma or a thousands mark"},
      {"POINT (1 2)\nLINESTRING (0 0,\n1)", "line 3: the WKT needs a number"},
      {"CIRCULARSTRING (0 0, 1 1, 2 0)", "line 1: the WKT needs a point, line string or polygon"},
      {"{\"type\": \"Point\",\n\"coordinates\": [1, NaN]}", "line 2: \"NaN\" is not a JSON value"},
      {"{\"type\": \"Point\",\n\"coordinates\": [1]}", "line 2: a position needs both x and y"},
      {"{\"type\": \"Point\",\n\"coordinates\": [1, 2",
       "line 2: this JSON bracket is never closed"},
      {R"({"version": 2, "sites": []})", "version 2"},
      {std::string(100'000, '['), "more than 64 deep"},
      {"PK\3\4", "ZIP"},
      {"n,x,y\na,1,2\nb,3,4\nTotal,4,6", "line 4: this row is the total"},
      {"Saved today\n{\"type\": \"Feature\", \"geometry\": null}", "line 2"},
  };
  for (const auto& [text, complaint] : cases)
    EXPECT_THAT(complaint_about(text), HasSubstr(complaint)) << text.substr(0, 40);

  std::string nest;
  for (int i = 0; i < 65; ++i) nest += "GEOMETRYCOLLECTION (";
  EXPECT_THAT(complaint_about(nest), HasSubstr("more than 64 deep"));
  EXPECT_THAT(complaint_about("0 0 1 1\n2 2 2 2", {.sites = SiteKind::lines}),
              HasSubstr("line 2: a line needs two different points"));
  EXPECT_THAT(complaint_about("0 0 1 1\n2 2", {.sites = SiteKind::lines}),
              HasSubstr("line 2: this is a point, and lines cannot be mixed"));
  EXPECT_THAT(complaint_about("bad,2\n3,4\n5,6", {.columns = {"1", "2"}}), HasSubstr("line 1"));
}

TEST(Reading, TheKindOfSiteSettlesWhatCommasAre) {
  EXPECT_EQ(points_in("1,5 2,5", {.sites = SiteKind::points}), (Points{{1.5, 2.5}}));
  EXPECT_EQ(io::parse("1,5 2,5", "file", {.sites = SiteKind::segments}).sites.segment(0),
            (Segment{{1, 5}, {2, 5}}));
}

TEST(Reading, LinesFromAngles) {
  const Sites thesis = io::parse("% x, y, angle\n-1,2,0\n3,4,90\n", "file",
                                 {.sites = SiteKind::lines, .degrees = true})
                           .sites;
  EXPECT_THAT(thesis.lines(),
              ::testing::ElementsAre(Line::along({-1, 2}, {1, 0}), Line::along({3, 4}, {0, 1})));
  EXPECT_EQ(io::parse("Angle,x,y\n0.5,1,2", "file").sites.lines()[0],
            Line::at_radians({1, 2}, 0.5));
}

std::string json_of(const Sites& sites) {
  std::ostringstream out;
  io::write_json(out, nearest(sites));
  return out.str();
}

TEST(Reading, GeometriesKeepTheirRecords) {
  const io::Dataset wkt = io::parse(
      "POINT EMPTY\nSRID=1;MULTIPOINT Z ((1 2 3), (4 5 6))\npolygon((0 0,1 0,0 1,0 0))\nLINESTRING "
      "EMPTY",
      "file");
  const io::Dataset json = io::parse(R"({"type": "FeatureCollection", "crs": {"a": 1}, "features": [
      {"type": "Feature", "geometry": null, "properties": {"n": 12345678901234567890123, "t": "\u00e9"}},
      {"type": "Feature", "geometry": {"type": "MultiPoint", "coordinates": [[1, 2, 3], [4, 5, 6]]}},
      {"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [0, 1], [0, 0]]]}},
      {"type": "Feature", "geometry": {"type": "LineString", "coordinates": []}}]})",
                                     "file");
  EXPECT_EQ(wkt.sites.record_count(), 4U);
  EXPECT_EQ(wkt.sites.record(2), 2U);
  EXPECT_EQ(json_of(wkt.sites), json_of(json.sites));
  EXPECT_EQ(wkt.polygons, json.polygons);
  EXPECT_EQ(json.crs, R"({"a":1})");
  EXPECT_EQ(json.properties.of(0).at(0).value, "12345678901234567890123");
}

TEST(Reading, OurOwnJsonGivesTheSameSites) {
  // The first has as many records as sites, and ends with one that has none.
  const Sites mixed =
      io::parse("POINT (1 2)\nLINESTRING (0 0, 1 1, 3 0)\nPOINT EMPTY", "file").sites;
  const Sites holed =
      io::parse("POLYGON ((0 0, 9 0, 0 9), (1 1, 2 1, 1 2))\nLINESTRING (1 1, 1 1)", "file").sites;
  const Sites lines(Lines{Line::through({0, 0.1}, {1, 2}), Line::at_radians({1, 1}, 2),
                          Line::from_coefficients(3, 0, 1)});
  for (const Sites& sites : {mixed, holed, lines, Sites(make_points("scaled", 5)), Sites()}) {
    const Sites again = io::parse(json_of(sites), "file").sites;
    EXPECT_EQ(json_of(again), json_of(sites));
    EXPECT_EQ(again.record_count(), sites.record_count());
  }
}

}  // namespace
}  // namespace nearfar::testing
