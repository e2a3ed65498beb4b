// Where every reader puts what it finds.
#pragma once

#include <optional>
#include <set>
#include <span>
#include <string>

#include "io/read/input.hpp"
#include "io/read/shape.hpp"
#include "io/read/weights.hpp"

namespace nearfar::io {

/// Holds each record to `ReadOptions::sites`. Each `at` is the record's place in the text, for the
/// Fault that a bad one raises.
class Collector {
 public:
  explicit Collector(const Input& input)
      : text_(input.text), options_(input.options), weights_(input.options) {}

  [[nodiscard]] const ReadOptions& options() const { return options_; }
  [[nodiscard]] bool wants_lines() const { return options_.sites == SiteKind::lines; }
  /// Whether `add_row` takes so many numbers.
  [[nodiscard]] bool takes(std::size_t count) const;

  /// A record from a row of numbers. Three are a line only if lines were asked for or `has_angle`.
  void add_row(std::span<const double> numbers, const char* at, bool has_angle = false);
  /// The same for a row that has any weight among its numbers, and nothing else but coordinates.
  void add_bare_row(std::span<const double> numbers, const char* at);
  /// A record of any parts. Where lines were asked for, each segment stands for its line.
  void add(std::span<const Geometry> parts, const char* at);
  void add(const Shape& shape, const char* at);
  /// Gives the last record a property.
  void describe(const Property& property);

  WeightColumn& weights() { return weights_; }
  Schema& schema() { return dataset_.properties.schema(); }

  /// Throws Fault if the file has stated another system. `crs` is how it was written, if as JSON.
  void state_system(const std::string& system, const char* at, std::string crs = {});

  /// Tells of a line that is no record. If it has only separators and a record follows, the records
  /// no longer count as the user's rows do, which gets a note.
  void skip(std::string_view line);
  /// As the free function, calling `skip` on what it passes.
  std::optional<std::string_view> take_row(std::string_view& text);

  void note(std::string text) { dataset_.notes.push_back(std::move(text)); }
  /// With the line of `at`, unless a note with this `topic` was made already.
  void note_once(const char* at, std::string_view topic, const std::string& text);

  Dataset finish() &&;

 private:
  void store(std::span<const Geometry> parts, const char* at);
  [[nodiscard]] bool is_on_sphere() const;
  /// These throw Fault for what the sphere cannot take.
  void require_degrees() const;
  void require_places(std::span<const Geometry> parts, const char* at) const;

  std::string_view text_;
  const ReadOptions& options_;
  Dataset dataset_;
  WeightColumn weights_;
  std::vector<double> coordinates_;
  std::set<std::string, std::less<>> systems_;  // all are names of one
  std::set<std::string, std::less<>> topics_;
  const char* first_gap_ = nullptr;
  std::size_t gaps_ = 0;
  std::size_t gaps_before_a_record_ = 0;
};

}  // namespace nearfar::io
