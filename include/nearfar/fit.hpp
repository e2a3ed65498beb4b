// Moving points until they are evenly spread, and weighting them until their cells have given
// areas.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "nearfar/error.hpp"
#include "nearfar/geometry.hpp"

namespace nearfar {

/// For `fit_areas`. Set the members by name: more may follow them.
struct FitOptions {
  /// The window, as in CellOptions. The default box is round the points as they are given.
  std::optional<Box> box = std::nullopt;
  std::vector<Polygon> clip = {};
  /// As in Options.
  unsigned threads = 0;
  std::size_t max_memory = 0;
  /// Called after each step of Newton's method, with the worst error as a part of its cell's share.
  std::function<void(double error)> progress = nullptr;
};

/// The powers, for `Sites::set_powers`, that give each point's cell its share of the window, to
/// 1e-6 of that share. The shares are positive, and only their proportions count. The points are
/// distinct, and may lie outside the window.
///
/// Throws InvalidSite, InvalidOption and TooLarge; and Error where no doubles hold such powers.
std::vector<double> fit_areas(std::span<const Point> points, std::span<const double> shares,
                              const FitOptions& options = {});

/// For `relax`. Set the members by name: more may follow them.
struct RelaxOptions {
  std::size_t steps = 1;
  /// It stops early, after a step in which no point has moved further than this.
  double until = 0;
  /// If there are any, the cells are those of `fit_areas`.
  std::vector<double> shares = {};
  /// As in FitOptions.
  std::optional<Box> box = std::nullopt;
  std::vector<Polygon> clip = {};
  unsigned threads = 0;
  std::size_t max_memory = 0;
  /// Called after each step, with the number done and the longest move.
  std::function<void(std::size_t steps, double move)> progress = nullptr;
};

struct Relaxed {
  std::vector<Point> points;
  std::vector<double> powers;  ///< with shares, those that fit these points
  std::size_t steps = 0;       ///< that were taken
  double move = 0;             ///< the longest in the last step
};

/// Lloyd's method: each step moves every point to the centroid of its cell in the window. A point
/// with no cell, such as a repeat, stays. In a concave clip a centroid may lie outside it.
/// It throws as `fit_areas` does.
Relaxed relax(std::span<const Point> points, const RelaxOptions& options = {});

}  // namespace nearfar
