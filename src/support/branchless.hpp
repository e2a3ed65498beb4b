// Logic with no branch, for conditions that the processor could not predict. All are evaluated.
#pragma once

namespace nearfar {

template <class... Conditions>
constexpr bool all_hold(Conditions... conditions) {
  return (static_cast<unsigned>(conditions) & ...) != 0;
}

template <class... Conditions>
constexpr bool any_holds(Conditions... conditions) {
  return (static_cast<unsigned>(conditions) | ...) != 0;
}

}  // namespace nearfar
