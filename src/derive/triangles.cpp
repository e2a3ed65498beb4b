#include "nearfar/triangles.hpp"

#include <algorithm>

#include "sites/model.hpp"
#include "support/interrupt.hpp"

namespace nearfar {

std::vector<Triangle> triangulate(const Diagram& diagram) {
  if (!sites::Model(diagram).traits().is_point && !diagram.sites().empty()) {
    throw Error("only points have a triangulation, and these sites are segments or lines");
  }
  std::vector<Triangle> triangles;
  triangles.reserve(diagram.vertices().size());
  std::vector<std::uint32_t> clockwise;
  for (const Vertex vertex : diagram.vertices()) {
    check_interrupt_at(vertex.index());
    clockwise.clear();
    for (const Edge edge : vertex.edges()) clockwise.push_back(edge.face().site());
    std::ranges::rotate(clockwise, std::ranges::min_element(clockwise));
    for (std::size_t i = clockwise.size() - 1; i >= 2; --i) {
      triangles.push_back({clockwise[0], clockwise[i], clockwise[i - 1]});
    }
  }
  return triangles;
}

}  // namespace nearfar
