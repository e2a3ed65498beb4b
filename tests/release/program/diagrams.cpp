// Building diagrams, and walking them.
#include <algorithm>
#include <array>
#include <nearfar/diagram.hpp>
#include <nearfar/handles.hpp>
#include <nearfar/options.hpp>
#include <nearfar/tables.hpp>
#include <ranges>

#include "check.hpp"

namespace release {
namespace {

using namespace nearfar;

static_assert(no_index == 0xFFFF'FFFF);
static_assert(std::ranges::forward_range<Range<Face>> && std::ranges::borrowed_range<Range<Edge>>);
static_assert(std::ranges::forward_range<EdgeCycle> && std::ranges::borrowed_range<EdgeCycle>);

bool has(const Diagram& diagram, std::size_t vertices, std::size_t edges, std::size_t faces) {
  return diagram.vertices().size() == vertices && diagram.edges().size() == edges &&
         diagram.faces().size() == faces;
}

void use_builders() {
  const std::vector<Point> square{{0, 0}, {2, 0}, {2, 2}, {0, 2}};
  const std::vector<Segment> cross{{{-1, 0}, {1, 0}}, {{0, -1}, {0, 1}}};
  std::vector<Line> sides;
  sides.reserve(4);
  for (std::size_t i = 0; i < 4; ++i)
    sides.push_back(Line::through(square[i], square[(i + 1) % 4]));

  CHECK(has(Diagram(), 0, 0, 0) && Diagram().mode() == Mode::nearest);
  CHECK(has(nearest(square), 1, 4, 4) && has(farthest(square), 1, 4, 4));
  CHECK(has(nearest(cross), 5, 12, 8) && has(farthest(cross), 5, 16, 12));
  CHECK(has(nearest(sides), 9, 20, 12) && has(farthest(sides), 1, 4, 4));
  CHECK(has(nearest(Sites(cross)), 5, 12, 8) && has(farthest(Sites(cross)), 5, 16, 12));
  CHECK(has(Diagram(Sites(sides), Mode::nearest), 9, 20, 12));

  CHECK(has(nearest(square, {.algorithm = Algorithm::sweep}), 1, 4, 4));
  CHECK(has(nearest(sides, {.algorithm = Algorithm::divide_and_conquer}), 9, 20, 12));
  CHECK(has(farthest(sides, {.threads = 1, .max_memory = 1 << 30}), 1, 4, 4));
  CHECK(has(farthest(square, {Algorithm::divide_and_conquer}), 1, 4, 4));
  CHECK(has(nearest(cross, {Algorithm::incremental}), 5, 12, 8));
  CHECK(has(farthest(cross, {Algorithm::collapse}), 5, 16, 12));

  const Options to_ends{Algorithm::automatic, Distance::farthest_end, 2, 1 << 30};
  Diagram ends;
  CHECK(ends.distance() == Distance::nearest_point);
  ends = Diagram(Sites(cross), Mode::farthest, to_ends);
  CHECK(has(ends, 1, 4, 4) && ends.mode() == Mode::farthest && ends.distance() == to_ends.distance);
  CHECK(ends.sites().segment(1) == cross[1]);

  CHECK(throws<InvalidOption>([&] { return nearest(Sites(cross), to_ends); }));
  CHECK(throws<InvalidOption>([&] { return farthest(Sites(cross), {Algorithm::sweep}); }));
  CHECK(throws<TooLarge>([&] { return nearest(sides, {.max_memory = 1}); }));
  CHECK(usable_threads(1) == 1 && usable_threads(0) >= 1);
}

void use_handles() {
  const Diagram diagram = nearest(three_points());
  const Vertex vertex = diagram.vertices()[0];
  CHECK(vertex.index() == 0 && close(vertex.at(), {2, 1}) && close(vertex.radius(), std::sqrt(5)));
  CHECK(vertex == Vertex(diagram.tables(), 0) && vertex.edge() == *vertex.edges().begin());
  CHECK(std::ranges::distance(vertex.edges()) == 3 && !vertex.edges().empty());

  const std::array<Point, 3> outward{{{-1, 0}, {0, -1}, {1, 2}}};  // by the site on the left
  for (const Edge edge : EdgeCycle::round_origin(vertex.edge())) {
    const Face face = edge.face();
    const std::uint32_t right = (face.site() + 2) % 3;
    CHECK(edge.from() == vertex && !edge.to() && !edge.bounded() && edge.twin().to() == vertex);
    CHECK(edge.twin().face().site() == right && edge.next_at_vertex().face().site() == right);
    CHECK(edge == Edge(diagram.tables(), edge.half_index()) && edge.next().next() == edge);
    CHECK(edge.index() == edge.half_index() / 2 && edge.index() == edge.twin().index());
    CHECK(face == Face(diagram.tables(), face.site()) && face.index() == face.site());
    CHECK(face.part() == Part::point && !face.bounded() && !(*face.boundary().begin()).from());
    CHECK(std::ranges::distance(EdgeCycle::round_face(edge)) == 2);

    const auto [from, to, control, direction, through] = edge.curve();
    CHECK(from == vertex.at() && !to && !control && !through);
    CHECK(direction && same_way(*direction, outward[face.site()]));
  }

  Range<Edge>::Iterator place = diagram.edges().begin();
  CHECK((*place++).index() == 0);
  CHECK((*++place).index() == 2);
  CHECK(++place == diagram.edges().end());
  EdgeCycle::Iterator round = diagram.faces()[0].boundary().begin();
  CHECK((*round++).face().site() == 0);
  CHECK(++round == diagram.faces()[0].boundary().end());
  CHECK(Range<Face>(diagram.tables(), 1, 2)[1] == diagram.faces_of(2)[0]);
  CHECK(nearest(std::vector<Point>(2)).faces_of(1).empty());
}

void use_curves() {
  const Diagram diagram = nearest(std::vector<Segment>{{{-4, 0}, {2, 0}}, {{0, 1}, {0, 1}}});
  std::vector<Part> parts;
  for (const Face face : diagram.faces_of(0)) parts.push_back(face.part());
  CHECK(std::ranges::is_permutation(parts, std::array{Part::start, Part::interior, Part::end}));
  CHECK(std::ranges::count_if(diagram.edges(), [](Edge edge) {
          const Curve curve = edge.curve();
          return edge.bounded() && curve.control && close(*curve.control, {-1, -3.5}) &&
                 close(curve.from->y + curve.to->y, 11);
        }) == 1);

  const Diagram pair = nearest(std::vector<Point>{{0, 0}, {4, 0}});
  const Curve line = pair.edges()[0].curve();
  CHECK(line.through && close(line.through->x, 2) && line.direction && line.direction->x == 0);
  CHECK(Curve{Point{1, 2}, std::nullopt, std::nullopt, Point{0, 1}, std::nullopt}.direction);
}

void use_tables() {
  const Diagram diagram = nearest(three_points());
  const auto& [vertices, half_edges, faces] = diagram.tables();
  CHECK(vertices.size() == 1 && half_edges.size() == 6 && faces.size() == 3);
  const auto [site, part, half_edge] = faces[1];
  const auto [origin, face, next] = half_edges[half_edge];
  CHECK(site == 1 && part == Part::point && origin == no_index && face == 1);

  const Tables tables{.vertices = vertices, .half_edges = half_edges, .faces = faces};
  const HalfEdgeRow leaving{.origin = 0, .face = 1, .next = half_edge};
  const FaceRow row{.site = site, .part = part, .half_edge = half_edge};
  CHECK(tables.half_edges[next].origin == leaving.origin);
  CHECK(tables.half_edges[next].next == row.half_edge);
}

}  // namespace

void use_diagrams() {
  use_builders();
  use_handles();
  use_curves();
  use_tables();
}

}  // namespace release
