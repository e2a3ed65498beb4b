// What the readers of drawings count as they go.
#pragma once

#include <cstddef>
#include <map>
#include <string>

#include "io/read/text.hpp"

namespace nearfar::io {

/// How deep groups, `use` and inserts may nest.
inline constexpr int max_drawing_depth = 200;
/// How many elements and curves the copies of `use` and inserts may come to, in one drawing.
inline constexpr double max_copied = 2e6;

/// Throws Fault if the copies pass their limit. `copier` names what makes them.
inline void require_few_copies(double count, const char* at, const std::string& copier) {
  if (count <= max_copied) return;
  throw Fault(at, "the copies that " + copier +
                      " make come to more than 2000000 elements and curves, which is the limit; "
                      "save a part of the drawing");
}

/// What a drawing holds that is no outline.
class Omissions {
 public:
  void add(const std::string& kind) { ++counts_[kind]; }

  [[nodiscard]] bool empty() const { return counts_.empty(); }
  [[nodiscard]] std::string note() const {
    std::string list;
    for (const auto& [kind, count] : counts_)
      list.append(list.empty() ? "" : ", ").append(std::to_string(count)).append(" ").append(kind);
    return "only outlines are read, so this is left out: " + list;
  }

 private:
  std::map<std::string, std::size_t> counts_;
};

}  // namespace nearfar::io
