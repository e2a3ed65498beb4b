// Readers, writers and pictures. The tests of the command lines look closer at each format.
#include <algorithm>
#include <fstream>
#include <nearfar/io/dataset.hpp>
#include <nearfar/io/draw.hpp>
#include <nearfar/io/read.hpp>
#include <nearfar/io/write.hpp>
#include <sstream>

#include "check.hpp"

namespace release {
namespace {

using namespace nearfar;
using Names = std::vector<std::string>;

/// Gathers what a writer writes.
class Output {
 public:
  std::ostream& anew() {
    stream_.str("");
    return stream_;
  }
  [[nodiscard]] bool has(const Names& words) const {
    return std::ranges::all_of(words, [text = stream_.str()](const std::string& word) {
      return text.find(word) != std::string::npos;
    });
  }
  [[nodiscard]] io::Dataset read_back() const { return io::parse(stream_.str(), "output"); }

 private:
  std::ostringstream stream_;
};

io::Dataset towns() {
  return io::parse(R"({"type": "FeatureCollection",
    "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32633"}}, "features": [
    {"type": "Feature", "properties": {"name": "Ash"},
     "geometry": {"type": "Point", "coordinates": [0, 0]}},
    {"type": "Feature", "properties": {"size": 12},
     "geometry": {"type": "Point", "coordinates": [4, 0]}},
    {"type": "Feature", "id": 7, "properties": {},
     "geometry": {"type": "Point", "coordinates": [0, 2]}}]})",
                   "towns");
}

void use_datasets() {
  const auto [sites, properties, polygons, crs, notes] = towns();
  CHECK(std::ranges::equal(sites.points(), three_points()) && polygons.empty());
  CHECK(crs.find("32633") != std::string::npos && properties.names() == Names{"name", "size"});
  const auto [name, value, type] = properties.of(0).at(0);
  CHECK(name == "name" && value == "Ash" && type == io::Property::Type::text);
  CHECK(properties.of(1).at(0).type == io::Property::Type::json);
  CHECK(properties.of(2).at(0).type == io::Property::Type::id);

  io::Dataset own{sites, io::Properties(), polygons, crs, notes};
  own.properties.add(1, {"kind", "[1]", io::Property::Type::json});
  own.properties.add(2, {.name = "kind", .value = "oak"});
  CHECK(own.properties.of(0).empty() && own.properties.of(2).at(0).value == "oak");
  CHECK(own.crs == crs && own.notes == notes && own.properties.of(1).at(0).name == "kind");
  CHECK(throws<Error>([&] { own.properties.add(0, {"kind", "late"}); }));
}

void use_readers(const std::filesystem::path& saved) {
  const io::Dataset chains = io::read(saved / "chains.nearest.json");
  CHECK(chains.sites.record_count() == 5 && chains.sites.form(3) == SiteForm::polygon_side);
  CHECK(io::parse("POLYGON ((0 0, 4 0, 0 2, 0 0))", "shape").polygons.size() == 1);

  std::ofstream("rows.txt") << "1 2 3 4\n";
  CHECK(io::read("rows.txt", {.sites = SiteKind::lines}).sites.kind() == SiteKind::lines);
  std::istringstream rows("1 2 3 4\n");
  CHECK(io::read(rows, "rows").sites.segment(0) == Segment{{1, 2}, {3, 4}});
  std::istringstream table("a,b,c\n90,2,1\n");
  const io::ReadOptions options{SiteKind::lines, {"c", "2", "a"}, true};
  const Line line = io::read(table, "table", options).sites.lines()[0];
  CHECK(line.point() == Point{1, 2} && same_way(line.direction(), {0, 1}));
  CHECK(io::parse("1 2 3\n", "rows", {.columns = {"3", "1"}, .degrees = false}).sites.points()[0] ==
        Point{3, 1});

  std::size_t bad_line = 0;
  try {
    io::parse("0 0\n1 1e200\n", "rows");
  } catch (const io::ReadError& error) {
    bad_line = error.line();
  }
  CHECK(bad_line == 2 && io::ReadError("name", 3, "cause").line() == 3);
  CHECK(throws<Error>([] { return io::read("absent.txt"); }));
}

