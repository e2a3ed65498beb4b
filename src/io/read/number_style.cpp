#include "io/read/number_style.hpp"

#include <algorithm>
#include <array>

#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

/// Marks for thousands that can be nothing else.
constexpr std::array<std::string_view, 6> plain_group_marks{" ",      "'",      "\u00A0",
                                                            "\u202F", "\u2009", "\u2019"};

/// The cell without `mark`, if that parts its whole digits into thousands: the last group has three
/// digits, the first does not start with 0, and those between may have two, as in India.
std::optional<std::string> ungrouped(std::string_view cell, std::string_view mark) {
  const auto take_digits = [&] {
    const std::string_view digits = cell.substr(0, cell.find_first_not_of("0123456789"));
    cell.remove_prefix(digits.size());
    return digits;
  };
  std::string plain(cell.substr(0, cell.starts_with('-') || cell.starts_with('+') ? 1 : 0));
  cell.remove_prefix(plain.size());
  std::string_view group = take_digits();
  if (group.empty() || group.size() > 3 || group[0] == '0' || !cell.starts_with(mark)) return {};
  while (cell.starts_with(mark)) {
    plain += group;
    cell.remove_prefix(mark.size());
    group = take_digits();
    if (group.size() != 3 && (group.size() != 2 || mark != ",")) return std::nullopt;
  }
  if (group.size() != 3 || cell.find(mark) != std::string_view::npos) return std::nullopt;
  return plain.append(group).append(cell);
}

std::string without_plain_groups(std::string_view cell) {
  std::string plain = with_plain_digits(trimmed(cell));
  for (const std::string_view mark : plain_group_marks) {
    if (auto number = ungrouped(plain, mark)) return std::move(*number);
  }
  return plain;
}

/// The other of point and comma may mark thousands.
std::optional<double> with_decimal_mark(std::string cell, char decimal) {
  const std::string_view mark = decimal == '.' ? "," : ".";
  if (cell.find(mark) != std::string::npos) cell = ungrouped(cell, mark).value_or("");
  std::ranges::replace(cell, ',', '.');
  return as_number(cell);
}

}  // namespace

bool is_grouped_number(std::string_view cell) {
  if (cell.size() > 100) return false;
  const std::string plain = without_plain_groups(cell);
  return with_decimal_mark(plain, '.') || with_decimal_mark(plain, ',');
}

bool is_surely_grouped(std::string_view cell) {
  const auto has = [&](std::string_view mark) {
    return mark != " " && cell.find(mark) != std::string_view::npos;
  };
  const auto stops = std::ranges::count(cell, ',') + std::ranges::count(cell, '.');
  return (stops > 1 || std::ranges::any_of(plain_group_marks, has)) && is_grouped_number(cell);
}

std::optional<double> NumberStyle::read(const std::string& written, const char* at) {
  if (!settled_) {
    if (const auto value = as_number(written)) {
      if (point_.at == nullptr && written.find('.') != std::string::npos) point_ = {at, written};
      return value;
    }
  }
  const std::string cell = without_plain_groups(written);
  const auto with_point = with_decimal_mark(cell, '.');
  const auto with_comma = with_decimal_mark(cell, ',');
  if (!with_point && !with_comma) return std::nullopt;
  if (settled_) {
    if (const auto value = settled_->decimal_mark == '.' ? with_point : with_comma) return value;
    throw Fault(at, cited(written) + " and " + cited(settled_->cell) +
                        " mark their decimals differently; use one style");
  }
  const std::size_t comma = cell.find(',');
  if (std::ranges::count(cell, ',') + std::ranges::count(cell, '.') > 1) {
    throw Settled{with_point ? '.' : ',', written};
  }
  if (comma == std::string::npos) {
    if (point_.at == nullptr && cell.find('.') != std::string::npos) point_ = {at, written};
    return with_point;
  }
  if (comma_.at == nullptr) comma_ = {at, written};
  surely_decimal_ |= !with_point || cell.size() != comma + 4;
  return with_comma;
}

std::string NumberStyle::check(char delimiter) const {
  if (settled_) {
    return std::string(settled_->decimal_mark == '.' ? "commas" : "points") +
           " are read as thousands marks, as in " + cited(settled_->cell);
  }
  if (comma_.at == nullptr) return {};
  if (point_.at != nullptr) {
    throw Fault(std::max(comma_.at, point_.at),
                cited(comma_.cell) + " has a comma and " + cited(point_.cell) +
                    " a point, and either could mark decimals or thousands; use one style");
  }
  if (surely_decimal_) return {};
  if (delimiter == ';') return "the comma in " + cited(comma_.cell) + " is read as a decimal comma";
  throw Fault(comma_.at, "the comma in " + cited(comma_.cell) +
                             " could be a decimal comma or a thousands mark; write a decimal "
                             "point, or no mark");
}

}  // namespace nearfar::io
