#include "io/write/printer.hpp"
#include "nearfar/io/write.hpp"

namespace nearfar::io {
namespace {

void finish(Printer& out) {
  out.print("}\n");
  out.flush();
}

}  // namespace

void write_json(std::ostream& stream, const Circle& circle) {
  Printer out(stream);
  out.print(R"({"center": )", circle.center, R"(, "radius": )", circle.radius, R"(, "sites": )");
  out.array(circle.sites);
  finish(out);
}

void write_json(std::ostream& stream, const Gap& gap) {
  Printer out(stream);
  out.print(R"({"distance": )", gap.distance, R"(, "sites": )");
  out.array(gap.sites);
  out.print(R"(, "bridge": [)", gap.bridge.start, ", ", gap.bridge.end, "]");
  finish(out);
}

void write_json(std::ostream& stream, std::span<const Point> points) {
  Printer out(stream);
  out.print(R"({"points": )");
  out.array(points);
  finish(out);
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
