#include <algorithm>

#include "nearfar/error.hpp"
#include "nearfar/io/dataset.hpp"

namespace nearfar::io {

void Properties::add(std::size_t record, const Property& property) {
  if (!entries_.empty() && record < entries_.back().record) {
    throw Error("properties must be added in the order of their records");
  }
  std::uint32_t name = 0;
  // Records mostly have the same names in the same order.
  const std::uint32_t next =
      entries_.empty() || entries_.back().record != record ? 0 : entries_.back().name + 1;
  if (next < names_.size() && names_[next] == property.name) {
    name = next;
  } else if (property.type != Property::Type::id) {
    auto known = name_numbers_.find(property.name);
    if (known == name_numbers_.end()) {
      known = name_numbers_.emplace(property.name, static_cast<std::uint32_t>(names_.size())).first;
      names_.emplace_back(property.name);
    }
    name = known->second;
  }
  values_ += property.value;
  entries_.push_back({record, values_.size(), name, property.type});
}

std::vector<Property> Properties::of(std::size_t record) const {
  std::vector<Property> found;
  const auto owned = std::ranges::equal_range(entries_, record, {}, &Entry::record);
  std::size_t start = owned.begin() == entries_.begin() ? 0 : std::prev(owned.begin())->value_end;
  for (const Entry& entry : owned) {
    const bool is_id = entry.type == Property::Type::id;
    found.push_back({is_id ? std::string_view("id") : names_[entry.name],
                     std::string_view(values_).substr(start, entry.value_end - start), entry.type});
    start = entry.value_end;
  }
  return found;
}

}  // namespace nearfar::io
