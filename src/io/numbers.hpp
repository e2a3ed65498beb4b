// Numbers from text, the same with every standard library and in every locale.
#pragma once

#include <fast_float/fast_float.h>

#include <charconv>
#include <cmath>
#include <concepts>
#include <optional>
#include <string_view>

namespace nearfar::io {

/// Takes a number from the front of `text`, in the forms of `std::from_chars`, which libc++ lacks
/// for doubles. One out of range is 0 or infinite. Returns whether there was one.
template <std::floating_point Real>
bool take_real(std::string_view& text, Real& value) {
  const auto [end, problem] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
  if (problem == std::errc::invalid_argument) return false;
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  return true;
}

/// The number that is all of `text`, if it is in the range of its type.
template <std::integral Number>
std::optional<Number> number_that_is(std::string_view text) {
  Number number = 0;
  const auto [end, problem] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (problem != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

template <std::floating_point Number>
std::optional<Number> number_that_is(std::string_view text) {
  Number number = 0;
  if (std::string_view rest = text; !take_real(rest, number) || !rest.empty()) return std::nullopt;
  const std::string_view digits = text.substr(0, text.find_first_of("eE"));
  const bool is_lost = (number == 0 || std::isinf(number)) &&
                       digits.find_first_of("123456789") != std::string_view::npos;
  return is_lost ? std::nullopt : std::optional(number);
}

}  // namespace nearfar::io
