// What the measures share.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "nearfar/measures.hpp"

namespace nearfar::derive {

/// Throws Error unless the diagram is of this mode, with `least` sites of a kind up to `richest`.
inline void require(const Diagram& diagram, const std::string& measure, Mode mode, SiteKind richest,
                    std::size_t least) {
  const Sites& sites = diagram.sites();
  if (diagram.mode() != mode || diagram.distance() != Distance::nearest_point) {
    throw Error(measure + " comes from the plain " +
                (mode == Mode::nearest ? "nearest" : "farthest") + " diagram");
  }
  if (sites.size() < least) {
    throw Error(measure + " needs at least " + (least == 1 ? "one site" : "two sites") +
                ", and the input has " + std::to_string(sites.size()));
  }
  if (sites.kind() > richest) {
    throw Error(
        measure + " is for " + (richest == SiteKind::points ? "points" : "points and segments") +
        ", and these sites are " + (sites.kind() == SiteKind::lines ? "lines" : "segments"));
  }
}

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
