// The walk round the box assumes that it starts in just one region. But its first corner may be a
// pole, where the map stretches a tangle of the size of a rounding error along the whole side. Then
// some regions get too many turns round the box, or too few. Each turn adds the whole box to a
// region's signed area, so the areas tell which turns to take back.
#include "derive/sphere/frame.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>

#include "planar/box.hpp"
#include "planar/frame.hpp"
#include "support/vectors.hpp"

namespace nearfar::spherical {
namespace {

/// For each region, the turns without which it would have under 15/16 of the box, unless none.
std::map<Index, int> surplus_turns(std::span<const planar::Border> borders, Box box) {
  const Point size = box.high - box.low;
  std::unordered_map<Index, double> shares;
  for (const auto& [segment, left, right] : borders) {
    const double height = ((segment.start.y - box.low.y) + (segment.end.y - box.low.y)) / 2;
    const double share = (segment.start.x - segment.end.x) / size.x * (height / size.y);
    shares[left] += share;
    shares[right] -= share;
  }
  std::map<Index, int> surplus;
  for (const auto& [region, share] : shares) {
    const int turns = static_cast<int>(std::floor(share + 1.0 / 16));
    if (turns != 0 && region != planar::outside) surplus[region] = turns;
  }
  return surplus;
}

}  // namespace

void close_along_frame(std::vector<planar::Border>& borders, Box box,
                       const std::function<Index(Point)>& region_at) {
  planar::close_along_box(borders, box, region_at);
  const std::map<Index, int> surplus = surplus_turns(borders, box);
  if (surplus.empty()) return;
  int taken = 0;
  for (const auto& entry : surplus) taken += entry.second;
  // The areas add up to one box. If a turn is left over, one region rightly has nearly all of it.
  if (surplus.size() == 1 && taken == 1) return;
  const Ring corners = planar::corners_of(box);
  for (const auto& [region, turns] : surplus) {
    for (int side = 0; side < 4 * std::abs(turns); ++side) {
      const Segment segment{corners[side % 4], corners[(side + 1) % 4]};
      borders.push_back(turns > 0 ? planar::Border{segment, planar::outside, region}
                                  : planar::Border{segment, region, planar::outside});
    }
  }
  if (taken == 0) return;
  std::vector<planar::Border> whole_turn;
  planar::close_along_box(whole_turn, box, region_at);
  borders.insert(borders.end(), whole_turn.begin(), whole_turn.end());
}

}  // namespace nearfar::spherical
