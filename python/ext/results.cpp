#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>

#include "arrays.hpp"

namespace nearfar::python {
namespace {

using Corners = std::optional<std::array<double, 4>>;

std::optional<Box> box_of(const Corners& c) {
  return c ? std::optional(Box{{(*c)[0], (*c)[1]}, {(*c)[2], (*c)[3]}}) : std::nullopt;
}

nb::tuple as_tuple(Point p) { return nb::make_tuple(p.x, p.y); }

nb::tuple as_tuple(Circle circle) {
  return nb::make_tuple(as_tuple(circle.center), circle.radius,
                        adopt<std::int32_t>(std::move(circle.sites)));
}

/// Chains laid end to end, and where each starts.
struct Paths {
  std::vector<Point> points;
  std::vector<std::size_t> starts{0};

  void add(std::span<const Point> path) {
    points.insert(points.end(), path.begin(), path.end());
    starts.push_back(points.size());
  }
};

void bind_shapes(nb::module_& module) {
  module.def(
      "cells",
      [](const Built& diagram, const Corners& box, const Input& clip, double tolerance,
         bool by_site) {
        Cells found = without_gil(diagram.job(), [&] {
          return cells(diagram, {box_of(box), clip.polygons, tolerance, by_site});
        });
        return nb::make_tuple(adopt<double>(std::move(found.corners)),
                              adopt<std::ptrdiff_t>(std::move(found.ring_starts)),
                              adopt<std::ptrdiff_t>(std::move(found.polygon_starts)),
                              adopt<std::ptrdiff_t>(std::move(found.cell_starts)));
      },
      nb::arg(), nb::arg().none(), nb::arg(), nb::arg(), nb::arg());
  module.def("default_window", [](const Built& diagram) {
    const auto [low, high] = without_gil(diagram.job(), [&] { return default_window(diagram); });
    return nb::make_tuple(low.x, low.y, high.x, high.y);
  });
  module.def("trace", [](const Built& diagram, const Corners& box) {
    Paths paths;
    run_without_gil(diagram.job(), [&] {
      for (const Edge edge : diagram.edges()) {
        check_interrupt();
        for (const Polyline& part : trace(diagram, edge, box_of(box).value()))
          paths.add(part.points);
      }
    });
    return nb::make_tuple(adopt<double>(std::move(paths.points)),
                          adopt<std::ptrdiff_t>(std::move(paths.starts)));
  });
  module.def("skeletons", [](const Input& input, double prune, double tolerance, unsigned threads) {
    Paths paths;
    std::vector<double> radii;
    std::vector<std::size_t> record_starts{0};
    run_without_gil({threads, input.sites.size()}, [&] {
      for (const Skeleton& skeleton : skeletons(input.sites, {prune, tolerance})) {
        record_starts.resize(skeleton.record + 1, record_starts.back());
        for (const Branch& branch : skeleton.branches) {
          paths.add(branch.points);
          radii.insert(radii.end(), branch.radii.begin(), branch.radii.end());
        }
        record_starts.push_back(paths.starts.size() - 1);
      }
      record_starts.resize(input.sites.record_count() + 1, record_starts.back());
    });
    return nb::make_tuple(adopt<double>(std::move(paths.points)), adopt<double>(std::move(radii)),
                          adopt<std::ptrdiff_t>(std::move(paths.starts)),
                          adopt<std::ptrdiff_t>(std::move(record_starts)));
  });
  module.def("triangles", [](const Built& diagram) {
    return adopt<std::int32_t>(without_gil(diagram.job(), [&] { return triangulate(diagram); }));
  });
}

void bind_locators(nb::module_& module) {
  nb::class_<Locator>(module, "Locator")
      .def("__init__",
           [](Locator* place, const Built& diagram) {
             new (place) Locator(without_gil(diagram.job(), [&] { return Locator(diagram); }));
           })
      .def("locate", [](const Locator& locator, const Input& queries, unsigned threads) {
        const auto found = without_gil({threads, queries.sites.size()},
                                       [&] { return locator.locate(queries.sites.points()); });
        return nb::make_tuple(column(found, &Location::site), column(found, &Location::distance));
      });
  module.def("spanned", [](const Built& diagram, const Input& queries) {
    const auto found = without_gil(diagram.job(queries.sites.size()), [&] {
      return SpanLocator(diagram.sites()).locate(queries.sites.points());
    });
    return nb::make_tuple(column(found, &Span::site), column(found, &Span::other),
                          column(found, &Span::distance));
  });
}

void bind_measures(nb::module_& module) {
  module.def("smallest_circle", [](const Built& diagram) {
    return as_tuple(without_gil(diagram.job(), [&] { return smallest_circle(diagram); }));
  });
  module.def(
      "largest_empty_circle",
      [](const Built& diagram, const Corners& box, const Input& clip) {
        return as_tuple(without_gil(diagram.job(), [&] {
          return largest_empty_circle(diagram, {box_of(box), clip.polygons});
        }));
      },
      nb::arg(), nb::arg().none(), nb::arg());
  module.def("largest_gap", [](const Built& diagram) {
    const Gap gap = without_gil(diagram.job(), [&] { return largest_gap(diagram); });
    return nb::make_tuple(gap.distance, nb::make_tuple(gap.sites[0], gap.sites[1]),
                          nb::make_tuple(as_tuple(gap.bridge.start), as_tuple(gap.bridge.end)));
  });
  module.def("hull", [](const Built& diagram) {
    return adopt<double>(without_gil(diagram.job(), [&] { return convex_hull(diagram.sites()); }));
  });
  module.def("nearest_neighbors", [](const Built& diagram) {
    const auto found = without_gil(diagram.job(), [&] { return nearest_neighbors(diagram); });
    return nb::make_tuple(column(found, &Neighbor::site), column(found, &Neighbor::distance));
  });
  module.def("spanning_tree", [](const Built& diagram) {
    SpanningTree tree = without_gil(diagram.job(), [&] { return spanning_tree(diagram); });
    return nb::make_tuple(adopt<std::int32_t>(std::move(tree.edges)), tree.length);
  });
}

}  // namespace

void bind_results(nb::module_& module) {
  bind_shapes(module);
  bind_locators(module);
  bind_measures(module);
}

}  // namespace nearfar::python
