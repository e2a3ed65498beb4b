#include <utility>

#include "conversions.hpp"
#include "nearfar/sphere_view.hpp"

namespace nearfar::python {
namespace {

/// As `Built`.
struct BuiltSphere : SphereDiagram {
  unsigned threads;

  [[nodiscard]] Job job() const { return {threads, sites().size() + edge_count()}; }
};

using python::arrays_of;
nb::tuple arrays_of(const std::vector<Polyline>& lines) {
  Ragged<Point> paths;
  for (const Polyline& line : lines) paths.add(line.points);
  return std::move(paths).arrays<double>();
}

nb::tuple pair_of(Point p) { return nb::make_tuple(p.x, p.y); }

nb::tuple fields_of(Circle circle) {
  return nb::make_tuple(pair_of(circle.center), circle.radius,
                        adopt<std::int32_t>(std::move(circle.sites)));
}

Mode mode_of(bool farthest) { return farthest ? Mode::farthest : Mode::nearest; }

void bind_sphere_tables(nb::class_<BuiltSphere>& sphere) {
  sphere
      .def_static("build",
                  [](Input& input, bool farthest, double radius, int algorithm, unsigned threads,
                     std::size_t max_memory) {
                    const SphereOptions options{radius, static_cast<Algorithm>(algorithm), threads,
                                                max_memory};
                    return without_gil({threads, input.sites.size()}, [&] {
                      return BuiltSphere{
                          SphereDiagram(std::exchange(input.sites, {}), mode_of(farthest), options),
                          threads};
                    });
                  })
      .def_static("of_directions",
                  [](const Given<double>& rows, bool farthest, double radius, int algorithm,
                     unsigned threads, std::size_t max_memory) {
                    const SphereOptions options{radius, static_cast<Algorithm>(algorithm), threads,
                                                max_memory};
                    const auto directions = copy_rows<Direction>(rows);
                    return without_gil({threads, directions.size()}, [&] {
                      return BuiltSphere{
                          SphereDiagram::of_directions(directions, mode_of(farthest), options),
                          threads};
                    });
                  })
      .def("points",
           [](const BuiltSphere& d) { return view<double>(d.sites().points(), nb::find(d)); })
      .def("unit_vertices",
           [](const BuiltSphere& d) { return view<double>(d.tables().vertices, nb::find(d)); })
      .def("half_edges",
           [](const BuiltSphere& d) {
             return view<std::int32_t>(d.tables().half_edges, nb::find(d));
           })
      .def("faces",
           [](const BuiltSphere& d) { return view<std::int32_t>(d.tables().faces, nb::find(d)); })
      .def("records",
           [](const BuiltSphere& d) {
             return table<std::int32_t>(d.sites().size(), [&](std::size_t i) {
               return static_cast<std::int32_t>(d.sites().record(i));
             });
           })
      .def("vertices",
           [](const BuiltSphere& d) {
             return table<double>(d.tables().vertices.size(),
                                  [&](std::size_t i) { return place_of(d.tables().vertices[i]); });
           })
      .def("through",
           [](const BuiltSphere& d) {
             return table<double>(d.edge_count(),
                                  [&](std::size_t i) { return place_of(d.through(i)); });
           })
      .def("radii",
           [](const BuiltSphere& d) {
             return adopt<double>(without_gil(d.job(), [&] { return d.vertex_radii(); }));
           })
      .def("triangles", [](const BuiltSphere& d) {
        return adopt<std::int32_t>(without_gil(d.job(), [&] { return sphere_triangles(d); }));
      });
}

void bind_sphere_cells(nb::class_<BuiltSphere>& sphere) {
  sphere
      .def("cells",
           [](const BuiltSphere& d, const CellOptions& options) {
             return arrays_of(without_gil(d.job(), [&] { return sphere_cells(d, options); }));
           })
      .def("areas",
           [](const BuiltSphere& d, const CellOptions& options) {
             CellAreas found = without_gil(d.job(), [&] { return sphere_areas(d, options); });
             return nb::make_tuple(adopt<double>(std::move(found.areas)),
                                   adopt<double>(std::move(found.centroids)));
           })
      .def("cell_neighbors",
           [](const BuiltSphere& d, const CellOptions& options) {
             Ragged<std::uint32_t> lists;
             run_without_gil(d.job(), [&] {
               for (const auto& list : sphere_neighbors(d, options)) lists.add(list);
             });
             return std::move(lists).arrays<std::int32_t>();
           })
      .def(
          "picture",
          [](const BuiltSphere& d, const Corners& box,
             const std::optional<std::array<double, 2>>& center) {
            CellOptions options{.box = box_of(box)};
            if (!center && !box) options.box = sphere_frame(d.sites().points());
            const SphereView seen = center ? SphereView::globe({(*center)[0], (*center)[1]})
                                           : SphereView::map(options.box.value());
            const Cells cells = without_gil(d.job(), [&] { return sphere_cells(d, options); });
            const auto [low, high] = seen.window();
            return nb::make_tuple(
                nb::make_tuple(low.x, low.y, high.x, high.y), seen.narrowing(),
                arrays_of(without_gil(d.job(), [&] { return seen.fills(cells); })),
                arrays_of(without_gil(d.job(), [&] { return seen.borders(cells); })),
                arrays_of(seen.graticule()), table<double>(d.sites().size(), [&](std::size_t i) {
                  return seen.point(d.sites().points()[i]).value_or(Point{NAN, NAN});
                }));
          },
          nb::arg().none(), nb::arg().none());
}

void bind_sphere_measures(nb::class_<BuiltSphere>& sphere) {
  sphere
      .def("smallest_circle",
           [](const BuiltSphere& d) {
             return fields_of(without_gil(d.job(), [&] { return sphere_smallest_circle(d); }));
           })
      .def(
          "largest_empty_circle",
          [](const BuiltSphere& d, const Corners& box, const Input& clip) {
            return fields_of(without_gil(d.job(), [&] {
              return sphere_largest_empty_circle(d, {box_of(box), clip.polygons});
            }));
          },
          nb::arg().none(), nb::arg())
      .def("largest_gap",
           [](const BuiltSphere& d) {
             const Gap gap = without_gil(d.job(), [&] { return sphere_largest_gap(d); });
             return nb::make_tuple(
                 gap.distance, nb::make_tuple(gap.sites[0], gap.sites[1]),
                 nb::make_tuple(pair_of(gap.bridge.start), pair_of(gap.bridge.end)));
           })
      .def("nearest_neighbors",
           [](const BuiltSphere& d) {
             const auto found = without_gil(d.job(), [&] { return sphere_nearest_neighbors(d); });
             return nb::make_tuple(column(found, &Neighbor::site),
                                   column(found, &Neighbor::distance));
           })
      .def("spanning_tree", [](const BuiltSphere& d) {
        SpanningTree tree = without_gil(d.job(), [&] { return sphere_spanning_tree(d); });
        return nb::make_tuple(adopt<std::int32_t>(std::move(tree.edges)), tree.length);
      });
}

nb::tuple columns_of(const std::vector<Location>& found) {
  return nb::make_tuple(column(found, &Location::site), column(found, &Location::distance));
}

}  // namespace

void bind_sphere(nb::module_& module) {
  module.attr("earth_radius") = earth_radius;
  nb::class_<BuiltSphere> sphere(module, "SphereDiagram");
  bind_sphere_tables(sphere);
  bind_sphere_cells(sphere);
  bind_sphere_measures(sphere);
  nb::class_<SphereLocator>(module, "SphereLocator")
      .def("__init__",
           [](SphereLocator* place, const BuiltSphere& d) {
             new (place) SphereLocator(without_gil(d.job(), [&] { return SphereLocator(d); }));
           })
      .def("locate",
           [](const SphereLocator& locator, const Input& queries, unsigned threads) {
             return columns_of(without_gil({threads, queries.sites.size()},
                                           [&] { return locator.locate(queries.sites.points()); }));
           })
      .def("locate_directions",
           [](const SphereLocator& locator, const Given<double>& rows, unsigned threads) {
             const auto queries = copy_rows<Direction>(rows);
             return columns_of(without_gil({threads, queries.size()},
                                           [&] { return locator.locate_directions(queries); }));
           });
}

}  // namespace nearfar::python
