#include "nearfar/io/read.hpp"

#include <cerrno>
#include <fstream>
#include <system_error>

#include "io/read/encoding.hpp"
#include "io/read/readers.hpp"
#include "io/read/text.hpp"
#include "support/buffer.hpp"

namespace nearfar::io {
namespace {

[[noreturn]] void refuse_unreadable(const std::string& name) {
  throw ReadError(name, 0, "cannot be read: " + std::generic_category().message(errno));
}

std::string all_of(std::istream& input, const std::string& name, std::size_t expected_size) {
  constexpr std::size_t chunk = 1 << 16;
  std::string bytes;
  bytes.reserve(expected_size + chunk + json_padding);
  advise_huge_pages(bytes.data(), bytes.capacity());
  while (input) {
    const std::size_t size = bytes.size();
    bytes.resize(size + chunk);
    input.read(&bytes[size], chunk);
    bytes.resize(size + static_cast<std::size_t>(input.gcount()));
  }
  if (input.bad()) refuse_unreadable(name);
  return bytes;
}

std::string_view below_comments(std::string_view text) {
  for (std::string_view rest = text; !rest.empty(); text = rest) {
    const std::string_view line = trimmed(take_line(rest));
    if (!line.empty() && !is_comment(line) && !line.starts_with("//")) break;
  }
  return text;
}

Dataset read_any(std::string_view text, const ReadOptions& options) {
  if (options.columns.size() > 4) throw InvalidOption("a site has at most four columns");
  const std::string_view body = below_comments(text);
  const bool is_json = looks_like_json(body);
  if (is_json && !options.columns.empty()) throw Fault(nullptr, "JSON has no columns to choose");
  if (is_json) return read_json(body, options);
  if (options.columns.empty() && looks_like_wkt(text)) return read_wkt(text, options);
  if (std::optional<Dataset> table = read_table(text, options)) return std::move(*table);
  return read_rows(text, options);
}

}  // namespace

ReadError::ReadError(const std::string& name, std::size_t line, const std::string& cause)
    : Error(name + (line == 0 ? "" : ", line " + std::to_string(line)) + ": " + cause),
      line_(line) {}

Dataset read(const std::filesystem::path& path, const ReadOptions& options) {
  std::ifstream file(path, std::ios::binary);
  if (!file) refuse_unreadable(path.string());
  std::error_code unknown;
  const std::uintmax_t size = std::filesystem::file_size(path, unknown);
  return parse(all_of(file, path.string(), unknown ? 0 : size), path.string(), options);
}

Dataset read(std::istream& input, const std::string& name, const ReadOptions& options) {
  return parse(all_of(input, name, 0), name, options);
}

Dataset parse(std::string bytes, const std::string& name, const ReadOptions& options) {
  std::string padded;
  std::string_view text;
  try {
    std::vector<std::string> notes;
    padded = to_utf8(std::move(bytes), notes);
    padded.append(json_padding, '\0');
    text = {padded.data(), padded.size() - json_padding};
    Dataset dataset = read_any(text, options);
    dataset.notes.insert(dataset.notes.begin(), notes.begin(), notes.end());
    return dataset;
  } catch (const Fault& fault) {
    throw ReadError(name, fault.at == nullptr ? 0 : line_number(text, fault.at), fault.what());
  }
}

}  // namespace nearfar::io
