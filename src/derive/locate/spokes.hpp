// The spokes of a farthest diagram, and the exact test of a query against them.
//
// Go from a vertex straight away from one of its features. The distance to that feature grows as
// fast as any can, so it stays the farthest: the whole ray, a spoke, lies in the feature's face.
// The spokes of a vertex cut the plane into sectors. Each sector holds one edge from the vertex,
// and all of the diagram's tree that lies beyond that edge.
//
//            spoke of b  .    |    .  spoke of a
//                         .   |   .
//                face b    .  |  .    face a
//                           . | .
//                             v
//                           / . \_
//                         /   .    \_
//                       /     .  spoke of c, in face c
//
// A normal, the edge between an end and a line through it, runs along the spokes of both its faces.
// Those two then count as one, and the normal has no sector.
#pragma once

#include <array>
#include <vector>

#include "nearfar/diagram.hpp"
#include "sites/model.hpp"

namespace nearfar::derive {

class Spokes {
 public:
  /// The diagram must outlive it.
  explicit Spokes(const Diagram& diagram);

  struct Finding {
    enum class Place : std::uint8_t { in_sector, on_spoke, at_vertex };
    Place place;
    /// From the vertex: the sector's own edge, or one whose two faces have all sites of the spoke.
    Index half_edge;
  };
  /// In time logarithmic in the degree of the vertex.
  [[nodiscard]] Finding find(Index vertex, Point query) const;

 private:
  /// A sector, with the spoke at which it starts counter-clockwise.
  struct Sector {
    Index half_edge;
    sites::Contact spoke;
  };
  /// The sectors of one vertex.
  struct Star {
    Index first;
    Index second_half;  ///< the first whose spoke is a half turn or more from that of `first`
    Index end;
    std::array<sites::Contact, 3> contacts;  ///< that define the vertex
  };

  [[nodiscard]] int side_of(Face face) const;
  [[nodiscard]] bool is_normal(Edge edge) const;
  [[nodiscard]] sites::Contact along_normal(Edge edge) const;
  void add_star(Vertex vertex, std::span<const int> sides);

  template <class N>
  [[nodiscard]] exact::Vec<N> position(Index vertex) const;
  template <class N>
  [[nodiscard]] exact::Vec<N> direction(const sites::Contact& spoke,
                                        const exact::Vec<N>& vertex) const;
  template <class N>
  [[nodiscard]] N offset(const sites::Contact& spoke, const exact::Vec<N>& vertex,
                         Point query) const;

  const Diagram& diagram_;
  sites::Model model_;
  double scale_;
  std::vector<Sector> sectors_;
  std::vector<Star> stars_;
};

}  // namespace nearfar::derive
