// Keeps the two sides of a thin region from crossing when they are drawn.
#include <algorithm>
#include <deque>
#include <numeric>

#include "derive/sphere/sheet.hpp"
#include "exact/orientation.hpp"

namespace nearfar::spherical {

Index Sheet::region_beside(const Strand& strand, bool north) const {
  return north != strand.is_reversed ? arc_of(strand).left : arc_of(strand).right;
}

// `side` are the strands along the north (`outward` is 1) or south (-1) of a region, and `opposite`
// the others. Divides each chord of `side` that has an opposite corner beyond it, once.
//
//     a ------------------- b     the chord
//       ' .     c       . '       an opposite corner
//           ' - . _ . - '         the arc, as it runs when `outward` is -1
std::vector<Index> Sheet::divide_crossed(std::span<const Index> side,
                                         std::span<const Index> opposite, int outward) {
  std::vector<Point> others;
  for (const Index strand : opposite)
    others.insert(others.end(), strands_[strand].corners.begin(), strands_[strand].corners.end());
  std::ranges::sort(others, {}, &Point::x);
  const auto is_crossed = [&](const Segment& chord) {
    const auto [a, b] = chord;
    for (auto c = std::ranges::upper_bound(others, a.x, {}, &Point::x);
         c != others.end() && c->x < b.x; ++c) {
      if (exact::orientation(a, b, *c) == -outward) continue;
      // Toward its ends a chord strays less, and there only rounding can be to blame.
      const double t = (c->x - a.x) / (b.x - a.x);
      if (matters(chord, stray_of(chord)) && 4 * t * (1 - t) * stray_of(chord) > negligible)
        return true;
    }
    return false;
  };
  std::vector<Index> divided;
  for (const Index strand : side) {
    std::vector<Point>& corners = strands_[strand].corners;
    const std::size_t count = corners.size();
    for (std::size_t i = 1; i < count; ++i) {
      const Segment chord{corners[i - 1], corners[i]};
      if (is_crossed(chord))
        corners.push_back(on_arc(chord, roundest_between(chord.start.x, chord.end.x)));
    }
    if (corners.size() == count) continue;
    std::ranges::inplace_merge(corners, corners.begin() + static_cast<std::ptrdiff_t>(count), {},
                               &Point::x);
    divided.push_back(strand);
  }
  return divided;
}

// A meridian meets a convex region in one stretch. So it is enough that in each region the southern
// strands stay south of the northern ones. A divided chord may next cross the region beyond it.
void Sheet::keep_apart(std::size_t regions) {
  // The strands along the south of region r are list 2r, and those along its north 2r + 1.
  std::vector<Index> starts(2 * regions + 2, 0);
  const auto for_each_list = [&](const auto& visit) {
    for (Index s = 0; s < strands_.size(); ++s) {
      if (strands_[s].corners.front().x == strands_[s].corners.back().x) continue;
      visit(2 * region_beside(strands_[s], true), s);
      visit(2 * region_beside(strands_[s], false) + 1, s);
    }
  };
  for_each_list([&](Index list, Index /*strand*/) { ++starts[list + 2]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Index> members(starts.back());
  for_each_list([&](Index list, Index strand) { members[starts[list + 1]++] = strand; });
  const auto list = [&](Index i) {
    return std::span<const Index>(members).subspan(starts[i], starts[i + 1] - starts[i]);
  };

  std::deque<Index> pending(regions);
  std::iota(pending.begin(), pending.end(), 0);
  std::vector<bool> is_pending(regions, true);
  for (; !pending.empty(); pending.pop_front()) {
    check_interrupt();
    const Index region = pending.front();
    is_pending[region] = false;
    for (const Index side : {2 * region, 2 * region + 1}) {
      for (const Index strand :
           divide_crossed(list(side), list(side ^ 1U), side % 2 == 1 ? 1 : -1)) {
        for (const Index touched :
             {arc_of(strands_[strand]).left, arc_of(strands_[strand]).right}) {
          if (!is_pending[touched]) pending.push_back(touched);
          is_pending[touched] = true;
        }
      }
    }
  }
}

}  // namespace nearfar::spherical
