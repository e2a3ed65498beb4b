// Reads the formats that docs/formats.md describes. The content tells which.
#pragma once

#include <cstddef>
#include <filesystem>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "nearfar/error.hpp"
#include "nearfar/io/dataset.hpp"

namespace nearfar::io {

struct ReadOptions {
  /// What the rows are. By default two numbers are a point and four are a segment.
  std::optional<SiteKind> sites = std::nullopt;
  /// The coordinate columns, by name or by number from 1. By default the header tells.
  std::vector<std::string> columns = {};
  /// Angles are in degrees, not radians.
  bool degrees = false;
  /// The text's encoding, by its iconv name. By default it is Unicode, or else guessed.
  std::string encoding = {};
  /// The layer of a file that has several. Without it, all layers of a DXF are read.
  std::string layer = {};
  /// Stands in for the guess: the encoding of text that turns out not to be Unicode.
  std::string fallback_encoding = {};
  /// The sites are for the sphere, so all must be points in longitude and latitude.
  bool sphere = false;
  /// At most one of these names a column or property, or gives its number from 1. Its values go to
  /// `Sites::set_powers`, `set_radii` or `set_weights`.
  std::string power = {};
  std::string radii = {};
  std::string weights = {};
  /// For lines. By default it is what a diagram's JSON states, or else the Euclidean one.
  std::optional<Metric> metric = std::nullopt;
  /// For drawings: how far a flattened curve may stray; 0 is 1e-4 of the drawing's diagonal.
  double tolerance = 0;
  /// For SVG: how each shape fills. By default it is as the file says. The polygons that are read
  /// are valid, so both rules then agree on them.
  std::optional<FillRule> fill_rule = std::nullopt;
  /// For the curves of drawings; as in Options.
  std::size_t max_memory = 0;
  /// As `power`, in its place, for `Properties::numbers`. Values are finite, and shares positive
  /// too.
  std::string values = {};
  std::string shares = {};
};

/// Input that cannot be read. `what()` is "NAME, line N: " followed by the cause.
class ReadError : public Error {
 public:
  ReadError(const std::string& name, std::size_t line, const std::string& cause);

  /// From 1; 0 where the fault is in no one line.
  [[nodiscard]] std::size_t line() const { return line_; }

 private:
  std::size_t line_;
};

/// These throw ReadError, and InvalidOption for an option that does not fit the file. A Shapefile
/// is several files, so it is read by its path only.
Dataset read(const std::filesystem::path& path, const ReadOptions& options = {});
/// `name` is what messages call the input.
Dataset read(std::istream& input, const std::string& name, const ReadOptions& options = {});
Dataset parse(std::string bytes, const std::string& name, const ReadOptions& options = {});

/// The layers with geometry in a Shapefile, GeoPackage or FlatGeobuf; none for any other file.
std::vector<std::string> layer_names(const std::filesystem::path& path);

}  // namespace nearfar::io
