// The command line, checked and typed.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "nearfar/diagram.hpp"
#include "nearfar/io/read.hpp"
#include "nearfar/locate.hpp"

namespace nearfar::cli {

/// A wrong command line.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

enum class Command : std::uint8_t {
  diagram,
  triangulate,
  cells,
  skeleton,
  centerline,
  offset,
  relax,
  interpolate,
  locate,
  measure
};
enum class Format : std::uint8_t {
  text,
  json,
  geojson,
  shp,
  gpkg,
  fgb,
  summary,
  wkt,
  csv,
  dxf,
  asc,
  svg,
  pdf,
  png,
  geojson_with_graph,  ///< it has no word of its own
};
enum class Measure : std::uint8_t {
  smallest_circle,
  largest_empty_circle,
  largest_gap,
  hull,
  nearest_neighbors,
  spanning_tree,
  neighbors,
  areas,
  enclosing_circle,
  inscribed_circle,
  roundness,
};

/// The name of standard input and standard output.
inline constexpr std::string_view standard_stream = "-";

struct Target {
  std::string path;
  Format format;
};

struct Arguments {
  Command command = Command::diagram;
  Measure measure = Measure::hull;
  std::string input{standard_stream};
  std::vector<Target> targets;
  io::ReadOptions reading;
  Mode mode = Mode::nearest;
  Options building;
  std::optional<Box> box;
  std::string clip;
  std::string queries;
  std::vector<std::string> query_columns;
  std::string clip_layer;
  std::string query_layer;
  double tolerance = 0;
  double prune = 0;
  std::vector<double> distances;
  double every = 0;
  double within = 0;
  std::optional<std::size_t> steps;
  double until = 0;
  std::size_t grid_columns = 0;
  std::size_t grid_rows = 0;
  std::optional<unsigned> precision;
  std::optional<double> radius;
  std::optional<Point> globe;
  std::vector<std::string> given;  ///< the long name of each option that was typed
  FillRule fill_rule = FillRule::even_odd;
  Ties ties = Ties::lowest;
  bool filled = false;
  bool by_record = false;
  bool each = false;
  bool join = false;
  bool spanned = false;
  bool extend = false;
  bool merge = false;
  bool true_scale = false;
  bool quiet = false;

  [[nodiscard]] bool measures(Measure what) const {
    return command == Command::measure && measure == what;
  }
  /// Whether the job cuts cells to a window.
  [[nodiscard]] bool makes_cells() const {
    return command == Command::cells || measures(Measure::neighbors) || measures(Measure::areas);
  }
  /// Whether the job builds a diagram for each record, and none of all the sites.
  [[nodiscard]] bool follows_outlines() const {
    return command == Command::skeleton || command == Command::centerline ||
           command == Command::offset;
  }
  /// Whether `--filled` could change its result.
  [[nodiscard]] bool can_fill() const {
    return mode == Mode::nearest && (makes_cells() || command == Command::locate || by_record ||
                                     measures(Measure::largest_empty_circle));
  }
};

/// Nothing, where help or the version was asked for and has been printed. Throws UsageError.
std::optional<Arguments> parse_arguments(int count, const char* const* words);

}  // namespace nearfar::cli
