#include "support/derived/owners.hpp"

#include "support/big.hpp"
#include "support/derived/records.hpp"
#include "support/families.hpp"
#include "support/oracle.hpp"
#include "support/vectors.hpp"

namespace nearfar::testing {
namespace {

/// The sign of the cosine of the angle from a to p, less that from b to p, as seen from the hub. An
/// arm of no length has the cosine 0.
int compare_cosines(Point hub, Point a, Point b, Point p) {
  std::vector<Big> n = whole(std::array{a.x, a.y, b.x, b.y, p.x, p.y, hub.x, hub.y});
  for (std::size_t i = 0; i < 6; ++i) n[i] -= n[6 + i % 2];
  const auto signed_square = [&](std::size_t own, std::size_t other) {
    const Big along = n[own] * n[4] + n[own + 1] * n[5];
    const Big norm = n[other] * n[other] + n[other + 1] * n[other + 1];
    return along * abs(along) * std::max(norm, Big(1));
  };
  return Big(signed_square(0, 2) - signed_square(2, 0)).sign();
}

/// How a site touches the circle round a place that is not on it.
struct Touch {
  Touch(std::size_t number, Segment segment, Point p) : site(number), arm(segment) {
    for (const Segment& way : {Segment{segment.end, segment.start}, segment}) {
      const int cosine = compare_cosines(way.start, way.end, way.start, p);
      if (cosine > 0) continue;
      arm = way;
      is_at_end = true;
      tangent = cosine == 0 ? exact_orientation(p, way.start, way.end) : 0;
    }
  }

  [[nodiscard]] bool is_where(const Touch& other) const {
    if (is_at_end && other.is_at_end) return arm.start == other.arm.start;
    if (is_at_end) return other.is_where(*this);
    return exact_orientation(arm.start, arm.end, other.arm.start) == 0 &&
           (other.is_at_end || exact_orientation(arm.start, arm.end, other.arm.end) == 0);
  }
  /// A step to that hand brings such a site nearer than the point at which it touches.
  [[nodiscard]] bool runs_to(int hand) const { return !is_at_end || tangent == hand; }

