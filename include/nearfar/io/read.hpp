// Reads rows of numbers, tables, WKT, GeoJSON and a diagram's own JSON. The content tells which.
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

Dataset read(const std::filesystem::path& path, const ReadOptions& options = {});
/// `name` is what messages call the input.
Dataset read(std::istream& input, const std::string& name, const ReadOptions& options = {});
Dataset parse(std::string bytes, const std::string& name, const ReadOptions& options = {});

}  // namespace nearfar::io
