// Keeps the two sides of a thin region from crossing when they are drawn.
//
// A meridian meets a convex region in one stretch. So it is enough that in each region the southern
// strands stay south of the northern ones. A divided chord may next cross the region beyond it, but
// only between its own two longitudes, so each new corner costs a few binary searches.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "derive/sphere/sheet.hpp"
#include "exact/orientation.hpp"

namespace nearfar::spherical {

/// The strands along the south of region r are side 2r, and those along its north side 2r + 1.
class Sheet::Separator {
 public:
  Separator(Sheet& sheet, std::size_t regions) : sheet_(sheet), starts_(2 * regions + 2, 0) {
    const auto for_each_side = [&](const auto& visit) {
      for (Index s = 0; s < sheet.strands_.size(); ++s) {
        const Strand& strand = sheet.strands_[s];
        if (strand.corners.front().x == strand.corners.back().x) continue;
        const Arc& arc = sheet.arc_of(strand);
        visit(2 * (strand.is_reversed ? arc.right : arc.left), s);
        visit(2 * (strand.is_reversed ? arc.left : arc.right) + 1, s);
      }
    };
    for_each_side([&](Index side, Index /*strand*/) { ++starts_[side + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    members_.resize(starts_.back());
    for_each_side([&](Index side, Index s) {
      const std::vector<Point>& corners = sheet.strands_[s].corners;
      members_[starts_[side + 1]++] = {corners.front().x, corners.back().x, s};
    });
    for (Index side = 0; side < 2 * regions; ++side) {
      const std::span<Member> members = members_of(side);
      std::ranges::sort(members, {}, [](const Member& m) { return std::pair(m.west, m.strand); });
      for (std::size_t i = 1; i < members.size(); ++i)
        members[i].reach = std::max(members[i].reach, members[i - 1].reach);
    }
  }

  /// Mends a region, and whatever that disturbs.
  void mend(Index region) {
    for (pending_.push_back({region, -HUGE_VAL, HUGE_VAL}); !pending_.empty();) {
      check_interrupt();
      const Task task = pending_.back();
      pending_.pop_back();
      for (const Index side : {2 * task.region, 2 * task.region + 1}) {
        for (const Member& member : members_between(side, task.west, task.east))
          divide_crossed(sheet_.strands_[member.strand], side, task);
      }
    }
  }

 private:
  struct Member {
    double west;
    double reach;  ///< the eastmost end of it and all before it, since rounding lets them overlap
    Index strand;
  };
  /// A region to look at, between two longitudes.
  struct Task {
    Index region;
    double west;
    double east;
  };

  std::span<Member> members_of(Index side) {
    return std::span(members_).subspan(starts_[side], starts_[side + 1] - starts_[side]);
  }

  std::span<const Member> members_between(Index side, double west, double east) {
    const std::span<const Member> all = members_of(side);
    const auto first = std::ranges::upper_bound(all, west, {}, &Member::reach);
    return {first, std::ranges::lower_bound(first, all.end(), east, {}, &Member::west)};
  }

  //     a ------------------- b     a chord on the south of a region
  //       ' .     c       . '       a corner on its north, beyond the chord
  //           ' - . _ . - '         the chord's arc
  bool is_crossed(const Segment& chord, Index side) {
    const auto [a, b] = chord;
    const int inward = side % 2 == 0 ? 1 : -1;
    for (const Member& member : members_between(side ^ 1U, a.x, b.x)) {
      const std::vector<Point>& corners = sheet_.strands_[member.strand].corners;
      for (auto c = std::ranges::upper_bound(corners, a.x, {}, &Point::x);
           c != corners.end() && c->x < b.x; ++c) {
        if (exact::orientation(a, b, *c) == inward) continue;
        // Toward its ends a chord strays less, and there only rounding can be to blame.
        const double t = (c->x - a.x) / (b.x - a.x);
        const double stray = stray_of(chord);
        if (sheet_.matters(chord, stray) && 4 * t * (1 - t) * stray > negligible) return true;
      }
    }
    return false;
  }

  void divide_crossed(Strand& strand, Index side, const Task& task) {
    std::vector<Point>& corners = strand.corners;
    auto end =
        std::ranges::upper_bound(corners.begin() + 1, corners.end(), task.west, {}, &Point::x);
    while (end != corners.end() && end[-1].x < task.east) {
      const Segment chord{end[-1], *end};
      if (!is_crossed(chord, side)) {
        ++end;
        continue;
      }
      end = corners.insert(end, on_arc(chord, roundest_between(chord.start.x, chord.end.x)));
      for (const Index region : {sheet_.arc_of(strand).left, sheet_.arc_of(strand).right})
        pending_.push_back({region, chord.start.x, chord.end.x});
    }
  }

  Sheet& sheet_;
  std::vector<Index> starts_;
  std::vector<Member> members_;
  std::vector<Task> pending_;
};

void Sheet::keep_apart(std::size_t regions) {
  Separator separator(*this, regions);
  for (Index region = 0; region < regions; ++region) separator.mend(region);
}

}  // namespace nearfar::spherical
