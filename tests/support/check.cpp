#include "support/check.hpp"

#include <algorithm>

#include "support/fault.hpp"
#include "support/oracle.hpp"
#include "support/vectors.hpp"

namespace nearfar::testing {
namespace {

std::vector<Edge> listed(EdgeCycle edges) { return {edges.begin(), edges.end()}; }

long double distance_to_feature(const Diagram& diagram, Face face, Point p) {
  if (face.part() == Part::interior) return distance_to(diagram.sites(), face.site(), p);
  const Segment site = diagram.sites().segment(face.site());
  const Point end = face.part() == Part::end ? site.end : site.start;
  return std::hypot(static_cast<long double>(p.x) - end.x, static_cast<long double>(p.y) - end.y);
}

/// An interior face may hold only places whose nearest point is the foot on the segment's line.
bool has_foot_within(const Diagram& diagram, Face face, Point p, double slack) {
  if (face.part() != Part::interior || diagram.sites().kind() != SiteKind::segments) return true;
  const auto [start, end] = diagram.sites().segment(face.site());
  const Point along = unit(end - start);
  return dot(along, p - start) >= -2 * slack && dot(along, p - end) <= 2 * slack;
}

/// Points along the edge, each with the direction of travel there.
std::vector<Segment> samples_of(const Curve& curve, double scale) {
  std::vector<Segment> samples;
  if (curve.direction) {
    const Point along = unit(*curve.direction);
    const Point start = curve.from ? *curve.from : curve.to ? *curve.to : *curve.through;
    for (const double step : {-1e3, -0.7, 0.0, 0.7, 1e3}) {
      if ((step >= 0 || !curve.from) && (step <= 0 || !curve.to))
        samples.push_back({start + step * scale * along, along});
    }
    return samples;
  }
  const Point control = curve.control.value_or(midpoint(*curve.from, *curve.to));
  for (const double t : {0.0, 0.1, 0.5, 0.9, 1.0}) {
    const Point first = (1 - t) * *curve.from + t * control;
    const Point second = (1 - t) * control + t * *curve.to;
    samples.push_back({(1 - t) * first + t * second, second - first});
  }
  return samples;
}

/// How far one can surely step across the edge without meeting its curve again.
double width_of(const Diagram& diagram, Edge edge) {
  if (edge.face().part() == Part::interior) edge = edge.twin();
  if (edge.face().part() == Part::interior || edge.twin().face().part() != Part::interior)
    return HUGE_VAL;
  const Segment own = diagram.sites().segment(edge.face().site());
  const auto [start, end] = diagram.sites().segment(edge.twin().face().site());
  return std::abs(cross(unit(end - start),
                        (edge.face().part() == Part::end ? own.end : own.start) - start)) /
         2;
}

void check_edge(const Diagram& diagram, Edge edge) {
  const Curve curve = edge.curve();
  const double size =
      std::max({magnitude(curve.from.value_or(Point{})), magnitude(curve.to.value_or(Point{})),
                magnitude(curve.control.value_or(Point{}))});
  for (const auto [p, travel] : samples_of(curve, diagram.sites().magnitude())) {
    const double slack = slack_for(diagram, std::max(size, magnitude(p)));
    const long double best = extreme_distance(diagram, p);
    for (const Face face : {edge.face(), edge.twin().face()}) {
      require(std::abs(distance_to_feature(diagram, face, p) - best) <= slack,
              "an edge is off its bisector", edge.index());
      require(has_foot_within(diagram, face, p, slack), "an interior reaches past an end",
              face.index());
    }
    // A little to the left, the left face's feature must have the better claim.
    const bool at_an_end = p == curve.from || p == curve.to;
    if (at_an_end || (magnitude(travel) < 1e6 * slack && !curve.direction)) continue;
    const Point aside =
        p + std::min({1e4 * slack, static_cast<double>(best) / 2, width_of(diagram, edge)}) *
                left_normal(unit(travel));
    const long double lead = distance_to_feature(diagram, edge.twin().face(), aside) -
                             distance_to_feature(diagram, edge.face(), aside);
    require((diagram.mode() == Mode::nearest ? lead : -lead) >= -2 * slack,
            "an edge has its faces swapped", edge.index());
  }
}

/// The sites round a vertex are cocircular, and each bounded edge is strictly right where it is.
void prove_points(const Diagram& diagram) {
  const auto at = [&](Edge edge) { return diagram.sites().points()[edge.face().site()]; };
  const int inside = diagram.mode() == Mode::nearest ? -1 : 1;
  for (const Vertex vertex : diagram.vertices()) {
    const std::vector<Edge> edges = listed(vertex.edges());
    const std::array on{at(edges[2]), at(edges[1]), at(edges[0])};
    require(exact_orientation(on[0], on[1], on[2]) > 0, "a vertex is inside out", vertex.index());
    for (const Edge edge : edges) {
      require(exact_in_circle(on[0], on[1], on[2], at(edge)) == 0, "a vertex is off a circle",
              vertex.index());
      require(!edge.to() || exact_in_circle(on[0], on[1], on[2], at(edge.next().twin())) == inside,
              "an edge fails the in-circle test", edge.index());
    }
  }
  for (const Point p : diagram.sites().points()) {
    require(!diagram.faces_of(exact_owner(diagram, p)).empty(), "an owner has no face");
  }
}

}  // namespace

void check_structure(const Diagram& diagram) {
  std::size_t in_faces = 0;
  for (const Face face : diagram.faces()) {
    require(face.index() == 0 || diagram.faces()[face.index() - 1].site() <= face.site(),
            "faces are out of order");
    require(face.part() != Part::interior || diagram.distance() != Distance::farthest_end,
            "an interior is the farthest end", face.index());
    for (const Edge edge : face.boundary()) {
      require(edge.face() == face && edge.twin().face() != face, "an edge has the wrong faces",
              edge.index());
      require(edge.to() == edge.next().from(), "a face does not close", face.index());
      require(edge.bounded() || !face.bounded(), "an unbounded face starts wrongly", face.index());
      require(++in_faces <= 2 * diagram.edges().size(), "a boundary does not end", face.index());
    }
  }
  require(in_faces == 2 * diagram.edges().size(), "some edges are in no boundary");
  for (const Vertex vertex : diagram.vertices()) {
    require(listed(vertex.edges()).size() >= 3, "a vertex has too few edges", vertex.index());
  }
  const std::size_t euler =
      diagram.vertices().size() + diagram.faces().size() - diagram.edges().size();
  require(euler == (diagram.sites().empty() ? 0 : 1), "Euler's formula fails");
}

std::string fault_in(const Diagram& diagram) {
  return fault_found_by([&] {
    check_structure(diagram);
    for (const Vertex vertex : diagram.vertices()) {
      const long double error = extreme_distance(diagram, vertex.at()) - vertex.radius();
      require(std::abs(error) <= slack_for(diagram, magnitude(vertex.at())), "a radius is wrong",
              vertex.index());
    }
    for (const Edge edge : diagram.edges()) check_edge(diagram, edge);
    if (diagram.sites().kind() == SiteKind::points) prove_points(diagram);
  });
}

std::vector<std::string> topology_of(const Diagram& diagram, bool mirrored,
                                     const std::vector<std::size_t>& names) {
  const auto name = [&](Face face) {
    return std::to_string(names.empty() ? face.site() : names[face.site()]) +
           "psei"[static_cast<int>(face.part())];
  };
  std::vector<std::string> lines;
  for (const Edge edge : diagram.edges()) {
    for (const Edge half : {edge, edge.twin()}) {
      const Edge onward = mirrored ? half.twin() : half;
      std::string line = name(onward.face()) + "|" + name(onward.twin().face());
      if (half.from()) {
        std::vector<Edge> round = listed(EdgeCycle::round_origin(half));
        if (mirrored) std::reverse(round.begin() + 1, round.end());
        for (const Edge other : round) line += " " + name((mirrored ? other.twin() : other).face());
      }
      lines.push_back(line);
    }
  }
  std::ranges::sort(lines);
  return lines;
}

}  // namespace nearfar::testing
