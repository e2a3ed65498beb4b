#include "io/write/survey.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cstdint>
#include <utility>

#include "io/numbers.hpp"
#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

/// A 9 in the pattern stands for any digit.
bool matches(std::string_view text, std::string_view pattern) {
  return std::ranges::equal(text, pattern,
                            [](char c, char p) { return p == '9' ? is_digit(c) : c == p; });
}

bool is_date(std::string_view text) {
  if (!matches(text, "9999-99-99")) return false;
  const auto part = [&](std::size_t at) { return *number_that_is<unsigned>(text.substr(at, 2)); };
  const int year = *number_that_is<int>(text.substr(0, 4));
  return year >= 1000 &&
         (std::chrono::year(year) / std::chrono::month(part(5)) / std::chrono::day(part(8))).ok();
}

/// Only the forms that every format holds without loss.
bool is_moment(std::string_view text) {
  if (text.ends_with('Z')) text.remove_suffix(1);
  if (!is_date(text.substr(0, 10))) return false;
  text.remove_prefix(10);
  return (matches(text, "T99:99:99") || matches(text, "T99:99:99.999")) &&
         text.substr(1, 2) < "24" && text[4] < '6' && text[7] < '6';
}

}  // namespace

void Survey::add(std::string_view value, bool is_text) {
  ++count_;
  longest = std::max(longest, value.size());
  has_zero_byte |= value.find('\0') != std::string_view::npos;
  if (is_text) {
    ++texts_;
    dates_ += is_date(value) ? 1 : 0;
    moments_ += is_moment(value) ? 1 : 0;
  } else if (value == "true" || value == "false") {
    ++booleans_;
  } else if (!value.empty() && (value[0] == '-' || is_digit(value[0]))) {
    add_number(value);
  }
}

void Survey::add_number(std::string_view number) {
  ++numbers_;
  const bool is_whole = number.find_first_of(".eE") == std::string_view::npos;
  if (const auto integer = number_that_is<std::int64_t>(number)) {
    ++integers_;
    small_integers_ += std::in_range<std::int32_t>(*integer) ? 1 : 0;
  }
  const auto real = number_that_is<double>(number);
  if (!real) return;
  std::array<char, 400> digits;  // for 309 before the point, or 324 after it
  const std::string_view fixed(
      digits.data(),
      std::to_chars(digits.data(), digits.data() + digits.size(), *real, std::chars_format::fixed)
          .ptr);
  doubles_ += !is_whole || fixed == number ? 1 : 0;
  const std::size_t point = std::min(fixed.find('.'), fixed.size());
  whole_digits = std::max(whole_digits, point);
  decimals = std::max(decimals, fixed.size() - std::min(point + 1, fixed.size()));
}

std::optional<Schema::Type> Survey::type() const {
  using Type = Schema::Type;
  if (count_ == 0) return Type::text;
  for (const auto& [count, type] :
       {std::pair(dates_, Type::date), std::pair(moments_, Type::date_time),
        std::pair(texts_, Type::text), std::pair(booleans_, Type::boolean),
        std::pair(small_integers_, Type::integer32), std::pair(integers_, Type::integer64),
        std::pair(doubles_, Type::real64)}) {
    if (count == count_) return type;
  }
  if (texts_ == 0 && numbers_ < count_) return Type::json;
  return std::nullopt;
}

}  // namespace nearfar::io
