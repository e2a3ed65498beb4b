// What the measures share.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "nearfar/measures.hpp"

namespace nearfar::derive {

/// The sites that a measure takes. Only the last has any weights, and those only on lines.
enum class Takes : std::uint8_t { points, bounded_sites, any_sites, weighted_lines_too };

/// These throw Error unless there are `least` sites or more, of a kind that the measure takes, and
/// the diagram is of this mode.
void require(const Sites& sites, const std::string& measure, Takes takes, std::size_t least);
void require(const Diagram& diagram, const std::string& measure, Mode mode, Takes takes,
             std::size_t least);

inline std::vector<std::uint32_t> distinct(std::vector<std::uint32_t> sites) {
  std::ranges::sort(sites);
  sites.erase(std::ranges::unique(sites).begin(), sites.end());
  return sites;
}

inline std::vector<std::uint32_t> sites_beside(Edge edge) {
  return distinct({edge.face().site(), edge.twin().face().site()});
}

inline Circle circle_at(Vertex vertex) {
  std::vector<std::uint32_t> sites;
  for (const Edge edge : vertex.edges()) sites.push_back(edge.face().site());
  return {vertex.at(), vertex.radius(), distinct(std::move(sites))};
}

}  // namespace nearfar::derive
