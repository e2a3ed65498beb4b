// How arrays pass between JavaScript and the library. Each is copied as it passes, so neither side
// holds memory of the other's. The other half is in library/instance.ts.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

#include "nearfar/nearfar.hpp"

#define NEARFAR_IMPORT(name) \
  extern "C" __attribute__((import_module("nearfar"), import_name(#name)))
#define NEARFAR_EXPORT(name) extern "C" __attribute__((export_name(#name)))

namespace nearfar::web {

enum class Element : std::uint32_t { real, whole, letter };

/// How many numbers the call's next array has.
NEARFAR_IMPORT(next_size) std::size_t next_size();
/// Copies them here, and goes on to the array after it.
NEARFAR_IMPORT(take_next) void take_next(void* place);
/// Adds a copy to the call's results.
NEARFAR_IMPORT(give) void give_elements(Element element, const void* first, std::size_t count);

/// The call's next array, as rows of doubles.
template <class Row = double>
std::vector<Row> take() {
  std::vector<Row> rows(next_size() * sizeof(double) / sizeof(Row));
  take_next(rows.data());
  return rows;
}

/// Rows of doubles, or of 32-bit integers among which `no_index` becomes -1.
template <class Rows>
void give(const Rows& rows) {
  using Row = typename Rows::value_type;
  constexpr bool is_real = alignof(Row) == alignof(double);
  give_elements(is_real ? Element::real : Element::whole, rows.data(),
                rows.size() * (sizeof(Row) / alignof(Row)));
}

inline void give(std::string_view text) {
  give_elements(Element::letter, text.data(), text.size());
}

/// Takes two arrays: the number of a layout, and the numbers. See library/sites.ts.
Sites take_sites();
/// Takes sites as above, and keeps their polygons.
std::vector<Polygon> take_polygons();

}  // namespace nearfar::web
