#include <algorithm>
#include <functional>
#include <queue>
#include <tuple>

#include "derive/skeleton/axis.hpp"
#include "nearfar/control.hpp"
#include "support/vectors.hpp"

namespace nearfar::derive {
namespace {

/// Link i is left by the end 2i at `from`, and by the end 2i + 1 at `to`.
class Junctions {
 public:
  Junctions(std::span<const Link> links, std::size_t vertex_count)
      : links_(links), degree_(vertex_count), all_ends_(vertex_count) {
    for (Index end = 0; end < 2 * links.size(); ++end) {
      ++degree_[vertex(end)];
      all_ends_[vertex(end)] ^= end;
    }
  }

  [[nodiscard]] Index vertex(Index end) const {
    return end % 2 == 0 ? links_[end / 2].from : links_[end / 2].to;
  }
  [[nodiscard]] double radius(Index end) const {
    const std::vector<double>& radii = links_[end / 2].path.radii;
    return end % 2 == 0 ? radii.front() : radii.back();
  }
  /// How many ends there are at this one's vertex.
  [[nodiscard]] Index degree(Index end) const { return degree_[vertex(end)]; }
  /// Requires a degree of 2.
  [[nodiscard]] Index other(Index end) const { return all_ends_[vertex(end)] ^ end; }

  void remove(Index end) {
    --degree_[vertex(end)];
    all_ends_[vertex(end)] ^= end;
  }

 private:
  std::span<const Link> links_;
  std::vector<Index> degree_;
  std::vector<Index> all_ends_;  // combined by exclusive or
};

double length_of(const Branch& path) {
  double sum = 0;
  for (std::size_t i = 1; i < path.points.size(); ++i)
    sum += length(path.points[i] - path.points[i - 1]);
  return sum;
}

/// Fires start at the tips and burn inward. At a junction the last to arrive goes on, and each
/// other has been a side branch. Returns, for each link, the reach that its branch adds; infinity
/// for loops and for the longest path.
std::vector<double> reach_added(std::span<const Link> links, Junctions junctions) {
  using Fire = std::tuple<double, Index, Index>;  // its time at the far end, its end, its tip
  std::priority_queue<Fire, std::vector<Fire>, std::greater<>> fires;
  const auto light = [&](double time, Index end, Index tip) {
    fires.emplace(time + length_of(links[end / 2].path), end, tip);
  };
  for (Index end = 0; end < 2 * links.size(); ++end) {
    if (junctions.degree(end) == 1) light(junctions.radius(end), end, end);
  }
  std::vector<Index> tip_of(links.size(), no_index);
  std::vector<double> added_by_tip(2 * links.size(), HUGE_VAL);
  while (!fires.empty()) {
    check_interrupt();
    const auto [time, end, tip] = fires.top();
    fires.pop();
    if (tip_of[end / 2] != no_index) continue;
    tip_of[end / 2] = tip;
    const Index far = twin(end);
    if (junctions.degree(far) == 2) light(time, junctions.other(far), tip);
    if (junctions.degree(far) > 2) added_by_tip[tip] = time - junctions.radius(far);
    junctions.remove(far);
  }
  std::vector<double> added;
  added.reserve(links.size());
  for (const Index tip : tip_of) added.push_back(tip == no_index ? HUGE_VAL : added_by_tip[tip]);
  return added;
}

}  // namespace

void prune(std::vector<Link>& links, std::size_t vertex_count, double least_reach) {
  const Junctions whole(links, vertex_count);
  Junctions rest = whole;
  std::vector<bool> dropped(links.size());
  const auto drop = [&](Index link) {
    dropped[link] = true;
    rest.remove(2 * link);
    rest.remove(2 * link + 1);
  };
  const std::vector<double> added = reach_added(links, whole);
  for (Index link = 0; link < links.size(); ++link) {
    if (added[link] < least_reach) drop(link);
  }

  // Of a fork's prongs the longest is still there, as a hook. It goes too if it adds as little,
  // unless the path would be left with nothing between its two hooks.
  std::vector<Index> hooks;
  for (Index tip = 0; tip < 2 * links.size(); ++tip) {
    if (dropped[tip / 2] || whole.degree(tip) != 1) continue;
    const auto walk = [&](Index end, const auto& visit) {
      for (visit(end); whole.degree(twin(end)) == 2; visit(end)) end = whole.other(twin(end));
      return twin(end);
    };
    double reach = whole.radius(tip);
    const Index foot = walk(tip, [&](Index end) { reach += length_of(links[end / 2].path); });
    if (rest.degree(foot) != 2 || reach - whole.radius(foot) >= least_reach) continue;
    if (whole.degree(walk(rest.other(foot), [](Index /*end*/) {})) == 1) continue;
    walk(tip, [&](Index end) { hooks.push_back(end / 2); });
  }
  for (const Index link : hooks) dropped[link] = true;

  std::vector<Link> kept;
  for (Index link = 0; link < links.size(); ++link) {
    if (!dropped[link]) kept.push_back(std::move(links[link]));
  }
  links = std::move(kept);
}

std::vector<Branch> join(std::span<const Link> links, std::size_t vertex_count) {
  const Junctions junctions(links, vertex_count);
  std::vector<bool> used(links.size());
  std::vector<Branch> branches;
  for (const bool loops : {false, true}) {
    for (Index first = 0; first < 2 * links.size(); ++first) {
      if (used[first / 2] || (!loops && junctions.degree(first) == 2)) continue;
      Branch branch;
      for (Index end = first; !used[end / 2];) {
        used[end / 2] = true;
        const auto& [points, radii] = links[end / 2].path;
        for (std::size_t step = 0; step < points.size(); ++step) {
          const std::size_t i = end % 2 == 0 ? step : points.size() - 1 - step;
          if (!branch.points.empty() && branch.points.back() == points[i]) continue;
          branch.points.push_back(points[i]);
          branch.radii.push_back(radii[i]);
        }
        if (junctions.degree(twin(end)) == 2) end = junctions.other(twin(end));
      }
      if (branch.points.size() > 1) branches.push_back(std::move(branch));
    }
  }
  return branches;
}

}  // namespace nearfar::derive
