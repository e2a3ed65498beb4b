// Well-known text. GEOS has a reader too, but that of Debian 12 knows no M values, limits no depth
// and names no line.
#include <algorithm>
#include <array>
#include <utility>

#include "io/read/readers.hpp"
#include "io/read/shape.hpp"
#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

constexpr std::array<std::string_view, 7> types{
    "point",           "linestring",   "polygon",           "multipoint",
    "multilinestring", "multipolygon", "geometrycollection"};
constexpr std::array<std::string_view, 8> other_types{
    "circularstring", "compoundcurve", "curvepolygon", "multicurve",
    "multisurface",   "triangle",      "tin",          "polyhedralsurface"};

class WktParser {
 public:
  explicit WktParser(std::string_view text) : rest_(text) {}

  /// Steps over what may stand between geometries, and returns where the next starts, or null.
  const char* next(Collector* collector = nullptr) {
    while (!rest_.empty()) {
      std::string_view after = rest_;
      const bool skips = !is_letter(rest_.front()) && (rest_.front() != '"' || starts_line_);
      const std::string_view line = skips ? take_line(after) : std::string_view();
      if (skips && is_end_mark(line)) return nullptr;
      if (skips && (is_blank(line) || is_comment(line))) {
        if (collector != nullptr && starts_line_) collector->skip(line);
        rest_ = after;
        starts_line_ = true;
      } else {
        starts_line_ = false;
        while (accept('"') || accept(',') || accept(';')) {
        }
        return rest_.data();
      }
    }
    return nullptr;
  }

  /// Takes a type, with any SRID before it and any Z or M after it. Empty where there is none.
  std::string type() {
    std::string name = word();
    if (name == "srid" && accept('=')) {
      const std::optional<double> srid = take_number(rest_);
      if (srid && accept(';')) name = word();
      if (srid && system_.empty()) system_ = system_of_srid(*srid);
    }
    for (const std::string_view suffix : {"", "z", "m", "zm"}) {
      const std::string stem = name.substr(0, name.size() - std::min(name.size(), suffix.size()));
      if (!name.ends_with(suffix)) continue;
      if (std::ranges::count(types, stem) + std::ranges::count(other_types, stem) == 0) continue;
      if (!accept_word("z") && !accept_word("m")) accept_word("zm");
      return stem;
    }
    return {};
  }

  /// Whether a geometry's body follows, rather than a row such as `Point(3, 4)`.
  bool opens_body() {
    return accept_word("empty") || (accept('(') && !(take_number(rest_) && accept(',')));
  }

  Shape shape() {
    Shape shape;
    geometry(shape.parts, 1);
    shape.system = std::exchange(system_, {});
    return shape;
  }

  void expect_end() {
    skip_space();
    if (!rest_.empty()) expected("the end of the cell");
  }

 private:
  void geometry(std::vector<Geometry>& parts, int depth) {
    if (depth > max_depth) fail("the WKT nests more than 64 deep");
    skip_space();
    const std::string_view start = rest_;
    const std::string name = type();
    const auto add_point = [&] { parts.emplace_back(position()); };
    const auto add_line = [&] { parts.emplace_back(Polyline{chain()}); };
    const auto add_polygon = [&] {
      Polygon polygon;
      list([&] { polygon.rings.push_back(chain()); });
      if (!polygon.rings.empty()) parts.emplace_back(std::move(polygon));
    };
    if (name == "point") {
      list(add_point, true);
    } else if (name == "linestring") {
      add_line();
    } else if (name == "polygon") {
      add_polygon();
    } else if (name == "multipoint") {
      list([&] {
        rest_.starts_with('(') || is_letter(peek()) ? list(add_point, true) : add_point();
      });
    } else if (name == "multilinestring") {
      list(add_line);
    } else if (name == "multipolygon") {
      list(add_polygon);
    } else if (name == "geometrycollection") {
      list([&] { geometry(parts, depth + 1); });
    } else {
      rest_ = start;
      expected("a point, line string or polygon, or a collection of them,");
    }
  }

  [[nodiscard]] char peek() const { return rest_.empty() ? '\0' : rest_.front(); }

  void skip_space() {
    while (is_space(peek())) rest_.remove_prefix(1);
  }

  bool accept(char c) {
    skip_space();
    if (!rest_.starts_with(c)) return false;
    rest_.remove_prefix(1);
    skip_space();
    return true;
  }

  std::string word() {
    skip_space();
    const char* start = rest_.data();
    while (is_letter(peek())) rest_.remove_prefix(1);
    return lower_case({start, rest_.data()});
  }

  bool accept_word(std::string_view wanted) {
    const std::string_view before = rest_;
    if (word() == wanted) return true;
    rest_ = before;
    return false;
  }

  template <class Item>
  void list(const Item& item, bool single = false) {
    if (accept_word("empty")) return;
    if (!accept('(')) expected("\"(\" or EMPTY");
    do {
      item();
    } while (!single && accept(','));
    skip_space();
    if (!rest_.starts_with(')')) expected(single ? "\")\"" : "\",\" or \")\"");
    rest_.remove_prefix(1);
  }

  std::vector<Point> chain() {
    std::vector<Point> points;
    list([&] { points.push_back(position()); });
    return points;
  }

  Point position() {
    const Point point{number(), number()};
    for (int extra = 0; extra < 2 && peek() != ',' && peek() != ')'; ++extra) number();
    return point;
  }

  double number() {
    const std::string_view token = rest_.substr(0, rest_.find_first_of(" \t\r\n,()"));
    const auto value = as_number(token);
    if (!value) expected("a number");
    rest_.remove_prefix(token.size());
    skip_space();
    return *value;
  }

  [[noreturn]] void expected(const std::string& what) const {
    std::string_view text = rest_;
    fail("the WKT needs " + what + " at " + (text.empty() ? "its end" : cited(take_line(text))));
  }
  [[noreturn]] void fail(const std::string& cause) const { throw Fault(rest_.data(), cause); }

  std::string_view rest_;
  std::string system_;
  bool starts_line_ = true;
};

}  // namespace

bool looks_like_wkt(std::string_view text) {
  WktParser parser(text);
  return parser.next() != nullptr && !parser.type().empty() && parser.opens_body();
}

Dataset read_wkt(const Input& input) {
  Collector collector(input);
  WktParser parser(input.text);
  while (const char* at = parser.next(&collector)) collector.add(parser.shape(), at);
  return std::move(collector).finish();
}

Shape parse_wkt(std::string_view cell, const char* at) {
  try {
    WktParser parser(cell);
    Shape shape = parser.shape();
    parser.expect_end();
    return shape;
  } catch (const Fault& fault) {
    throw Fault(at, fault.what());
  }
}

}  // namespace nearfar::io