void use_writers() {
  const io::Dataset source = towns();
  const Diagram diagram = nearest(source.sites);
  Output out;
  io::write_json(out.anew(), diagram);
  CHECK(std::ranges::equal(out.read_back().sites.points(), three_points()));
  io::write_text(out.anew(), diagram);
  CHECK(out.has({"Edges:", "Vertices:", "(2, 1)"}));
  io::write_text(out.anew(), diagram, io::TextOptions{.precision = 2});
  CHECK(out.has({"(2.00, 1.00)"}));
  io::write_geojson(out.anew(), diagram);
  CHECK(out.read_back().sites.record_count() == 3);
  io::write_geojson(out.anew(), diagram, io::WindowOptions{Box{{1, -1}, {3, 0}}, 0.1}, source);
  CHECK(out.read_back().sites.bounds() == Box{{2, -1}, {2, 0}} && out.has({"32633"}));
  io::write_geojson(out.anew(), diagram, {.box = Box{{1, -1}, {3, 0}}, .tolerance = 0});
  CHECK(out.read_back().sites.record_count() == 1);

  io::write_text(out.anew(), triangulate(diagram));
  CHECK(out.has({"0", "1", "2"}));
  io::write_geojson(out.anew(), triangulate(diagram), source.sites);
  CHECK(out.read_back().polygons.size() == 1);
  io::write_geojson(out.anew(), triangulate(diagram), source.sites, source);
  CHECK(out.has({"32633"}));

  const Cells found = cells(diagram);
  io::write_geojson(out.anew(), found);
  CHECK(out.read_back().polygons.size() == 3);
  io::write_geojson(out.anew(), found, source);
  CHECK(out.has({"Ash", "32633"}));
  io::write_wkt(out.anew(), found);
  CHECK(out.read_back().polygons.size() == 3 && out.has({"POLYGON"}));
  io::write_csv(out.anew(), found);
  CHECK(out.read_back().polygons.size() == 3);
  io::write_csv(out.anew(), found, source);
  CHECK(out.has({"record", "wkt", "Ash"}));

  const std::vector<Skeleton> axes{skeleton(rectangle(0, 0, 10, 2), {.prune = 1})};
  io::write_geojson(out.anew(), axes);
  CHECK(out.read_back().sites.bounds() == Box{{1, 1}, {9, 1}} && out.has({"radii"}));
  io::write_geojson(out.anew(), axes, source);
  CHECK(out.has({"Ash"}));
  io::write_wkt(out.anew(), axes);
  CHECK(out.has({"MULTILINESTRING"}));

  io::write_csv(out.anew(), std::vector<Location>{{1, 2.5}}, source.sites);
  CHECK(out.has({"site,record,distance", "1,1,2.5"}));
  io::write_csv(out.anew(), std::vector<Span>{{1, 2, 2.5}});
  CHECK(out.has({"site,other,distance", "1,2,2.5"}));
  io::write_json(out.anew(), Circle{{1, 2}, 2.5, {0}});
  CHECK(out.has({"center", "radius", "sites", "2.5"}));
  io::write_json(out.anew(), largest_gap(farthest(source.sites)));
  CHECK(out.has({"distance", "sites", "bridge"}));
  io::write_json(out.anew(), convex_hull(source.sites));
  CHECK(out.has({"points"}));
  io::write_json(out.anew(), nearest_neighbors(diagram));
  CHECK(out.has({"neighbors", "distances"}));
  io::write_json(out.anew(), spanning_tree(diagram));
  CHECK(out.has({"edges", "length"}));

  std::ofstream closed;
  CHECK(throws<Error>([&] { io::write_json(closed, diagram); }));
}

void use_pictures() {
  const io::Dataset source = towns();
  const Diagram diagram = nearest(source.sites);
  Output out;
  io::draw(out.anew(), diagram);
  CHECK(out.has({"<svg"}));
  io::draw(out.anew(), diagram, {.format = io::PictureFormat::pdf, .box = Box{{0, 0}, {4, 2}}});
  CHECK(out.has({"%PDF"}));
  io::draw(out.anew(), cells(diagram), source.sites);
  CHECK(out.has({"<svg"}));
  const io::PictureOptions all{io::PictureFormat::svg, std::nullopt,       {{{0, 0}, {1, 1}}},
                               {{{2, 1}, 2, {}}},      &source.properties, 1,
                               {rectangle(0, 0, 1, 1)}};
  CHECK(all.segments.size() == 1 && all.circles.size() == 1 && all.outlines.size() == 1);
  CHECK(all.properties == &source.properties && all.threads == 1);
  io::draw(out.anew(), cells(diagram), source.sites, all);
  CHECK(out.has({"<svg", "Ash"}));

  Sites strip;
  strip.add(rectangle(0, 0, 10, 2));
  io::draw(out.anew(), skeletons(strip), strip);
  CHECK(out.has({"<svg"}));
  io::draw(out.anew(), skeletons(strip), strip, {.format = io::PictureFormat::png});
  CHECK(out.has({"\x89PNG"}));
}

}  // namespace

void use_files(const std::filesystem::path& saved) {
  use_datasets();
  use_readers(saved);
  use_writers();
  use_pictures();
}

}  // namespace release
