// The one entry to a builder that derived results may use.
//
// A finished Diagram of segments has dropped the faces of no area, whose sites can still win a tie,
// and has rounded the crossings. This is the nearest diagram as it was before that: each node and
// each subsegment of an arrangement has a face, and each vertex has three edges.
#pragma once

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
  [[nodiscard]] Index feature(Index half_edge) const;

  /// As in `flanks_of`, in this graph's numbers.
  [[nodiscard]] Index flank(Index half_edge) const;
  /// The next half-edge clockwise that leaves the same vertex.
  [[nodiscard]] Index next_at_vertex(Index half_edge) const;

  /// A vertex. Each of its three numbers is within `error`.
  struct Estimate {
    Index vertex;
    Point at;
    double radius;
    double error;
  };
  /// Where a half-edge starts, unless that is at infinity. The error may be large.
  [[nodiscard]] std::optional<Estimate> origin(Index half_edge) const;
  /// The same for a finite vertex, as accurate as in a Diagram of sites of the magnitude `scale`.
  [[nodiscard]] Estimate measure_origin(Index half_edge, double scale) const;

 private:
  struct Parts;
  std::unique_ptr<const Parts> parts_;
};

}  // namespace nearfar::build
