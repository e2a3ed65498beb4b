// The one entry to a builder that derived results may use.
//
// A finished Diagram of segments has dropped the faces of no area, whose sites can still win a tie,
// and has rounded the crossings. This is the nearest diagram as it was before that: each node and
// each subsegment of an arrangement has a face, and each vertex has three edges.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "nearfar/diagram.hpp"
#include "planar/arrangement.hpp"

namespace nearfar::build {

/// For each half-edge of a nearest diagram with polygons among its sites, the flank on its left
/// where it starts. Features are numbered as the nodes and then the subsegments of the sites'
/// arrangement. Flank 2f is the left of feature f, or all of a node, and 2f + 1 its right. At a
/// vertex that lies on the feature, it may be either.
std::span<const Index> flanks_of(const Diagram& diagram);

class FeatureGraph {
 public:
  /// Takes an arrangement with a node, or any part of one that keeps the order of its nodes.
  explicit FeatureGraph(planar::Arrangement arrangement);
  FeatureGraph(const FeatureGraph&) = delete;
  FeatureGraph& operator=(const FeatureGraph&) = delete;
  ~FeatureGraph();

  /// In a new order, which keeps close features close in memory. The features are numbered as its
  /// nodes, and then its subsegments.
  [[nodiscard]] const planar::Arrangement& arrangement() const;
  /// For each feature, its number in the arrangement as that was given.
  [[nodiscard]] std::vector<Index> given_numbers() const;

  /// Sets `edges` to the half-edges round a feature, counter-clockwise, less those at infinity.
  void edges_of(Index feature, std::vector<Index>& edges) const;
  /// The feature on the left of a half-edge. Half-edges come in twins, as in a Diagram.
  [[nodiscard]] Index feature(Index half_edge) const { return flank(half_edge) / 2; }

  [[nodiscard]] Index half_edge_count() const { return to_index(rows_.size()); }
  /// Each has three half-edges, and some are at infinity.
  [[nodiscard]] Index vertex_count() const { return half_edge_count() / 3; }
  /// The one that a half-edge leaves.
  [[nodiscard]] Index vertex(Index half_edge) const { return rows_[half_edge].origin; }

  /// What an edge parts.
  enum class Shape : std::uint8_t {
    at_infinity,  ///< a feature from infinity; of these only `vertex` may be asked
    normal,       ///< a subsegment from its own end, through which it passes
    linear,       ///< two subsegments, so that the clearance is linear along it
    straight,     ///< two nodes
    parabola,     ///< a node and any other subsegment
  };
  [[nodiscard]] Shape shape(Index half_edge) const;

  /// As in `flanks_of`, in this graph's numbers.
  [[nodiscard]] Index flank(Index half_edge) const {
    const Index label = rows_[half_edge].face;
    NEARFAR_ASSERT(label != infinity_);
    return label < infinity_ ? label : label - 2;
  }
  /// The next half-edge clockwise that leaves the same vertex.
  [[nodiscard]] Index next_at_vertex(Index half_edge) const { return rows_[twin(half_edge)].next; }

  /// A vertex. Each of its three numbers is within `error`.
  struct Estimate {
    Index vertex;
    Point at;
    double radius;
    double error;
  };
  /// Where a half-edge starts, unless that is at infinity. The error may be large.
  [[nodiscard]] std::optional<Estimate> origin(Index half_edge) const;
  /// The same by the number of a finite vertex.
  [[nodiscard]] Estimate estimate(Index vertex) const;
  /// A finite origin, as accurate as in a Diagram of sites of the magnitude `scale`.
  [[nodiscard]] Estimate measure_origin(Index half_edge, double scale) const;
  /// The same, but that it gives nothing for a vertex too far out for a double.
  [[nodiscard]] std::optional<Estimate> measure_if_near(Index half_edge, double scale) const;

  /// These two are exact, and for finite vertices. The sign of the origin's radius less a number:
  [[nodiscard]] int compare_radius(Index half_edge, double radius) const;
  [[nodiscard]] bool has_length(Index half_edge) const;
  /// Of the subsegment on the left, toward the flank where the half-edge starts.
  [[nodiscard]] Point normal(Index half_edge) const;

  /// The rest are for a straight edge or a parabola. Its gap is the shortest way from a node on one
  /// side to the node or the line on the other. The edge's curve crosses the middle of that.
  struct Gap {
    Point node;    ///< the one on the left, if both are nodes
    Point across;  ///< of length 1
    double length;
  };
  /// All three are accurate, even for a gap far below the spacing of the doubles.
  [[nodiscard]] Gap gap(Index half_edge) const;
  /// The sign of the gap's length less a number. This is exact.
  [[nodiscard]] int compare_gap(Index half_edge, double length) const;
  /// Whether the half-edge starts out toward the gap, so that its clearance falls. This is exact.
  [[nodiscard]] bool nears_gap(Index half_edge) const;

 private:
  struct Parts;
  std::unique_ptr<const Parts> parts_;
  std::span<const HalfEdgeRow> rows_;
  Index infinity_;  // the builder labels it as a flank, between the nodes and the subsegments
};

}  // namespace nearfar::build
