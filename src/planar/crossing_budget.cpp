#include "planar/crossing_budget.hpp"

#include <algorithm>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "nearfar/control.hpp"
#include "support/assert.hpp"
#include "support/limits.hpp"

namespace nearfar::planar {

void CrossingBudget::look(std::size_t features) {
  const std::size_t count = segments_.size();
  auto expected = static_cast<double>(std::max(features, count));
  const bool is_diagram = purpose_ == Purpose::diagram;
  std::string result = (is_diagram ? "the nearest diagram of " : "the overlay of ") +
                       std::to_string(count) + (is_diagram ? " segments" : " sides");
  // Without crossings there are at most four features for each segment.
  if (features > 4 * count + 1000 && !std::exchange(estimated_, true)) {
    const double crossings = estimated_crossings();
    expected = std::max(expected, 3 * crossings);
    result +=
        ", with about " + std::to_string(static_cast<std::uint64_t>(crossings)) + " crossings,";
  }
  // The bytes, and the 32-bit indices, that each feature will take.
  require_room({result, (is_diagram ? 230 : 150) * expected, (is_diagram ? 12 : 2) * expected},
               max_memory_);
  next_look_ = std::max(features + features / 8, count);
}

// Counts the crossings that are clearly apart on a sample of the segments, and scales that up. The
// two samples with the most are left out, so that one segment across all others does not pass for
// typical. This only decides how soon a job is refused, so plain doubles will do.
double CrossingBudget::estimated_crossings() const {
  const std::size_t count = segments_.size();
  const std::size_t samples = std::min<std::size_t>(count, 32);
  NEARFAR_ASSERT(samples >= 2);
  std::vector<double> found;
  std::vector<double> places;
  for (std::size_t sample = 0; sample < samples; ++sample) {
    check_interrupt();
    const Segment& cut = segments_[(2 * sample + 1) * count / (2 * samples)];
    const Point along = cut.end - cut.start;
    places.assign(1, 0);
    for (const auto& [start, end] : segments_) {
      const double weight = cross(along, end - start);
      const double here = cross(start - cut.start, end - start) / weight;
      const double there = cross(start - cut.start, along) / weight;
      if (here > 0 && here < 1 && there > 0 && there < 1) places.push_back(here);
    }
    std::ranges::sort(places);
    std::adjacent_difference(places.begin(), places.end(), places.begin());
    found.push_back(
        static_cast<double>(std::ranges::count_if(places, [](double gap) { return gap > 1e-9; })));
  }
  std::ranges::sort(found);
  const double sum = std::accumulate(found.begin(), found.end() - 2, 0.0);
  return sum / static_cast<double>(samples) * static_cast<double>(count) / 2;
}

}  // namespace nearfar::planar
