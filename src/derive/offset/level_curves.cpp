// descents.hpp says what high, low and a descent are.
//
// All of a face is in sight of its feature, which is low. So the level curve cuts off each high
// stretch of the face's boundary by one piece: a parallel of a subsegment, or an arc round a node.
// The piece leads from the twin of one descent to the next descent round the face, and the curve
// goes on in the face across that one.
//
//          H-----------H          H  high vertices
//          |           |
//     ====>*==========>*====>     *  where the descents reach the level
//          |           |
//          L           L          L  low vertices
//          o-----------o          the feature
#include "derive/offset/level_curves.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "derive/offset/descents.hpp"
#include "planar/arcs.hpp"
#include "support/interrupt.hpp"
#include "support/parallel.hpp"

namespace nearfar::derive {
namespace {

class LevelCurves {
 public:
  using Shape = ClearanceMap::Shape;
  using Side = ClearanceMap::Side;

  LevelCurves(const ClearanceMap& map, Side side, std::span<const double> levels)
      : map_(map),
        graph_(map.graph()),
        side_(side),
        levels_(levels),
        descents_(map, side, levels),
        is_lone_(map.arrangement().nodes.size(), true) {
    for (const auto& [from, to, source] : map.arrangement().subsegments)
      is_lone_[from] = is_lone_[to] = false;
    for (Index node = 0; node < is_lone_.size(); ++node) {
      if (is_lone_[node]) lone_nodes_.push_back(node);
    }
  }

  [[nodiscard]] std::vector<Contour> curves_at(std::size_t number) const {
    const double level = levels_[number];
    const std::vector<Index> descents = descents_.at(number);
    std::vector<Contour> curves;
    std::vector<bool> is_used(descents.size());
    for (std::size_t first = 0; first < descents.size(); ++first) {
      if (is_used[first]) continue;
      Contour curve = follow(descents, first, level, is_used);
      if (curve.pieces.empty()) continue;
      if (side_ == Side::inside) reverse(curve);
      curves.push_back(std::move(curve));
    }
    if (side_ == Side::outside) add_circles(descents, level, curves);
    return curves;
  }

 private:
  /// Pieces that rounding leaves no length are left out.
  [[nodiscard]] Contour follow(std::span<const Index> descents, std::size_t first, double level,
                               std::vector<bool>& is_used) const {
    Contour curve;
    curve.pieces.reserve(std::min<std::size_t>(descents.size(), 32));
    Index e = descents_.half_edge(descents[first]);
    Point start = crossing(e, level);
    for (std::size_t at = first; !is_used[at];) {
      check_interrupt_at(at);
      is_used[at] = true;
      at = descents_.next(descents, twin(e));
      const Index next = descents_.half_edge(descents[at]);
      Contour::Piece piece{start, crossing(next, level)};
      if (map_.is_node(graph_.feature(next))) bend_round_node(piece, twin(e), next);
      if (piece.start != piece.end || piece.sweep != 0) curve.pieces.push_back(piece);
      start = piece.end;
      e = next;
    }
    return curve;
  }

  /// Where a descent reaches the level. Along an edge that is all but level, that place is
  /// ill-conditioned. But the result lies on the edge, and has the level's clearance to rounding.
  [[nodiscard]] Point crossing(Index e, double level) const {
    const Shape shape = map_.shape(e);
    // From the same vertex, with the features on the left and on the right.
    const std::array flanks{e, graph_.next_at_vertex(e)};
    Point found{};
    if (shape == Shape::normal) {
      const std::size_t line = map_.is_node(graph_.feature(e)) ? 1 : 0;
      found = node_at(graph_.feature(flanks[1 - line])) + level * graph_.normal(flanks[line]);
    } else if (shape == Shape::linear) {
      found = between_lines(e, level);
    } else {
      const Bend bend = map_.bend(e);
      found = bend.at(std::clamp(-bend.offset(level), bend.first, bend.last), level);
    }
    // The parallel of an upright or level side is so too, to the last bit.
    for (const Index flank : flanks) {
      const Index feature = graph_.feature(flank);
      if (map_.is_node(feature)) continue;
      const Index source = map_.arrangement().subsegments[feature - is_lone_.size()].source;
      const auto [a, b] = map_.arrangement().geometry.segments()[source];
      if (a.x == b.x) found.x = a.x + level * graph_.normal(flank).x;
      if (a.y == b.y) found.y = a.y + level * graph_.normal(flank).y;
    }
    return found + Point{0, 0};  // no -0
  }

