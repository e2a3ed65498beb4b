#include "conversions.hpp"

namespace nearfar::python {
namespace {

void bind_shapes(nb::module_& module) {
  module.def("default_window", [](const Built& diagram, double within) {
    const auto [low, high] =
        without_gil(diagram.job(), [&] { return default_window(diagram, within); });
    return nb::make_tuple(low.x, low.y, high.x, high.y);
  });
  module.def("trace", [](const Built& diagram, const Corners& box) {
    Ragged<Point> paths;
    run_without_gil(diagram.job(), [&] {
      for (const Edge edge : diagram.edges()) {
        check_interrupt();
        for (const Polyline& part : trace(diagram, edge, box_of(box).value()))
          paths.add(part.points);
      }
    });
    return std::move(paths).arrays<double>();
  });
  module.def("triangles", [](const Built& diagram) {
    return adopt<std::int32_t>(without_gil(diagram.job(), [&] { return triangulate(diagram); }));
  });
}

void bind_locators(nb::module_& module) {
  nb::class_<Locator>(module, "Locator")
      .def("__init__",
           [](Locator* place, const Built& diagram, bool filled, bool nonzero, bool by_cells) {
             const LocatorOptions options{filled, rule_of(nonzero),
                                          by_cells ? Ties::cells : Ties::lowest};
             new (place)
                 Locator(without_gil(diagram.job(), [&] { return Locator(diagram, options); }));
           })
      .def("locate", [](const Locator& locator, const Input& queries, bool join, unsigned threads) {
        const std::span<const Point> places = queries.sites.points();
        std::vector<Point> nearest_points;
        const auto found = without_gil({threads, places.size()}, [&] {
          std::vector<Location> locations = locator.locate(places);
          for (std::size_t i = 0; join && i < places.size(); ++i) {
            if (i % 256 == 255) check_interrupt();
            nearest_points.push_back(locator.nearest_point(places[i], locations[i]));
          }
          return locations;
        });
        return nb::make_tuple(column(found, &Location::site), column(found, &Location::distance),
                              adopt<double>(std::move(nearest_points)));
      });
  module.def("records_along", [](const Input& input, const Given<double>& paths) {
    return adopt<std::uint32_t>(without_gil({1, input.sites.size()}, [&] {
      std::vector<std::uint32_t> records;
      for (const Segment& path : copy_rows<Segment>(paths)) {
        for (const std::uint32_t site : sites_along(input.sites, path))
          records.push_back(static_cast<std::uint32_t>(input.sites.record(site)));
      }
      return records;
    }));
  });
  module.def("spanned", [](const Built& diagram, const Input& queries) {
    const auto found = without_gil(diagram.job(queries.sites.size()), [&] {
      return SpanLocator(diagram.sites()).locate(queries.sites.points());
    });
    return nb::make_tuple(column(found, &Span::site), column(found, &Span::other),
                          column(found, &Span::distance));
  });
}

}  // namespace

void bind_results(nb::module_& module) {
  bind_shapes(module);
  bind_locators(module);
}

}  // namespace nearfar::python
