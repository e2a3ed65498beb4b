// Where every reader puts what it finds.
#pragma once

#include <span>
#include <string>

#include "nearfar/io/read.hpp"

namespace nearfar::io {

/// Holds each record to `ReadOptions::sites`. Each `at` is the record's place in the text, for the
/// Fault that a bad one raises.
class Collector {
 public:
  explicit Collector(const ReadOptions& options) : options_(options) {}

  [[nodiscard]] const ReadOptions& options() const { return options_; }
  [[nodiscard]] bool wants_lines() const { return options_.sites == SiteKind::lines; }
  /// Whether `add_row` takes so many numbers.
  [[nodiscard]] bool takes(std::size_t count) const;

  /// A record from a row of numbers. Three are a line only if lines were asked for or `has_angle`.
  void add_row(std::span<const double> numbers, const char* at, bool has_angle = false);
  /// A record of any parts. Where lines were asked for, each segment stands for its line.
  void add(std::span<const Geometry> parts, const char* at);
  /// Gives the last record a property.
  void describe(const Property& property);

  void set_crs(std::string json) { dataset_.crs = std::move(json); }
  void note(std::string text) { dataset_.notes.push_back(std::move(text)); }
  void note_geographic();

  Dataset finish() && { return std::move(dataset_); }

 private:
  void store(std::span<const Geometry> parts, const char* at);

  const ReadOptions& options_;
  Dataset dataset_;
};

}  // namespace nearfar::io
