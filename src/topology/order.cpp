#include <algorithm>
#include <numeric>

#include "support/parallel.hpp"
#include "topology/draft.hpp"

namespace nearfar::topology {
namespace {

void find_first_half_edges(Draft& draft) {
  for (FaceRow& face : draft.faces) face.half_edge = no_index;
  const auto& rows = draft.half_edges;
  for (Index e = 0; e < rows.size(); ++e) draft.faces[rows[e].face].half_edge = e;
  for (const Ray& ray : draft.rays) {
    for (const Index e : {2 * ray.edge + 1, 2 * ray.edge}) {
      if (rows[e].origin == no_index) draft.faces[rows[e].face].half_edge = e;
    }
  }
}

/// Sorts the faces that have edges, stably, and returns the new number of each.
Buffer<Index> sort_by_site(Buffer<FaceRow>& faces, std::size_t site_count) {
  // Where few sites have faces, as in a farthest diagram, count over the owners alone.
  const bool sparse = faces.size() < site_count / 64;
  std::vector<Index> owners;
  if (sparse) {
    for (const FaceRow& face : faces) owners.push_back(face.site);
    std::ranges::sort(owners);
  }
  const auto key = [&](Index site) {
    return sparse ? to_index(std::ranges::lower_bound(owners, site) - owners.begin()) : site;
  };

  Buffer<Index> place((sparse ? owners.size() : site_count) + 1, 0);
  for (const FaceRow& face : faces) {
    if (face.half_edge != no_index) ++place[key(face.site) + 1];
  }
  std::partial_sum(place.begin(), place.end(), place.begin());
  Buffer<FaceRow> sorted(place.back());
  Buffer<Index> new_face(faces.size());
  for (Index f = 0; f < faces.size(); ++f) {
    if (faces[f].half_edge != no_index) new_face[f] = place[key(faces[f].site)]++;
  }
  for_each_index(faces.size(), [&](std::size_t f) {
    if (faces[f].half_edge != no_index) sorted[new_face[f]] = faces[f];
  });
  faces = std::move(sorted);
  return new_face;
}

}  // namespace

void put_in_order(Draft& draft, std::size_t site_count) {
  std::ranges::sort(draft.rays, {}, &Ray::edge);
  if (!std::ranges::is_sorted(draft.arcs, {}, &Arc::edge)) {
    std::ranges::sort(draft.arcs, {}, &Arc::edge);
  }
  find_first_half_edges(draft);
  if (draft.half_edges.empty()) return;
  const Buffer<Index> new_face = sort_by_site(draft.faces, site_count);
  for_each_index(draft.half_edges.size(), [&](std::size_t e) {
    draft.half_edges[e].face = new_face[draft.half_edges[e].face];
  });
}

}  // namespace nearfar::topology
