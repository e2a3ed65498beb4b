#include <cmath>

#include "io/write/printer.hpp"
#include "nearfar/io/write.hpp"

namespace nearfar::io {
namespace {

void finish(Printer& out) {
  out.print("}\n");
  out.flush();
}

void print_circle(Printer& out, const Circle& circle) {
  out.print(R"({"center": )", circle.center, R"(, "radius": )", circle.radius, R"(, "sites": )");
  out.array(circle.sites);
}

void print_gap(Printer& out, const Gap& gap) {
  out.print(R"({"distance": )", gap.distance, R"(, "sites": )");
  out.array(gap.sites);
  out.print(R"(, "bridge": [)", gap.bridge.start, ", ", gap.bridge.end, "]");
}

void print_hull(Printer& out, std::span<const Point> points) {
  out.print(R"({"points": )");
  out.array(points);
}

void print_records(Printer& out, std::span<const std::uint32_t> listed, const Sites& sites) {
  out.print(R"(, "records": [)");
  out.join(listed, ", ", [&](std::uint32_t site) { out.print(sites.record(site)); });
  out.print("]");
}

/// `open(result)` prints an object without its last brace, or returns false for none.
template <class Results, class Open>
void print_each(Printer& out, const Results& results, const Open& open) {
  out.print("{\"each\": [\n ");
  out.join(results, ",\n ", [&](const auto& result) { out.print(open(result) ? "}" : "null"); });
  out.print("]");
}

}  // namespace

void write_json(std::ostream& stream, const Circle& circle) {
  Printer out(stream);
  print_circle(out, circle);
  finish(out);
}

void write_json(std::ostream& stream, const Circle& circle, const Sites& sites) {
  Printer out(stream);
  print_circle(out, circle);
  print_records(out, circle.sites, sites);
  finish(out);
}

void write_json(std::ostream& stream, const std::vector<std::optional<Circle>>& each,
                const Sites& sites) {
  Printer out(stream);
  print_each(out, each, [&](const std::optional<Circle>& circle) {
    if (!circle) return false;
    print_circle(out, *circle);
    print_records(out, circle->sites, sites);
    return true;
  });
  finish(out);
}

void write_json(std::ostream& stream, const Annulus& ring) {
  Printer out(stream);
  out.print(R"({"center": )", ring.center, R"(, "inner": )", ring.inner, R"(, "outer": )",
            ring.outer);
  finish(out);
}

void write_json(std::ostream& stream, const Gap& gap) {
  Printer out(stream);
  print_gap(out, gap);
  finish(out);
}

void write_json(std::ostream& stream, const Gap& gap, const Sites& sites) {
  Printer out(stream);
  print_gap(out, gap);
  print_records(out, gap.sites, sites);
  finish(out);
}

void write_json(std::ostream& stream, std::span<const Point> points) {
  Printer out(stream);
  print_hull(out, points);
  finish(out);
}

void write_json(std::ostream& stream, const std::vector<std::vector<Point>>& each) {
  Printer out(stream);
  print_each(out, each, [&](const std::vector<Point>& hull) {
    if (!hull.empty()) print_hull(out, hull);
    return !hull.empty();
  });
  finish(out);
}

void write_json(std::ostream& stream, const CellAreas& areas) {
  Printer out(stream);
  out.print(R"({"areas": )");
  out.array(areas.areas);
  out.print(",\n \"centroids\": [");
  out.join(areas.centroids, ", ",
           [&](Point p) { std::isnan(p.x) ? out.print("null") : out.print(p); });
  out.print("]");
  finish(out);
}

void write_json(std::ostream& stream, const std::vector<std::vector<std::uint32_t>>& neighbors) {
  Printer out(stream);
  out.print(R"({"neighbors": [)");
  out.join(neighbors, ", ", [&](const auto& others) { out.array(others); });
  out.print("]");
  finish(out);
}

void write_json(std::ostream& stream, const std::vector<std::optional<RecordLink>>& nearest) {
  Printer out(stream);
  out.print(R"({"neighbors": [)");
  out.join(nearest, ", ",
           [&](const auto& link) { link ? out.print(link->records[1]) : out.print("null"); });
  out.print("],\n \"distances\": [");
  out.join(nearest, ", ",
           [&](const auto& link) { link ? out.print(link->distance) : out.print("null"); });
  out.print("]");
  finish(out);
}

void write_json(std::ostream& stream, const RecordTree& tree) {
  SpanningTree pairs{{}, tree.length};
  for (const RecordLink& link : tree.links) pairs.edges.push_back(link.records);
  write_json(stream, pairs);
}

void write_json(std::ostream& stream, std::span<const Neighbor> neighbors) {
  Printer out(stream);
  out.print(R"({"neighbors": [)");
  out.join(neighbors, ", ", [&](const Neighbor& neighbor) { out.print(neighbor.site); });
  out.print("],\n \"distances\": [");
  out.join(neighbors, ", ", [&](const Neighbor& neighbor) { out.print(neighbor.distance); });
  out.print("]");
  finish(out);
}

void write_json(std::ostream& stream, const SpanningTree& tree) {
  Printer out(stream);
  out.print(R"({"edges": [)");
  out.join(tree.edges, ", ", [&](const auto& edge) { out.array(edge); });
  out.print("],\n \"length\": ", tree.length);
  finish(out);
}

}  // namespace nearfar::io
