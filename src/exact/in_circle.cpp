#include "exact/in_circle.hpp"

#include "exact/integers.hpp"
#include "exact/stages.hpp"

namespace nearfar::exact {
namespace {

/// Whether ab and cd are the diagonals of a rectangle along the axes.
bool are_diagonals(Point a, Point b, Point c, Point d) {
  return (c == Point{a.x, b.y} && d == Point{b.x, a.y}) ||
         (d == Point{a.x, b.y} && c == Point{b.x, a.y});
}

}  // namespace

int in_circle_near_tie(Point a, Point b, Point c, Point d) {
  // Most ties on a grid are of this kind.
  if (are_diagonals(a, b, c, d) || are_diagonals(a, c, b, d) || are_diagonals(a, d, b, c)) return 0;
  if (const auto steps = as_integers<4>({{{c, a}, {c, b}, {d, a}, {d, b}}})) {
    const auto [ca, cb, da, db] = *steps;
    return compare_products(dot(ca, cb), cross(da, db), dot(da, db), cross(ca, cb));
  }
  return decide_past_filter(
      [&]<class N>(Stage<N>& stage) { return stage.sign(in_circle_value<N>(a, b, c, d)); });
}

}  // namespace nearfar::exact
