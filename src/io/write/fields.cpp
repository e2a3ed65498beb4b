#include "io/write/fields.hpp"

#include <fmt/format.h>

#include "io/read/json_tree.hpp"
#include "io/write/features.hpp"

namespace nearfar::io {

Fields::Fields(const Layer& layer, LayerFormat format, gdal::Notes& notes) : layer_(layer) {
  plans_.push_back({.name = "id", .is_left_out = true});
  if (layer.of_records) {
    const auto plan_of = [&](const std::string& name) -> Plan& {
      const auto [place, is_new] = properties_.emplace(name, plans_.size());
      if (is_new) plans_.push_back({name});
      return plans_[place->second];
    };
    const Properties& properties = source_of(layer).properties;
    for (const auto& [name, type] : properties.schema().columns) plan_of(name).declared = type;
    for (const std::string& name : properties.names()) plan_of(name);
    plans_.push_back({"record", Schema::Type::integer64, true});
  }
  for (const auto& [name, type] : layer.columns) plans_.push_back({name, type, true});

  layer.for_each([&](const Layer::Feature& feature) {
    kind_of(feature, layer);  // checks it
    has_rows_ = true;
    has_nulls_ |= feature.parts.empty();
    for_each_value(feature, [&](std::size_t plan, std::string_view value, bool is_text) {
      plans_[plan].survey.add(value, is_text);
      plans_[plan].is_left_out = false;
    });
  });
  fit_types(plans_, format, notes);
  fit_names(plans_, format, notes);
}

std::vector<gdal::Field> Fields::fields() const {
  std::vector<gdal::Field> kept;
  for (const Plan& plan : plans_) {
    if (!plan.is_left_out) kept.push_back(plan.field);
  }
  return kept;
}

std::vector<gdal::Value> Fields::values(const Layer::Feature& feature) const {
  std::vector<gdal::Value> all(plans_.size());
  for_each_value(feature, [&](std::size_t plan, std::string_view value, bool /*is_text*/) {
    const gdal::Field& field = plans_[plan].field;
    const bool is_bounded = field.type == Schema::Type::text && field.width > 0;
    all[plan] = is_bounded ? at_most(value, static_cast<std::size_t>(field.width)) : value;
  });
  std::vector<gdal::Value> kept;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (!plans_[i].is_left_out) kept.push_back(std::move(all[i]));
  }
  return kept;
}

void Fields::for_each_value(const Layer::Feature& feature, const Take& take) const {
  const std::size_t first_own = plans_.size() - layer_.columns.size();
  if (layer_.of_records) {
    for (const auto& [name, value, type] : source_of(layer_).properties.of(feature.record)) {
      const bool is_text = type == Property::Type::text;
      const std::size_t plan = type == Property::Type::id ? 0 : properties_.find(name)->second;
      if (!is_text && value.starts_with('"')) {
        take(plan, parse_json_copy(value).value_or(Json()).text, true);
      } else if (is_text || value != "null") {
        take(plan, value, is_text);
      }
    }
    take(first_own - 1, fmt::to_string(feature.record), false);
  }
  for (std::size_t i = 0; i < layer_.columns.size(); ++i) {
    const Layer::Value& value = feature.values[i];
    if (const auto* whole = std::get_if<std::int64_t>(&value)) {
      take(first_own + i, fmt::to_string(*whole), false);
    } else if (const auto* real = std::get_if<double>(&value)) {
      take(first_own + i, fmt::to_string(*real), false);
    } else if (const auto* text = std::get_if<std::string>(&value)) {
      take(first_own + i, *text, holds_text(layer_.columns[i].type));
    }
  }
}

}  // namespace nearfar::io
