// Between NumPy's arrays and ours.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <cstring>
#include <memory>
#include <span>
#include <vector>

#include "nearfar/nearfar.hpp"
#include "work.hpp"

namespace nearfar::python {

namespace nb = nanobind;

template <class Scalar>
using Given = nb::ndarray<const Scalar, nb::c_contig, nb::device::cpu>;

/// For a `Row` that is made of the array's scalars alone.
template <class Row, class Scalar>
std::vector<Row> copy_rows(const Given<Scalar>& array) {
  std::vector<Row> rows(array.nbytes() / sizeof(Row));
  if (!rows.empty())
    std::memcpy(static_cast<void*>(rows.data()), array.data(), rows.size() * sizeof(Row));
  return rows;
}

/// A read-only view, which keeps `owner` alive. A row of one scalar gives one dimension.
template <class Scalar, class Row>
nb::object view(std::span<const Row> rows, nb::handle owner) {
  static constexpr Scalar nothing{};  // NumPy wants an address even for no rows
  constexpr std::size_t width = sizeof(Row) / sizeof(Scalar);  // NOLINT(bugprone-sizeof-expression)
  const std::array shape{rows.size(), width};
  const void* data = rows.empty() ? static_cast<const void*>(&nothing) : rows.data();
  return nb::cast(
      nb::ndarray<nb::numpy, const Scalar>(data, width == 1 ? 1 : 2, shape.data(), owner));
}

/// The same for rows that the array takes over.
template <class Scalar, class Row>
nb::object adopt(std::vector<Row> rows) {
  auto* kept = new std::vector<Row>(std::move(rows));
  const nb::capsule owner(kept, [](void* p) noexcept { delete static_cast<std::vector<Row>*>(p); });
  return view<Scalar, Row>(*kept, owner);
}

/// One member of each row, as an array.
template <class Row, class Scalar>
nb::object column(const std::vector<Row>& rows, Scalar Row::* member) {
  std::vector<Scalar> values;
  values.reserve(rows.size());
  for (const Row& row : rows) values.push_back(row.*member);
  return adopt<Scalar>(std::move(values));
}

void bind_sites(nb::module_& module);
void bind_diagram(nb::module_& module);
void bind_cells(nb::module_& module);
void bind_results(nb::module_& module);
void bind_outlines(nb::module_& module);
void bind_fitting(nb::module_& module);
void bind_measures(nb::module_& module);
void bind_sphere(nb::module_& module);

/// Sites, with the polygons among them.
struct Input {
  Sites sites;
  std::vector<Polygon> polygons;
};

/// One row for each of `count` things.
template <class Scalar, class Make>
nb::object table(std::size_t count, const Make& make) {
  return adopt<Scalar>(without_gil({1, count}, [&] {
    std::vector<decltype(make(0))> rows(count);
    for (std::size_t i = 0; i < count; ++i) {
      if (i % 256 == 255) check_interrupt();
      rows[i] = make(i);
    }
    return rows;
  }));
}

}  // namespace nearfar::python
