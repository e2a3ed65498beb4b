#include "io/read/json_tree.hpp"

#include <simdjson.h>

#include <algorithm>

#include "io/escape.hpp"
#include "io/read/input.hpp"
#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

namespace ondemand = simdjson::ondemand;
static_assert(json_padding >= simdjson::SIMDJSON_PADDING);

/// The size of the object or array at the front. The parser names no place for the faults that this
/// finds, and checks no depth.
std::size_t size_of_value(std::string_view text) {
  if (!text.starts_with('{') && !text.starts_with('[')) {
    std::string_view rest = text;
    throw Fault(text.data(), cited(take_line(rest)) + " stands where a JSON object or array must");
  }
  std::vector<const char*> open;
  for (const char* c = text.begin(); c < text.end(); ++c) {
    if (*c == '"') {
      const char* start = c++;
      for (; c < text.end() && *c != '"'; c += *c == '\\' ? 2 : 1) {
        if (is_ascii(*c) && *c < ' ') break;
      }
      if (c >= text.end() || *c != '"') throw Fault(start, "a JSON string is not closed");
    } else if (*c == '[' || *c == '{') {
      open.push_back(c);
      if (open.size() > max_depth) throw Fault(c, "the JSON nests more than 64 deep");
    } else if (*c == ']' || *c == '}') {
      if (open.empty() || *open.back() != (*c == ']' ? '[' : '{')) {
        throw Fault(c, "this JSON bracket matches none");
      }
      if (trimmed({open.back(), c}).ends_with(',')) {
        throw Fault(c, "JSON allows no comma before a closing bracket; remove it");
      }
      open.pop_back();
      if (open.empty()) return static_cast<std::size_t>(c + 1 - text.begin());
    }
  }
  throw Fault(open.back(), "this JSON bracket is never closed; is the file whole?");
}

bool is_json_number(std::string_view token) {
  std::string_view rest = token.substr(token.starts_with('-') ? 1 : 0);
  const std::size_t point = rest.find('.');
  if (rest.empty() || !is_digit(rest[0]) ||
      (rest[0] == '0' && rest.size() > 1 && is_digit(rest[1]))) {
    return false;
  }
  if (point != std::string_view::npos && (point + 1 == rest.size() || !is_digit(rest[point + 1]))) {
    return false;
  }
  return take_number(rest) && rest.empty();
}

[[noreturn]] void refuse_token(std::string_view token, const char* at) {
  throw Fault(at, cited(token) + " is not a JSON value; numbers must be finite and plain");
}

class TreeBuilder {
 public:
  explicit TreeBuilder(const char* start) : at_(start) {}

  [[nodiscard]] const char* place() const { return at_; }

  Json tree(ondemand::value value, std::initializer_list<std::string_view> unwanted = {}) {
    const std::string_view token = trimmed(value.raw_json_token());
    Json json;
    json.at = at_ = token.data();
    if (token.starts_with('{')) {
      json.type = Json::Type::object;
      for (ondemand::field field : value.get_object()) {
        const std::string_view key = field.unescaped_key();
        if (std::ranges::count(unwanted, key) != 0) continue;
        json.children.push_back(tree(field.value()));
        json.children.back().key = key;
      }
    } else if (token.starts_with('[')) {
      json.type = Json::Type::array;
      json.children.reserve(2);  // most are positions
      for (const ondemand::value element : value.get_array())
        json.children.push_back(tree(element));
    } else if (token.starts_with('"')) {
      json.type = Json::Type::string;
      json.text = std::string_view(value.get_string());
    } else if (token == "true" || token == "false" || is_json_number(token)) {
      json.type = is_letter(token[0]) ? Json::Type::boolean : Json::Type::number;
      json.text = token;
    } else if (token == "NaN" || token == "Infinity" || token == "-Infinity") {
      json.type = Json::Type::not_finite;  // no JSON, but Python writes them
      json.text = token;
    } else if (token != "null") {
      refuse_token(token, at_);
    }
    return json;
  }

 private:
  const char* at_;
};

}  // namespace

struct JsonParser::Engine {
  ondemand::parser parser;
};

JsonParser::JsonParser() : engine_(std::make_unique<Engine>()) {}
JsonParser::~JsonParser() = default;

Json JsonParser::take(std::string_view& text, std::initializer_list<std::string_view> unwanted) {
  const std::string_view value = text.substr(0, size_of_value(text));
  text.remove_prefix(value.size());
  TreeBuilder builder(value.data());
  try {
    ondemand::document document =
        engine_->parser.iterate(value.data(), value.size(), value.size() + json_padding);
    return builder.tree(document.get_value(), unwanted);
  } catch (const simdjson::simdjson_error& error) {
    if (error.error() == simdjson::MEMALLOC) throw std::bad_alloc();
    throw Fault(builder.place(),
                std::string("the JSON is broken here or just after: ") + error.what());
  }
}

Json JsonParser::parse(std::string_view text) {
  Json json = take(text);
  if (!trimmed(text).empty()) throw Fault(text.data(), "text follows the end of the JSON");
  return json;
}

std::optional<Json> parse_json_copy(std::string_view text) {
  const std::string padded = '[' + std::string(text) + ']' + std::string(json_padding, '\0');
  try {
    Json list = JsonParser().parse({padded.data(), text.size() + 2});
    if (list.children.size() == 1) return std::move(list.children[0]);
    return std::nullopt;
  } catch (const Fault&) {
    return std::nullopt;
  }
}

const Json* Json::find(std::string_view name) const {
  const auto child = std::ranges::find(children, name, &Json::key);
  return child == children.end() ? nullptr : &*child;
}

const Json& Json::member(std::string_view name) const {
  if (const Json* child = find(name)) return *child;
  throw Fault(at, "this needs to be a JSON object with the member " + cited(name));
}

std::span<const Json> Json::elements(const char* what) const {
  if (type != Type::array) throw Fault(at, std::string(what) + " must be a JSON array");
  return children;
}

double Json::number() const {
  if (type == Type::not_finite) refuse_token(text, at);
  if (type != Type::number) throw Fault(at, cited(written()) + " stands where a number must");
  return as_number(text).value();
}

std::string Json::written() const {
  if (type == Type::null || type == Type::not_finite) return "null";
  if (type == Type::string) return json_string(text);
  if (type != Type::array && type != Type::object) return text;
  std::string inside;
  for (const Json& child : children) {
    if (!inside.empty()) inside += ',';
    inside += (type == Type::object ? json_string(child.key) + ':' : "") + child.written();
  }
  return type == Type::array ? '[' + inside + ']' : '{' + inside + '}';
}

}  // namespace nearfar::io
