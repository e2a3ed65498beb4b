#include <cmath>
#include <utility>

#include "arrays.hpp"

namespace nearfar::python {
namespace {

auto curve_member(std::optional<Point> Curve::* member) {
  return [member](const Built& diagram) {
    return table<double>(diagram.edges().size(), [&](std::size_t i) {
      return (diagram.edges()[i].curve().*member).value_or(Point{NAN, NAN});
    });
  };
}

/// A line as a point of it and its direction.
Segment shape_of(const Sites& sites, std::size_t site) {
  if (sites.kind() != SiteKind::lines) return sites.segment(site);
  return {sites.lines()[site].point(), sites.lines()[site].direction()};
}

}  // namespace

// Signed views show `no_index` as -1.
void bind_diagram(nb::module_& module) {
  nb::class_<Built>(module, "Diagram")
      .def_static("build",
                  [](Input& input, bool farthest, bool farthest_end, int algorithm,
                     unsigned threads, std::size_t max_memory) {
                    const Options options{
                        static_cast<Algorithm>(algorithm),
                        farthest_end ? Distance::farthest_end : Distance::nearest_point, threads,
                        max_memory};
                    return without_gil({threads, input.sites.size()}, [&] {
                      const Mode mode = farthest ? Mode::farthest : Mode::nearest;
                      return Built{{std::exchange(input.sites, {}), mode, options}, threads};
                    });
                  })
      .def("kind", [](const Built& d) { return static_cast<int>(d.sites().kind()); })
      .def("site_count", [](const Built& d) { return d.sites().size(); })
      .def("points", [](const Built& d) { return view<double>(d.sites().points(), nb::find(d)); })
      .def("segments",
           [](const Built& d) { return view<double>(d.sites().segments(), nb::find(d)); })
      .def("vertices",
           [](const Built& d) { return view<double>(d.tables().vertices, nb::find(d)); })
      .def("half_edges",
           [](const Built& d) { return view<std::int32_t>(d.tables().half_edges, nb::find(d)); })
      .def("faces",
           [](const Built& d) { return view<std::int32_t>(d.tables().faces, nb::find(d)); })
      .def("shapes",
           [](const Built& d) {
             return table<double>(d.sites().size(),
                                  [&](std::size_t i) { return shape_of(d.sites(), i); });
           })
      .def("records",
           [](const Built& d) {
             return table<std::int32_t>(d.sites().size(), [&](std::size_t i) {
               return static_cast<std::int32_t>(d.sites().record(i));
             });
           })
      .def("radii",
           [](const Built& d) {
             return table<double>(d.vertices().size(),
                                  [&](std::size_t i) { return d.vertices()[i].radius(); });
           })
      .def("powers",
           [](const Built& d) {
             return table<double>(d.vertices().size(),
                                  [&](std::size_t i) { return d.vertices()[i].power(); });
           })
      .def("weights", [](const Built& d) { return view<double>(d.sites().weights(), nb::find(d)); })
      .def("directions", curve_member(&Curve::direction))
      .def("controls", curve_member(&Curve::control))
      .def("through", curve_member(&Curve::through))
      .def("boundary",
           [](const Built& d, std::size_t face) {
             if (face >= d.faces().size()) throw nb::index_error("there is no such face");
             std::vector<std::uint32_t> edges;
             for (const Edge edge : d.faces()[face].boundary()) edges.push_back(edge.index());
             return adopt<std::int32_t>(std::move(edges));
           })
      .def("faces_of",
           [](const Built& d, std::size_t site) {
             const Range<Face> faces = d.faces_of(site);
             return table<std::int32_t>(faces.size(),
                                        [&](std::size_t i) { return faces[i].index(); });
           })
      .def("neighbors", [](const Built& d, std::size_t site) {
        return adopt<std::int32_t>(neighbors(d, site));
      });
}

}  // namespace nearfar::python
