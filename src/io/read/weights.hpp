// Gathers the weight of each record, from the column that the options name or from a diagram's
// JSON. Values and shares are read as weights are.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "nearfar/io/read.hpp"

namespace nearfar::io {

class WeightColumn {
 public:
  /// Throws InvalidOption where the options name several.
  explicit WeightColumn(const ReadOptions& options);

  [[nodiscard]] bool is_wanted() const { return !name_.empty(); }
  /// What messages call one of its numbers.
  [[nodiscard]] const std::string& noun() const { return noun_; }
  /// As the options give it: a name, or a number from 1.
  [[nodiscard]] const std::string& name() const { return name_; }
  /// Its place in a row of so many numbers and no names. Throws Fault, at `at`.
  [[nodiscard]] std::size_t place_among(std::size_t count, const char* at) const;

  /// For a file that has its own. These throw InvalidOption if the options say otherwise.
  void state_weighting(Weighting weighting);
  void state_metric(Metric metric);

  /// Call it once for each record, with the record's place in the text.
  void start_record(const char* at);
  /// These are about the last record. A property gives the weight if it has the name and a number.
  void set(double weight) { values_.back() = weight; }
  void offer(const Property& property);

  /// Throws Fault for a weight that is missing or out of range, and InvalidOption for the wrong
  /// sites.
  void apply_to(Dataset& dataset) const;

 private:
  void check_numbers(const Sites& sites) const;

  std::string name_;
  std::string noun_ = "weight";
  void (Sites::*set_)(std::span<const double>) = nullptr;
  std::optional<Metric> metric_;
  std::vector<double> values_;  // NaN where there is none
  std::vector<const char*> places_;
};

}  // namespace nearfar::io