  std::size_t site;
  Segment arm;  ///< from the end that touches, if one does
  bool is_at_end = false;
  int tangent = 0;
};

/// Whether a site of no length is a repeat of the corner from which its chain goes on.
bool repeats_a_corner(const Sites& sites, std::size_t site) {
  const Point corner = sites.segment(site).start;
  for (std::size_t next = site; next < sites.size(); ++next) {
    if (sites.record(next) != sites.record(site) || sites.segment(next).start != corner) break;
    if (sites.segment(next).end != corner) return true;
  }
  return false;
}

/// Of sites that all end at one hub, those whose sectors have the place.
std::vector<std::size_t> wedge_takers(const Diagram& diagram, std::vector<Touch> arms, Point p) {
  const bool is_nearest = diagram.mode() == Mode::nearest;
  const auto is_point = [](const Touch& touch) { return touch.arm.start == touch.arm.end; };
  if (is_point(arms[0]) && !(is_nearest && repeats_a_corner(diagram.sites(), arms[0].site)))
    return {arms[0].site};
  std::erase_if(arms, is_point);
  std::vector<std::size_t> takers;
  for (const Touch& own : arms) {
    const auto beats_it = [&](const Touch& other) {
      const auto [hub, tip] = own.arm;
      const int lead = compare_cosines(hub, other.arm.end, tip, p);
      if (lead != 0) return (lead > 0) == is_nearest;
      return other.site < own.site && compare_cosines(hub, other.arm.end, tip, tip) == 0;
    };
    if (std::ranges::none_of(arms, beats_it)) takers.push_back(own.site);
  }
  return takers;
}

bool is_holder(const Diagram& diagram, std::size_t site, FillRule rule, Point p) {
  const Sites& sites = diagram.sites();
  return diagram.mode() == Mode::nearest && sites.has_polygons() &&
         rings_hold(sides_in(sites, sites.record(site)), rule, p);
}

}  // namespace

std::size_t located_site(const Diagram& diagram, bool filled, FillRule rule, Point p) {
  const Sites& sites = diagram.sites();
  if (const auto record = filled ? lowest_holder(sites, rule, p) : std::nullopt) {
    return std::ranges::min(sites_in(sites, record), [&](std::size_t a, std::size_t b) {
      return exact_comparison(sites.segment(a), p, sites.segment(b), p) < 0;
    });
  }
  const std::vector<std::size_t> ties = exact_ties(diagram, p);
  for (const std::size_t site : ties) {
    if (is_holder(diagram, site, rule, p)) return site;
  }
  return ties[0];
}

// Each point at which the tied sites touch their circle owns an angle of the places round p. The
// line from that point to p divides the angle, and each hand of it has its own winners.
std::vector<std::size_t> records_with(const Diagram& diagram, bool filled, FillRule rule, Point p) {
  const Sites& sites = diagram.sites();
  if (const auto record = filled ? lowest_holder(sites, rule, p) : std::nullopt) return {*record};
  std::vector<std::size_t> records;
  const std::vector<std::size_t> ties = exact_ties(diagram, p);
  if (ties.size() == 1 || sites.kind() != SiteKind::segments ||
      diagram.distance() == Distance::farthest_end || lies_on(sites.segment(ties[0]), p)) {
    return {sites.record(located_site(diagram, filled, rule, p))};
  }
  std::vector<Touch> touches;
  touches.reserve(ties.size());
  for (const std::size_t site : ties) touches.emplace_back(site, sites.segment(site), p);
  for (const Touch& touch : touches) {
    if (std::any_of(std::as_const(touches).data(), &touch,
                    [&](const Touch& other) { return other.is_where(touch); }))
      continue;
    for (const int hand : {-1, 1}) {
      std::vector<Touch> running;
      std::vector<Touch> ending;
      for (const Touch& other : touches) {
        if (other.is_where(touch)) (other.runs_to(hand) ? running : ending).push_back(other);
      }
      const bool ends_win = diagram.mode() == Mode::nearest ? running.empty() : !ending.empty();
      const std::vector<Touch>& winners = ends_win ? ending : running;
      const auto holder = std::ranges::find_if(
          winners, [&](const Touch& own) { return is_holder(diagram, own.site, rule, p); });
      for (const std::size_t site : holder != winners.end() ? std::vector{holder->site}
                                    : ends_win              ? wedge_takers(diagram, ending, p)
                                                            : std::vector{running[0].site})
        records.push_back(sites.record(site));
    }
  }
  return records;
}

std::vector<Point> places_to_try(const Diagram& diagram) {
  const Sites& sites = diagram.sites();
  const Box box = default_window(sites);
  Random random(sites.size() + diagram.edges().size());
  const auto some_site = [&] {
    const std::size_t site = random.index(sites.size());
    if (sites.kind() != SiteKind::lines) {
      const auto [start, end] = sites.segment(site);
      return random.index(2) == 0 ? Segment{start, end} : Segment{end, start};
    }
    const Line& line = sites.lines()[site];
    return Segment{line.point(), line.point() + line.direction()};
  };
  std::vector<Point> places;
  const auto add_with_neighbor = [&](Point p) {
    places.insert(places.end(), {p, p + 0x1p-52 * magnitude(p) * random.grid_point(-1, 1)});
  };
  for (int i = 0; i < 6; ++i) {
    const auto [own, tip] = some_site();
    const Point near = box.low + magnitude(box.high - box.low) * random.point();
    places.insert(places.end(), {own, near, own + 1e3 * (near - own), midpoint(own, tip),
                                 midpoint(own, some_site().end), 0.5 * random.grid_point(-4, 16)});
    add_with_neighbor(own + std::ldexp(random.whole(-2, 2), -2 * (i % 3)) *
                                left_normal(some_site().end - own));
    places.push_back(own + (i % 2 == 0 ? 0.25 : -2) * left_normal(tip - own));
    if (diagram.vertices().empty()) continue;
    const Edge edge = diagram.vertices()[random.index(diagram.vertices().size())].edge();
    const Point vertex = edge.from()->at();
    add_with_neighbor(vertex);
    if (edge.to()) places.push_back(midpoint(vertex, edge.to()->at()));
    if (sites.kind() == SiteKind::lines) continue;
    const auto [start, end] = sites.segment(edge.face().site());
    places.push_back(vertex + (edge.face().part() == Part::interior ? left_normal(end - start)
                               : edge.face().part() == Part::end    ? vertex - end
                                                                    : vertex - start));
  }
  std::erase_if(places, [](Point p) { return !(magnitude(p) <= max_coordinate); });
  return places;
}

}  // namespace nearfar::testing
