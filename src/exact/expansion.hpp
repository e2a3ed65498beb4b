// An exact sum of products, as a few doubles whose digits do not overlap (Shewchuk's expansion).
//
// It holds terms of any distance apart in size, which would take thousands of digits to write out.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>

#include "exact/double_double.hpp"
#include "support/assert.hpp"

namespace nearfar::exact {

template <std::size_t MostProducts>
class Expansion {
 public:
  void add_product(double a, double b) {
    if (a == 0 || b == 0) return;
    const double product = a * b;
    const double rest = product_rest(a, b, product);
    is_exact_ &= std::abs(product) >= safely_large && std::abs(product) + std::abs(rest) < 0x1p1000;
    add(rest);
    add(product);
  }

  /// Whether no product has come near underflow or overflow.
  [[nodiscard]] bool is_exact() const { return is_exact_; }
  /// The largest part outweighs all the others.
  [[nodiscard]] int sign() const { return size_ == 0 ? 0 : parts_[size_ - 1] > 0 ? 1 : -1; }

 private:
  /// Carries the term up through the parts, and keeps what each sum rounds off.
  void add(double term) {
    NEARFAR_ASSERT(size_ < parts_.size());
    std::size_t kept = 0;
    for (std::size_t i = 0; i < size_; ++i) {
      const DoubleDouble sum = whole_sum(term, parts_[i]);
      if (sum.low != 0) parts_[kept++] = sum.low;
      term = sum.high;
    }
    if (term != 0) parts_[kept++] = term;
    size_ = kept;
  }

  std::array<double, 2 * MostProducts> parts_;  // by rising size, and none is 0
  std::size_t size_ = 0;
  bool is_exact_ = true;
};

}  // namespace nearfar::exact
