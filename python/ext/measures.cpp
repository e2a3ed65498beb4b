#include <algorithm>
#include <cmath>

#include "conversions.hpp"

namespace nearfar::python {
namespace {

nb::tuple as_tuple(Point p) { return nb::make_tuple(p.x, p.y); }

nb::tuple as_tuple(Circle circle) {
  return nb::make_tuple(as_tuple(circle.center), circle.radius,
                        adopt<std::int32_t>(std::move(circle.sites)));
}

nb::tuple as_tuple(const std::vector<std::optional<Circle>>& circles) {
  std::vector<Point> centers;
  std::vector<double> radii;
  Ragged<std::uint32_t> sites;
  const Circle none{{NAN, NAN}, NAN, {}};
  for (const std::optional<Circle>& found : circles) {
    const Circle& circle = found ? *found : none;
    centers.push_back(circle.center);
    radii.push_back(circle.radius);
    sites.add(circle.sites);
  }
  return nb::make_tuple(adopt<double>(std::move(centers)), adopt<double>(std::move(radii)),
                        std::move(sites).arrays<std::int32_t>());
}

void bind_measures_of_diagrams(nb::module_& module) {
  module.def("smallest_circle", [](const Built& diagram) {
    return as_tuple(without_gil(diagram.job(), [&] { return smallest_circle(diagram); }));
  });
  module.def(
      "largest_empty_circle",
      [](const Built& diagram, const Corners& box, const Input& clip, bool filled, bool nonzero) {
        return as_tuple(without_gil(diagram.job(), [&] {
          return largest_empty_circle(diagram,
                                      {box_of(box), clip.polygons, filled, rule_of(nonzero)});
        }));
      },
      nb::arg(), nb::arg().none(), nb::arg(), nb::arg(), nb::arg());
  module.def("largest_gap", [](const Built& diagram) {
    const Gap gap = without_gil(diagram.job(), [&] { return largest_gap(diagram); });
    return nb::make_tuple(gap.distance, nb::make_tuple(gap.sites[0], gap.sites[1]),
                          nb::make_tuple(as_tuple(gap.bridge.start), as_tuple(gap.bridge.end)));
  });
  module.def("nearest_neighbors", [](const Built& diagram) {
    const auto found = without_gil(diagram.job(), [&] { return nearest_neighbors(diagram); });
    return nb::make_tuple(column(found, &Neighbor::site), column(found, &Neighbor::distance));
  });
  module.def("spanning_tree", [](const Built& diagram) {
    SpanningTree tree = without_gil(diagram.job(), [&] { return spanning_tree(diagram); });
    return nb::make_tuple(adopt<std::int32_t>(std::move(tree.edges)), tree.length);
  });
  module.def("nearest_records", [](const Built& diagram, bool filled, bool nonzero) {
    std::vector<Neighbor> found;
    run_without_gil(diagram.job(), [&] {
      for (const auto& link : nearest_records(diagram, {filled, rule_of(nonzero)}))
        found.push_back(link ? Neighbor{link->records[1], link->distance}
                             : Neighbor{no_index, NAN});
    });
    return nb::make_tuple(column(found, &Neighbor::site), column(found, &Neighbor::distance));
  });
  module.def("record_tree", [](const Built& diagram, bool filled, bool nonzero) {
    const RecordTree tree = without_gil(
        diagram.job(), [&] { return record_tree(diagram, {filled, rule_of(nonzero)}); });
    std::vector<std::array<std::uint32_t, 2>> edges(tree.links.size());
    std::ranges::transform(tree.links, edges.begin(), &RecordLink::records);
    return nb::make_tuple(adopt<std::int32_t>(std::move(edges)), tree.length);
  });
}

void bind_measures_of_sites(nb::module_& module) {
  const auto measure = [](const Input& input, unsigned threads, const auto& question) {
    return without_gil({threads, input.sites.size()}, [&] { return question(input.sites); });
  };
  module.def("hull", [](const Built& diagram) {
    return adopt<double>(without_gil(diagram.job(), [&] { return convex_hull(diagram.sites()); }));
  });
  module.def("hulls", [](const Built& diagram) {
    Ragged<Point> hulls;
    run_without_gil(diagram.job(), [&] {
      for (const std::vector<Point>& hull : convex_hulls(diagram.sites())) hulls.add(hull);
    });
    return std::move(hulls).arrays<double>();
  });
  module.def("enclosing_circle", [=](const Input& input, unsigned threads) {
    return as_tuple(measure(input, threads, enclosing_circle));
  });
  module.def("enclosing_circles", [=](const Input& input, unsigned threads) {
    return as_tuple(measure(input, threads, enclosing_circles));
  });
  module.def("inscribed_circle", [=](const Input& input, bool nonzero, unsigned threads) {
    return as_tuple(measure(input, threads, [&](const Sites& sites) {
      return inscribed_circle(sites, {.fill_rule = rule_of(nonzero)});
    }));
  });
  module.def("inscribed_circles", [=](const Input& input, bool nonzero, unsigned threads) {
    return as_tuple(measure(input, threads, [&](const Sites& sites) {
      return inscribed_circles(sites, {.fill_rule = rule_of(nonzero)});
    }));
  });
  module.def("roundness", [=](const Input& input, unsigned threads) {
    const Annulus ring = measure(input, threads, roundness);
    return nb::make_tuple(as_tuple(ring.center), ring.inner, ring.outer);
  });
}

}  // namespace

void bind_measures(nb::module_& module) {
  bind_measures_of_diagrams(module);
  bind_measures_of_sites(module);
}

}  // namespace nearfar::python
