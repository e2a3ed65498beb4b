#include "conversions.hpp"

namespace nearfar::python {

void bind_cells(nb::module_& module) {
  nb::class_<CellOptions>(module, "CellOptions")
      .def(
          "__init__",
          [](CellOptions* place, const Corners& box, const Input& clip, double tolerance,
             bool filled, bool nonzero, std::size_t max_memory) {
            new (place) CellOptions{.box = box_of(box),
                                    .clip = clip.polygons,
                                    .tolerance = tolerance,
                                    .max_memory = max_memory,
                                    .filled = filled,
                                    .fill_rule = rule_of(nonzero)};
          },
          nb::arg().none(), nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg());
  module.def("cells", [](const Built& diagram, const CellOptions& options) {
    Cells found = without_gil(diagram.job(), [&] { return cells(diagram, options); });
    return nb::make_tuple(adopt<double>(std::move(found.corners)),
                          adopt<std::ptrdiff_t>(std::move(found.ring_starts)),
                          adopt<std::ptrdiff_t>(std::move(found.polygon_starts)),
                          adopt<std::ptrdiff_t>(std::move(found.cell_starts)));
  });
  module.def("cell_areas", [](const Built& diagram, const CellOptions& options) {
    CellAreas found =
        without_gil(diagram.job(), [&] { return cell_areas(cells(diagram, options)); });
    return nb::make_tuple(adopt<double>(std::move(found.areas)),
                          adopt<double>(std::move(found.centroids)));
  });
  module.def("cell_neighbors", [](const Built& diagram, const CellOptions& options) {
    Ragged<std::uint32_t> lists;
    run_without_gil(diagram.job(), [&] {
      for (const auto& list : cell_neighbors(diagram, options)) lists.add(list);
    });
    return std::move(lists).arrays<std::int32_t>();
  });
}

}  // namespace nearfar::python
