#include "support/weighted.hpp"

#include <algorithm>
#include <cmath>

#include "support/big.hpp"
#include "support/check.hpp"
#include "support/families.hpp"
#include "support/fault.hpp"
#include "support/vectors.hpp"

namespace nearfar::testing {
namespace {

using Long = long double;

double weight_of(const Sites& sites, std::size_t site) {
  return sites.weights().empty() ? 1 : sites.weights()[site];
}

/// The power, or the weighted distance, with how much it changes over a step of 1 at most.
struct Reading {
  Long value;
  Long slope;
};

Reading reading_of(const Sites& sites, std::size_t site, Point p) {
  const Long weight = weight_of(sites, site);
  if (sites.kind() == SiteKind::points) {
    const Long x = Long{p.x} - sites.points()[site].x;
    const Long y = Long{p.y} - sites.points()[site].y;
    return {x * x + y * y - weight, 4 * Long{std::max(magnitude(p), sites.magnitude())}};
  }
  const auto [x0, y0, x1, y1] = sites.lines()[site].numbers();
  const bool has_two = sites.lines()[site].form() == Line::Form::two_points;
  const Long x = has_two ? Long{x1} - x0 : x1;
  const Long y = has_two ? Long{y1} - y0 : y1;
  const Long norm = sites.metric() == Metric::l2   ? std::hypot(x, y)
                    : sites.metric() == Metric::l1 ? std::max(std::abs(x), std::abs(y))
                                                   : std::abs(x) + std::abs(y);
  return {std::abs(x * (Long{p.y} - y0) - y * (Long{p.x} - x0)) / (norm * weight), 2 / weight};
}

/// Whether no site beats this one everywhere within `slack` of p.
bool may_own(const Diagram& diagram, std::size_t site, Point p, double slack) {
  const Reading own = reading_of(diagram.sites(), site, p);
  for (std::size_t rival = 0; rival < diagram.sites().size(); ++rival) {
    const Reading other = reading_of(diagram.sites(), rival, p);
    const Long lead =
        diagram.mode() == Mode::nearest ? own.value - other.value : other.value - own.value;
    if (lead > slack * (own.slope + other.slope)) return false;
  }
  return true;
}

/// A power, or a squared weighted distance, as a fraction. `n` holds 1, the place, and five numbers
/// for each site, all times one factor.
std::pair<Big, Big> exact_reading(const Sites& sites, std::size_t site, const std::vector<Big>& n) {
  const Big* const own = &n[3 + 5 * site];
  const Big x = n[1] - own[0];
  const Big y = n[2] - own[1];
  if (sites.kind() == SiteKind::points) return {x * x + y * y - own[4] * n[0], 1};
  const bool has_two = sites.lines()[site].form() == Line::Form::two_points;
  const Big dx = has_two ? own[2] - own[0] : own[2];
  const Big dy = has_two ? own[3] - own[1] : own[3];
  const Big dual = sites.metric() == Metric::l1 ? std::max(abs(dx), abs(dy)) : abs(dx) + abs(dy);
  const Big height = dx * y - dy * x;
  return {height * height,
          (sites.metric() == Metric::l2 ? dx * dx + dy * dy : dual * dual) * own[4] * own[4]};
}

std::vector<Big> whole_numbers(const Sites& sites, Point place) {
  std::vector<double> numbers{1, place.x, place.y};
  for (std::size_t site = 0; site < sites.size(); ++site) {
    const bool is_point = sites.kind() == SiteKind::points;
    require(is_point || sites.lines()[site].form() != Line::Form::coefficients,
            "the oracle takes no coefficients");
    const auto own = is_point ? std::array{sites.points()[site].x, sites.points()[site].y, 0.0, 0.0}
                              : sites.lines()[site].numbers();
    numbers.insert(numbers.end(), own.begin(), own.end());
    numbers.push_back(weight_of(sites, site));
  }
  return whole(numbers);
}

/// No site beats those of a vertex there, and the site beyond each bounded edge loses outright.
void prove_powers(const Diagram& diagram) {
  const std::vector<Big> n = whole_numbers(diagram.sites(), {});
  const int sense = diagram.mode() == Mode::nearest ? 1 : -1;
  for (const Vertex vertex : diagram.vertices()) {
    const Edge first = vertex.edge();
    const std::size_t origin = first.face().site();
    const auto row = [&](std::size_t site) {
      const Big x = n[3 + 5 * site] - n[3 + 5 * origin];
      const Big y = n[4 + 5 * site] - n[4 + 5 * origin];
      return std::array<Big, 3>{x, y, x * x + y * y - (n[7 + 5 * site] - n[7 + 5 * origin]) * n[0]};
    };
    const auto p = row(first.next_at_vertex().next_at_vertex().face().site());
    const auto q = row(first.next_at_vertex().face().site());
    const std::array<Big, 3> up{p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2],
                                p[0] * q[1] - p[1] * q[0]};
    require(up[2] > 0, "a vertex is inside out", vertex.index());
    const auto margin = [&](std::size_t site) {
      const auto r = row(site);
      return sense * Big(up[0] * r[0] + up[1] * r[1] + up[2] * r[2]).sign();
    };
    for (std::size_t site = 0; site < diagram.sites().size(); ++site)
      require(margin(site) >= 0, "another site owns a vertex", vertex.index());
    for (const Edge edge : vertex.edges()) {
      require(margin(edge.face().site()) == 0, "a vertex is not that of its sites", vertex.index());
      require(!edge.to() || margin(edge.next().twin().face().site()) > 0, "an edge has no length",
              edge.index());
    }
  }
}

void check_weighted_edge(const Diagram& diagram, Edge edge) {
  const Curve curve = edge.curve();
  const double size =
      std::max(magnitude(curve.from.value_or(Point{})), magnitude(curve.to.value_or(Point{})));
  std::vector<Point> samples;
  if (curve.direction) {
    const Point start = curve.from ? *curve.from : curve.to ? *curve.to : curve.through.value();
    for (const double step : {-1e3, -0.7, 0.7, 1e3}) {
      if (step > 0 ? !curve.to : !curve.from)
        samples.push_back(start + step * std::max(size, diagram.sites().magnitude()) *
                                      unit(*curve.direction));
    }
  } else {
    for (const double t : {0.1, 0.5, 0.9}) samples.push_back((1 - t) * *curve.from + t * *curve.to);
  }
  const Point travel = curve.direction ? *curve.direction : *curve.to - *curve.from;
  for (const Point p : samples) {
    const double slack = slack_for(diagram, std::max(size, magnitude(p)));
    for (const Edge half : {edge, edge.twin()})
      require(may_own(diagram, half.face().site(), p, slack), "an edge is off its bisector",
              edge.index());
    // A little to the left, the left face must have the better claim, if that is short of any line.
    if (!curve.direction && magnitude(travel) < 1e6 * slack) continue;
    const auto at = [&](Edge half, Point place) {
      return reading_of(diagram.sites(), half.face().site(), place);
    };
    const Point aside = p + 100 * slack * left_normal(unit(travel));
    const Reading left = at(edge, aside);
    const Reading right = at(edge.twin(), aside);
    const Long slopes = slack * (left.slope + right.slope);
    if (diagram.sites().kind() == SiteKind::lines &&
        std::min(left.value, right.value) < 200 * slopes)
      continue;
    require((diagram.mode() == Mode::nearest ? 1 : -1) * (right.value - left.value) >= -slopes,
            "an edge has its faces swapped", edge.index());
  }
}

}  // namespace

