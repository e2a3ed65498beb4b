#include <algorithm>
#include <numeric>

#include "support/assert.hpp"
#include "support/parallel.hpp"
#include "support/renumbering.hpp"
#include "topology/draft.hpp"
#include "topology/invariants.hpp"

namespace nearfar::topology {
namespace {

bool has_edges(const FaceRow& face) { return face.half_edge != no_index; }

/// Gives each face its highest half-edge that comes from infinity, or else its highest of all.
void find_first_half_edges(std::span<const HalfEdgeRow> rows, std::span<FaceRow> faces) {
  for (FaceRow& face : faces) face.half_edge = no_index;
  std::vector<Index> arrivals;
  for (Index e = 0; e < rows.size(); ++e) {
    faces[rows[e].face].half_edge = e;
    if (rows[e].origin == no_index) arrivals.push_back(e);
  }
  for (const Index e : arrivals) faces[rows[e].face].half_edge = e;
}

template <class Places>
void rename_faces(std::span<HalfEdgeRow> rows, const Places& place) {
  for_each_index(rows.size(), [&](std::size_t e) { rows[e].face = place[rows[e].face]; });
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

void sort_faces(Draft& draft, std::size_t site_count) {
  const std::span<FaceRow> faces = draft.faces;
  const Buffer<Index> place = places_by_site(faces, site_count);
  Buffer<FaceRow> sorted(static_cast<std::size_t>(std::ranges::count_if(faces, has_edges)));
  for_each_index(faces.size(), [&](std::size_t f) {
    if (has_edges(faces[f])) sorted[place[f]] = faces[f];
  });
  rename_faces(draft.half_edges, place);
  draft.faces = std::move(sorted);
}

/// For faces that are in order already.
void drop_empty_faces(Draft& draft) {
  if (draft.faces.size() + draft.vertices.size() == draft.edge_count() + 1) return;  // by Euler
  Renumbering place(draft.faces.size());
  for (Index face = 0; face < draft.faces.size(); ++face) {
    if (!has_edges(draft.faces[face])) place.drop(face);
  }
  place.close_up();
  place.apply_to<1>(draft.faces);
  rename_faces(draft.half_edges, place);
}

template <class Note>
void sort_by_edge(Buffer<Note>& notes) {
  if (std::ranges::is_sorted(notes, {}, &Note::edge)) return;
  std::ranges::stable_sort(notes, {}, &Note::edge);  // they come in runs, which suits a merge sort
}

}  // namespace

void put_in_order(Draft& draft, std::size_t site_count) {
  NEARFAR_ASSERT(is_subdivision(draft));
  if (draft.half_edges.empty()) return;
  sort_by_edge(draft.rays);
  sort_by_edge(draft.arcs);
  if (!draft.has_first_half_edges) find_first_half_edges(draft.half_edges, draft.faces);
  draft.faces_are_sites ? drop_empty_faces(draft) : sort_faces(draft, site_count);
  draft.faces_are_sites = draft.has_first_half_edges = false;
  NEARFAR_ASSERT(is_linked(draft.half_edges) && is_in_order(draft));
}

}  // namespace nearfar::topology
