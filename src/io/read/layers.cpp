#include "io/read/layers.hpp"

#include <algorithm>

#include "io/gdal/load.hpp"
#include "io/read/collector.hpp"
#include "io/read/encoding.hpp"
#include "io/read/json_tree.hpp"
#include "io/read/recode.hpp"
#include "io/read/text.hpp"
#include "io/write/features.hpp"

namespace nearfar::io {
namespace {

template <class Work>
auto naming_the_file(const std::string& name, const Work& work) {
  try {
    return work();
  } catch (const InvalidOption&) {
    throw;
  } catch (const std::runtime_error& error) {
    throw ReadError(name, 0, error.what());
  }
}

bool has_side_file(const gdal::Source& source, const char* lower, const char* upper) {
  std::error_code unknown;
  std::filesystem::path path = source.path;
  return exists(path.replace_extension(lower), unknown) ||
         exists(path.replace_extension(upper), unknown);
}

void check_shapefile(const gdal::Source& source) {
  if (source.format != LayerFormat::shapefile) return;
  if (!has_side_file(source, ".shp", ".SHP") || source.path.empty()) {
    throw Error("a Shapefile is several files; give the path of the one that ends with .shp");
  }
  if (!has_side_file(source, ".shx", ".SHX")) {
    throw Error("the Shapefile lacks its index; put its .shx file beside it");
  }
}

std::string chosen_layer(const std::vector<std::string>& names, const std::string& wish) {
  if (names.empty()) throw Error("it has no layer with geometry");
  if (wish.empty() && names.size() == 1) return names[0];
  auto found = std::ranges::find(names, wish);
  if (found == names.end()) found = std::ranges::find(names, lower_case(wish), lower_case);
  if (found != names.end()) return *found;
  std::string list;
  for (const std::string& name : names) list += (list.empty() ? "" : ", ") + cited(name, 1000);
  throw Error(
      (wish.empty() ? "it has several layers: " : "it has no layer " + cited(wish) + ", only ") +
      list + "; choose with --layer (or --clip-layer, or --query-layer)");
}

void describe_value(const Schema::Column& column, const gdal::Value& value, Collector& collector) {
  const auto describe = [&](std::string_view json) {
    collector.describe({column.name, json, Property::Type::json});
  };
  if (!value) return describe("null");
  if (holds_text(column.type)) return collector.describe({column.name, *value});
  if (column.type == Schema::Type::json) {
    const std::optional<Json> json = parse_json_copy(*value);
    return json ? describe(json->written()) : collector.describe({column.name, *value});
  }
  if (column.type == Schema::Type::boolean || is_digit(value->back())) return describe(*value);
  collector.note_once(
      nullptr, "not finite",
      "NaN and infinity become null, in " + cited(column.name) + " and any other column");
  describe("null");
}

Dataset collect(const gdal::Source& source, const std::string& layer, const ReadOptions& options) {
  Collector collector({{}, options});
  std::vector<Schema::Column>& columns = collector.schema().columns;
  gdal::Heading heading;
  const auto start = [&](const gdal::Heading& found) {
    heading = found;
    collector.state_system(heading.system, nullptr);
    for (const gdal::Field& field : heading.fields) {
      std::string name = field.name;  // a Shapefile may have one twice
      while (std::ranges::count(columns, name, &Schema::Column::name) != 0) name += '_';
      columns.push_back({name, field.type});
    }
  };
  std::size_t record = 0;
  const auto visit = [&](const gdal::Row& row) {
    try {
      collector.add(row.wkb.empty() ? Shape() : parse_wkb(row.wkb, nullptr), nullptr);
    } catch (const Fault& fault) {
      throw Error("record " + std::to_string(record) + ": " + fault.what());
    }
    for (std::size_t i = 0; i < columns.size(); ++i)
      describe_value(columns[i], row.values[i], collector);
    ++record;
  };
  for (std::string& note : gdal::module_for(source.format).read(source, layer, start, visit)) {
    collector.note(std::move(note));
  }
  if (source.format == LayerFormat::shapefile) {
    if (!has_side_file(source, ".dbf", ".DBF")) {
      collector.note("its .dbf file is missing, so the records have no properties");
    } else if (columns.empty() && record > 0) {
      collector.note("its .dbf file gives no column, so the records have no properties");
    }
    if (heading.system.empty() && has_side_file(source, ".prj", ".PRJ")) {
      collector.note("its .prj file cannot be read, so it states no coordinate system");
    }
  }
  Dataset dataset = std::move(collector).finish();
  recode(dataset, heading.encoding, options);
  return dataset;
}

}  // namespace

std::vector<std::string> layers_in(const gdal::Source& source, const std::string& name) {
  return naming_the_file(name, [&] {
    check_shapefile(source);
    return gdal::module_for(source.format).layers(source);
  });
}

Dataset read_layer(const gdal::Source& source, const std::string& name,
                   const ReadOptions& options) {
  const std::string what = name + " is " + gdal::name_of(source.format);
  if (!options.columns.empty())
    throw InvalidOption(what + ", which has no coordinate columns to choose with --columns");
  if (source.format != LayerFormat::shapefile && !options.encoding.empty() &&
      !names_utf8(options.encoding)) {
    throw InvalidOption(what + ", which is always UTF-8; leave out --encoding");
  }
  const std::vector<std::string> names = layers_in(source, name);
  return naming_the_file(
      name, [&] { return collect(source, chosen_layer(names, options.layer), options); });
}

}  // namespace nearfar::io
