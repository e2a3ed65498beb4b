// Potentials in a network of conductances. Only laplacian.cpp knows who factors its matrix.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "support/index.hpp"

namespace nearfar {

struct Conductor {
  Index first;
  Index second;
  double conductance;  ///< positive
};

/// For a run of networks that differ little, on the same nodes.
class LaplacianSolver {
 public:
  LaplacianSolver();
  LaplacianSolver(const LaplacianSolver&) = delete;
  LaplacianSolver& operator=(const LaplacianSolver&) = delete;
  ~LaplacianSolver();

  /// The potentials at which `flows`, which sum to 0, leave the nodes of a connected network. What
  /// is left of the flows is at most `slack` of them, in the norm whose square has the weights
  /// `scales`, and at each node under an eighth of 1 / scale; unless rounding prevents that.
  std::vector<double> solve(std::span<const Conductor> network, std::span<const double> flows,
                            std::span<const double> scales, double slack);

 private:
  class Factors;
  std::unique_ptr<Factors> factors_;
};

}  // namespace nearfar
