#include "io/write/printer.hpp"

#include <fmt/compile.h>

#include <charconv>
#include <ostream>
#include <utility>

#include "nearfar/error.hpp"
#include "support/parallel.hpp"

namespace nearfar::io {

void Printer::write(std::string_view text) {
  if (!out_->write(text.data(), std::ssize(text))) throw Error("the output cannot be written");
}

void Printer::flush() { write({buffer_.data(), std::exchange(size_, 0)}); }

// One batch of parts is filled at a time and then written, so the text is never all in memory.
void Printer::join_in_parallel(std::size_t count, std::string_view separator,
                               const std::function<void(Printer&, std::size_t)>& print_one) {
  constexpr std::size_t items_in_a_part = 256;
  constexpr std::size_t batch = 32 * items_in_a_part;
  flush();
  for (std::size_t first = 0; first < count; first += batch) {
    const std::size_t size = std::min(batch, count - first);
    while (parts_.size() < block_count(size, items_in_a_part)) parts_.push_back(Printer());
    for_blocks(size, items_in_a_part, [&](std::size_t begin, std::size_t end) {
      Printer part = std::move(parts_[begin / items_in_a_part]);  // off its neighbours' cache lines
      for (std::size_t i = first + begin; i < first + end; ++i) {
        if (i > 0) part.put(separator);
        print_one(part, i);
      }
      parts_[begin / items_in_a_part] = std::move(part);
    });
    for (Printer& part : parts_) write({part.buffer_.data(), std::exchange(part.size_, 0)});
  }
}

void Printer::put(double number) {
  char* const start = room_for(32);
  size_ += static_cast<std::size_t>(fmt::format_to(start, FMT_COMPILE("{}"), number) - start);
}

void Printer::put(Point point) {
  put("[");
  put(point.x);
  put(", ");
  put(point.y);
  put("]");
}

void Printer::put_integer(std::uint64_t number) {
  char* const start = room_for(20);
  size_ += static_cast<std::size_t>(std::to_chars(start, start + 20, number).ptr - start);
}

}  // namespace nearfar::io
