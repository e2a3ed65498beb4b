#include "exact/in_circle.hpp"

#include "exact/angles.hpp"

namespace nearfar::exact {

int in_circle_near_tie(Point a, Point b, Point c, Point d) {
  return is_upright_rectangle(a, b, c, d) ? 0 : compare_angles({{c, a}, {c, b}}, {{d, a}, {d, b}});
}

}  // namespace nearfar::exact
