#include "exchange.hpp"

namespace nearfar::web {
namespace {

enum class Layout : std::uint8_t {
  points,
  segments,
  records,
  through,
  direction,
  coefficients,
  degrees,
  radians
};

/// Records are nested lists, each of which opens with its length. A part opens with its type.
class RecordReader {
 public:
  explicit RecordReader(std::span<const double> numbers) : next_(numbers.data()) {}

  Sites sites() {
    Sites all;
    for (std::size_t left = count(); left > 0; --left) all.add(list(&RecordReader::part));
    return all;
  }

 private:
  std::size_t count() { return static_cast<std::size_t>(*next_++); }

  template <class Item>
  std::vector<Item> list(Item (RecordReader::*read)()) {
    std::vector<Item> items(count());
    for (Item& item : items) item = (this->*read)();
    return items;
  }

  Point point() {
    next_ += 2;
    return {next_[-2], next_[-1]};
  }
  Ring chain() { return list(&RecordReader::point); }

  Geometry part() {
    const std::size_t depth = count();
    if (depth == 0) return point();
    if (depth == 1) return Polyline{chain()};
    return Polygon{list(&RecordReader::chain)};
  }

  const double* next_;
};

template <class Row, class Make>
Sites take_lines(const Make& make) {
  const std::vector<Row> rows = take<Row>();
  std::vector<Line> lines;
  lines.reserve(rows.size());
  for (const auto& [first, second] : rows) lines.push_back(make(first, second));
  return Sites(std::move(lines));
}

struct PointAndNumber {
  Point point;
  double number;
};

}  // namespace

Sites take_sites() {
  switch (static_cast<Layout>(static_cast<int>(take()[0]))) {
    case Layout::points:
      return Sites(take<Point>());
    case Layout::segments:
      return Sites(take<Segment>());
    case Layout::records:
      return RecordReader(take()).sites();
    case Layout::through:
      return take_lines<Segment>(Line::through);
    case Layout::direction:
      return take_lines<Segment>(Line::along);
    case Layout::coefficients:
      return take_lines<PointAndNumber>(
          [](Point normal, double c) { return Line::from_coefficients(normal.x, normal.y, c); });
    case Layout::degrees:
      return take_lines<PointAndNumber>(Line::at_degrees);
    case Layout::radians:
      break;
  }
  return take_lines<PointAndNumber>(Line::at_radians);
}

std::vector<Polygon> take_polygons() {
  const Sites sites = take_sites();
  std::vector<Polygon> all;
  for (std::size_t record = 0; record < sites.record_count(); ++record) {
    for (Polygon& polygon : sites.polygons(record)) all.push_back(std::move(polygon));
  }
  if (all.empty()) throw InvalidOption("clip has no polygon");
  return all;
}

}  // namespace nearfar::web
