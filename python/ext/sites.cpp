#include <nanobind/stl/string.h>

#include "arrays.hpp"

namespace nearfar::python {
namespace {

/// What a chain of coordinates is. _sites.py has the same numbers.
enum class Role : std::int64_t { point, polyline, outline, hole };

/// Chains come in the order of their records.
struct Chain {
  std::int64_t record;
  Role role;
  std::int64_t size;
};

Input from_chains(std::span<const Point> points, std::span<const Chain> chains,
                  std::int64_t records) {
  Input input;
  std::vector<Geometry> parts;
  for (std::int64_t record = 0; record < records; ++record) {
    check_interrupt();
    parts.clear();
    for (; !chains.empty() && chains.front().record == record; chains = chains.subspan(1)) {
      const auto size = static_cast<std::size_t>(chains.front().size);
      const Role role = chains.front().role;
      if (size == 0 || size > points.size() || (role == Role::hole && parts.empty()))
        throw Error("the geometries are broken");
      Ring chain(points.data(), points.data() + size);
      points = points.subspan(size);
      if (role == Role::point) {
        parts.emplace_back(chain.front());
      } else if (role == Role::polyline) {
        parts.emplace_back(Polyline{std::move(chain)});
      } else {
        if (role == Role::outline) parts.emplace_back(Polygon());
        std::get<Polygon>(parts.back()).rings.push_back(std::move(chain));
      }
    }
    input.sites.add(parts);
    for (Geometry& part : parts) {
      if (auto* polygon = std::get_if<Polygon>(&part))
        input.polygons.push_back(std::move(*polygon));
    }
  }
  return input;
}

Line line_in(const std::string& form, const std::array<double, 4>& n) {
  const Point first{n[0], n[1]};
  if (form == "through") return Line::through(first, {n[2], n[3]});
  if (form == "along") return Line::along(first, {n[2], n[3]});
  if (form == "coefficients") return Line::from_coefficients(n[0], n[1], n[2]);
  return form == "degrees" ? Line::at_degrees(first, n[2]) : Line::at_radians(first, n[2]);
}

}  // namespace

void bind_sites(nb::module_& module) {
  nb::class_<Input>(module, "Input")
      .def_prop_ro("polygon_count", [](const Input& input) { return input.polygons.size(); })
      .def("weigh",
           [](Input& input, const std::string& meaning, const Given<double>& numbers) {
             const auto set = meaning == "power"   ? &Sites::set_powers
                              : meaning == "radii" ? &Sites::set_radii
                                                   : &Sites::set_weights;
             (input.sites.*set)({numbers.data(), numbers.size()});
           })
      .def("set_metric",
           [](Input& input, int metric) { input.sites.set_metric(static_cast<Metric>(metric)); });
  module.def("points", [](const Given<double>& rows) {
    return without_gil({1, rows.size()}, [&] { return Input{Sites(copy_rows<Point>(rows)), {}}; });
  });
  module.def("segments", [](const Given<double>& rows) {
    return without_gil({1, rows.size()},
                       [&] { return Input{Sites(copy_rows<Segment>(rows)), {}}; });
  });
  module.def("lines", [](const std::string& form, const Given<double>& rows) {
    return without_gil({1, rows.size()}, [&] {
      std::vector<Line> lines;
      for (const auto& numbers : copy_rows<std::array<double, 4>>(rows))
        lines.push_back(line_in(form, numbers));
      return Input{Sites(std::move(lines)), {}};
    });
  });
  module.def("chains", [](const Given<double>& points, const Given<std::int64_t>& chains,
                          std::int64_t records) {
    return without_gil({1, points.size()}, [&] {
      return from_chains(copy_rows<Point>(points), copy_rows<Chain>(chains), records);
    });
  });
}

}  // namespace nearfar::python
