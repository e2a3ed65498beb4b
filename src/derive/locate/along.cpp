// Take any point q of any site. A point is nearer than q to a place of the stretch ab only if it is
// nearer at a or at b, since their bisector is a line. So a site that misses the two disks round a
// and b through q is nowhere the nearest along ab.
//
//           .--.   q  .--.
//          /    `--o-'    `.          The stretch is halved, each time with the q that is the
//         (  a ----+---- b  )         nearest to its middle, until few sites are left in its disks.
//          `.    .-'-.    .'
#include <algorithm>
#include <array>
#include <cmath>

#include "nearfar/control.hpp"
#include "nearfar/locate.hpp"
#include "support/numbers_below.hpp"
#include "support/vectors.hpp"

namespace nearfar {
namespace {

class Sieve {
 public:
  explicit Sieve(const Sites& sites) : sites_(sites), is_kept_(sites.size()) {}

  /// `stalls` counts the halvings in a row that left out no site, as where many tie.
  void sift(Segment stretch, std::span<const Index> sites, int depth, int stalls) {
    check_interrupt();
    if (sites.size() <= 3 || depth == 64 || stalls == 3) {
      for (const Index site : sites) is_kept_[site] = true;
      return;
    }
    const Point middle = midpoint(stretch.start, stretch.end);
    const std::array halves{Segment{stretch.start, middle}, Segment{middle, stretch.end}};
    const std::array kept{in_disks(halves[0], sites), in_disks(halves[1], sites)};
    stalls = std::min(kept[0].size(), kept[1].size()) == sites.size() ? stalls + 1 : 0;
    for (const std::size_t half : {0U, 1U}) sift(halves[half], kept[half], depth + 1, stalls);
  }

  [[nodiscard]] std::vector<Index> kept() const {
    std::vector<Index> numbers;
    for (Index site = 0; site < is_kept_.size(); ++site) {
      if (is_kept_[site]) numbers.push_back(site);
    }
    return numbers;
  }

 private:
  /// From a place to the site's nearest point.
  [[nodiscard]] Point step_to(Index site, Point place) const {
    const auto [start, end] = sites_.segment(site);
    const Point along = end - start;
    const double ahead = dot(place - start, along);
    if (ahead <= 0) return start - place;
    return ahead >= dot(along, along) ? end - place
                                      : (start - place) + ahead / dot(along, along) * along;
  }

  [[nodiscard]] double size_of(Index site) const {
    return std::max(magnitude(sites_.segment(site).start), magnitude(sites_.segment(site).end));
  }

  // Let M be the sum of the magnitudes of the stretch and of the two sites. Then q, each step and
  // each radius is off by under 16u M, and the halvings have moved the stretch off the path by
  // under 64u M. The margin is 256u M. Its floor covers the products that underflow.
  [[nodiscard]] std::vector<Index> in_disks(Segment stretch, std::span<const Index> sites) const {
    const auto [a, b] = stretch;
    const Point middle = midpoint(a, b);
    Index nearest = sites.front();
    double least = HUGE_VAL;
    for (const Index site : sites) {
      const Point step = step_to(site, middle);
      if (dot(step, step) >= least) continue;
      least = dot(step, step);
      nearest = site;
    }
    const Point q = middle + step_to(nearest, middle);
    const double size = std::max(magnitude(a), magnitude(b)) + size_of(nearest);
    const std::array radii{length(q - a), length(q - b)};
    std::vector<Index> kept;
    for (const Index site : sites) {
      const double margin = 0x1p-45 * (size + size_of(site)) + 0x1p-500;
      const auto meets = [&](Point center, double radius) {
        const Point step = step_to(site, center);
        return dot(step, step) <= (radius + margin) * (radius + margin);
      };
      if (meets(a, radii[0]) || meets(b, radii[1])) kept.push_back(site);
    }
    return kept;
  }

  const Sites& sites_;
  std::vector<bool> is_kept_;
};

}  // namespace

std::vector<std::uint32_t> sites_along(const Sites& sites, Segment path) {
  if (!sites.lines().empty() || sites.is_weighted())
    throw InvalidOption(
        "the sites along a path are found among points and segments, with no weights");
  for (const double coordinate : {path.start.x, path.start.y, path.end.x, path.end.y}) {
    if (!(std::abs(coordinate) <= 100 * max_coordinate))
      throw InvalidOption("the path is not finite, or is beyond 1e102");
  }
  Sieve sieve(sites);
  sieve.sift(path, numbers_below(sites.size()), 0, 0);
  return sieve.kept();
}

}  // namespace nearfar