std::vector<std::string> weight_families() { return {"equal", "whole", "uniform", "one-heavy"}; }

std::vector<double> make_weights(const std::string& family, std::size_t count, std::size_t seed) {
  Random random(seed + 1000);
  std::vector<double> weights(count);
  for (double& weight : weights)
    weight = family == "equal"   ? 0.3
             : family == "whole" ? random.whole(1, 3)
                                 : 1 + 3 * random.real();
  if (family == "one-heavy" && count > 0) weights[random.index(count)] *= 1e6;
  return weights;
}

Sites weighted(Sites sites, const std::vector<double>& weights, Metric metric) {
  sites.kind() == SiteKind::points ? sites.set_powers(weights) : sites.set_weights(weights);
  sites.set_metric(metric);
  return sites;
}

std::size_t exact_weighted_owner(const Diagram& diagram, Point place) {
  const std::vector<Big> n = whole_numbers(diagram.sites(), place);
  std::size_t owner = 0;
  std::pair<Big, Big> best = exact_reading(diagram.sites(), 0, n);
  for (std::size_t site = 1; site < diagram.sites().size(); ++site) {
    const auto reading = exact_reading(diagram.sites(), site, n);
    const Big lead = reading.first * best.second - best.first * reading.second;
    if (diagram.mode() == Mode::nearest ? lead >= 0 : lead <= 0) continue;
    owner = site;
    best = reading;
  }
  return owner;
}

