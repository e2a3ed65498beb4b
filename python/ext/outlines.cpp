// Skeletons, centrelines and offsets. Each result has a group for every record, empty or not.
#include <utility>

#include "conversions.hpp"

namespace nearfar::python {
namespace {

/// Lines with their radii, in groups.
class Paths {
 public:
  void add(std::span<const Point> points, std::span<const double> radii) {
    points_.add(points);
    radii_.insert(radii_.end(), radii.begin(), radii.end());
  }
  /// The lines from now on are of this record.
  void start(std::size_t record) { groups_.resize(record + 1, points_.starts.size() - 1); }

  nb::tuple arrays(std::size_t record_count) && {
    start(record_count);
    return nb::make_tuple(adopt<double>(std::move(points_.items)), adopt<double>(std::move(radii_)),
                          adopt<std::ptrdiff_t>(std::move(points_.starts)),
                          adopt<std::ptrdiff_t>(std::move(groups_)));
  }

 private:
  Ragged<Point> points_;
  std::vector<double> radii_;
  std::vector<std::size_t> groups_;
};

void bind_skeletons(nb::module_& module) {
  module.def("skeletons", [](const Input& input, double prune, double tolerance, bool nonzero,
                             unsigned threads) {
    Paths paths;
    run_without_gil({threads, input.sites.size()}, [&] {
      const SkeletonOptions options{
          .prune = prune, .tolerance = tolerance, .fill_rule = rule_of(nonzero)};
      for (const auto& [record, branches] : skeletons(input.sites, options)) {
        paths.start(record);
        for (const auto& [points, radii] : branches) paths.add(points, radii);
      }
    });
    return std::move(paths).arrays(input.sites.record_count());
  });
  module.def("skeleton_graphs", [](const Input& input, double prune, double tolerance, bool nonzero,
                                   unsigned threads) {
    Paths paths;
    std::vector<SkeletonGraph::Node> nodes;
    std::vector<std::size_t> groups;
    std::vector<std::array<std::uint32_t, 2>> ends;
    run_without_gil({threads, input.sites.size()}, [&] {
      const SkeletonOptions options{
          .prune = prune, .tolerance = tolerance, .fill_rule = rule_of(nonzero)};
      for (const SkeletonGraph& graph : skeleton_graphs(input.sites, options)) {
        paths.start(graph.record);
        groups.resize(graph.record + 1, nodes.size());
        nodes.insert(nodes.end(), graph.nodes.begin(), graph.nodes.end());
        for (const auto& [from, to, path] : graph.branches) {
          ends.push_back({from, to});
          paths.add(path.points, path.radii);
        }
      }
    });
    groups.resize(input.sites.record_count() + 1, nodes.size());
    return nb::make_tuple(std::move(paths).arrays(input.sites.record_count()),
                          adopt<std::int32_t>(std::move(ends)), adopt<double>(std::move(nodes)),
                          adopt<std::ptrdiff_t>(std::move(groups)));
  });
  module.def("centerlines",
             [](const Input& input, bool extend, double tolerance, bool nonzero, unsigned threads) {
               Paths paths;
               std::vector<double> lengths(input.sites.record_count());
               run_without_gil({threads, input.sites.size()}, [&] {
                 const CenterlineOptions options{
                     .extend = extend, .tolerance = tolerance, .fill_rule = rule_of(nonzero)};
                 for (const auto& [record, parts, length] : centerlines(input.sites, options)) {
                   paths.start(record);
                   lengths[record] = length;
                   for (const AxisPath& part : parts) paths.add(part.points, part.radii);
                 }
               });
               return nb::make_tuple(std::move(paths).arrays(input.sites.record_count()),
                                     adopt<double>(std::move(lengths)));
             });
}

/// Offsets as flat arrays. Their polygons are laid out as cells are.
struct OffsetArrays {
  std::vector<std::int32_t> records;
  std::vector<double> distances;
  Cells shapes;
  Ragged<Contour::Piece> pieces;
  std::vector<std::size_t> contour_starts{0};

  void add(const Offset& offset, bool with_arcs) {
    records.push_back(offset.record ? static_cast<std::int32_t>(*offset.record) : -1);
    distances.push_back(offset.distance);
    for (const Polygon& polygon : offset.polygons) {
      for (const Ring& ring : polygon.rings) {
        shapes.corners.insert(shapes.corners.end(), ring.begin(), ring.end());
        shapes.ring_starts.push_back(shapes.corners.size());
      }
      shapes.polygon_starts.push_back(shapes.ring_starts.size() - 1);
    }
    shapes.cell_starts.push_back(shapes.polygon_starts.size() - 1);
    if (!with_arcs) return;
    for (const Contour& contour : offset.contours) pieces.add(contour.pieces);
    contour_starts.push_back(pieces.starts.size() - 1);
  }
};

void bind_offsets(nb::module_& module) {
  module.def("offsets", [](const Input& input, const Given<double>& distances, double every,
                           bool merge, bool with_arcs, double tolerance, bool nonzero,
                           unsigned threads, std::size_t max_memory) {
    const OffsetOptions options{
        copy_rows<double>(distances), every, merge, tolerance, rule_of(nonzero), 0, max_memory};
    OffsetArrays found;
    // A few sites can have many offsets, so such a job is never taken for a short one.
    const bool may_be_long = every > 0 || tolerance > 0;
    run_without_gil({threads, may_be_long ? SIZE_MAX : input.sites.size() * distances.size()}, [&] {
      for (Offset& offset : offsets(input.sites, options))
        found.add(std::exchange(offset, {}), with_arcs);
    });
    return nb::make_tuple(
        adopt<std::int32_t>(std::move(found.records)), adopt<double>(std::move(found.distances)),
        arrays_of(std::move(found.shapes)), std::move(found.pieces).arrays<double>(),
        adopt<std::ptrdiff_t>(std::move(found.contour_starts)));
  });
}

}  // namespace

void bind_outlines(nb::module_& module) {
  bind_skeletons(module);
  bind_offsets(module);
}

}  // namespace nearfar::python
