// The features of each result. A result that has a layer has every format of features.
#include <iterator>

#include "derive/tracer.hpp"
#include "derive/window.hpp"
#include "io/write/values.hpp"
#include "nearfar/io/layer.hpp"
#include "nearfar/io/system.hpp"

namespace nearfar::io {
namespace {

template <class Part>
void set_parts(Layer::Feature& feature, std::vector<Part> parts) {
  feature.parts.assign(std::make_move_iterator(parts.begin()),
                       std::make_move_iterator(parts.end()));
}

void visit_edges(const Diagram& diagram, const WindowOptions& window, const Dataset& source,
                 const Layer::Visitor& visit) {
  const Sites& sites = diagram.sites();
  const Box box = window.box ? *window.box : within_globe(default_window(diagram), sites, source);
  derive::check_box(box);
  derive::Tracer(diagram, box)
      .require_room_to_flatten(derive::tolerance_in(box, window.tolerance), 0);
  Layer::Feature feature;
  for (const Edge edge : diagram.edges()) {
    set_parts(feature, trace(diagram, edge, box, window.tolerance));
    if (feature.parts.empty()) continue;
    const std::uint32_t left = edge.face().site();
    const std::uint32_t right = edge.twin().face().site();
    feature.values = {counted(edge.index()), counted(left), counted(right),
                      counted(sites.record(left)), counted(sites.record(right))};
    visit(feature);
  }
}

/// The radii have the shape of the coordinates. Several points are a collection and no MultiPoint.
Layer::Feature feature_of(std::size_t record, std::span<const AxisPath> parts, double length) {
  const auto radii_of = [](const AxisPath& part) {
    return part.radii.size() == 1 ? fmt::to_string(part.radii[0]) : json_array(part.radii);
  };
  Layer::Feature feature{
      record, {parts.size() == 1 ? radii_of(parts[0]) : json_array(parts, radii_of), length}};
  for (const AxisPath& part : parts) {
    feature.parts.push_back(part.points.size() == 1 ? Geometry(part.points[0])
                                                    : Polyline{part.points});
  }
  feature.is_collection = parts.size() > 1 && std::holds_alternative<Point>(feature.parts.front());
  return feature;
}

}  // namespace

Layer layer_of(const Diagram& diagram, const WindowOptions& window, const Dataset& source) {
  Layer layer{.shape = Layer::Shape::lines, .source = &source};
  for (const char* name : {"edge", "left", "right", "left_record", "right_record"}) {
    layer.columns.push_back({name, whole_number});
  }
  layer.for_each = [&diagram, window, &source](const Layer::Visitor& visit) {
    visit_edges(diagram, window, source, visit);
  };
  return layer;
}

Layer layer_of(std::span<const Triangle> triangles, const Sites& sites, const Dataset& source) {
  Layer layer{.shape = Layer::Shape::polygons, .multi = Layer::Multi::never, .source = &source};
  layer.columns.push_back({"sites", Schema::Type::json});
  layer.for_each = [triangles, &sites](const Layer::Visitor& visit) {
    Layer::Feature feature{.values = {std::string()}, .parts = {Polygon{{Ring()}}}};
    for (const Triangle& triangle : triangles) {
      const auto corner = [&](std::size_t i) { return sites.segment(triangle[i]).start; };
      std::get<Polygon>(feature.parts[0]).rings[0] = {corner(0), corner(1), corner(2), corner(0)};
      feature.values[0] = json_array(triangle);
      visit(feature);
    }
  };
  return layer;
}

Layer layer_of(const Cells& cells, const Dataset& source) {
  Layer layer{.shape = Layer::Shape::polygons, .source = &source, .of_records = true};
  layer.for_each = [&cells](const Layer::Visitor& visit) {
    for (Layer::Feature feature; feature.record < cells.size(); ++feature.record) {
      set_parts(feature, cells[feature.record]);
      visit(feature);
    }
  };
  return layer;
}

Layer layer_of(std::span<const Skeleton> skeletons, const Dataset& source) {
  Layer layer{.shape = Layer::Shape::lines,
              .multi = Layer::Multi::always,
              .source = &source,
              .of_records = true};
  layer.columns.push_back({"radii", Schema::Type::json});
  layer.for_each = [skeletons](const Layer::Visitor& visit) {
    for (const auto& [record, branches] : skeletons) {
      Layer::Feature feature{.record = record};
      feature.values.emplace_back(
          json_array(branches, [](const Branch& branch) { return json_array(branch.radii); }));
      for (const Branch& branch : branches) feature.parts.emplace_back(Polyline{branch.points});
      visit(feature);
    }
  };
  return layer;
}

Layer layer_of(std::span<const Centerline> centerlines, const Dataset& source) {
  Layer layer{.shape = Layer::Shape::lines, .source = &source, .of_records = true};
  for (const Centerline& centerline : centerlines) {
    for (const AxisPath& part : centerline.parts) {
      if (part.points.size() == 1) layer.shape = Layer::Shape::mixed;
    }
  }
  layer.columns = {{"radii", Schema::Type::json}, {"length", Schema::Type::real64}};
  layer.for_each = [centerlines](const Layer::Visitor& visit) {
    for (const auto& [record, parts, length] : centerlines)
      visit(feature_of(record, parts, length));
  };
  return layer;
}

Layer layer_of(std::span<const Offset> offsets, const Dataset& source) {
  Layer layer{.shape = Layer::Shape::polygons,
              .source = &source,
              .of_records = offsets.empty() || offsets.front().record,
              .columns = {{"distance", Schema::Type::real64}}};
  layer.for_each = [offsets](const Layer::Visitor& visit) {
    for (const Offset& offset : offsets) {
      visit({offset.record.value_or(0),
             {offset.distance},
             {offset.polygons.begin(), offset.polygons.end()}});
    }
  };
  return layer;
}

Layer layer_of(const Relaxed& relaxed, const Sites& sites, const Dataset& source) {
  Layer layer{.shape = Layer::Shape::points,
              .multi = Layer::Multi::never,
              .source = &source,
              .of_records = true};
  if (!relaxed.powers.empty()) layer.columns.push_back({"power", Schema::Type::real64});
  layer.for_each = [&relaxed, &sites, width = layer.columns.size()](const Layer::Visitor& visit) {
    std::size_t site = 0;
    for (std::size_t record = 0; record < sites.record_count(); ++record) {
      Layer::Feature feature{record, std::vector<Layer::Value>(width)};
      if (site == sites.size() || sites.record(site) != record) visit(feature);
      for (; site < sites.size() && sites.record(site) == record; ++site) {
        if (width != 0) feature.values[0] = relaxed.powers[site];
        feature.parts = {relaxed.points[site]};
        visit(feature);
      }
    }
  };
  return layer;
}

}  // namespace nearfar::io
