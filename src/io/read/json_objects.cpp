// JSON objects as the rows of a table.
#include <algorithm>

#include "io/read/json_readers.hpp"
#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

bool has_non_finite(const Json& json) {
  return json.type == Json::Type::not_finite || std::ranges::any_of(json.children, has_non_finite);
}

/// Many services give their numbers as strings.
double coordinate_in(const Json& cell) {
  if (cell.type == Json::Type::number || cell.type == Json::Type::not_finite) return cell.number();
  if (const auto number = as_number(cell.text)) return *number;
  throw Fault(cell.at,
              "the key " + cited(cell.key) + " holds " +
                  cited(cell.type == Json::Type::string ? cell.text : cell.written()) +
                  ", and it needs a plain number" +
                  (cell.children.empty() ? "; mend the object or remove it"
                                         : "; write an array with an object for each site"));
}

Shape shape_in(const Json& cell) {
  return cell.type == Json::Type::string ? parse_geometry(cell.text, cell.at) : geojson_shape(cell);
}

/// The one member that holds geometry, whatever its name.
Columns geometry_member(const Json& object) {
  Columns found;
  for (std::size_t i = 0; i < object.children.size(); ++i) {
    const Json& cell = object.children[i];
    const bool is_text = cell.type == Json::Type::string;
    if (is_text ? holds_geometry(cell.text)
                : is_geojson(cell) && cell.find("coordinates") != nullptr) {
      found.push_back(i);
    }
  }
  return found.size() == 1 ? found : Columns();
}

}  // namespace

void describe_by(const Json& value, Collector& collector) {
  if (value.type == Json::Type::string) return collector.describe({value.key, value.text});
  if (has_non_finite(value)) {
    collector.note_once(value.at, "not finite",
                        "NaN and Infinity are not JSON, so they become null in " +
                            cited(value.key) + " and any other property");
  }
  collector.describe({value.key, value.written(), Property::Type::json});
}

void ObjectReader::find_coordinates(const Json& object) {
  keys_.clear();
  for (const Json& cell : object.children) keys_.push_back(cell.key);
  coordinates_ = coordinate_columns(keys_, choice_, object.at);
  const bool by_content = coordinates_.empty() && choice_.columns.empty();
  if (by_content) coordinates_ = geometry_member(object);
  if (coordinates_.empty()) return;
  // The keys of the next object may come in another order, and its geometry may be null.
  if (by_content || !choice_.columns.empty()) {
    choice_.columns.clear();
    for (const std::size_t column : coordinates_) choice_.columns.push_back(keys_[column]);
  }
  if (canonical(keys_[coordinates_[0]]) == "lon") {
    collector_.schema().axes = Schema::Axes::longitude_latitude;
  }
}

bool ObjectReader::add(const Json& object) {
  const std::vector<Json>& cells = object.children;
  if (!std::ranges::equal(cells, keys_, {}, &Json::key)) find_coordinates(object);
  if (coordinates_.empty()) return false;
  if (coordinates_.size() == 1) {
    collector_.add(shape_in(cells[coordinates_[0]]), object.at);
  } else {
    std::vector<double> numbers;
    for (const std::size_t column : coordinates_) numbers.push_back(coordinate_in(cells[column]));
    collector_.add_row(numbers, object.at, names_a_line(keys_, coordinates_, choice_));
  }
  for (std::size_t column = 0; column < cells.size(); ++column) {
    if (std::ranges::count(coordinates_, column) == 0) describe_by(cells[column], collector_);
  }
  return true;
}

}  // namespace nearfar::io
