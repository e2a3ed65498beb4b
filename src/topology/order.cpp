#include <algorithm>
#include <numeric>

#include "support/parallel.hpp"
#include "topology/draft.hpp"

namespace nearfar::topology {
namespace {

Buffer<Index> first_half_edges(const Draft& draft) {
  Buffer<Index> first(draft.faces.size(), no_index);
  const std::span<const HalfEdgeRow> rows = draft.half_edges;
  for (std::size_t e = 0; e < rows.size(); ++e) first[rows[e].face] = to_index(e);
  for (const Ray& ray : draft.rays) {
    for (const Index e : {2 * ray.edge + 1, 2 * ray.edge}) {
      if (rows[e].origin == no_index) first[rows[e].face] = e;
    }
  }
  return first;
}

/// The place of each face that has edges, in a stable sort by site.
Buffer<Index> places_by_site(std::span<const FaceRow> faces, std::span<const Index> first,
                             std::size_t site_count) {
  Buffer<Index> place(faces.size());
  if (faces.size() < site_count / 64) {  // as in most farthest diagrams
    auto kept = select_indices(faces.size(), [&](Index f) { return first[f] != no_index; });
    std::ranges::stable_sort(kept, {}, [&](Index f) { return faces[f].site; });
    for (Index i = 0; i < kept.size(); ++i) place[kept[i]] = i;
    return place;
  }
  Buffer<Index> start(site_count + 1, 0);
  for (std::size_t f = 0; f < faces.size(); ++f) {
    if (first[f] != no_index) ++start[faces[f].site + 1];
  }
  std::partial_sum(start.begin(), start.end(), start.begin());
  for (std::size_t f = 0; f < faces.size(); ++f) {
    if (first[f] != no_index) place[f] = start[faces[f].site]++;
  }
  return place;
}

template <class Note>
void sort_by_edge(std::vector<Note>& notes) {
  if (!std::ranges::is_sorted(notes, {}, &Note::edge)) std::ranges::sort(notes, {}, &Note::edge);
}

}  // namespace

void put_in_order(Draft& draft, std::size_t site_count) {
  if (draft.half_edges.empty()) return;
  sort_by_edge(draft.rays);
  sort_by_edge(draft.arcs);
  const Buffer<Index> first = first_half_edges(draft);
  const std::span<const FaceRow> faces = draft.faces;
  Buffer<FaceRow> sorted(faces.size() -
                         static_cast<std::size_t>(std::ranges::count(first, no_index)));

  Buffer<Index> place;
  if (draft.one_face_a_site && sorted.size() == site_count && faces.size() == site_count) {
    place.resize(site_count);
    for_each_index(site_count, [&](std::size_t f) { place[f] = faces[f].site; });
  } else {
    place = places_by_site(faces, first, site_count);
  }
  for_each_index(faces.size(), [&](std::size_t f) {
    if (first[f] != no_index) sorted[place[f]] = {faces[f].site, faces[f].part, first[f]};
  });
  for_each_index(draft.half_edges.size(), [&](std::size_t e) {
    draft.half_edges[e].face = place[draft.half_edges[e].face];
  });
  draft.faces = std::move(sorted);
}

}  // namespace nearfar::topology
