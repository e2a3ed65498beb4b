// Tells the kinds of JSON apart.
#include <algorithm>

#include "io/read/json_readers.hpp"
#include "io/read/readers.hpp"
#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

/// Steps over what may stand between the values of a sequence. Returns false at the end.
bool skip_to_value(std::string_view& text) {
  while (!text.empty()) {
    const char c = text.front();
    if (is_space(c) || c == record_separator || c == ',') {
      text.remove_prefix(1);
    } else if (c == '#' || c == '%' || text.starts_with("//")) {
      take_line(text);
    } else {
      std::string_view rest = text;
      return c != '-' || !is_end_mark(take_line(rest));
    }
  }
  return false;
}

void refuse_foreign_json(const Json& json) {
  const Json* type = json.find("type");
  const char* name = type != nullptr && type->text == "Topology" ? "TopoJSON"
                     : json.find("spatialReference") != nullptr  ? "Esri's JSON"
                                                                 : nullptr;
  if (name == nullptr) return;
  throw Fault(json.at, std::string("this is ") + name +
                           ", which nearfar does not read; convert it with ogr2ogr -f GeoJSON");
}

/// The one array in an object such as {"count": 3, "points": [...]}, or null.
const Json* wrapped_array(const Json& json) {
  const auto is_array = [](const Json& member) { return member.type == Json::Type::array; };
  if (std::ranges::count_if(json.children, is_array) != 1) return nullptr;
  const Json& array = *std::ranges::find_if(json.children, is_array);
  return !array.children.empty() && !array.children[0].children.empty() ? &array : nullptr;
}

double number_in(const Json& cell) {
  if (cell.type != Json::Type::string) return cell.number();
  if (const auto number = as_number(cell.text)) return *number;
  throw Fault(cell.at, cited(cell.text) + " is no number; mend it, or choose with --columns");
}

class JsonReader {
 public:
  explicit JsonReader(const Input& input) : collector_(input), objects_(collector_) {}

  Dataset read(std::string_view text) && {
    JsonParser parser;
    for (bool is_first = true; skip_to_value(text); is_first = false) {
      // What a diagram has besides its sites is most of the file.
      const bool may_be_diagram =
          is_first && text.substr(0, 200).find("\"sites\"") != std::string_view::npos;
      const Json value =
          may_be_diagram ? parser.take(text, {"vertices", "edges", "faces"}) : parser.take(text);
      is_first && !skip_to_value(text) ? add_whole(value) : add_item(value);
    }
    return std::move(collector_).finish();
  }

 private:
  /// The only value in the file.
  void add_whole(const Json& root) {
    if (root.type == Json::Type::array) return add_items(root);
    if (root.find("type") == nullptr && root.find("sites") != nullptr) {
      if (!collector_.options().columns.empty()) {
        throw Fault(nullptr, "a diagram's JSON has no columns to choose");
      }
      return add_diagram(root, collector_);
    }
    if (add_object(root)) return;
    const Json* array = wrapped_array(root);
    if (array == nullptr) refuse_object(root);
    collector_.note("the sites are taken from the member " + cited(array->key));
    add_items(*array);
  }

  void add_items(const Json& array) {
    for (const Json& item : array.children) add_item(item);
  }

  void add_item(const Json& item) {
    if (item.type == Json::Type::array) return add_numbers(item);
    if (item.type == Json::Type::string)
      return collector_.add(parse_geometry(item.text, item.at), item.at);
    if (item.type != Json::Type::object) {
      throw Fault(item.at, cited(item.written()) + " stands where a site must, such as [x, y]");
    }
    if (!add_object(item)) refuse_object(item);
  }

  bool add_object(const Json& object) {
    if (!is_geojson(object)) {
      refuse_foreign_json(object);
      if (objects_.add(object)) return true;
      if (object.find("type") == nullptr) return false;
    }
    add_geojson(object, collector_);
    return true;
  }

  void add_numbers(const Json& row) {
    std::vector<double> numbers;
    const Names& choice = collector_.options().columns;
    for (const std::string& word : choice) {
      const std::size_t column = column_number(word).value_or(row.children.size());
      if (column >= row.children.size()) throw Fault(row.at, "this has no column " + cited(word));
      numbers.push_back(number_in(row.children[column]));
    }
    for (const Json& cell : choice.empty() ? std::span(row.children) : std::span<const Json>()) {
      numbers.push_back(number_in(cell));
    }
    if (choice.empty()) return collector_.add_bare_row(numbers, row.at);
    collector_.add_row(numbers, row.at);
    if (WeightColumn& weights = collector_.weights(); weights.is_wanted())
      weights.set(number_in(row.children[weights.place_among(row.children.size(), row.at)]));
    for (std::size_t column = 0; column < row.children.size(); ++column) {
      if (std::ranges::count(choice, column, column_number) != 0) continue;
      Json cell = row.children[column];
      cell.key = "column" + std::to_string(column + 1);
      describe_by(cell, collector_);
    }
  }

  [[noreturn]] void refuse_object(const Json& object) const {
    throw Fault(
        object.at,
        collector_.options().columns.empty()
            ? "this JSON is neither GeoJSON, with a \"type\", nor a diagram, with \"sites\", "
              "and no key names coordinates, such as x and y; choose them with --columns"
            : "this JSON object lacks a key that --columns names");
  }

  Collector collector_;
  ObjectReader objects_;
};

}  // namespace

Dataset read_json(const Input& input, std::string_view body) {
  return JsonReader(input).read(trimmed(body));
}

}  // namespace nearfar::io
