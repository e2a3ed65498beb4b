// Finds the powers that give cells their areas.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "derive/fit/ground.hpp"
#include "derive/fit/masses.hpp"
#include "support/sparse/laplacian.hpp"

namespace nearfar::derive {

/// Points and powers are the ground's own.
class Fitter {
 public:
  /// The shares are in the given order. Throws InvalidSite, InvalidOption and TooLarge.
  Fitter(const Ground& ground, std::span<const double> shares, std::size_t count,
         std::size_t max_memory);

  /// A later call starts from the last result. Throws InvalidSite for a repeat, and Error.
  void fit(std::vector<Point> points, const std::function<void(double)>& progress = nullptr);

  [[nodiscard]] const Masses& masses() const { return now_.inside; }
  /// In the given order and units. Throws Error where doubles do not hold them.
  [[nodiscard]] std::vector<double> given_powers() const;

 private:
  struct State {
    std::vector<double> powers;
    Diagram diagram;
    Masses inside;
    Masses in_box;  ///< empty where the window is the box
  };

  [[nodiscard]] State state_for(std::vector<double> powers) const;
  [[nodiscard]] double mass(const State& state, std::size_t site) const;
  [[nodiscard]] double goal(std::size_t site) const;
  [[nodiscard]] double misfit(const State& state) const;
  /// The site whose area is the farthest from its share, and by what part of that.
  [[nodiscard]] std::pair<std::size_t, double> worst(bool by_mass) const;
  [[nodiscard]] std::vector<Conductor> network() const;

  void require_distinct() const;
  void start();
  [[nodiscard]] State state_toward(std::vector<double> powers) const;
  [[nodiscard]] bool is_gain(const State& state) const;
  /// Gives false where no part of the step is a gain.
  bool step();
  [[noreturn]] void give_up() const;

  const Ground& ground_;
  std::vector<double> shares_;  // as areas
  std::vector<double> scales_;  // their reciprocals
  std::size_t max_memory_;
  std::vector<Point> points_;
  double haze_ = 0;    // the density outside the window, within its box
  double stride_ = 1;  // the last part of a Newton step that was taken
  State now_;
  LaplacianSolver solver_;
};

/// Powers at which every cell has an area in the box, unless rounding prevents it.
std::vector<double> spreading_powers(std::span<const Point> points, std::span<const double> shares,
                                     Box box);

}  // namespace nearfar::derive
