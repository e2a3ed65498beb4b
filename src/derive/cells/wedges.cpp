#include "derive/cells/wedges.hpp"

#include <algorithm>
#include <functional>
#include <numbers>
#include <optional>
#include <utility>

#include "derive/locate/wedge_ties.hpp"
#include "derive/owner.hpp"
#include "derive/window.hpp"
#include "planar/indexed_point.hpp"
#include "planar/segments.hpp"
#include "sites/model.hpp"
#include "support/elementary.hpp"
#include "support/sort.hpp"

namespace nearfar::derive {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;

double angle_of(Point direction) { return arc_tangent(direction.y + 0.0, direction.x); }

/// The arm that leaves the point of a face, or one of no length. In a farthest diagram a repeated
/// corner has faces where no arm ties, so there it counts as a point.
Segment own_arm(const Diagram& diagram, Face face) {
  const Sites& sites = diagram.sites();
  const auto [start, end] = sites.segment(
      diagram.mode() == Mode::nearest ? past_repeats(sites, face.site()) : face.site());
  return face.part() == Part::end ? Segment{end, start} : Segment{start, end};
}

bool may_be_shared(const CellMap& cell_map, Face face) {
  const Diagram& diagram = cell_map.diagram();
  if (cell_map.by_site() || face.part() == Part::interior ||
      !sites::Model(diagram).traits().has_ends) {
    return false;
  }
  const auto [hub, tip] = own_arm(diagram, face);
  return hub != tip;
}

bool is_taken_whole(const CellMap& cell_map, Face face) {
  const Holders* holders = cell_map.holders();
  return holders != nullptr &&
         cell_map.taker(holders->at_start(*face.boundary().begin())) != no_index;
}

/// Splits off the nodes at `place` from a sorted list, and drops those before them.
std::span<const planar::IndexedPoint> take_at(Point place,
                                              std::span<const planar::IndexedPoint>& nodes) {
  const auto first = std::ranges::find(nodes, place, &planar::IndexedPoint::at);
  const auto last = std::find_if(
      first, nodes.end(), [&](const planar::IndexedPoint& node) { return node.at != place; });
  nodes = {last, nodes.end()};
  return {first, last};
}

}  // namespace

/// The segments that end at one point. Were they to stop just short of it, the nearest from a place
/// would be the one that points most toward it, and the farthest the one that points most away.
/// So each has a sector. Sectors are numbered on and on, round and round, so that none wraps.
class Fan {
 public:
  Fan(const Diagram& diagram, const CellMap& cell_map, std::span<const planar::IndexedPoint> ends)
      : hub_(ends[0].at) {
    std::vector<std::pair<Segment, Index>> ways;  // with their cells
    for (const planar::IndexedPoint& end : ends) {
      const Point tip = planar::end_point(diagram.sites().segments(), twin(end.index));
      ways.emplace_back(diagram.mode() == Mode::nearest ? Segment{hub_, tip} : Segment{tip, hub_},
                        cell_map.of_site(end.index / 2));
    }
    // The order is exact: two arms an ulp apart still have half of the wedge each.
    std::ranges::sort(ways, [](const auto& a, const auto& b) {
      const int sign = planar::compare_directions(a.first, b.first);
      return sign != 0 ? sign < 0 : a.second < b.second;
    });
    for (std::size_t i = 0; i < ways.size(); ++i) {
      const auto& [way, cell] = ways[i];
      if (i > 0 && planar::compare_directions(ways[i - 1].first, way) == 0) continue;
      const Point direction = unit(way.end - way.start);
      double angle = angle_of(direction);
      if (angle < 0 && precedes(way.end, way.start)) angle += full_turn;
      arms_.push_back({i == 0 ? angle : std::max(angle, arms_.back().angle), direction, cell});
    }
  }

  [[nodiscard]] Point hub() const { return hub_; }
  [[nodiscard]] bool is_shared() const {
    return std::ranges::count(arms_, arms_[0].cell, &Arm::cell) != std::ssize(arms_);
  }

