#include "vocabulary.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cmath>
#include <filesystem>
#include <span>
#include <vector>

namespace nearfar::cli {
namespace {

using Words = std::span<const std::string_view>;

// Each list is in the order of its enumeration.
constexpr auto commands =
    std::to_array<std::string_view>({"diagram", "triangulate", "cells", "skeleton", "centerline",
                                     "offset", "relax", "interpolate", "locate", "measure"});
constexpr auto formats =
    std::to_array<std::string_view>({"text", "json", "geojson", "shp", "gpkg", "fgb", "summary",
                                     "wkt", "csv", "dxf", "asc", "svg", "pdf", "png"});
constexpr auto measures = std::to_array<std::string_view>(
    {"smallest-circle", "largest-empty-circle", "largest-gap", "hull", "nearest-neighbors",
     "spanning-tree", "neighbors", "areas", "enclosing-circle", "inscribed-circle", "roundness"});
constexpr auto site_kinds = std::to_array<std::string_view>({"points", "segments", "lines"});
constexpr auto metrics = std::to_array<std::string_view>({"l2", "l1", "linf"});
constexpr auto algorithms = std::to_array<std::string_view>(
    {"auto", "divide-and-conquer", "sweep", "incremental", "collapse"});
constexpr auto fill_rules = std::to_array<std::string_view>({"even-odd", "nonzero"});
constexpr auto tie_rules = std::to_array<std::string_view>({"lowest", "cells"});
constexpr auto units = std::to_array<std::string_view>({"site", "record"});

/// The default comes first.
std::vector<std::string_view> own_formats_of(Command command) {
  switch (command) {
    case Command::diagram:
      return {"text", "json", "geojson", "summary", "svg", "pdf", "png"};
    case Command::triangulate:
      return {"text", "geojson", "svg", "pdf", "png"};
    case Command::cells:
      return {"geojson", "wkt", "csv", "svg", "pdf", "png"};
    case Command::skeleton:
      return {"geojson", "json", "wkt", "dxf", "svg", "pdf", "png"};
    case Command::centerline:
      return {"geojson", "wkt", "dxf", "svg", "pdf", "png"};
    case Command::offset:
      return {"geojson", "wkt", "csv", "dxf", "svg", "pdf", "png"};
    case Command::relax:
      return {"csv", "geojson", "svg", "pdf", "png"};
    case Command::interpolate:
      return {"csv", "asc", "png"};
    case Command::locate:
      return {"csv"};
    case Command::measure:
      break;
  }
  return {"json", "geojson", "svg", "pdf", "png"};
}

/// Whatever is written as GeoJSON is a layer, which has the other formats of features too.
std::vector<std::string_view> formats_of(Command command) {
  std::vector<std::string_view> words = own_formats_of(command);
  const auto geojson = std::ranges::find(words, "geojson");
  if (geojson != words.end()) words.insert(geojson + 1, {"shp", "gpkg", "fgb"});
  return words;
}

bool has(Words words, std::string_view word) { return std::ranges::count(words, word) != 0; }

std::string listed(Words words) {
  std::string list;
  for (const std::string_view word : words) list.append(list.empty() ? "" : ", ").append(word);
  return list;
}

template <class Meaning>
Meaning meaning_of(std::string_view word, Words words, const std::string& what) {
  if (!has(words, word)) {
    throw UsageError('"' + std::string(word) + "\" is no " + what + "; use one of " +
                     listed(words));
  }
  return static_cast<Meaning>(std::ranges::find(words, word) - words.begin());
}

std::string lower_case(std::string word) {
  for (char& c : word) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return word;
}

}  // namespace

std::optional<Command> command_named(const std::string& word) {
  if (!has(commands, word)) return std::nullopt;
  return meaning_of<Command>(word, commands, "command");
}

std::string name_of(Command command) {
  return std::string(commands[static_cast<std::size_t>(command)]);
}

std::string name_of(Measure measure) {
  return std::string(measures[static_cast<std::size_t>(measure)]);
}

Measure measure_named(const std::string& word) {
  return meaning_of<Measure>(word, measures, "measure");
}

SiteKind site_kind_named(const std::string& word) {
  return meaning_of<SiteKind>(word, site_kinds, "kind of site");
}

Metric metric_named(const std::string& word) { return meaning_of<Metric>(word, metrics, "metric"); }

Algorithm algorithm_named(const std::string& word) {
  return meaning_of<Algorithm>(word, algorithms, "algorithm");
}

FillRule fill_rule_named(const std::string& word) {
  return meaning_of<FillRule>(word, fill_rules, "rule for --fill-rule");
}

Ties ties_named(const std::string& word) {
  return meaning_of<Ties>(word, tie_rules, "rule for --ties");
}

bool names_records(const std::string& word) {
  return meaning_of<bool>(word, units, "choice for --by");
}

Format default_format(Command command) {
  return meaning_of<Format>(formats_of(command).front(), formats, "format");
}

Format format_named(Command command, const std::string& word) {
  meaning_of<std::size_t>(word, formats_of(command), "format of " + name_of(command));
  return meaning_of<Format>(word, formats, "format");
}

Format format_of_path(Command command, const std::string& path) {
  const std::string ending = lower_case(std::filesystem::path(path).extension().string());
  std::string word = ending == ".txt" ? "text" : ending.substr(ending.empty() ? 0 : 1);
  // `skeleton -o NAME.json` has always been GeoJSON, and json is the graph, so the file holds both.
  if (word == "json" && command == Command::skeleton) return Format::geojson_with_graph;
  if (word == "json" && !has(formats_of(command), word)) word = "geojson";
  if (!has(formats_of(command), word)) {
    throw UsageError("the ending of \"" + path + "\" names no format of " + name_of(command) +
                     "; use one of " + listed(formats_of(command)));
  }
  return format_named(command, word);
}

double number_for(const std::string& option, const std::string& word) {
  double value = 0;
  const char* end = word.data() + word.size();
  const auto read =
      fast_float::from_chars(word.data() + (word.starts_with('+') ? 1 : 0), end, value);
  if (read.ec == std::errc::invalid_argument || read.ptr != end ||
      !(std::abs(value) <= max_coordinate)) {
    throw UsageError(option + " takes numbers of at most 1e100, and \"" + word + "\" is none");
  }
  return value;
}

std::size_t count_for(const std::string& option, std::string_view word) {
  std::size_t count = 0;
  const auto read = std::from_chars(word.data(), word.data() + word.size(), count);
  if (read.ec != std::errc() || read.ptr != word.data() + word.size())
    throw UsageError(option + " takes whole numbers, and \"" + std::string(word) + "\" is none");
  return count;
}

std::size_t bytes_in(const std::string& word) {
  double count = 0;
  const char* end = word.data() + word.size();
  std::string unit = lower_case({fast_float::from_chars(word.data(), end, count).ptr, end});
  if (const std::size_t power = std::string("kmgt").find(unit[0]); power != std::string::npos) {
    count *= std::pow(1024.0, static_cast<double>(power + 1));
    unit.erase(0, unit.substr(1) == "ib" ? 2 : 1);
  }
  if ((!unit.empty() && unit != "b") || !(count >= 1 && count < 0x1p63)) {
    throw UsageError("--max-memory takes a size such as 512M or 4G, and \"" + word + "\" is none");
  }
  return static_cast<std::size_t>(count);
}

}  // namespace nearfar::cli
