#include <utility>

#include "derive/tracer.hpp"
#include "derive/window.hpp"
#include "io/escape.hpp"
#include "io/write/names.hpp"
#include "io/write/printer.hpp"
#include "nearfar/io/write.hpp"

namespace nearfar::io {
namespace {

/// One feature to a line. A feature is `open`, any further properties, and `close`.
class Collection : public Printer {
 public:
  Collection(std::ostream& stream, const Dataset& source) : Printer(stream), source_(source) {
    print(R"({"type": "FeatureCollection", )");
    if (!source.crs.empty()) print(R"("crs": )", source.crs, ", ");
    print(R"("features": [)");
  }

  void open() {
    start_feature();
    print(R"("properties": {)");
  }

  /// With the record's number and properties. `ours` are the names that they must not have.
  void open(std::size_t record, std::initializer_list<std::string_view> ours) {
    start_feature();
    const std::vector<Property> properties = source_.properties.of(record);
    for (const Property& property : properties) {
      if (property.type == Property::Type::id) print(R"("id": )", property.value, ", ");
    }
    print(R"("properties": {)");
    for (const auto& [name, value, type] : properties) {
      if (type == Property::Type::id) continue;
      print(json_string(name_beside(name, ours, source_.properties)), ": ",
            type == Property::Type::text ? json_string(value) : std::string(value), ", ");
    }
    print(R"("record": )", record);
  }

  /// Of one part or several, which `print_part` gives the coordinates of. With none it is null.
  template <class Parts, class PrintPart>
  void close(std::string_view type, const Parts& parts, const PrintPart& print_part,
             bool always_multi = false) {
    const bool multi = always_multi || parts.size() > 1;
    if (!multi && parts.empty()) return print(R"(}, "geometry": null})");
    print(R"(}, "geometry": {"type": ")", multi ? "Multi" : "", type, R"(", "coordinates": )",
          multi ? "[" : "");
    join(parts, ", ", print_part);
    print(multi ? "]}}" : "}}");
  }

  void close(const std::vector<Polygon>& polygons) {
    close("Polygon", polygons, [&](const Polygon& polygon) {
      print("[");
      join(polygon.rings, ", ", [&](const Ring& ring) { array(ring); });
      print("]");
    });
  }

  void finish() {
    print("\n]}\n");
    flush();
  }

 private:
  void start_feature() { print(std::exchange(before_, ",\n"), R"({"type": "Feature", )"); }

  const Dataset& source_;
  std::string_view before_ = "\n";
};

}  // namespace

void write_geojson(std::ostream& stream, const Diagram& diagram, const WindowOptions& window,
                   const Dataset& source) {
  const Box box = window.box ? *window.box : default_window(diagram);
  derive::check_box(box);
  derive::Tracer(diagram, box)
      .require_room_to_flatten(derive::tolerance_in(box, window.tolerance), 0);
  Collection out(stream, source);
  for (const Edge edge : diagram.edges()) {
    const std::vector<Polyline> parts = trace(diagram, edge, box, window.tolerance);
    if (parts.empty()) continue;
    const std::uint32_t left = edge.face().site();
    const std::uint32_t right = edge.twin().face().site();
    out.open();
    out.print(R"("edge": )", edge.index(), R"(, "left": )", left, R"(, "right": )", right,
              R"(, "left_record": )", diagram.sites().record(left), R"(, "right_record": )",
              diagram.sites().record(right));
    out.close("LineString", parts, [&](const Polyline& part) { out.array(part.points); });
  }
  out.finish();
}

void write_geojson(std::ostream& stream, std::span<const Triangle> triangles, const Sites& sites,
                   const Dataset& source) {
  Collection out(stream, source);
  for (const Triangle& triangle : triangles) {
    out.open();
    out.print(R"("sites": )");
    out.array(triangle);
    const auto corner = [&](std::size_t i) { return sites.segment(triangle[i]).start; };
    const Ring ring{corner(0), corner(1), corner(2), corner(0)};
    out.close({Polygon{{ring}}});
  }
  out.finish();
}

void write_geojson(std::ostream& stream, const Cells& cells, const Dataset& source) {
  Collection out(stream, source);
  for (std::size_t record = 0; record < cells.size(); ++record) {
    out.open(record, {"record"});
    out.close(cells[record]);
  }
  out.finish();
}

void write_geojson(std::ostream& stream, std::span<const Skeleton> skeletons,
                   const Dataset& source) {
  Collection out(stream, source);
  for (const Skeleton& skeleton : skeletons) {
    out.open(skeleton.record, {"record", "radii"});
    out.print(R"(, "radii": [)");
    out.join(skeleton.branches, ", ", [&](const Branch& branch) { out.array(branch.radii); });
    out.print("]");
    out.close(
        "LineString", skeleton.branches, [&](const Branch& branch) { out.array(branch.points); },
        true);
  }
  out.finish();
}

}  // namespace nearfar::io
