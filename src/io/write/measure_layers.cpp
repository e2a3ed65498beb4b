// The features of each measure.
#include <algorithm>
#include <cmath>
#include <utility>

#include "io/write/values.hpp"
#include "support/vectors.hpp"

namespace nearfar::io {
namespace {

using Columns = std::vector<Schema::Column>;

constexpr Schema::Type real_number = Schema::Type::real64;

/// `make(i)` gives feature i.
template <class Make>
Layer layer_from(Layer::Shape shape, Columns columns, const Dataset& source, std::size_t count,
                 Make make) {
  Layer layer{.shape = shape,
              .multi = Layer::Multi::never,
              .source = &source,
              .columns = std::move(columns)};
  layer.for_each = [count, make](const Layer::Visitor& visit) {
    for (std::size_t i = 0; i < count; ++i) visit(make(i));
  };
  return layer;
}

Layer with_records(Layer layer) {
  layer.of_records = true;
  return layer;
}

/// The cells' features, each with `values(record)`.
template <class Values>
Layer cells_with(const Cells& cells, Columns columns, const Dataset& source, Values values) {
  Layer layer = layer_of(cells, source);
  layer.columns = std::move(columns);
  layer.for_each = [plain = std::move(layer.for_each), values](const Layer::Visitor& visit) {
    plain([&](Layer::Feature feature) {
      feature.values = values(feature.record);
      visit(feature);
    });
  };
  return layer;
}

Columns touch_columns(const char* size) {
  return {{size, real_number}, {"sites", Schema::Type::json}, {"records", Schema::Type::json}};
}

std::vector<Layer::Value> touch_values(double size, std::span<const std::uint32_t> listed,
                                       const Sites& sites) {
  return {size, json_array(listed), json_array(listed, [&](std::uint32_t site) {
            return fmt::to_string(sites.record(site));
          })};
}

std::vector<Geometry> hull_parts(std::vector<Point> hull) {
  if (hull.empty()) return {};
  if (hull.size() == 1) return {hull[0]};
  if (hull.size() == 2) return {Segment{hull[0], hull[1]}};
  hull.push_back(hull.front());
  return {Polygon{{std::move(hull)}}};
}

Layer::Shape hull_shape(std::span<const std::vector<Point>> hulls) {
  const bool is_flat = std::ranges::any_of(
      hulls, [](const auto& hull) { return hull.size() == 1 || hull.size() == 2; });
  return is_flat ? Layer::Shape::mixed : Layer::Shape::polygons;
}

}  // namespace

Layer layer_of(const Circle& circle, const Sites& sites, const Dataset& source) {
  return layer_from(
      Layer::Shape::points, touch_columns("radius"), source, 1, [&](std::size_t /*i*/) {
        return Layer::Feature{0, touch_values(circle.radius, circle.sites, sites), {circle.center}};
      });
}

Layer layer_of(const std::vector<std::optional<Circle>>& each, const Sites& sites,
               const Dataset& source) {
  return with_records(layer_from(
      Layer::Shape::points, touch_columns("radius"), source, each.size(), [&](std::size_t i) {
        if (!each[i]) return Layer::Feature{i, std::vector<Layer::Value>(3)};
        return Layer::Feature{
            i, touch_values(each[i]->radius, each[i]->sites, sites), {each[i]->center}};
      }));
}

Layer layer_of(const Annulus& ring, const Dataset& source) {
  return layer_from(Layer::Shape::points, {{"inner", real_number}, {"outer", real_number}}, source,
                    1, [&](std::size_t /*i*/) {
                      return Layer::Feature{0, {ring.inner, ring.outer}, {ring.center}};
                    });
}

Layer layer_of(const Gap& gap, const Sites& sites, const Dataset& source) {
  return layer_from(
      Layer::Shape::lines, touch_columns("distance"), source, 1, [&](std::size_t /*i*/) {
        return Layer::Feature{0, touch_values(gap.distance, gap.sites, sites), {gap.bridge}};
      });
}

Layer layer_of(const std::vector<Point>& hull, const Dataset& source) {
  return layer_from(hull_shape({&hull, 1}), {}, source, 1,
                    [&](std::size_t /*i*/) { return Layer::Feature{0, {}, hull_parts(hull)}; });
}

Layer layer_of(const std::vector<std::vector<Point>>& each, const Dataset& source) {
  return with_records(layer_from(hull_shape(each), {}, source, each.size(), [&](std::size_t i) {
    return Layer::Feature{i, {}, hull_parts(each[i])};
  }));
}

Layer layer_of(std::span<const Neighbor> neighbors, const Sites& sites, const Dataset& source) {
  const Columns columns{
      {"site", whole_number}, {"neighbor", whole_number}, {"distance", real_number}};
  return with_records(layer_from(
      Layer::Shape::lines, columns, source, neighbors.size(), [neighbors, &sites](std::size_t i) {
        const auto [other, distance] = neighbors[i];
        return Layer::Feature{sites.record(i),
                              {counted(i), counted(other), distance},
                              {Segment{sites.points()[i], sites.points()[other]}}};
      }));
}

Layer layer_of(const SpanningTree& tree, const Sites& sites, const Dataset& source) {
  return layer_from(
      Layer::Shape::lines, touch_columns("length"), source, tree.edges.size(), [&](std::size_t i) {
        const Segment edge{sites.points()[tree.edges[i][0]], sites.points()[tree.edges[i][1]]};
        return Layer::Feature{
            0, touch_values(length(edge.end - edge.start), tree.edges[i], sites), {edge}};
      });
}

Layer layer_of(const std::vector<std::optional<RecordLink>>& nearest, const Dataset& source) {
  const Columns columns{{"neighbor", whole_number}, {"distance", real_number}};
  return with_records(
      layer_from(Layer::Shape::lines, columns, source, nearest.size(), [&](std::size_t i) {
        if (!nearest[i]) return Layer::Feature{i, std::vector<Layer::Value>(2)};
        const auto& [records, distance, bridge] = *nearest[i];
        return Layer::Feature{i, {counted(records[1]), distance}, {bridge}};
      }));
}

Layer layer_of(const RecordTree& tree, const Dataset& source) {
  const Columns columns{{"length", real_number}, {"records", Schema::Type::json}};
  return layer_from(Layer::Shape::lines, columns, source, tree.links.size(), [&](std::size_t i) {
    const auto& [records, distance, bridge] = tree.links[i];
    return Layer::Feature{0, {distance, json_array(records)}, {bridge}};
  });
}

Layer layer_of(const Cells& cells, std::span<const double> powers, const Dataset& source) {
  return cells_with(cells, {{"power", real_number}}, source, [powers](std::size_t record) {
    return std::vector<Layer::Value>{powers[record]};
  });
}

Layer layer_of(const Cells& cells, const CellAreas& areas, const Dataset& source) {
  const Columns columns{
      {"area", real_number}, {"centroid_x", real_number}, {"centroid_y", real_number}};
  return cells_with(cells, columns, source, [&](std::size_t record) -> std::vector<Layer::Value> {
    const Point centroid = areas.centroids[record];
    if (std::isnan(centroid.x)) return {areas.areas[record], {}, {}};
    return {areas.areas[record], centroid.x, centroid.y};
  });
}

Layer layer_of(const Cells& cells, const std::vector<std::vector<std::uint32_t>>& neighbors,
               const Dataset& source) {
  return cells_with(cells, {{"neighbors", Schema::Type::json}}, source, [&](std::size_t record) {
    return std::vector<Layer::Value>{json_array(neighbors[record])};
  });
}

}  // namespace nearfar::io
