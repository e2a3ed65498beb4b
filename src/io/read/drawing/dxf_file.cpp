#include "io/read/drawing/dxf_file.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "io/read/text.hpp"
#include "io/units.hpp"
#include "support/interrupt.hpp"

namespace nearfar::io::dxf {
namespace {

/// Up to the end mark, without comments.
std::vector<Tag> tags_in(std::string_view text) {
  std::vector<Tag> tags;
  while (!trimmed(text.substr(0, 64)).empty() || text.size() > 64) {
    check_interrupt_at(tags.size());
    const std::string_view line = take_line(text);
    const std::string_view word = trimmed(line);
    if (word.empty() && tags.empty()) continue;
    int code = 0;
    const auto [end, problem] = std::from_chars(word.data(), word.data() + word.size(), code);
    if (problem != std::errc() || end != word.data() + word.size()) {
      throw Fault(line.data(),
                  "a DXF has a group code on every second line, and " + cited(line) + " is none");
    }
    const std::string_view value = trimmed(take_line(text));
    if (code == 0 && value == "EOF") break;
    if (code != 999) tags.push_back({code, value});
  }
  return tags;
}

double millimeters_in(std::span<const Tag> header) {
  const auto name = std::ranges::find(header, "$INSUNITS", &Tag::value);
  if (header.end() - name < 2) return 0;
  const double unit = name[1].number();
  return unit >= 0 && unit < dxf_units.size() ? dxf_units[static_cast<std::size_t>(unit)] : 0;
}

void add_entity(std::vector<Entity>& entities, Entity entity) {
  if (entity.type == "SEQEND") return;
  const bool is_part = entity.type == "VERTEX" || entity.type == "ATTRIB";
  if (is_part && !entities.empty() &&
      entities.back().type == (entity.type == "VERTEX" ? "POLYLINE" : "INSERT")) {
    entities.back().parts.push_back(std::move(entity));
  } else {
    entities.push_back(std::move(entity));
  }
}

}  // namespace

double Tag::number() const {
  const std::optional<double> number = as_number(value);
  if (!number || !(std::abs(*number) <= max_coordinate)) {
    throw Fault(value.data(), "the group code " + std::to_string(code) +
                                  " takes a number of at most 1e100, and " + cited(value) +
                                  " is none");
  }
  return *number;
}

std::string_view Entity::text(int code) const {
  const auto tag = std::ranges::find(tags, code, &Tag::code);
  return tag == tags.end() ? "" : tag->value;
}

double Entity::number(int code, double absent) const {
  const auto tag = std::ranges::find(tags, code, &Tag::code);
  return tag == tags.end() ? absent : tag->number();
}

bool Entity::has_flag(int bits) const {
  return (static_cast<int>(std::fmod(number(70), 65536)) & bits) != 0;
}

File::File(std::string_view text) : tags_(tags_in(text)) {
  std::string_view section;
  Block* block = nullptr;
  for (auto next = std::ranges::find(tags_, 0, &Tag::code); next != tags_.end();) {
    const auto first = next;
    next = std::ranges::find(first + 1, tags_.end(), 0, &Tag::code);
    Entity entity{first->value, {first + 1, next}};
    if (entity.type == "SECTION" || entity.type == "ENDSEC") {
      section = entity.type == "SECTION" ? entity.text(2) : "";
      if (section == "HEADER") millimeters = millimeters_in(entity.tags);
    } else if (section == "ENTITIES") {
      add_entity(entities, std::move(entity));
    } else if (section == "BLOCKS" && entity.type == "BLOCK") {
      block = &(blocks[lower_case(entity.text(2))] = {entity.point(10), entity.has_flag(4)});
    } else if (section == "BLOCKS" && block != nullptr) {
      entity.type == "ENDBLK" ? void(block = nullptr)
                              : add_entity(block->entities, std::move(entity));
    } else if (entity.type == "LAYER" && (entity.has_flag(1) || entity.number(62) < 0)) {
      hidden_layers.insert(lower_case(entity.text(2)));  // it is frozen, or off
    }
  }
  if (!section.empty()) {
    throw Fault(tags_.back().value.data(),
                "the DXF ends within its section " + cited(section) + ", so it is cut short");
  }
}

}  // namespace nearfar::io::dxf
