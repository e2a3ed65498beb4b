// The values of a layer's features.
#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <string>

#include "nearfar/io/layer.hpp"

namespace nearfar::io {

inline constexpr Schema::Type whole_number = Schema::Type::integer64;

inline std::int64_t counted(std::size_t index) { return static_cast<std::int64_t>(index); }

template <class Items, class Show>
std::string json_array(const Items& items, const Show& show) {
  std::string json;
  for (const auto& item : items) json.append(json.empty() ? "" : ", ").append(show(item));
  return '[' + json + ']';
}

template <class Numbers>
std::string json_array(const Numbers& numbers) {
  return json_array(numbers, [](auto number) { return fmt::to_string(number); });
}

}  // namespace nearfar::io