  [[nodiscard]] Point between_lines(Index e, double level) const {
    const ClearanceMap::Vertex& high = map_.origin(e);
    const ClearanceMap::Vertex& low = map_.origin(twin(e));
    if (level <= low.radius) return low.at;
    if (level >= high.radius) return high.at;
    // Toward a vertex beyond the doubles, the edge is as good as a normal.
    if (high.radius == HUGE_VAL) return low.at + (level - low.radius) * graph_.normal(e);
    return low.at + (level - low.radius) / (high.radius - low.radius) * (high.at - low.at);
  }

  [[nodiscard]] Point node_at(Index node) const { return map_.arrangement().nodes[node].at; }

  /// Makes an arc of the piece that leads from the half-edge `rise` to `descent`.
  void bend_round_node(Contour::Piece& piece, Index rise, Index descent) const {
    const Index node = graph_.feature(descent);
    const Point center = node_at(node);
    if (piece.start == center || piece.end == center) return;
    const Point first = unit(piece.start - center);
    double sweep = planar::angle_between(first, unit(piece.end - center));
    if (!is_lone_[node]) {  // its face spans a half turn at most
      sweep = sweep < -planar::quarter_turn ? planar::half_turn : sweep;
    } else if (std::abs(sweep) < planar::quarter_turn / 2 ? goes_round(first, rise, descent)
                                                          : sweep < 0) {
      sweep = planar::whole_turn + std::min(sweep, 0.0);
    }
    if (sweep > 0) piece = {piece.start, piece.end, sweep, center};
  }

  /// An arc whose ends are within 45 degrees of each other is short, or is nearly a whole circle.
  /// Each edge spans a half turn at most. So in the second case, and only then, some vertex between
  /// the ends is more than 60 degrees from the first.
  [[nodiscard]] bool goes_round(Point first, Index rise, Index descent) const {
    const Index face = graph_.feature(rise);
    const auto is_far_round = [&](Index e) {
      const ClearanceMap::Vertex& vertex = map_.origin(e);
      const Point way = vertex.radius == HUGE_VAL
                            ? (graph_.nears_gap(e) ? -1 : 1) * map_.bend(e).along
                            : vertex.at - node_at(face);
      return way != Point{0, 0} && dot(unit(way), first) < 0.5;
    };
    Index e = rise;
    do {
      if (map_.shape(e) != Shape::at_infinity && is_far_round(twin(e))) return true;
      e = graph_.next_at_vertex(twin(e));
      if (map_.shape(e) != Shape::at_infinity && is_far_round(e)) return true;
    } while (e != descent);
    return false;
  }

  /// Round each point whose face has a boundary that is high all along.
  void add_circles(std::span<const Index> descents, double level,
                   std::vector<Contour>& curves) const {
    std::vector<Index> edges;
    for (const Index node : lone_nodes_) {
      if (descents_.any_in_face(descents, node)) continue;
      graph_.edges_of(node, edges);
      if (!edges.empty() && !map_.starts_above(edges.front(), level)) continue;
      const Point start = node_at(node) + Point{level, 0};
      curves.push_back({{{start, start, planar::whole_turn, node_at(node)}}});
    }
  }

  static void reverse(Contour& curve) {
    std::ranges::reverse(curve.pieces);
    for (Contour::Piece& piece : curve.pieces)
      piece = {piece.end, piece.start, 0 - piece.sweep, piece.center};
  }

  const ClearanceMap& map_;
  const build::FeatureGraph& graph_;
  Side side_;
  std::span<const double> levels_;
  Descents descents_;
  std::vector<bool> is_lone_;  // for each node, whether no subsegment ends there
  std::vector<Index> lone_nodes_;
};

}  // namespace

std::vector<std::vector<Contour>> level_curves(const ClearanceMap& map, ClearanceMap::Side side,
                                               std::span<const double> levels) {
  NEARFAR_ASSERT(std::ranges::is_sorted(levels));
  std::vector<std::vector<Contour>> curves(levels.size());
  if (levels.empty()) return curves;
  const LevelCurves finder(map, side, levels);
  for_each_index(curves.size(), [&](std::size_t i) { curves[i] = finder.curves_at(i); }, 4);
  return curves;
}

}  // namespace nearfar::derive
