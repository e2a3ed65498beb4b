// Buffered text output.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "nearfar/geometry.hpp"

namespace nearfar::io {

/// Numbers are written in the shortest form that reads back exactly, and points as `[x, y]`.
/// Throws Error as soon as the stream fails. What is not flushed is lost.
class Printer {
 public:
  explicit Printer(std::ostream& out) : out_(&out) {}

  template <class... Pieces>
  void print(const Pieces&... pieces) {
    (put(pieces), ...);
    if (size_ > 1 << 16 && out_ != nullptr) flush();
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

  /// Calls `print_one(part, i)` for each i below `count`, perhaps at once, and prints what those
  /// print to `part` in the order of i, with `separator` between them.
  void join_in_parallel(std::size_t count, std::string_view separator,
                        const std::function<void(Printer&, std::size_t)>& print_one);

  /// A JSON array on one line.
  template <class Items>
  void array(const Items& items) {
    print("[");
    join(items, ", ", [&](const auto& item) { print(item); });
    print("]");
  }

  void flush();

 private:
  /// It only gathers text.
  Printer() = default;

  /// Where the next `size` bytes may go.
  char* room_for(std::size_t size) {
    if (size_ + size > buffer_.size()) [[unlikely]]
      buffer_.resize(2 * (size_ + size));
    return buffer_.data() + size_;
  }
  void write(std::string_view text);

  void put(std::string_view text) {
    std::ranges::copy(text, room_for(text.size()));
    size_ += text.size();
  }
  void put(double number);
  void put(Point point);
  template <std::unsigned_integral Integer>
  void put(Integer number) {
    put_integer(number);
  }
  void put_integer(std::uint64_t number);

  std::ostream* out_ = nullptr;
  std::string buffer_;
  std::size_t size_ = 0;  // of the text in the buffer
  std::vector<Printer> parts_;
};

}  // namespace nearfar::io
