#include "build/points/float_points.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "support/assert.hpp"
#include "support/vectors.hpp"

namespace nearfar::points {
namespace {

using FourFloats [[gnu::vector_size(16)]] = float;
using EightFloats [[gnu::vector_size(32)]] = float;

/// A lane that is NaN in `other` is left as it is. Vectors go by reference in this file, since the
/// way to pass eight floats by value differs between processors.
template <class Floats>
void keep_lesser(Floats& own, const Floats& other) {
  own = other < own ? other : own;
}

/// Leaves the least of all lanes in the first.
void gather_least(FourFloats& v) {
  keep_lesser(v, FourFloats{v[2], v[3], v[0], v[1]});
  keep_lesser(v, FourFloats{v[1], v[0], v[3], v[2]});
}

[[maybe_unused]] void gather_least(EightFloats& v) {
  keep_lesser(v, EightFloats{v[4], v[5], v[6], v[7], v[0], v[1], v[2], v[3]});
  keep_lesser(v, EightFloats{v[2], v[3], v[0], v[1], v[6], v[7], v[4], v[5]});
  keep_lesser(v, EightFloats{v[1], v[0], v[3], v[2], v[5], v[4], v[7], v[6]});
}

}  // namespace

FloatPoints::FloatPoints(std::span<const IndexedPoint> points, [[maybe_unused]] Lanes lanes)
    : size_(to_index(points.size())) {
  NEARFAR_ASSERT(size_ >= 1 && size_ <= most);
#ifdef __x86_64__
  by_eights_ = lanes == Lanes::widest && __builtin_cpu_supports("avx2");
#endif
  Box box{points[0].at, points[0].at};
  for (const IndexedPoint& point : points) box = enclose(box, point.at);
  extent_ = magnitude(box.high - box.low);
  const double per_length = 1 / std::max(extent_, 0x1p-1000);
  x_.fill(NAN);
  y_.fill(NAN);
  for (Index i = 0; i < size_; ++i) {
    const Point at = per_length * (points[i].at - box.low);
    x_[i] = static_cast<float>(at.x);
    y_[i] = static_cast<float>(at.y);
  }
}

/// The point with the least key, among those whose weight is clearly positive.
/// `rate(x, y, key, weight)` sets the two. A key carries its point's number in its lowest byte, so
/// no two are equal, and the order of the comparisons makes no difference.
template <class Floats, class Rate>
Index FloatPoints::best(const Rate& rate) const {
  using Ints = decltype(Floats{} < Floats{});
  constexpr int lanes = sizeof(Floats) / sizeof(float);
  constexpr float key_of_nobody = 0x1.0001FEp100F;  // huge, with `nobody` in its lowest byte
  Floats least = Floats{} + key_of_nobody;
  Ints numbers{};
  for (int i = 0; i < lanes; ++i) numbers[i] = i;
  for (Index first = 0; first < size_; first += lanes, numbers += lanes) {
    Floats x;
    Floats y;
    Floats key;
    Floats weight;
    std::memcpy(&x, &x_[first], sizeof x);
    std::memcpy(&y, &y_[first], sizeof y);
    rate(x, y, key, weight);
    const Ints spoiler = ~(weight > 0x1p-80F);  // all ones are a NaN
    keep_lesser(least,
                reinterpret_cast<Floats>((reinterpret_cast<Ints>(key) & ~255) | numbers | spoiler));
  }
  gather_least(least);
  return static_cast<Index>(reinterpret_cast<Ints>(least)[0] & 255);
}

Index FloatPoints::nearest_to(Index point) const {
  return best<FourFloats>([&](const auto& x, const auto& y, auto& key, auto& weight) {
    key = weight = (x - x_[point]) * (x - x_[point]) + (y - y_[point]) * (y - y_[point]);
  });
}

template <class Floats>
void FloatPoints::find_apexes_by(std::span<Triangle> triangles) const {
  for (Triangle& triangle : triangles) {
    triangle.apex = best<Floats>([&](const auto& x, const auto& y, auto& cotangent, auto& cross) {
      const Floats px = x - x_[triangle.from];
      const Floats py = y - y_[triangle.from];
      const Floats qx = x - x_[triangle.to];
      const Floats qy = y - y_[triangle.to];
      cross = px * qy - py * qx;
      cotangent = (px * qx + py * qy) / cross;
    });
  }
}

#ifdef __x86_64__
[[gnu::target("avx2"), gnu::flatten]]
#endif
void FloatPoints::find_apexes_by_eights(std::span<Triangle> triangles) const {
  find_apexes_by<EightFloats>(triangles);
}

void FloatPoints::find_apexes(std::span<Triangle> triangles) const {
  by_eights_ ? find_apexes_by_eights(triangles) : find_apexes_by<FourFloats>(triangles);
}

}  // namespace nearfar::points
