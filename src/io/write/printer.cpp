#include "io/write/printer.hpp"

#include <fmt/compile.h>

#include <ostream>

#include "nearfar/error.hpp"

namespace nearfar::io {

void Printer::flush() {
  if (!out_.write(buffer_.data(), std::ssize(buffer_))) throw Error("the output cannot be written");
  buffer_.clear();
}

void Printer::put(double number) {
  std::array<char, 32> digits{};
  buffer_.append(digits.data(), fmt::format_to(digits.data(), FMT_COMPILE("{}"), number));
}

void Printer::put(Point point) {
  put("[");
  put(point.x);
  put(", ");
  put(point.y);
  put("]");
}

void Printer::put_integer(std::uint64_t number) {
  const fmt::format_int digits(number);
  buffer_.append(digits.data(), digits.size());
}

}  // namespace nearfar::io
