#include "ours.hpp"
#include "peers/peers.hpp"
#include "support/weighted.hpp"

namespace nearfar::bench {
namespace {

/// The time includes copying and checking the sites and their weights.
template <class Site>
Runner ours_weighted(const std::string& name, const Input<Site>& input,
                     const Input<double>& weighting, Mode mode, unsigned threads = 1) {
  return {name, [=]() -> Work {
            return [=, sites = input(), weights = weighting()] {
              return Diagram(testing::weighted(Sites(sites), weights), mode, {.threads = threads})
                  .edges()
                  .size();
            };
          }};
}

/// Powers from 0 up to `most`, or with `are_whole` one of 0, half of it and all.
void race_powers(const std::string& name, const std::string& family, double most, bool are_whole,
                 const std::string& target) {
  const Input<Point> points = points_of(family, million);
  const Input<double> powers = [=] {
    std::vector<double> numbers = testing::make_weights(are_whole ? "whole" : "uniform", million);
    for (double& number : numbers) number = (number - 1) * most / (are_whole ? 2 : 3);
    return numbers;
  };
  race("weights/powers/" + name, target, 5,
       {ours_weighted("ours", points, powers, Mode::nearest),
        ours_weighted("two threads", points, powers, Mode::nearest, 2),
        {"CGAL", [=] { return cgal_regular(points(), powers()); }}});
}

Runner lines_with(const std::string& family, std::size_t count, Mode mode) {
  return ours_weighted(
      std::to_string(count) + " weighted", lines_of("uniform", count),
      [=] { return testing::make_weights(family, count); }, mode);
}

}  // namespace

void add_weight_races() {
  race_powers("uniform", "uniform", 1e-6, false, "2x");
  race_powers("hidden", "uniform", 1e-3, false, "");
  race_powers("lattice", "lattice", 2, true, "");
  race("weights/lines/farthest", "at most 3x", 7,
       {ours("plain", lines_of("uniform", 100'000), Mode::farthest),
        lines_with("uniform", 100'000, Mode::farthest)});
  race("weights/lines/nearest", "at most 8x", 3,
       {ours("plain", lines_of("uniform", 1000)), lines_with("uniform", 1000, Mode::nearest)});
  weigh("weights/lines/memory", "",
        {ours("plain", lines_of("uniform", 1000)), lines_with("uniform", 1000, Mode::nearest)});
  for (const std::string family : {"uniform", "one-heavy"}) {
    race("weights/lines/growth/" + family, "at most 28x", 3,
         {lines_with(family, 250, Mode::nearest), lines_with(family, 1000, Mode::nearest)});
  }
}

}  // namespace nearfar::bench
