// Tries every crossing of two bisectors as a centre, and every pair of points as a strip's side.
#include "support/big.hpp"
#include "support/derived/checks.hpp"
#include "support/fault.hpp"
#include "support/vectors.hpp"

namespace nearfar::testing {
namespace {

/// Each number is within 2^-58 of itself.
struct TrueRing {
  long double x;
  long double y;
  long double inner;
  long double outer;
  long double width;
};

class WholePoints {
 public:
  explicit WholePoints(std::span<const Point> points) {
    std::vector<double> numbers;
    for (const Point p : points) numbers.insert(numbers.end(), {p.x, p.y});
    numbers.push_back(1);
    const std::vector<Big> n = whole(numbers);
    one_ = n.back();
    for (std::size_t i = 0; i + 1 < n.size(); i += 2)
      lifted_.push_back({n[i], n[i + 1], n[i] * n[i] + n[i + 1] * n[i + 1]});
    for (std::size_t a = 0; a < points.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        const auto& [x, y, norm] = lifted_[a];
        steps_.push_back({x - lifted_[b].x, y - lifted_[b].y, norm - lifted_[b].norm});
      }
    }
  }

  [[nodiscard]] std::vector<TrueRing> rings() const {
    std::vector<TrueRing> found;
    for (auto s = steps_.begin(); s != steps_.end(); ++s) {
      for (auto t = steps_.begin(); t != s; ++t) {
        const Big w = 2 * (s->x * t->y - s->y * t->x);
        if (w != 0)
          found.push_back(
              ring_at(s->norm * t->y - t->norm * s->y, s->x * t->norm - t->x * s->norm, w));
      }
    }
    return found;
  }

  [[nodiscard]] long double thinnest_strip() const {
    long double least = HUGE_VALL;
    for (const auto& [x, y, norm] : steps_) {
      std::vector<Big> heights;
      heights.reserve(lifted_.size());
      for (const Lifted& p : lifted_) heights.push_back(x * p.y - y * p.x);
      const auto [low, high] = std::ranges::minmax_element(heights);
      const Big spread = *high - *low;
      least = std::min(least, std::sqrt(quotient(spread * spread, (x * x + y * y) * one_ * one_)));
    }
    return least;
  }

 private:
  struct Lifted {
    Big x;
    Big y;
    Big norm;
  };

  /// Centred at (x / w, y / w).
  [[nodiscard]] TrueRing ring_at(const Big& x, const Big& y, const Big& w) const {
    std::vector<Big> powers;  // the squared distance less that of the origin, times w
    powers.reserve(lifted_.size());
    for (const Lifted& p : lifted_) powers.push_back(p.norm * w - 2 * (p.x * x + p.y * y));
    const auto [low, high] = std::ranges::minmax_element(powers);
    const Big below = w * one_;
    const auto radius = [&](const Big& power) {
      return std::sqrt(quotient(power * w + x * x + y * y, below * below));
    };
    const long double first = radius(*low);
    const long double second = radius(*high);
    return {quotient(x, below), quotient(y, below), std::min(first, second),
            std::max(first, second), quotient(*high - *low, abs(below) * one_) / (first + second)};
  }

  Big one_;
  std::vector<Lifted> lifted_;
  std::vector<Lifted> steps_;
};

}  // namespace

std::string fault_in(const std::optional<Annulus>& ring, const Sites& points) {
  return fault_found_by([&] {
    constexpr long double all_but_one = 1 - 0x1p-56L;
    std::vector<Point> distinct(points.points().begin(), points.points().end());
    std::ranges::sort(distinct, precedes);
    distinct.erase(std::ranges::unique(distinct).begin(), distinct.end());
    const WholePoints exact(distinct);
    const std::vector<TrueRing> rings = exact.rings();
    require(!ring || !rings.empty(), "points on a line have a roundness");
    if (rings.empty()) return;
    const long double least = std::ranges::min(rings, {}, &TrueRing::width).width;
    const long double strip = exact.thinnest_strip();
    require(ring ? strip >= least * all_but_one : least >= strip * all_but_one,
            "the choice between ring and strip is wrong");
    if (!ring) return;
    const auto is_it = [&](const TrueRing& truth) {
      const long double error =
          std::max({std::abs(truth.x - ring->center.x), std::abs(truth.y - ring->center.y),
                    std::abs(truth.inner - ring->inner), std::abs(truth.outer - ring->outer)});
      return truth.width * all_but_one <= least &&
             error <= 0x1p-45 * std::max({magnitude(ring->center), points.magnitude(), 0x1p-1022});
    };
    require(std::ranges::any_of(rings, is_it), "another ring is thinner");
  });
}

}  // namespace nearfar::testing
