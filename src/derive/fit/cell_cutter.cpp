#include "derive/fit/cell_cutter.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "planar/box.hpp"
#include "support/interrupt.hpp"
#include "support/vectors.hpp"

namespace nearfar::derive {

CellCutter::CellCutter(const Diagram& diagram, Box box)
    : tables_(diagram.tables()),
      points_(diagram.sites().points()),
      powers_(diagram.sites().weights()),
      box_(box) {}

const Corners& CellCutter::cell_of(Index face) {
  const Index first = tables_.faces[face].half_edge;
  if (!trace_if_inside(first)) cut_from_box(first);
  return cell_;
}

HalfPlane CellCutter::left_of(Index e) const {
  const Index own = tables_.faces[tables_.half_edges[e].face].site;
  const Index other = tables_.faces[tables_.half_edges[twin(e)].face].site;
  return {points_[other] - points_[own], midpoint(points_[own], points_[other]),
          powers_.empty() ? 0 : (powers_[own] - powers_[other]) / 2, e};
}

bool CellCutter::trace_if_inside(Index first) {
  cell_.clear();
  if (first == no_index) return false;
  for (Index e = first; cell_.empty() || e != first; e = next(e)) {
    const Index vertex = tables_.half_edges[e].origin;
    if (vertex == no_index || !planar::strictly_inside(tables_.vertices[vertex], box_))
      return false;
    Corner& corner = cell_.emplace_back();
    corner.at = tables_.vertices[vertex];
    corner.side = e;
  }
  return true;
}

// A vertex far off is too coarse to draw an edge from, so the box is cut by the sites' own
// bisectors. That would take k^2 steps for k edges inside the box. But a cut changes only what
// follows the last such edge, so a long run of them is put aside, and its chord stands in for it.
void CellCutter::cut_from_box(Index first) {
  cell_ = corners_round(box_);
  if (first == no_index) return;
  Index e = first;
  do {
    cut(cell_, left_of(e), spare_);
    cell_.swap(spare_);
    if (cell_.size() > 32) put_run_aside();
    e = next(e);
  } while (e != first && !cell_.empty());
  for (; !runs_.empty(); runs_.pop_back()) {
    const auto chord = std::ranges::find(cell_, runs_.back().front().side, &Corner::side);
    if (chord != cell_.end()) cell_.insert(chord + 1, runs_.back().begin() + 1, runs_.back().end());
  }
}

/// Takes out the corners within a run of edges. The chord keeps the name of the first.
void CellCutter::put_run_aside() {
  const auto is_vertex = [&](const Corner& before, const Corner& corner) {
    return before.side != seam && next(before.side) == corner.side;
  };
  const auto gap = std::ranges::adjacent_find(cell_, std::not_fn(is_vertex));
  if (gap != cell_.end()) std::ranges::rotate(cell_, gap + 1);
  for (auto first = cell_.begin(); first != cell_.end(); ++first) {
    const auto last = std::adjacent_find(first, cell_.end(), std::not_fn(is_vertex));
    if (last - first < 8) continue;
    runs_.emplace_back(first + 2, last - 2);
    cell_.erase(first + 3, last - 2);
    return;
  }
}

// By how much a site loses a place is a convex function of that place, and linear in each cell. So
// a walk downhill from corner to corner ends where it is least.
void raise_hidden(std::span<double> powers, const Diagram& diagram, Box box,
                  std::span<const double> areas) {
  const Tables& tables = diagram.tables();
  const std::span<const Point> points = diagram.sites().points();
  CellCutter cutter(diagram, box);
  struct Stop {
    double loss = HUGE_VAL;
    Index face = no_index;
    std::array<Index, 2> sides{seam, seam};
  };
  const auto best_in = [&](Index face, Index site) {
    const Index owner = tables.faces[face].site;
    const Corners& cell = cutter.cell_of(face);
    Stop best{.face = face};
    for (std::size_t i = 0; i < cell.size(); ++i) {
      const double loss = 2 * dot(points[owner] - points[site],
                                  cell[i].at - midpoint(points[owner], points[site])) +
                          (powers[owner] - powers[site]);
      if (loss < best.loss)
        best = {loss, face, {cell[i].side, cell[i == 0 ? cell.size() - 1 : i - 1].side}};
    }
    return best;
  };
  const auto shown =
      std::ranges::find_if(tables.faces, [&](const FaceRow& face) { return areas[face.site] > 0; });
  if (shown == tables.faces.end()) return;
  auto face = static_cast<Index>(shown - tables.faces.begin());
  std::vector<std::pair<Index, double>> rises;
  for (Index site = 0; site < powers.size(); ++site) {
    if (areas[site] > 0) continue;
    check_interrupt();
    Stop stop = best_in(face, site);
    for (face = no_index; face != stop.face;) {
      face = stop.face;
      for (const Index side : std::array(stop.sides)) {
        if (side == seam) continue;
        const Stop across = best_in(tables.half_edges[twin(side)].face, site);
        if (across.loss < stop.loss) stop = across;
      }
    }
    rises.emplace_back(site, std::max(stop.loss, 0.0));
  }
  for (const auto& [site, rise] : rises) powers[site] += rise;
}

}  // namespace nearfar::derive
