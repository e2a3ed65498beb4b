// Damped Newton steps on the powers.
//
// Raising a cell's power by d moves its border with a neighbour out by d / 2 over the distance of
// the two sites. So the areas' derivative is the Laplacian of a network whose conductances are each
// border's length over twice that distance. What the cells still want is the gradient of a concave
// function of the powers, and the fit is its summit. A step is halved until it is a sure gain.
//
// That needs every cell to have some mass, and the network to be connected. Both hold in a box, but
// not in a clip. So the rest of the clip's box is given a density too, the haze, which starts as
// high as that inside and is thinned step by step, until the true areas fit.
//
// As the haze thins, thousands of cells may have to cross a coast. Two things let many cross in one
// step: a cell that the step would squeeze out is put back (`state_toward`), and one that is far
// from its goal takes the haze round it for denser than it is (`network`).
#include "derive/fit/fitter.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "derive/fit/cell_cutter.hpp"
#include "planar/indexed_point.hpp"
#include "support/limits.hpp"

namespace nearfar::derive {
namespace {

// We promise 1e-6, and leave most of that to the rounding of the cells when they are drawn.
constexpr double good_fit = 1e-8;
constexpr double least_fit = 5e-7;

double area_of_box(Box box) { return (box.high.x - box.low.x) * (box.high.y - box.low.y); }

/// One number added to all powers changes no cell, and round 0 they keep more of their digits.
std::vector<double> about_median(std::vector<double> powers) {
  std::vector<double> sorted = powers;
  const auto median = sorted.begin() + std::ssize(sorted) / 2;
  std::ranges::nth_element(sorted, median);
  for (double& power : powers) power -= *median;
  return powers;
}

}  // namespace

Fitter::Fitter(const Ground& ground, std::span<const double> shares, std::size_t count,
               std::size_t max_memory)
    : ground_(ground), shares_(count), scales_(count), max_memory_(max_memory) {
  if (shares.size() != count) {
    throw InvalidOption("each point needs one share, but there are " + std::to_string(count) +
                        " points and " + std::to_string(shares.size()) + " shares");
  }
  double largest = 0;
  for (std::size_t i = 0; i < count; ++i) {
    if (!(shares[i] > 0 && shares[i] < HUGE_VAL))
      throw InvalidSite(i, i, "its share must be a positive number");
    largest = std::max(largest, shares[i]);
  }
  // Two diagrams with their borders, and Cholesky factors of some 3 n log n entries.
  const auto n = static_cast<double>(count);
  require_room({"fitting the areas of " + std::to_string(count) + " cells", 1800 * n, 200 * n},
               max_memory);
  double total = 0;
  for (const double share : shares) total += share / largest;
  for (std::size_t i = 0; i < count; ++i) {
    shares_[i] = std::max(shares[ground.given(i)] / largest / total * ground.area(), 0x1p-900);
    scales_[i] = 1 / shares_[i];
  }
}

Fitter::State Fitter::state_for(std::vector<double> powers) const {
  Sites sites(points_);
  sites.set_powers(powers);
  State state{std::move(powers), nearest(std::move(sites), {.max_memory = max_memory_}), {}, {}};
  state.inside = masses_in(ground_.window(), state.diagram, true);
  if (haze_ > 0) state.in_box = masses_in(Tile(ground_.window().box), state.diagram, true);
  return state;
}

double Fitter::mass(const State& state, std::size_t site) const {
  const double area = state.inside.areas[site];
  return haze_ == 0 ? area : (1 - haze_) * area + haze_ * state.in_box.areas[site];
}

double Fitter::goal(std::size_t site) const {
  return shares_[site] * (1 - haze_ + haze_ * area_of_box(ground_.window().box) / ground_.area());
}

double Fitter::misfit(const State& state) const {
  double sum = 0;
  for (std::size_t site = 0; site < shares_.size(); ++site) {
    const double excess = mass(state, site) - goal(site);
    sum += scales_[site] * excess * excess;
  }
  return std::sqrt(sum);
}

std::pair<std::size_t, double> Fitter::worst(bool by_mass) const {
  std::pair<std::size_t, double> found{0, 0};
  for (std::size_t site = 0; site < shares_.size(); ++site) {
    const double part =
        by_mass ? mass(now_, site) / goal(site) : now_.inside.areas[site] * scales_[site];
    if (std::abs(part - 1) > found.second) found = {site, std::abs(part - 1)};
  }
  return found;
}

// In thin haze, a cell could gain what it wants only by growing many times over, and the step would
// have it do so. In truth it would reach the window first. So along its borders the haze counts as
// dense enough that it need only triple.
std::vector<Conductor> Fitter::network() const {
  const auto haze_for = [&](Index site) {
    return std::abs(goal(site) - mass(now_, site)) / std::max(goal(site), now_.in_box.areas[site]) /
           2;
  };
  std::vector<Conductor> network;
  network.reserve(now_.diagram.edges().size());
  for (const Edge edge : now_.diagram.edges()) {
    const Index left = edge.face().site();
    const Index right = edge.twin().face().site();
    const auto border_in = [&](const Masses& masses) {
      return 0.5 * (masses.borders[edge.half_index()] - masses.borders[edge.twin().half_index()]);
    };
    Point border = border_in(now_.inside);
    if (haze_ > 0) {
      const double haze = std::clamp(std::max(haze_for(left), haze_for(right)), haze_, 1.0);
      border = (1 - haze) * border + haze * border_in(now_.in_box);
    }
    const Point across = points_[right] - points_[left];
    const double conductance = cross(across, border) / (2 * dot(across, across));
    if (conductance > 0 && conductance < HUGE_VAL) network.push_back({left, right, conductance});
  }
  return network;
}

void Fitter::require_distinct() const {
  Buffer<planar::IndexedPoint> sorted(points_.size());
  for (Index i = 0; i < sorted.size(); ++i) sorted[i] = {points_[i], ground_.given(i), 0};
  planar::sort_by_position(sorted);
  const auto repeat = std::ranges::adjacent_find(sorted, {}, &planar::IndexedPoint::at);
  if (repeat == sorted.end()) return;
  const auto [first, second] = std::minmax(repeat[0].index, repeat[1].index);
  throw InvalidSite(second, second,
                    "it is at the same place as site " + std::to_string(first) +
                        ", and no powers part two such; join them, with the sum of their shares");
}

// After a small move, the last powers still leave every cell an area, and are nearly right.
void Fitter::start() {
  stride_ = 1;
  if (!now_.powers.empty()) {
    now_ = state_for(std::move(now_.powers));
    if (worst(false).second < 0.75) return;
  }
  require_distinct();
  haze_ = ground_.is_box() ? 0 : 1;
  now_ = state_for(spreading_powers(points_, shares_, ground_.window().box));
}

// Where all cells have an area, or touch the box, so they do at any mix of two such sets of powers:
// a cell then holds the same mix of its two shapes. So a little of the old powers gives each one an
// area.
Fitter::State Fitter::state_toward(std::vector<double> powers) const {
  State state = state_for(powers);
  const std::vector<double>& areas = (haze_ > 0 ? state.in_box : state.inside).areas;
  if (std::ranges::count(areas, 0.0) == 0) return state;
  raise_hidden(powers, state.diagram, ground_.window().box, areas);
  for (std::size_t site = 0; site < powers.size(); ++site)
    powers[site] += (now_.powers[site] - powers[site]) / 4;
  return state_for(std::move(powers));
}

// A concave function has risen all along a way at whose end it still rises. Close to the summit
// rounding hides that, and there the misfit must fall by half of what it should.
bool Fitter::is_gain(const State& state) const {
  double slope = 0;
  for (std::size_t site = 0; site < shares_.size(); ++site) {
    if (mass(state, site) <= 0) return false;
    slope += (state.powers[site] - now_.powers[site]) * (goal(site) - mass(state, site));
  }
  return misfit(state) <= (1 - stride_ / 2) * misfit(now_) ||
         (slope > 0 && worst(true).second > 0.01);
}

bool Fitter::step() {
  std::vector<double> wants(shares_.size());
  double surplus = 0;  // what rounding has left of their sum
  for (std::size_t site = 0; site < wants.size(); ++site)
    surplus += wants[site] = goal(site) - mass(now_, site);
  for (std::size_t site = 0; site < wants.size(); ++site)
    wants[site] -= surplus * shares_[site] / ground_.area();
  const std::vector<double> change =
      solver_.solve(network(), wants, scales_, stride_ < 1 ? 0.03 : 0.003);

  std::vector<double> powers(change.size());
  for (stride_ = std::min(1.0, 2 * stride_); stride_ > 0x1p-48; stride_ /= 2) {
    for (std::size_t site = 0; site < powers.size(); ++site)
      powers[site] = now_.powers[site] + stride_ * change[site];
    if (powers == now_.powers) break;
    if (!std::ranges::all_of(powers, [](double power) { return std::abs(power) <= 1e199; }))
      continue;
    State state = state_toward(about_median(powers));
    if (is_gain(state)) {
      now_ = std::move(state);
      return true;
    }
    if (worst(false).second <= least_fit) break;  // rounding has the last word
  }
  return false;
}

void Fitter::fit(std::vector<Point> points, const std::function<void(double)>& progress) {
  constexpr int most_steps = 2000;  // in one haze; a few dozen are usual
  constexpr int most_creeps = 30;   // steps in a row that are all but nothing
  points_ = std::move(points);
  if (points_.empty()) return;
  start();
  for (int steps = 0, creeps = 0;
       worst(false).second > good_fit && steps < most_steps && creeps < most_creeps;) {
    // The haze is thinned once the masses fit better than it lets the areas.
    if (haze_ > 0x1p-100 && worst(true).second < std::min(0.25, worst(false).second / 4)) {
      haze_ /= 16;
      steps = 0;
    } else if (step()) {
      ++steps;
      creeps = stride_ < 0x1p-20 ? creeps + 1 : 0;
      if (progress) progress(worst(false).second);
    } else {
      break;
    }
  }
  if (worst(false).second > least_fit) give_up();
}

void Fitter::give_up() const {
  throw Error("no powers in doubles give the cell of site " +
              std::to_string(ground_.given(worst(true).first)) +
              " its share to 1e-6; it is too close to another site, or its cell too thin for "
              "the size of the window");
}

std::vector<double> Fitter::given_powers() const {
  const double unit = ground_.unit();
  std::vector<double> powers(points_.size());
  std::vector<double> held(points_.size());
  for (std::size_t i = 0; i < powers.size(); ++i) {
    const double power = powers[ground_.given(i)] = now_.powers[i] * unit * unit + 0.0;
    if (!(std::abs(power) <= 1e200))
      throw Error("the powers would pass 1e200; scale the input down");
    held[i] = power / unit / unit;
  }
  if (held == now_.powers) return powers;
  const std::vector<double> areas = state_for(held).inside.areas;
  for (std::size_t i = 0; i < areas.size(); ++i) {
    if (std::abs(areas[i] * scales_[i] - 1) > least_fit)
      throw Error("the powers are too small for doubles; scale the input up");
  }
  return powers;
}

}  // namespace nearfar::derive
