#include "io/read/drawing/svg_document.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "io/read/drawing/svg_elements.hpp"
#include "io/read/drawing/svg_style.hpp"
#include "nearfar/control.hpp"

namespace nearfar::io::svg {
namespace {

/// What an element inherits.
struct Context {
  Affine map = Affine::scaling({1, -1});
  Point viewport{};
  FillRule fill_rule = FillRule::nonzero;
  bool is_filled = true;
  bool is_stroked = false;
  bool is_visible = true;
  int depth = 0;
  const char* copier = nullptr;  ///< the outermost `use` round it, if there is one
};

bool is_any(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) != 0;
}

class Document {
 public:
  explicit Document(std::string_view text) : text_(text) {
    const pugi::xml_parse_result parsed =
        xml_.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!parsed) {
      throw Fault(at(parsed.offset),
                  "this is not well-formed XML: " + lower_case(parsed.description()));
    }
    const std::string_view root = xml_.document_element().name();
    prefix_ = root.substr(0, root.find(':') + 1);
    xml_.find_node([&](pugi::xml_node node) {
      if (const pugi::xml_attribute id = node.attribute("id")) by_id_.emplace(id.value(), node);
      if (name_of(node) != "style") return false;
      for (const pugi::xml_node part : node.children()) {
        for (std::size_t unread = styles_.add(part.value()); unread > 0; --unread)
          drawing.omissions.add("compound CSS selector");
      }
      return false;
    });
    const Element element{xml_.document_element(), "svg", at(xml_.document_element()), {}};
    drawing.page = page_of(element);
    const Box view =
        element.view_box().value_or(drawing.page.box.value_or(Box{{0, 0}, {300, 150}}));
    visit(element.node, {.viewport = view.high - view.low});
  }

  Drawing drawing;

