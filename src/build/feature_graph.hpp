// The one entry to a builder that derived results may use.
//
// A finished Diagram of segments has dropped the faces of no area, whose sites can still win a tie,
// and has rounded the crossings. This is the nearest diagram as it was before that: each node and
// each subsegment of an arrangement has a face, and each vertex has three edges.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "planar/arrangement.hpp"

namespace nearfar::build {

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

  /// Each coordinate is within `error`, which may be large.
  struct Estimate {
    Point at;
    double error;
  };
  /// Where a half-edge starts, unless that is at infinity.
  [[nodiscard]] std::optional<Estimate> origin(Index half_edge) const;

 private:
  struct Parts;
  std::unique_ptr<const Parts> parts_;
};

}  // namespace nearfar::build
