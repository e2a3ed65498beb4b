// Layers of one's own, and files that are replaced together.
#include "nearfar/io/layer.hpp"

#include <sys/stat.h>

#include <fstream>
#include <map>
#include <set>
#include <sstream>

#include "reading.hpp"

namespace nearfar::testing {
namespace {

namespace fs = std::filesystem;

io::Layer layer_with(std::vector<io::Layer::Feature> features, io::Layer::Shape shape) {
  return {.shape = shape,
          .columns = {{"size", io::Schema::Type::real64}, {"note", io::Schema::Type::text}},
          .for_each = [all = std::move(features)](const io::Layer::Visitor& visit) {
            std::ranges::for_each(all, visit);
          }};
}

std::string bytes_of(const io::Layer& layer, io::LayerFormat format) {
  std::ostringstream out;
  EXPECT_EQ(io::write_layer(out, "own", layer, format), std::vector<std::string>());
  return out.str();
}

TEST(Layers, AnyShapeGoesIntoEachFormatAndComesBack) {
  const Segment segment{{0, 0}, {1, 0.1}};
  for (const auto shape : {io::Layer::Shape::mixed, io::Layer::Shape::lines}) {
    const Geometry other = shape == io::Layer::Shape::mixed ? Geometry(Point{5, 5}) : segment;
    const io::Layer layer = layer_with({{.values = {0.5, "a \"b\""}, .parts = {segment, other}},
                                        {.values = {1.5, std::monostate()}},
                                        {.values = {-2.5, "é"}, .parts = {other}}},
                                       shape);
    const Segment last = shape == io::Layer::Shape::mixed ? Segment{{5, 5}, {5, 5}} : segment;
    using enum io::LayerFormat;
    for (const io::LayerFormat format : {geojson, geopackage, flatgeobuf}) {
      const std::string bytes = bytes_of(layer, format);
      EXPECT_EQ(segments_in(bytes), (Segments{segment, last, last}));
      EXPECT_EQ(properties_in(bytes),
                "size=0.5 note=a \"b\" ; size=1.5 note=null ; size=-2.5 note=é ; ");
      EXPECT_EQ(io::parse(bytes, "file").crs, "");
    }
  }
}

TEST(Layers, FeaturesMustFit) {
  const auto refusal = [](const io::Layer::Feature& feature) {
    return refusal_of([&] {
      bytes_of(layer_with({feature}, io::Layer::Shape::lines), io::LayerFormat::geojson);
    });
  };
  EXPECT_THAT(refusal({.values = {1.0}}), HasSubstr("one value for each column"));
  EXPECT_THAT(refusal({.values = {1.0, ""}, .parts = {Point{}}}), HasSubstr("shape of its layer"));
}

class Replacing : public ::testing::Test {
 protected:
  using Contents = std::map<std::string, std::string>;

  Replacing() {
    std::string name = (fs::temp_directory_path() / "nearfar-XXXXXX").string();
    folder = mkdtemp(name.data());
    std::ofstream(folder / "old") << "old";
    std::ofstream(folder / "stale") << "stale";
  }
  ~Replacing() override {
    std::error_code ignored;
    fs::remove_all(folder, ignored);
  }

  [[nodiscard]] Contents contents() const {
    Contents found;
    for (const fs::path& path : fs::directory_iterator(folder)) {
      if (fs::is_regular_file(path)) std::ifstream(path) >> found[path.filename().string()];
    }
    return found;
  }

  void plan(io::Replacement& files) const {
    files.remove(folder / "stale");
    for (const char* name : {"old", "new", "old", "last"}) {
      files.add(folder / name, [](std::ostream& out) { out << "new" << '\n'; });
    }
  }

  const Contents before{{"old", "old"}, {"stale", "stale"}};
  fs::path folder;
};

TEST_F(Replacing, AllFilesChangeTogetherOrNoneDoes) {
  {
    io::Replacement abandoned;
    plan(abandoned);
  }
  EXPECT_EQ(contents(), before);

  io::Replacement files;
  plan(files);
  fs::create_directory(folder / "last");  // so that the last rename fails
  EXPECT_THAT(refusal_of([&] { files.commit(); }), HasSubstr("last cannot be written"));
  EXPECT_EQ(contents(), before);

  fs::remove(folder / "last");
  plan(files);
  files.commit();
  EXPECT_EQ(contents(), (Contents{{"old", "new"}, {"new", "new"}, {"last", "new"}}));
}

TEST_F(Replacing, ADraftThatFailedIsNeverKept) {
  io::Replacement files;
  EXPECT_THROW(files.add(folder / "old", [](std::ostream&) { throw Error("no"); }), Error);
  EXPECT_THROW(files.commit(), Error);
  EXPECT_EQ(contents(), before);
}

TEST_F(Replacing, DraftsHaveTheOldPermissionsAndNamesOfTheirOwn) {
  chmod((folder / "old").c_str(), 0662);
  std::set<fs::path> drafts;
  for (int run = 0; run < 2; ++run) {
    io::Replacement().add(folder / "old", [&](std::ostream&) {
      for (const fs::path& path : fs::directory_iterator(folder)) {
        if (before.contains(path.filename().string())) continue;
        drafts.insert(path);
        EXPECT_EQ(fs::status(path).permissions(), fs::status(folder / "old").permissions());
      }
    });
  }
  EXPECT_EQ(drafts.size(), 2U);
}

}  // namespace
}  // namespace nearfar::testing
