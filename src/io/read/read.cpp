#include "nearfar/io/read.hpp"

#include <cerrno>
#include <fstream>
#include <system_error>

#include "io/read/detect.hpp"
#include "io/read/encoding.hpp"
#include "io/read/foreign.hpp"
#include "io/read/layers.hpp"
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
  fetch_huge_pages(bytes.data(), bytes.capacity());
  while (input) {
    const std::size_t size = bytes.size();
    bytes.resize(size + chunk);
    input.read(&bytes[size], chunk);
    bytes.resize(size + static_cast<std::size_t>(input.gcount()));
  }
  if (input.bad()) refuse_unreadable(name);
  return bytes;
}

/// A file that GDAL opens by its path. A pipe is not looked at, since that would use it up.
std::optional<gdal::Source> source_at(const std::filesystem::path& path) {
  std::error_code unknown;
  if (!std::filesystem::is_regular_file(path, unknown)) return std::nullopt;
  std::ifstream file(path, std::ios::binary);
  std::string start(signature_size, '\0');
  file.read(start.data(), std::ssize(start));
  const auto format = detect_layers(start.substr(0, static_cast<std::size_t>(file.gcount())));
  if (!format) return std::nullopt;
  return gdal::Source{*format, std::filesystem::absolute(path).string(), {}};
}

Dataset read_as(const Detected& detected, const Input& input) {
  switch (detected.format) {
    case TextFormat::json:
      return read_json(input, detected.body);
    case TextFormat::lists:
      return read_lists(input, detected.body);
    case TextFormat::wkt:
      return read_wkt(input);
    case TextFormat::wkb:
      return read_wkb(input);
    case TextFormat::table:
      return read_table(input, detected.layout);
    case TextFormat::triangle:
      return read_triangle(input);
    case TextFormat::qhull:
      return read_qhull(input);
    case TextFormat::svg:
      return read_svg(input);
    case TextFormat::dxf:
      return read_dxf(input);
    case TextFormat::rows:
      break;
  }
  return read_rows(input);
}

void check_options(const ReadOptions& options) {
  if (options.columns.size() > 4) throw InvalidOption("a site has at most four columns");
  check_encodings(options);
}

void check_fit(const ReadOptions& options, TextFormat format, const std::string& name) {
  if (!options.layer.empty() && format != TextFormat::dxf)
    throw InvalidOption("--layer goes only with a file that has layers, and " + name + " has none");
  if (!options.columns.empty() && (format == TextFormat::svg || format == TextFormat::dxf))
    throw InvalidOption("--columns goes only with rows, and " + name + " is a drawing");
}

Dataset read_bytes(std::string bytes, const std::string& name, const ReadOptions& options,
                   const std::filesystem::path& path) {
  check_options(options);
  if (const auto format = detect_layers(bytes))
    return read_layer({*format, {}, bytes}, name, options);
  std::string padded;
  Input input{{}, options, path};
  Detected detected;
  try {
    refuse_foreign_bytes(bytes);
    std::vector<std::string> notes;
    padded = to_utf8(std::move(bytes), options, notes);
    padded.append(json_padding, '\0');
    input.text = {padded.data(), padded.size() - json_padding};
    detected = detect(input);
    check_fit(options, detected.format, name);
    Dataset dataset = read_as(detected, input);
    if (!detected.note.empty()) notes.push_back(detected.note);
    dataset.notes.insert(dataset.notes.begin(), notes.begin(), notes.end());
    return dataset;
  } catch (const Fault& fault) {
    throw ReadError(name, fault.at == nullptr ? 0 : line_number(input.text, fault.at),
                    fault.what() + (detected.note.empty() ? "" : " (" + detected.note + ')'));
  }
}

}  // namespace

ReadError::ReadError(const std::string& name, std::size_t line, const std::string& cause)
    : Error(name + (line == 0 ? "" : ", line " + std::to_string(line)) + ": " + cause),
      line_(line) {}

Dataset read(const std::filesystem::path& path, const ReadOptions& options) {
  const std::string name = path.string();
  if (const auto source = source_at(path)) {
    check_options(options);
    return read_layer(*source, name, options);
  }
  std::ifstream file(path, std::ios::binary);
  if (!file) refuse_unreadable(name);
  std::error_code unknown;
  const std::uintmax_t size = std::filesystem::file_size(path, unknown);
  return read_bytes(all_of(file, name, unknown ? 0 : size), name, options, path);
}

Dataset read(std::istream& input, const std::string& name, const ReadOptions& options) {
  return parse(all_of(input, name, 0), name, options);
}

Dataset parse(std::string bytes, const std::string& name, const ReadOptions& options) {
  return read_bytes(std::move(bytes), name, options, {});
}

std::vector<std::string> layer_names(const std::filesystem::path& path) {
  const auto source = source_at(path);
  return source ? layers_in(*source, path.string()) : std::vector<std::string>();
}

}  // namespace nearfar::io
