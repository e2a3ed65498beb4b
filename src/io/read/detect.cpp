#include "io/read/detect.hpp"

#include <algorithm>

#include "io/read/counted.hpp"
#include "io/read/foreign.hpp"
#include "io/read/lists.hpp"
#include "io/read/shape.hpp"
#include "io/read/text.hpp"
#include "io/read/weights.hpp"

namespace nearfar::io {
namespace {

std::string_view below_comments(std::string_view text) {
  for (std::string_view rest = text; !rest.empty(); text = rest) {
    const std::string_view line = trimmed(take_line(rest));
    if (!line.empty() && !is_comment(line) && !line.starts_with("//")) break;
  }
  return text;
}

/// Whether the text opens as a JSON object, or as nested arrays that JSON alone would have.
bool looks_like_json(std::string_view text) {
  text = trimmed(text);
  if (text.starts_with(record_separator)) text = trimmed(text.substr(1));
  const std::string_view inside = trimmed(text.substr(text.empty() ? 0 : 1));
  if (text.starts_with('{')) return inside.starts_with('"') || inside.starts_with('}');
  if (!text.starts_with('[')) return false;
  // Several lines such as [[0, 0], [1, 1]] are rows, since the brackets close before the end.
  std::string_view rest = text;
  const std::string_view line = take_line(rest);
  const bool is_row =
      !rest.empty() && std::ranges::count(line, '[') == std::ranges::count(line, ']');
  const bool has_shapes = inside.starts_with('"') && holds_geometry(inside) && text.ends_with(']');
  return (inside.starts_with('[') || inside.starts_with('{') || inside == "]" || has_shapes) &&
         !is_row;
}

std::optional<Detected> detect_brackets(std::string_view body, const ReadOptions& options) {
  const bool is_json = looks_like_json(body);
  const std::optional<ListShape> list = shape_of_list(body);
  if (!list) return is_json ? std::optional(Detected{TextFormat::json, body}) : std::nullopt;
  if (!options.columns.empty()) return Detected{TextFormat::lists, body};

  const bool is_open = list->has_two_pairs_a_line && !options.sites && list->lines == 1;
  const bool has_segments = options.sites.value_or(SiteKind::points) != SiteKind::points;
  if (list->has_two_pairs_a_line && (has_segments || (!is_json && !options.sites))) {
    return Detected{.note = is_open ? "the two pairs are read as one segment; for two points, "
                                      "pass --sites points"
                                    : ""};
  }
  return Detected{.format = TextFormat::lists,
                  .body = body,
                  .note = is_open ? "the two pairs are read as two points; for one segment, pass "
                                    "--sites segments"
                                  : ""};
}

/// Formats that start with counts. They are rows too, so it takes all their counts to tell.
std::optional<Detected> detect_counted(std::string_view text, const ReadOptions& options) {
  if (options.sites == SiteKind::segments || !options.columns.empty() ||
      WeightColumn(options).is_wanted())
    return std::nullopt;
  if (looks_like_qhull(text)) return Detected{TextFormat::qhull};
  const TriangleFit fit = fit_to_triangle(text);
  if (fit == TriangleFit::none) return std::nullopt;
  if (fit == TriangleFit::poly || (fit == TriangleFit::node && options.sites != SiteKind::lines)) {
    return Detected{TextFormat::triangle};
  }
  return Detected{.note = fit == TriangleFit::node
                              ? "this could be Triangle's .node file, and is read as rows of lines"
                              : "this opens like a .node or .poly file of Triangle, but its counts "
                                "do not agree with one in the plane, so it is read as rows"};
}

/// Whether the first element, after any declarations and comments, is `svg`.
bool looks_like_svg(std::string_view text) {
  if (!trimmed(text).starts_with('<')) return false;
  for (std::size_t open = 0; (open = text.find('<')) != std::string_view::npos;) {
    text.remove_prefix(open + 1);
    if (text.starts_with("!--")) {
      text.remove_prefix(std::min(text.size(), text.find("-->")));
    } else if (!text.starts_with('!') && !text.starts_with('?')) {
      const std::string_view name = text.substr(0, text.find_first_of(" \t\r\n/>"));
      return name == "svg" || name.ends_with(":svg");
    }
  }
  return false;
}

bool opens_with_wkb(std::string_view text) {
  std::optional<std::string_view> row = take_row(text);
  while (row && is_null_geometry(*row)) row = take_row(text);
  return row && looks_like_wkb(unquoted(*row));
}

}  // namespace

std::optional<LayerFormat> detect_layers(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\0\0\x27\x0A"sv)) return LayerFormat::shapefile;
  if (bytes.starts_with("SQLite format 3\0"sv)) return LayerFormat::geopackage;
  if (bytes.starts_with("fgb\3fgb"sv)) return LayerFormat::flatgeobuf;
  return std::nullopt;
}

Detected detect(const Input& input) {
  const auto& [text, options, path] = input;
  const std::string_view body = below_comments(text);
  if (looks_like_svg(text)) return {TextFormat::svg};
  if (opening_words(text) == "0 section") return {TextFormat::dxf};
  refuse_foreign_text(text, body);
  if (auto brackets = detect_brackets(body, options)) return std::move(*brackets);
  if (options.columns.empty() && looks_like_wkt(text)) return {TextFormat::wkt};
  if (options.columns.empty() && opens_with_wkb(text)) return {TextFormat::wkb};
  if (auto counted = detect_counted(text, options)) return std::move(*counted);
  if (auto layout = find_layout(text, options)) return {TextFormat::table, {}, std::move(*layout)};
  return {};
}

}  // namespace nearfar::io