std::string fault_in_weighted(const Diagram& diagram) {
  return fault_found_by([&] {
    check_structure(diagram);
    const Sites& sites = diagram.sites();
    const bool has_powers = sites.kind() == SiteKind::points;
    for (const Vertex vertex : diagram.vertices()) {
      const double slack = slack_for(diagram, magnitude(vertex.at()));
      for (const Edge edge : vertex.edges()) {
        const Reading reading = reading_of(sites, edge.face().site(), vertex.at());
        const Long error = reading.value - (has_powers ? vertex.power() : vertex.radius());
        require(
            std::abs(error) <=
                slack * (has_powers ? reading.slope : std::max<Long>(reading.slope, 1)) + 0x1p-1074,
            "a radius or a power is wrong", vertex.index());
      }
    }
    for (const Edge edge : diagram.edges()) check_weighted_edge(diagram, edge);
    if (has_powers) prove_powers(diagram);
    if (sites.empty() || !diagram.edges().empty()) return;
    for (const Point way : {Point{1, 0.3}, Point{-0.3, 1}, Point{-1, -1.1}}) {
      const Point far = 1e6 * std::max(sites.magnitude(), 1e-200) * way;
      require(exact_weighted_owner(diagram, far) == diagram.faces()[0].site(),
              "the only face has the wrong site");
    }
  });
}

std::string fault_in_weighted(const Locator& locator, const Diagram& diagram) {
  const Sites& sites = diagram.sites();
  const auto point_of = [&](std::size_t site) {
    return sites.kind() == SiteKind::points ? sites.points()[site] : sites.lines()[site].point();
  };
  Random random(sites.size());
  std::vector<Point> queries;
  for (std::size_t i = 0; i < std::min<std::size_t>(12, 3 * sites.size()); ++i) {
    const Point a = point_of(random.index(sites.size()));
    const Point b = point_of(random.index(sites.size()));
    queries.insert(queries.end(),
                   {a, midpoint(a, b), {a.x, b.y}, a + sites.magnitude() * random.normal()});
    if (!diagram.vertices().empty())
      queries.push_back(diagram.vertices()[random.index(diagram.vertices().size())].at());
  }
  std::erase_if(queries, [](Point p) { return magnitude(p) > max_coordinate; });
  return fault_found_by([&] {
    const std::vector<Location> found = locator.locate(queries);
    for (std::size_t i = 0; i < queries.size(); ++i) {
      require(found[i].site == exact_weighted_owner(diagram, queries[i]),
              "a query has the wrong owner", i);
      const Reading reading = reading_of(sites, found[i].site, queries[i]);
      require(std::abs(reading.value - found[i].distance) <=
                  slack_for(diagram, magnitude(queries[i])) * reading.slope + 0x1p-1074,
              "a query has the wrong distance", i);
    }
  });
}

std::string fault_in_weighted(const Cells& cells, const Diagram& diagram) {
  return fault_found_by([&] {
    const auto [low, high] = cells.window;
    const double slack = 4 * slack_for(diagram, std::max(magnitude(low), magnitude(high)));
    Long twice_area = 0;
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
      for (const Polygon& polygon : cells[cell]) {
        for (const Ring& ring : polygon.rings) {
          for (std::size_t i = 1; i < ring.size(); ++i) {
            twice_area += (Long{ring[i - 1].x} - ring[i].x) *
                          (Long{ring[i - 1].y} - low.y + ring[i].y - low.y);
            require(may_own(diagram, cell, midpoint(ring[i - 1], ring[i]), slack),
                    "a cell reaches into another", cell);
          }
        }
      }
    }
    require(std::abs(twice_area / (Long{high.x} - low.x) / (Long{high.y} - low.y) - 2) < 1e-9,
            "the cells do not cover the window");
  });
}

}  // namespace nearfar::testing
