// Writes a layer in any format. GDAL writes into memory, so that its files go to disk as ours do.
#include <algorithm>
#include <ostream>

#include "io/gdal/load.hpp"
#include "io/read/text.hpp"
#include "io/system.hpp"
#include "io/write/features.hpp"
#include "io/write/fields.hpp"

namespace nearfar::io {
namespace {

namespace fs = std::filesystem;

/// A GeoPackage's table may not start with a sign or with one of the reserved words.
std::string layer_name(const std::string& wish) {
  const std::string lower = lower_case(wish);
  const bool is_fit =
      !wish.empty() && (is_letter(wish[0]) || is_digit(wish[0]) || !is_ascii(wish[0])) &&
      !lower.starts_with("gpkg") && !lower.starts_with("sqlite_") && !lower.starts_with("rtree_");
  return is_fit ? wish : "layer_" + wish;
}

gdal::Output encoded(const std::string& name, const Layer& layer, LayerFormat format) {
  const gdal::Module& module = gdal::module_for(format);
  gdal::Notes notes;
  const Fields fields(layer, format, notes);
  gdal::Heading heading{layer_name(name),   fields.fields(),  system_of(source_of(layer)), {},
                        fields.has_nulls(), fields.has_rows()};
  const Schema::Axes axes = source_of(layer).properties.schema().axes;
  if (heading.system.empty() && axes != Schema::Axes::unknown) {
    heading.system = wgs84;
    notes.emplace_back("the input states no coordinate system, so it is taken to be WGS 84");
  }

  Kind kind = kind_of(layer.shape);
  if (kind != Kind::any && layer.multi != Layer::Multi::never) kind = multiple(kind);
  const auto for_each_row = [&](const gdal::RowVisitor& visit) {
    layer.for_each([&](const Layer::Feature& feature) {
      const Kind own = kind == Kind::any ? kind_of(feature, layer) : kind;
      visit({feature.parts.empty() ? "" : wkb_of(feature.parts, own), fields.values(feature)});
    });
  };
  try {
    gdal::Output output = module.write(format, heading, static_cast<unsigned>(kind), for_each_row);
    output.notes.insert(output.notes.begin(), notes.begin(), notes.end());
    return output;
  } catch (const Error&) {
    throw;
  } catch (const std::runtime_error& error) {
    throw Error(gdal::name_of(format) + " cannot be made of " + cited(name) + ": " + error.what());
  }
}

void put_bytes(std::ostream& stream, const std::string& bytes) {
  if (!stream.write(bytes.data(), std::ssize(bytes))) throw Error("the output cannot be written");
}

std::string in_capitals(std::string ending) {
  for (char& c : ending) c = is_letter(c) ? static_cast<char>(c & ~0x20) : c;
  return ending;
}

void add_shapefile(Replacement& files, const fs::path& path, const gdal::Output& output) {
  const auto beside = [&](const std::string& ending) {
    return fs::path(path).replace_extension(ending);
  };
  std::error_code unknown;
  if (lower_case(path.extension().string()) != ".shp" || fs::is_symlink(path, unknown)) {
    throw Error(path.string() +
                " cannot be written: a Shapefile is several files of one name, so "
                "it must end with .shp and be no link");
  }
  for (const char* ending : {".shp", ".SHP"}) {
    if (fs::exists(beside(ending), unknown) && !fs::equivalent(beside(ending), path, unknown)) {
      throw Error(path.string() + " cannot be written: it would share its side files with " +
                  beside(ending).string());
    }
  }
  // Indices, metadata and a system that were made for the old file would be false of the new one.
  const bool capitals = path.extension() == ".SHP";
  for (const std::string ending : {".shx", ".dbf", ".prj", ".cpg", ".qpj", ".qix", ".sbn", ".sbx",
                                   ".fbn", ".fbx", ".ain", ".aih", ".idm", ".ind", ".shp.xml"}) {
    const bool is_new = std::ranges::count(output.files, ending, &gdal::Output::File::ending) != 0;
    if (!is_new || capitals) files.remove(beside(ending));
    if (!is_new || !capitals) files.remove(beside(in_capitals(ending)));
  }
  for (const gdal::Output::File& file : output.files) {
    const std::string ending = capitals ? in_capitals(file.ending) : file.ending;
    files.add(
        file.ending == ".shp" ? path : beside(ending),
        [&](std::ostream& stream) { put_bytes(stream, file.bytes); }, path);
  }
}

}  // namespace

void require_format(LayerFormat format) {
  if (format != LayerFormat::geojson) gdal::module_for(format);
}

std::vector<std::string> write_layer(std::ostream& stream, const std::string& name,
                                     const Layer& layer, LayerFormat format) {
  if (format == LayerFormat::shapefile) {
    throw InvalidOption("a Shapefile is several files, so it cannot go to a stream");
  }
  if (format == LayerFormat::geojson) {
    print_geojson(stream, layer);
    return {};
  }
  const gdal::Output output = encoded(name, layer, format);
  put_bytes(stream, output.files.at(0).bytes);
  return output.notes;
}

std::vector<std::string> write_layer(Replacement& files, const fs::path& path, const Layer& layer,
                                     LayerFormat format) {
  const std::string name = path.stem().string();
  if (format == LayerFormat::shapefile) {
    const gdal::Output output = encoded(name, layer, format);
    add_shapefile(files, path, output);
    return output.notes;
  }
  if (format == LayerFormat::geopackage) {  // SQLite would apply an old journal to the new file
    std::error_code absent;
    const fs::path real = fs::canonical(path, absent);
    for (const char* ending : {"-wal", "-shm", "-journal"}) {
      files.remove((absent ? path : real).string() + ending);
    }
  }
  std::vector<std::string> notes;
  files.add(path, [&](std::ostream& stream) { notes = write_layer(stream, name, layer, format); });
  return notes;
}

std::vector<std::string> write_layer(const fs::path& path, const Layer& layer, LayerFormat format) {
  Replacement files;
  std::vector<std::string> notes = write_layer(files, path, layer, format);
  files.commit();
  return notes;
}

}  // namespace nearfar::io
