#include "conversions.hpp"

namespace nearfar::python {

void bind_cells(nb::module_& module) {
  nb::class_<CellOptions>(module, "CellOptions")
      .def(
          "__init__",
          [](CellOptions* place, const Corners& box, const Input& clip, double tolerance,
             bool filled, bool nonzero, std::size_t max_memory, double within) {
            new (place) CellOptions{.box = box_of(box),
                                    .clip = clip.polygons,
                                    .tolerance = tolerance,
                                    .max_memory = max_memory,
                                    .filled = filled,
                                    .fill_rule = rule_of(nonzero),
                                    .within = within};
          },
          nb::arg().none(), nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg());
  module.def("cells", [](const Built& diagram, const CellOptions& options) {
    return arrays_of(without_gil(diagram.job(), [&] { return cells(diagram, options); }));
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
