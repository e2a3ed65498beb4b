// Skeletons as JSON graphs.
#include "io/write/features.hpp"
#include "nearfar/io/write.hpp"

namespace nearfar::io {
namespace {

void print_graphs(Printer& out, std::span<const SkeletonGraph> graphs) {
  out.print(R"("skeletons": [)");
  out.join(graphs, ",", [&](const SkeletonGraph& graph) {
    out.print("\n", R"({"record": )", graph.record, R"(, "nodes": [)");
    out.join(graph.nodes, ", ", [&](const SkeletonGraph::Node& node) {
      out.print(R"({"at": )", node.at, R"(, "radius": )", node.radius, "}");
    });
    out.print(R"(], "branches": [)");
    out.join(graph.branches, ", ", [&](const SkeletonGraph::Branch& branch) {
      out.print(R"({"from": )", branch.from, R"(, "to": )", branch.to, R"(, "points": )");
      out.array(branch.path.points);
      out.print(R"(, "radii": )");
      out.array(branch.path.radii);
      out.print("}");
    });
    out.print("]}");
  });
  out.print("\n]");
}

}  // namespace

void write_json(std::ostream& stream, std::span<const SkeletonGraph> graphs) {
  Printer out(stream);
  out.print("{");
  print_graphs(out, graphs);
  out.print("}\n");
  out.flush();
}

void write_geojson(std::ostream& stream, std::span<const SkeletonGraph> graphs,
                   const Dataset& source) {
  std::vector<Skeleton> lines(graphs.size());
  std::ranges::transform(graphs, lines.begin(), skeleton_of);
  print_geojson(stream, layer_of(lines, source), [&](Printer& out) { print_graphs(out, graphs); });
}

}  // namespace nearfar::io
