#include "io/read/plain_rows.hpp"

#include <algorithm>
#include <cmath>

#include "io/numbers.hpp"
#include "io/read/text.hpp"
#include "support/parallel.hpp"

namespace nearfar::io {

const PlainRow* PlainRows::first_of(std::string_view text) {
  if (text.empty()) return nullptr;
  if (seen_ == nullptr || text.data() >= seen_) look_ahead(text);
  for (; chunk_ < chunks_.size(); ++chunk_, row_ = 0) {
    const std::vector<PlainRow>& rows = chunks_[chunk_].rows;
    while (row_ < rows.size() && rows[row_].line.data() < text.data()) ++row_;
    if (row_ < rows.size()) return rows[row_].line.data() == text.data() ? &rows[row_] : nullptr;
  }
  return nullptr;
}

void PlainRows::pass(const PlainRow& row, std::string_view& text) {
  text.remove_prefix(row.line.size());
  if (text.starts_with('\r')) text.remove_prefix(1);
  if (text.starts_with('\n')) text.remove_prefix(1);
}

// A chunk has the lines that start in it. All chunks together are small enough to stay in the
// cache.
void PlainRows::look_ahead(std::string_view text) {
  constexpr std::size_t chunk_size = 1 << 15;
  const std::size_t size = std::min(text.size(), 24 * chunk_size);
  chunks_.resize(block_count(size, chunk_size));
  for_blocks(size, chunk_size, [&](std::size_t begin, std::size_t end) {
    Chunk chunk = std::move(chunks_[begin / chunk_size]);
    chunk.rows.clear();
    chunk.cells.clear();
    std::size_t start = begin;
    while (start > 0 && start < end && !is_line_end(text[start - 1])) ++start;
    for (std::string_view rest = text.substr(start); rest.data() < text.data() + end;) {
      PlainRow& row = chunk.rows.emplace_back();
      row.line = take_line(rest);
      row.first_cell = static_cast<std::uint32_t>(chunk.cells.size());
      if (parse_(row, chunk.cells)) continue;
      chunk.cells.resize(row.first_cell);
      chunk.rows.pop_back();
    }
    chunks_[begin / chunk_size] = std::move(chunk);
  });
  seen_ = text.data() + size;
  chunk_ = row_ = 0;
}

bool take_plain_number(std::string_view& text, double& value) {
  const std::size_t sign = text.starts_with('-') ? 1 : 0;
  if (text.size() == sign || !is_digit(text[sign])) return false;
  return take_real(text, value) && std::isfinite(value);
}

}  // namespace nearfar::io
