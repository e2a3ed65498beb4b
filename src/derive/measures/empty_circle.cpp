// Along an edge, and along a straight line within a face, the distance to the nearest site is
// greatest at an end. So the best centre is a vertex, a crossing of an edge and the border, or a
// corner. With polygons filled it is the best of those that no polygon holds, since the distance
// falls to 0 at every outline.
#include <algorithm>
#include <array>

#include "derive/areas/holders.hpp"
#include "derive/measures/common.hpp"
#include "derive/owner.hpp"
#include "derive/tracer.hpp"
#include "derive/window.hpp"
#include "exact/orientation.hpp"
#include "nearfar/cells.hpp"
#include "nearfar/locate.hpp"
#include "planar/polygon_tree.hpp"
#include "sites/model.hpp"
#include "support/interrupt.hpp"

namespace nearfar {
namespace {

using planar::Bezier;
using planar::PolygonTree;

/// What the polygons have of the box, borders included. Their outlines may have parts in it that
/// bound no area there, such as a spike or a wall along its side. Those are polygons of their own.
std::vector<Polygon> parts_within(const std::vector<Polygon>& polygons, Box box) {
  std::vector<Polygon> parts = derive::area_of(polygons, box)[0];
  const PolygonTree outlines(polygons);
  for (const auto& [side, polygon] : outlines.sides()) {
    if (const std::optional<Segment> part = planar::clipped(side, box)) {
      parts.push_back({{{part->start, part->end}}});
    } else if (enclose(box, side.start) == box) {
      parts.push_back({{{side.start}}});
    }
  }
  for (const Point corner : planar::corners_of(box)) {
    if (outlines.contains(corner)) parts.push_back({{{corner}}});
  }
  return parts;
}

std::vector<Polygon> polygons_of(const Sites& sites, const Region& region) {
  if (region.box) derive::check_box(*region.box);
  if (region.box && !region.polygons.empty()) return parts_within(region.polygons, *region.box);
  if (region.box) return {{{planar::corners_of(*region.box)}}};
  if (!region.polygons.empty()) return region.polygons;
  if (!sites::Model(sites).traits().is_bounded) {
    throw Error(
        "lines leave empty circles of any size; give a box or polygons for the centre to lie in");
  }
  return {{{convex_hull(sites)}}};
}

/// Calls `visit(point)` where the curve crosses or touches the side.
template <class Visit>
void for_each_crossing(const Bezier& curve, const Segment& side, const Visit& visit) {
  if (side.start == side.end) return;
  const Point along = unit(side.end - side.start);
  const auto height = [&](Point p) { return cross(along, p - side.start); };
  const auto offer = [&](Point p) {
    const double share = dot(along, p - side.start) / length(side.end - side.start);
    if (share >= 0 && share <= 1) visit(side.start + share * (side.end - side.start));
  };
  const auto turn = [&](Point p) { return exact::orientation(side.start, side.end, p); };
  if (!curve.control) {
    const double before = std::abs(height(curve.from));
    const double sum = before + std::abs(height(curve.to));
    if (turn(curve.from) != turn(curve.to))
      offer(curve.from + (sum > 0 ? before / sum : 0) * (curve.to - curve.from));
    return;
  }
  // The height along a parabola has one extreme. On either side of it, bisection finds the zero.
  const double first_slope = height(*curve.control) - height(curve.from);
  const double last_slope = height(curve.to) - height(*curve.control);
  const double extreme =
      (first_slope < 0) != (last_slope < 0) ? first_slope / (first_slope - last_slope) : 1;
  const auto turn_at = [&](double t) { return turn(t == 1 ? curve.to : curve.at(t)); };
  for (auto [low, high] : {std::pair(0.0, extreme), std::pair(extreme, 1.0)}) {
    const int first = turn_at(low);
    if (first == turn_at(high)) continue;
    for (int step = 0; step < 60; ++step)
      (turn_at((low + high) / 2) == first ? low : high) = (low + high) / 2;
    offer(curve.at(low));
  }
}

/// `holders` is null unless polygons are filled.
void try_crossings(const Diagram& diagram, const PolygonTree& border,
                   const derive::Holders* holders, Circle& best) {
  const derive::Tracer tracer(diagram, border.bounds());
  for (const Edge edge : diagram.edges()) {
    check_interrupt_at(edge.index());
    if (edge.bounded() && std::max(edge.from()->radius(), edge.to()->radius()) <= best.radius)
      continue;
    const auto is_free = [](derive::Hold hold) { return hold.record == no_index; };
    const bool starts_free = holders == nullptr || is_free(holders->at_start(edge));
    const bool ends_free = holders == nullptr || is_free(holders->at_end(edge));
    if (!starts_free && !ends_free) continue;
    const std::optional<Bezier> curve = tracer.curve(edge);
    if (!curve) continue;
    const Box bounds = curve->bounds();
    const auto may_cross = [&](Box box) {
      return planar::overlap(bounds, box) &&
             (curve->control || planar::line_meets({curve->from, curve->to}, box));
    };
    const std::array corners{curve->from, curve->control.value_or(curve->to), curve->to};
    border.search(corners, may_cross, [&](const PolygonTree::Side& side) {
      for_each_crossing(*curve, side.segment, [&](Point center) {
        if (starts_free != ends_free && !is_free(holders->at(edge, center))) return;
        const double radius = sites::Model(diagram).distance(edge.face().site(), center);
        // A crossing at a vertex must not displace it by rounding: the vertex knows more sites.
        if (radius > best.radius + 0x1p-46 * tracer.scale())
          best = {center, radius, derive::sites_beside(edge)};
      });
    });
  }
}

void try_corners(const Diagram& diagram, const PolygonTree& border, const Region& region,
                 Circle& best) {
  constexpr std::size_t worth_a_locator = 32;
  const Sites& sites = diagram.sites();
  std::optional<Locator> locator;
  if (border.sides().size() > worth_a_locator)
    locator.emplace(diagram,
                    LocatorOptions{.filled = region.filled, .fill_rule = region.fill_rule});
  const auto locate = [&](Point corner) -> Location {
    if (locator && magnitude(corner) <= max_coordinate) return locator->locate(corner);
    const Index site = derive::owner_by_scanning(diagram, corner);
    for (std::size_t record = 0; region.filled && record < sites.record_count(); ++record) {
      if (derive::holds(sites, record, region.fill_rule, corner)) return {site, 0};
    }
    return {site, sites::Model(diagram).distance(site, corner)};
  };
  for (const PolygonTree::Side& side : border.sides()) {
    check_interrupt();
    const auto [site, radius] = locate(side.segment.start);
    if (radius > best.radius * (1 + 0x1p-46)) best = {side.segment.start, radius, {site}};
  }
}

}  // namespace

Circle largest_empty_circle(const Diagram& nearest, const Region& region) {
  derive::require(nearest, "the largest empty circle", Mode::nearest, derive::Takes::any_sites, 1);
  const PolygonTree border(polygons_of(nearest.sites(), region));
  if (border.sides().empty()) throw Error("the region for the centre is empty");

  std::optional<derive::Holders> holders;
  if (region.filled && nearest.sites().has_polygons())
    holders.emplace(nearest, region.fill_rule, 0);

  Circle best{{}, holders ? 0 : -HUGE_VAL, {}};
  for (const Vertex vertex : nearest.vertices()) {
    check_interrupt_at(vertex.index());
    if (vertex.radius() <= best.radius) continue;
    if (holders && holders->at_start(vertex.edge()).record != no_index) continue;
    if (border.contains(vertex.at())) best = derive::circle_at(vertex);
  }
  try_crossings(nearest, border, holders ? &*holders : nullptr, best);
  // The corners of the hull are on sites, so they matter only if nothing else was found.
  if (region.box || !region.polygons.empty() || (best.sites.empty() && !holders))
    try_corners(nearest, border, region, best);
  if (best.sites.empty()) {
    throw Error(
        "the polygons cover the whole region, so no circle is empty; give a larger one for the "
        "centre to lie in");
  }
  return best;
}

}  // namespace nearfar
