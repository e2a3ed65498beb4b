// The structure of a DXF file: tags, entities, blocks and layers.
#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "nearfar/geometry.hpp"

namespace nearfar::io::dxf {

/// Two lines of the file.
struct Tag {
  int code;
  std::string_view value;

  /// Throws Fault unless it is one of at most 1e100.
  [[nodiscard]] double number() const;
};

/// A tag of code 0, which names it, and those up to the next. Each function takes the first tag
/// that has the code.
struct Entity {
  std::string_view type;
  std::span<const Tag> tags;
  /// The vertices of a polyline, or the attributes of an insert.
  std::vector<Entity> parts = {};

  [[nodiscard]] const char* at() const { return type.data(); }
  [[nodiscard]] std::string_view text(int code) const;
  [[nodiscard]] double number(int code, double absent = 0) const;
  [[nodiscard]] bool has_flag(int bits) const;
  /// Its y has the code 10 higher.
  [[nodiscard]] Point point(int code) const { return {number(code), number(code + 10)}; }
};

struct Block {
  Point base{};
  bool is_external = false;
  std::vector<Entity> entities = {};
};

/// It refers to its text. Names of blocks and layers are in lower case.
struct File {
  /// Throws Fault.
  explicit File(std::string_view text);
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File() = default;

  std::vector<Entity> entities;
  std::map<std::string, Block> blocks;
  std::set<std::string> hidden_layers;
  double millimeters = 0;  ///< in a unit; 0 where it states none

 private:
  std::vector<Tag> tags_;
};

}  // namespace nearfar::io::dxf
