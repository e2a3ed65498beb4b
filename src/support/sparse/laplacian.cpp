// Conjugate gradients, with the Cholesky factors of an earlier network as the preconditioner. Where
// those have gone stale, and it does not end within a few steps, the present one is factored.
#include "support/sparse/laplacian.hpp"

#include "nearfar/control.hpp"

#include <Eigen/SparseCholesky>

#include <algorithm>
#include <numeric>
#include <utility>

namespace nearfar {
namespace {

using Vector = std::vector<double>;

// These loops are ours, since Eigen's sums depend on the width of the processor's vectors.
double inner(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

void add_multiple(Vector& sum, double factor, const Vector& term) {
  for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += factor * term[i];
}

Vector flows_at(const Vector& potentials, std::span<const Conductor> network) {
  Vector flows(potentials.size());
  for (const auto& [first, second, conductance] : network) {
    const double flow = conductance * (potentials[first] - potentials[second]);
    flows[first] += flow;
    flows[second] -= flow;
  }
  return flows;
}

}  // namespace

class LaplacianSolver::Factors {
 public:
  // Adding one number to all potentials changes no flow, so the matrix is singular until the best
  // connected node is grounded. Every node leaks a little too, which keeps each pivot above its
  // own rounding errors where parts of the network are all but cut off.
  Factors(std::span<const Conductor> network, std::size_t size) {
    Vector diagonal(size, 0x1p-900);
    std::vector<Eigen::Triplet<double>> entries;
    entries.reserve(network.size() + size);
    for (const auto& [first, second, conductance] : network) {
      diagonal[first] += conductance;
      diagonal[second] += conductance;
      entries.emplace_back(std::max(first, second), std::min(first, second), -conductance);
    }
    *std::ranges::max_element(diagonal) *= 2;
    for (std::size_t i = 0; i < size; ++i) entries.emplace_back(i, i, (1 + 0x1p-44) * diagonal[i]);
    Eigen::SparseMatrix<double> matrix(std::ssize(diagonal), std::ssize(diagonal));
    matrix.setFromTriplets(entries.begin(), entries.end());
    cholesky_.analyzePattern(matrix);
    check_interrupt();
    cholesky_.factorize(matrix);
  }

  [[nodiscard]] Vector solve(const Vector& flows) const {
    Vector potentials(flows.size());
    if (cholesky_.info() != Eigen::Success) return potentials;
    Eigen::Map<Eigen::VectorXd>(potentials.data(), std::ssize(flows)) =
        cholesky_.solve(Eigen::Map<const Eigen::VectorXd>(flows.data(), std::ssize(flows)));
    return potentials;
  }

 private:
  Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> cholesky_;
};

LaplacianSolver::LaplacianSolver() = default;
LaplacianSolver::~LaplacianSolver() = default;

Vector LaplacianSolver::solve(std::span<const Conductor> network, std::span<const double> flows,
                              std::span<const double> scales, double slack) {
  constexpr int most_steps = 12;  // together they take about half as long as a factoring
  Vector potentials(flows.size());
  Vector rest(flows.begin(), flows.end());
  const auto size_of_rest = [&] {
    double sum = 0;
    for (std::size_t i = 0; i < rest.size(); ++i) sum += scales[i] * rest[i] * rest[i];
    return sum;
  };
  const auto is_small_everywhere = [&] {
    return std::ranges::equal(
        rest, scales, [](double flow, double scale) { return std::abs(flow) * scale < 0.125; });
  };
  const double goal = slack * slack * size_of_rest();
  for (bool is_fresh = false; !is_fresh; factors_.reset()) {
    is_fresh = !factors_;
    if (is_fresh) factors_ = std::make_unique<Factors>(network, flows.size());
    Vector direction(flows.size());
    double last_energy = 1;
    for (int step = 0; step < most_steps; ++step) {
      check_interrupt();
      Vector guess = factors_->solve(rest);
      const double energy = inner(guess, rest);
      add_multiple(guess, energy / std::exchange(last_energy, energy), direction);
      direction = std::move(guess);
      const Vector change = flows_at(direction, network);
      const double stiffness = inner(direction, change);
      if (!(stiffness > 0 && energy > 0)) break;
      add_multiple(potentials, energy / stiffness, direction);
      add_multiple(rest, -energy / stiffness, change);
      if (size_of_rest() <= goal && is_small_everywhere()) return potentials;
    }
  }
  return potentials;
}

}  // namespace nearfar