  /// Of a direction that is less than a half turn from `reference`.
  [[nodiscard]] long sector(Point reference, Point direction) const {
    const double angle =
        angle_of(reference) + arc_tangent(cross(reference, direction), dot(reference, direction));
    const double turns = std::round(angle / full_turn - 0.25);
    const auto above = std::ranges::upper_bound(arms_, angle - turns * full_turn, {}, &Arm::angle);
    const long next = static_cast<long>(turns) * std::ssize(arms_) + (above - arms_.begin());
    return angle - angle_at(next - 1) < angle_at(next) - angle ? next - 1 : next;
  }

  [[nodiscard]] Index cell(long sector) const { return arm(sector).cell; }

  /// The direction of the bisector between two sectors that follow each other, in either order.
  [[nodiscard]] Point bisector(long a, long b) const {
    const Point p = arm(std::min(a, b)).direction;
    const Point q = arm(std::max(a, b)).direction;
    if (dot(p, q) <= 0) return unit(left_normal(p - q));
    return (std::abs(angle_at(a) - angle_at(b)) < full_turn / 2 ? 1 : -1) * unit(p + q);
  }

 private:
  struct Arm {
    double angle;  ///< from -1/4 to 3/4 of a turn
    Point direction;
    Index cell;
  };

  [[nodiscard]] long turns_in(long sector) const {
    return (sector + 4 * std::ssize(arms_)) / std::ssize(arms_) - 4;
  }
  [[nodiscard]] const Arm& arm(long sector) const {
    return arms_[static_cast<std::size_t>(sector - turns_in(sector) * std::ssize(arms_))];
  }
  [[nodiscard]] double angle_at(long sector) const {
    return arm(sector).angle + full_turn * static_cast<double>(turns_in(sector));
  }

  Point hub_;
  std::vector<Arm> arms_;
};

Wedges::Wedges(const Diagram& diagram, const CellMap& cell_map, const Tracer& tracer,
               double tolerance)
    : diagram_(diagram), cell_map_(cell_map), tracer_(tracer), tolerance_(tolerance) {
  const sites::Model model(diagram);
  Buffer<planar::IndexedPoint> hubs;
  for (const Face face : diagram.faces()) {
    if (may_be_shared(cell_map, face) && !is_taken_whole(cell_map, face))
      hubs.push_back({model.point(face), face.index(), 0});
  }
  if (hubs.empty()) return;
  slot_of_edge_.resize(diagram.edges().size(), no_index);
  planar::sort_by_position(hubs);
  const Buffer<planar::IndexedPoint> ends = planar::sorted_ends(diagram.sites().segments());

  // The faces at one hub follow each other, and the hubs of several cells are taken as their edges
  // lie in memory.
  struct Run {
    std::span<const planar::IndexedPoint> faces;
    std::span<const planar::IndexedPoint> ends;
  };
  Buffer<Run> runs;
  Buffer<Keyed> order;
  std::span<const planar::IndexedPoint> hubs_left = hubs;
  std::span<const planar::IndexedPoint> ends_left = ends;
  while (!hubs_left.empty()) {
    const auto [hub, face, unused] = hubs_left.front();
    const Run run{take_at(hub, hubs_left), take_at(hub, ends_left)};
    const auto cell_of = [&](const planar::IndexedPoint& end) {
      return cell_map.of_site(end.index / 2);
    };
    if (std::ranges::adjacent_find(run.ends, std::not_equal_to(), cell_of) == run.ends.end())
      continue;
    order.push_back({diagram.tables().faces[face].half_edge, to_index(runs.size())});
    runs.push_back(run);
  }
  sort_by_key(order);
  for (const Keyed next : order) {
    check_interrupt();
    const Run& run = runs[next.index];
    const Fan fan(diagram, cell_map, run.ends);
    if (!fan.is_shared()) continue;
    for (const planar::IndexedPoint& face : run.faces) divide(diagram.faces()[face.index], fan);
  }
}

