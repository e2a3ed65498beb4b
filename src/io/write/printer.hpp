// Buffered text output.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <string>
#include <string_view>

#include "nearfar/geometry.hpp"

namespace nearfar::io {

/// Numbers are written in the shortest form that reads back exactly, and points as `[x, y]`.
/// Throws Error as soon as the stream fails. What is not flushed is lost.
class Printer {
 public:
  explicit Printer(std::ostream& out) : out_(out) {}

  template <class... Pieces>
  void print(const Pieces&... pieces) {
    (put(pieces), ...);
    if (buffer_.size() > 1 << 16) flush();
  }

  /// Calls `print_one` on each item, with `separator` between them.
  template <class Items, class PrintOne>
  void join(const Items& items, std::string_view separator, const PrintOne& print_one) {
    std::string_view before;
    for (const auto& item : items) {
      print(before);
      print_one(item);
      before = separator;
    }
  }

  /// A JSON array on one line.
  template <class Items>
  void array(const Items& items) {
    print("[");
    join(items, ", ", [&](const auto& item) { print(item); });
    print("]");
  }

  void flush();

 private:
  void put(std::string_view text) { buffer_ += text; }
  void put(double number);
  void put(Point point);
  template <std::unsigned_integral Integer>
  void put(Integer number) {
    put_integer(number);
  }
  void put_integer(std::uint64_t number);

  std::ostream& out_;
  std::string buffer_;
};

}  // namespace nearfar::io
