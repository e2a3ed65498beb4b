// Rounding a crossing bends two segments, which may then cross others. Most often that soon dies
// out. Where it does not, everything near a crossing is snapped to a grid that grows coarser each
// round, as in Lazard and Valque's rounding of meshes. The exact sweep says when no crossing is
// left.
#include "derive/cells/noding.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>

#include "nearfar/error.hpp"

namespace nearfar::derive {
namespace {

constexpr int gentle_rounds = 2;
constexpr int most_rounds = 100;

Point snapped(Point p, double grid) {
  return {std::round(p.x / grid) * grid + 0.0, std::round(p.y / grid) * grid + 0.0};
}

/// Where each node goes.
std::vector<Point> destinations(const Noding& noding, Box box, double grid) {
  std::vector<Point> places;
  reserve_huge(places, noding.nodes.size());
  for (const segments::Node& node : noding.nodes) places.push_back(node.at + Point{0, 0});
  if (grid == 0) return places;

  std::vector<Point> hot;
  for (const auto& [from, to, site] : noding.stretches) {
    if (!noding.nodes[from].is_rounded() && !noding.nodes[to].is_rounded()) continue;
    hot.insert(hot.end(), {snapped(places[from], grid), snapped(places[to], grid)});
  }
  std::ranges::sort(hot, precedes);
  const auto keep_side = [](double was, double now, double low, double high) {
    if (was == low || was == high) return was;
    return was > low && was < high ? std::clamp(now, low, high) : now;
  };
  for (Point& place : places) {
    const Point pixel = snapped(place, grid);
    if (!std::ranges::binary_search(hot, pixel, precedes)) continue;
    place = {keep_side(place.x, pixel.x, box.low.x, box.high.x),
             keep_side(place.y, pixel.y, box.low.y, box.high.y)};
  }
  return places;
}

}  // namespace

Noding::Noding(std::vector<Segment> segments, Box box)
    : pieces(std::move(segments)), source(pieces.size()) {
  std::iota(source.begin(), source.end(), 0);
  const double size = std::max({magnitude(box.low), magnitude(box.high), 0x1p-1022});
  for (int round = 0; round < most_rounds; ++round) {
    layering = {};
    release(nodes);
    release(stretches);
    segments::Network network = segments::cut_at_meetings(pieces, SIZE_MAX, &layering);
    nodes = std::move(network.nodes);
    stretches = std::move(network.stretches);
    if (std::ranges::none_of(nodes, &segments::Node::is_rounded)) return;
    const int coarseness = (round - gentle_rounds) / 2;
    split_at_nodes(box,
                   round < gentle_rounds ? 0 : std::ldexp(0x1p-51, std::ilogb(size) + coarseness));
  }
  throw Error("the borders of the cells cannot be rounded to doubles without crossing");
}

void Noding::split_at_nodes(Box box, double grid) {
  const std::vector<Point> places = destinations(*this, box, grid);
  std::vector<Segment> new_pieces;
  std::vector<Index> new_source;
  reserve_huge(new_pieces, layering.covers.size());
  reserve_huge(new_source, layering.covers.size());
  for (Index s = 0; s < stretches.size(); ++s) {
    const Point from = places[stretches[s].from];
    const Point to = places[stretches[s].to];
    if (from == to) continue;
    for (const Index piece : layering.covers_of(s)) {
      const bool runs_forward = precedes(pieces[piece].start, pieces[piece].end);
      new_pieces.push_back(runs_forward ? Segment{from, to} : Segment{to, from});
      new_source.push_back(source[piece]);
    }
  }
  pieces = std::move(new_pieces);
  source = std::move(new_source);
}

}  // namespace nearfar::derive
