#include <algorithm>
#include <numeric>

#include "support/assert.hpp"
#include "support/parallel.hpp"
#include "topology/draft.hpp"
#include "topology/invariants.hpp"

namespace nearfar::topology {
namespace {

bool has_edges(const FaceRow& face) { return face.half_edge != no_index; }

/// Gives each face its first half-edge: one that comes from infinity if any does, and else its
/// highest. Calls `also(row, face)` once for each half-edge, which saves the caller a pass.
template <class Also>
void find_first_half_edges(Draft& draft, const Also& also) {
  const std::span<HalfEdgeRow> rows = draft.half_edges;
  const std::span<FaceRow> faces = draft.faces;
  std::vector<std::pair<Index, Index>> arrivals;  // from infinity: a face and a half-edge
  for (const Ray& ray : draft.rays) {
    for (const Index e : {2 * ray.edge + 1, 2 * ray.edge}) {
      if (rows[e].origin == no_index) arrivals.emplace_back(rows[e].face, e);
    }
  }
  for (std::size_t e = 0; e < rows.size(); ++e) {
    __builtin_prefetch(&rows[std::min(e + 1024, rows.size() - 1)]);
    FaceRow& face = faces[rows[e].face];
    face.half_edge = to_index(e);
    also(rows[e], face);
  }
  for (const auto& [face, e] : arrivals) faces[face].half_edge = e;
}

/// The place of each face that has edges, in a stable sort by site.
Buffer<Index> places_by_site(std::span<const FaceRow> faces, std::size_t site_count) {
  Buffer<Index> place(faces.size());
  if (faces.size() < site_count / 64) {  // as in most farthest diagrams
    auto kept = select_indices(faces.size(), [&](Index f) { return has_edges(faces[f]); });
    std::ranges::stable_sort(kept, {}, [&](Index f) { return faces[f].site; });
    for (Index i = 0; i < kept.size(); ++i) place[kept[i]] = i;
    return place;
  }
  Buffer<Index> start(site_count + 1, 0);
  for (const FaceRow& face : faces) {
    if (has_edges(face)) ++start[face.site + 1];
  }
  std::partial_sum(start.begin(), start.end(), start.begin());
  for (std::size_t f = 0; f < faces.size(); ++f) {
    if (has_edges(faces[f])) place[f] = start[faces[f].site]++;
  }
  return place;
}

template <class Note>
void sort_by_edge(std::vector<Note>& notes) {
  if (std::ranges::is_sorted(notes, {}, &Note::edge)) return;
  std::ranges::stable_sort(notes, {}, &Note::edge);  // they come in runs, which suits a merge sort
}

}  // namespace

void put_in_order(Draft& draft, std::size_t site_count) {
  NEARFAR_ASSERT(is_subdivision(draft));
  if (draft.half_edges.empty()) return;
  sort_by_edge(draft.rays);
  sort_by_edge(draft.arcs);
  const std::span<const FaceRow> faces = draft.faces;
  Buffer<FaceRow> sorted(1 + draft.edge_count() - draft.vertices.size());  // by Euler's formula

  if (draft.one_face_a_site && sorted.size() == site_count && faces.size() == site_count) {
    // Every site has exactly one face, so a face's place is its site.
    find_first_half_edges(draft,
                          [](HalfEdgeRow& row, const FaceRow& face) { row.face = face.site; });
    for_each_index(site_count, [&](std::size_t f) {
      __builtin_prefetch(&sorted[faces[std::min(f + 16, site_count - 1)].site], 1);
      sorted[faces[f].site] = faces[f];
    });
  } else {
    for (FaceRow& face : draft.faces) face.half_edge = no_index;
    find_first_half_edges(draft, [](HalfEdgeRow& /*row*/, const FaceRow& /*face*/) {});
    const Buffer<Index> place = places_by_site(faces, site_count);
    sorted.resize(static_cast<std::size_t>(std::ranges::count_if(faces, has_edges)));
    for_each_index(faces.size(), [&](std::size_t f) {
      if (has_edges(faces[f])) sorted[place[f]] = faces[f];
    });
    for_each_index(draft.half_edges.size(), [&](std::size_t e) {
      draft.half_edges[e].face = place[draft.half_edges[e].face];
    });
  }
  draft.faces = std::move(sorted);
  NEARFAR_ASSERT(is_linked(draft.half_edges) && is_in_order(draft));
}

}  // namespace nearfar::topology
