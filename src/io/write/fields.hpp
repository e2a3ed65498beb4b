// The typed columns of a layer, fitted to what a format can hold.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/gdal/interface.hpp"
#include "io/write/survey.hpp"

namespace nearfar::io {

/// A column on its way into a file.
struct Plan {
  std::string name;  ///< as it was given
  std::optional<Schema::Type> declared = std::nullopt;
  bool is_ours = false;
  Survey survey = {};
  gdal::Field field = {};
  bool is_left_out = false;
};

/// Sets each field's type and size, or leaves it out. Every loss gets a note.
void fit_types(std::vector<Plan>& plans, LayerFormat format, gdal::Notes& notes);
/// Gives each field a name that the format takes and that no other has. Ours choose first.
void fit_names(std::vector<Plan>& plans, LayerFormat format, gdal::Notes& notes);
/// The longest start of `text` with at most so many bytes that ends with a whole character.
std::string_view at_most(std::string_view text, std::size_t bytes);

/// The features' ids, the records' properties, `record` and the layer's own columns, in that order.
class Fields {
 public:
  /// Goes through the layer once.
  Fields(const Layer& layer, LayerFormat format, gdal::Notes& notes);

  [[nodiscard]] bool has_rows() const { return has_rows_; }
  /// Whether some feature has no geometry.
  [[nodiscard]] bool has_nulls() const { return has_nulls_; }
  [[nodiscard]] std::vector<gdal::Field> fields() const;
  [[nodiscard]] std::vector<gdal::Value> values(const Layer::Feature& feature) const;

 private:
  using Take = std::function<void(std::size_t plan, std::string_view value, bool is_text)>;

  /// Each value that is not null.
  void for_each_value(const Layer::Feature& feature, const Take& take) const;

  const Layer& layer_;
  std::vector<Plan> plans_;  // the first is for the ids
  std::map<std::string, std::size_t, std::less<>> properties_;
  bool has_rows_ = false;
  bool has_nulls_ = false;
};

}  // namespace nearfar::io