// Goes round the face and names each border of its boundary for its sector. Wherever the name
// changes, a bisector is tied on, so every cell's borders stay closed whatever the rounding.
void Wedges::divide(Face face, const Fan& fan) {
  const Point hub = fan.hub();
  const Point reference = unit(hub - own_arm(diagram_, face).end);
  const auto is_clear_of_hub = [&](Point p) {
    return magnitude(p - hub) > 0x1p-44 * tracer_.scale();
  };
  const auto sector_of = [&](Point p) -> std::optional<long> {
    if (!is_clear_of_hub(p)) return std::nullopt;
    return fan.sector(reference, unit(p - hub));
  };

  Point latest = hub;  // the last point that has a sector, if any has
  Point last{};
  for (const Edge edge : face.boundary()) {
    if (!has_taken(edge)) {
      slot_of_edge_[edge.index()] = to_index(taken_.size());
      taken_.push_back(borders_of(diagram_.edges()[edge.index()], cell_map_, tracer_, tolerance_));
    }
    std::vector<Border>& borders = taken_[slot_of_edge_[edge.index()]];
    if (edge.half_index() % 2 != 0) reverse(borders);
    for (const Border& border : borders) {
      for (const Point p : {border.segment.start, border.segment.end}) {
        if (is_clear_of_hub(p)) latest = p;
      }
      last = border.segment.end;
    }
  }

  long sector = sector_of(latest).value_or(fan.sector(reference, reference));

  // Within the face, a nearest diagram's bisector runs from the hub to the boundary, and a farthest
  // diagram's from the boundary onward. Without a `joint` it meets the boundary only far off.
  // This adds the one toward `goal`, and returns the sector beyond it.
  const auto step_toward = [&](long goal, std::optional<Point> joint) {
    const long next = sector + (goal > sector ? 1 : -1);
    const Point onward = tracer_.reach() * fan.bisector(sector, next);
    const Index before = fan.cell(sector);
    if (diagram_.mode() == Mode::nearest) {
      bisectors_.push_back({{joint.value_or(hub + onward), hub}, before, fan.cell(next)});
    } else if (joint) {
      bisectors_.push_back({{*joint, *joint + onward}, before, fan.cell(next)});
    }
    return next;
  };
  const long closing = sector;
  for (const Edge edge : face.boundary()) {
    std::vector<Border>& borders = taken_[slot_of_edge_[edge.index()]];
    for (Border border : std::exchange(borders, {})) {
      const auto [a, b] = border.segment;
      const long first = sector_of(a).value_or(sector_of(b).value_or(sector));
      while (sector != first)
        sector = step_toward(first, a == last ? std::optional(a) : std::nullopt);
      for (const long goal = sector_of(b).value_or(first); sector != goal;) {
        const Point direction = fan.bisector(sector, sector + (goal > sector ? 1 : -1));
        const double before = std::abs(cross(direction, a - hub));
        const double sum = before + std::abs(cross(direction, b - hub));
        const Point joint = sum > 0 ? a + before / sum * (b - a) : a;
        borders.push_back(
            {{std::exchange(border.segment.start, joint), joint}, fan.cell(sector), border.right});
        sector = step_toward(goal, joint);
      }
      borders.push_back({border.segment, fan.cell(sector), border.right});
      last = b;
    }
    if (edge.half_index() % 2 != 0) reverse(borders);
  }
  while (sector != closing) sector = step_toward(closing, last);
}

std::vector<Border> Wedges::borders() const {
  std::vector<Border> all = bisectors_;
  for (const std::vector<Border>& chain : taken_) all.insert(all.end(), chain.begin(), chain.end());
  return all;
}

Index cell_at(const CellMap& cell_map, Point p) {
  const Diagram& diagram = cell_map.diagram();
  const Sites& sites = diagram.sites();
  const Index site = owner_by_scanning(diagram, p);
  if (const Index record = cell_map.taker(p, site); record != no_index) return record;
  const Point* hub = sites::Model(diagram).traits().has_ends
                         ? planar::nearest_end(sites.segments()[site], p)
                         : nullptr;
  const auto faces = diagram.faces_of(site);
  if (hub == nullptr || *hub == p ||
      !std::ranges::any_of(faces, [&](Face f) { return may_be_shared(cell_map, f); })) {
    return faces.empty() ? cell_map.of_site(site) : cell_map.of(faces[0]);
  }
  const Buffer<planar::IndexedPoint> ends = planar::sorted_ends(sites.segments());
  const Fan fan(diagram, cell_map,
                std::ranges::equal_range(ends, *hub, precedes, &planar::IndexedPoint::at));
  return fan.cell(fan.sector(unit(p - *hub), unit(p - *hub)));
}

}  // namespace nearfar::derive
