#include <utility>

#include "conversions.hpp"

namespace nearfar::python {
namespace {

/// Few points can take long here, so no job is taken for a short one.
Job long_job(unsigned threads) { return {threads, SIZE_MAX}; }

std::span<const double> numbers_in(const Given<double>& array) {
  return {array.data(), array.size()};
}

}  // namespace

void bind_fitting(nb::module_& module) {
  module.def(
      "fit_areas",
      [](const Input& points, const Given<double>& shares, const Corners& box, const Input& clip,
         unsigned threads, std::size_t max_memory) {
        return adopt<double>(without_gil(long_job(threads), [&] {
          return fit_areas(points.sites.points(), numbers_in(shares),
                           {.box = box_of(box), .clip = clip.polygons, .max_memory = max_memory});
        }));
      },
      nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg(), nb::arg());
  module.def(
      "relax",
      [](const Input& points, std::size_t steps, double until, const Given<double>& shares,
         const Corners& box, const Input& clip, unsigned threads, std::size_t max_memory) {
        Relaxed found = without_gil(long_job(threads), [&] {
          return relax(points.sites.points(), {steps, until, copy_rows<double>(shares), box_of(box),
                                               clip.polygons, 0, max_memory});
        });
        return nb::make_tuple(adopt<double>(std::move(found.points)),
                              adopt<double>(std::move(found.powers)));
      },
      nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg(),
      nb::arg());

  nb::class_<NaturalNeighbor>(module, "NaturalNeighbor")
      .def("__init__",
           [](NaturalNeighbor* place, const Input& points, const Given<double>& values,
              std::size_t width, unsigned threads, std::size_t max_memory) {
             new (place) NaturalNeighbor(without_gil({threads, points.sites.size()}, [&] {
               return NaturalNeighbor(points.sites.points(), numbers_in(values),
                                      {width, threads, max_memory});
             }));
           })
      .def("at",
           [](const NaturalNeighbor& surface, const Input& queries, unsigned threads) {
             return adopt<double>(without_gil({threads, queries.sites.size()},
                                              [&] { return surface(queries.sites.points()); }));
           })
      .def(
          "grid",
          [](const NaturalNeighbor& surface, std::size_t columns, std::size_t rows,
             const Corners& box, const Input& clip, unsigned threads) {
            Grid grid = without_gil(long_job(threads), [&] {
              return surface.grid({columns, rows, box_of(box), clip.polygons});
            });
            const auto [low, high] = grid.box;
            return nb::make_tuple(adopt<double>(std::move(grid.values)),
                                  nb::make_tuple(low.x, low.y, high.x, high.y));
          },
          nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg());
}

}  // namespace nearfar::python
