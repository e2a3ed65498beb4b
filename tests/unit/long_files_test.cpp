// Files long enough to be parsed and printed in many parts.
#include <sstream>

#include "nearfar/io/write.hpp"
#include "reading.hpp"

namespace nearfar::testing {
namespace {

constexpr std::size_t row_count = 70'000;

Point point_of(std::size_t row) {
  return {static_cast<double>(row) + 0.25, -static_cast<double>(row % 1000)};
}
std::string x_of(std::size_t row) { return std::to_string(row) + ".25"; }
std::string y_of(std::size_t row) { return "-" + std::to_string(row % 1000); }

Points all_points() {
  Points points;
  for (std::size_t row = 0; row < row_count; ++row) points.push_back(point_of(row));
  return points;
}

TEST(LongFiles, OfRowsMixPlainOnesWithOthers) {
  for (const std::string ending : {"\n", "\r\n", "\r"}) {
    std::string text;
    for (std::size_t row = 0; row < row_count; ++row) {
      if (row % 997 == 0) text.append("# 1 2").append(ending).append(ending);
      text +=
          row % 991 == 0 ? "(" + x_of(row) + ", " + y_of(row) + ")" : x_of(row) + ' ' + y_of(row);
      text += ending;
    }
    EXPECT_TRUE(points_in(text + std::string("-").append(ending).append("7 7")) == all_points());
    const std::size_t last_line = row_count + 2 * (row_count / 997 + 1) + 1;
    EXPECT_THAT(complaint_about(text + std::string("1 1e200").append(ending).append("1 2 3")),
                HasSubstr("line " + std::to_string(last_line) + ": the coordinate 1e+200"));
  }
}

// A line within a quoted cell looks like a row, and must not be taken for one.
TEST(LongFiles, OfTablesHaveCellsThatSpanLines) {
  const auto name_of = [](std::size_t row) {
    return row % 499 == 0 ? std::string("one\nfake,1.5,2\n\"end\"") : "p " + std::to_string(row);
  };
  std::string text = "name,x,y\n";
  for (std::size_t row = 0; row < row_count; ++row) {
    text += row % 499 == 0 ? "\"one\nfake,1.5,2\n\"\"end\"\"\""
            : row % 2 == 0 ? '"' + name_of(row) + '"'
                           : name_of(row);
    text += ',' + x_of(row) + ',' + y_of(row) + '\n';
  }
  const io::Dataset dataset = io::parse(text, "file");
  EXPECT_TRUE(std::ranges::equal(dataset.sites.points(), all_points()));
  for (std::size_t row = 0; row < row_count; ++row)
    ASSERT_EQ(dataset.properties.of(row).at(0).value, name_of(row));
}

TEST(LongFiles, OfTablesStillSeeTwoStylesOfNumber) {
  EXPECT_THAT(complaint_about("x;y\n1;2\n3;4\n5.5;6\n7;8\n9,5;1\n"), HasSubstr("a point"));
}

TEST(LongFiles, AreWrittenInOrder) {
  const Points points = make_points("uniform", 9000);
  const Diagram diagram = nearest(points);
  std::ostringstream json;
  io::write_json(json, diagram);
  EXPECT_TRUE(points_in(json.str()) == points);

  const Cells made = cells(diagram);
  std::ostringstream geojson;
  io::write_geojson(geojson, made, {});
  const io::Dataset read = io::parse(geojson.str(), "file");
  ASSERT_EQ(read.sites.record_count(), points.size());
  for (std::size_t record = 0; record < points.size(); ++record)
    ASSERT_TRUE(read.sites.polygons(record).at(0).rings == made[record].at(0).rings) << record;
}

}  // namespace
}  // namespace nearfar::testing
