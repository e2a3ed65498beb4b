// Skeletons as JSON graphs.
#include "io/write/printer.hpp"
#include "nearfar/io/write.hpp"

namespace nearfar::io {

void write_json(std::ostream& stream, std::span<const SkeletonGraph> graphs) {
  Printer out(stream);
  out.print(R"({"skeletons": [)");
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
  out.print("\n]}\n");
  out.flush();
}

}  // namespace nearfar::io
