// Small arguments and results, between Python's types and ours.
#pragma once

#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>

#include "arrays.hpp"

namespace nearfar::python {

using Corners = std::optional<std::array<double, 4>>;

inline std::optional<Box> box_of(const Corners& c) {
  return c ? std::optional(Box{{(*c)[0], (*c)[1]}, {(*c)[2], (*c)[3]}}) : std::nullopt;
}

inline FillRule rule_of(bool nonzero) { return nonzero ? FillRule::nonzero : FillRule::even_odd; }

inline nb::tuple arrays_of(Cells cells) {
  return nb::make_tuple(adopt<double>(std::move(cells.corners)),
                        adopt<std::ptrdiff_t>(std::move(cells.ring_starts)),
                        adopt<std::ptrdiff_t>(std::move(cells.polygon_starts)),
                        adopt<std::ptrdiff_t>(std::move(cells.cell_starts)));
}

/// Lists laid end to end, and where each starts.
template <class Item>
struct Ragged {
  std::vector<Item> items;
  std::vector<std::size_t> starts{0};

  void add(std::span<const Item> list) {
    items.insert(items.end(), list.begin(), list.end());
    starts.push_back(items.size());
  }
  template <class Scalar>
  nb::tuple arrays() && {
    return nb::make_tuple(adopt<Scalar>(std::move(items)),
                          adopt<std::ptrdiff_t>(std::move(starts)));
  }
};

}  // namespace nearfar::python