 private:
  [[nodiscard]] const char* at(std::ptrdiff_t offset) const {
    return text_.data() + std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(text_));
  }
  [[nodiscard]] const char* at(pugi::xml_node node) const { return at(node.offset_debug()); }

  [[nodiscard]] std::string_view name_of(pugi::xml_node node) const {
    const std::string_view name = node.name();
    return name.starts_with(prefix_) ? name.substr(prefix_.size()) : name;
  }

  /// Long attributes count as more, since each copy reads them again.
  void count_copy(pugi::xml_node node, const Context& context) {
    if (context.copier == nullptr) return;
    copied_ += 1;
    for (const pugi::xml_attribute attribute : node.attributes())
      copied_ += static_cast<double>(std::string_view(attribute.value()).size() + 4) / 64;
    require_few_copies(copied_, context.copier, "`use` elements");
  }

  void inherit(const Declarations& own, const Element& element, Context& context) {
    const auto is = [&](Trait trait, std::initializer_list<std::string_view> words) {
      return is_any(lower_case(own[trait]), words);
    };
    const auto states = [&](Trait trait) { return !is(trait, {"", "inherit"}); };
    const auto has = [&](Trait trait) { return !is(trait, {"", "none", "transparent"}); };
    if (has(Trait::clip)) drawing.omissions.add("clip-path");
    if (has(Trait::mask)) drawing.omissions.add("mask");
    if (has(Trait::marker)) drawing.omissions.add("marker");
    if (states(Trait::fill)) context.is_filled = has(Trait::fill);
    if (states(Trait::stroke)) context.is_stroked = has(Trait::stroke);
    if (states(Trait::visibility)) context.is_visible = is(Trait::visibility, {"visible"});
    if (states(Trait::fill_rule))
      context.fill_rule =
          is(Trait::fill_rule, {"evenodd"}) ? FillRule::even_odd : FillRule::nonzero;
    if (!states(Trait::transform)) return;
    if (!is(Trait::transform_box, {"", "view-box"})) drawing.omissions.add("transform-box");
    const Point origin = origin_in(own[Trait::transform_origin], element.viewport, element.at);
    context.map = context.map * Affine::moving(origin) *
                  transform_in(own[Trait::transform], element.at) * Affine::moving(-origin);
  }

  /// `user` is the `use` that refers to this very element, if any does.
  void visit(pugi::xml_node node, Context context, const Element* user = nullptr) {
    check_interrupt();
    count_copy(node, context);
    const Element element{node, name_of(node), at(node), context.viewport};
    const std::string_view name = element.name;
    const bool has_viewport = name == "svg" || (name == "symbol" && user != nullptr);
    const bool is_group = has_viewport || is_any(name, {"g", "a", "switch"});
    if (is_any(name, {"text", "image", "foreignObject", "flowRoot"}))
      return drawing.omissions.add(std::string(name));
    if (!is_group &&
        !is_any(name, {"use", "path", "rect", "circle", "ellipse", "line", "polyline", "polygon"}))
      return;
    if (++context.depth > max_drawing_depth) {
      throw Fault(element.at,
                  "groups and `use` elements nest more than 200 deep here, as they do "
                  "where a `use` leads back to itself");
    }
    const Declarations own = styles_.of(node, name);
    if (lower_case(own[Trait::display]) == "none") return drawing.omissions.add("hidden element");
    inherit(own, element, context);
    if (name == "use") return follow(element, context);
    if (!is_group) return add_shape(element, context);
    if (has_viewport && context.depth > 1) enter_viewport(element, user, context);
    for (const pugi::xml_node child : node.children()) {
      if (name != "switch") {
        visit(child, context);
      } else if (child.type() == pugi::node_element && !child.attribute("requiredExtensions") &&
                 !is_any(name_of(child), {"title", "desc", "foreignObject"})) {
        return visit(child, context);
      } else {
        count_copy(child, context);
      }
    }
  }

  static void enter_viewport(const Element& element, const Element* user, Context& context) {
    Point size = element.pair("width", "height", context.viewport);
    if (user != nullptr) size = user->pair("width", "height", size);
    context.map = context.map * Affine::moving(element.pair("x", "y"));
    context.viewport = size;
    if (const std::optional<Box> view = element.view_box()) {
      context.map =
          context.map * fitting(*view, size, element.node.attribute("preserveAspectRatio").value());
      context.viewport = view->high - view->low;
    }
  }

  void follow(const Element& use, Context context) {
    std::string_view link;
    for (const pugi::xml_attribute attribute : use.node.attributes()) {
      const std::string_view name = attribute.name();
      if (name == "href" || (link.empty() && name.ends_with(":href")))
        link = trimmed(attribute.value());
    }
    if (link.empty()) return;
    if (!link.starts_with('#')) return drawing.omissions.add("use of another file");
    const auto target = by_id_.find(link.substr(1));
    if (target == by_id_.end())
      throw Fault(use.at, "this `use` refers to " + cited(link) + ", and nothing has that id");
    context.map = context.map * Affine::moving(use.pair("x", "y"));
    if (context.copier == nullptr) context.copier = use.at;
    visit(target->second, context, &use);
  }

  void add_shape(const Element& element, const Context& context) {
    if (!context.is_visible) return drawing.omissions.add("hidden element");
    std::vector<Subpath> subpaths = outline_of(element);
    if (subpaths.empty()) return drawing.omissions.add("empty shape");
    for (Subpath& subpath : subpaths) {
      subpath.stroke.transform(context.map);
      if (context.copier != nullptr) copied_ += static_cast<double>(subpath.stroke.steps.size());
    }
    drawing.shapes.push_back({std::move(subpaths), context.fill_rule,
                              element.name == "path" && context.is_filled && !context.is_stroked,
                              element.node.attribute("id").value(), element.at});
  }

  std::string_view text_;
  pugi::xml_document xml_;
  std::string_view prefix_;
  std::unordered_map<std::string_view, pugi::xml_node> by_id_;
  StyleSheet styles_;
  double copied_ = 0;
};

}  // namespace

Drawing drawing_in(std::string_view text) { return std::move(Document(text).drawing); }

}  // namespace nearfar::io::svg
