// Refuses segments whose crossings would not fit, long before they have all been found.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "nearfar/geometry.hpp"

namespace nearfar::planar {

class CrossingBudget {
 public:
  enum class Purpose : std::uint8_t { diagram, overlay };

  CrossingBudget(std::span<const Segment> segments, Purpose purpose, std::size_t max_memory)
      : segments_(segments), purpose_(purpose), max_memory_(max_memory) {}

  /// Call it as the nodes and subsegments grow in number. Throws TooLarge.
  void allow(std::size_t features) {
    if (features >= next_look_) look(features);
  }

 private:
  void look(std::size_t features);
  [[nodiscard]] double estimated_crossings() const;

  std::span<const Segment> segments_;
  Purpose purpose_;
  std::size_t max_memory_;
  std::size_t next_look_ = 0;
  bool estimated_ = false;
};

}  // namespace nearfar::planar
