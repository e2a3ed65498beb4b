#include "nearfar/diagram.hpp"

#include <algorithm>
#include <utility>

#include "build/builders.hpp"
#include "build/storage.hpp"
#include "support/parallel.hpp"

namespace nearfar {
namespace {

template <class Site>
Sites copy_of(std::span<const Site> sites) {
  std::vector<Site> copy;
  reserve_huge(copy, sites.size());
  copy.assign(sites.begin(), sites.end());
  return Sites(std::move(copy));
}

}  // namespace

Diagram::Diagram() : tables_(std::make_shared<Storage>()) {}

Diagram::Diagram(Sites sites, Mode mode, const Options& options) {
  auto storage = std::make_shared<Storage>();
  topology::Draft& draft = storage->draft;
  with_threads(options.threads, [&] {
    draft = build_draft(sites, mode, options);
    put_in_order(draft, sites.size());
  });
  storage->sites = std::move(sites);
  storage->mode = mode;
  storage->distance = options.distance;
  static_cast<Tables&>(*storage) = {draft.vertices, draft.half_edges, draft.faces};
  tables_ = std::move(storage);
}

Mode Diagram::mode() const { return Storage::of(*tables_).mode; }
Distance Diagram::distance() const { return Storage::of(*tables_).distance; }
const Sites& Diagram::sites() const { return Storage::of(*tables_).sites; }

Range<Face> Diagram::faces_of(std::size_t site) const {
  const auto owned = std::ranges::equal_range(tables_->faces, site, {}, &FaceRow::site);
  return {*tables_, static_cast<std::size_t>(owned.begin() - tables_->faces.begin()), owned.size()};
}

Diagram nearest(Sites sites, const Options& options) {
  return {std::move(sites), Mode::nearest, options};
}
Diagram nearest(std::span<const Point> points, const Options& options) {
  return nearest(copy_of(points), options);
}
Diagram nearest(std::span<const Segment> segments, const Options& options) {
  return nearest(copy_of(segments), options);
}
Diagram nearest(std::span<const Line> lines, const Options& options) {
  return nearest(copy_of(lines), options);
}

Diagram farthest(Sites sites, const Options& options) {
  return {std::move(sites), Mode::farthest, options};
}
Diagram farthest(std::span<const Point> points, const Options& options) {
  return farthest(copy_of(points), options);
}
Diagram farthest(std::span<const Segment> segments, const Options& options) {
  return farthest(copy_of(segments), options);
}
Diagram farthest(std::span<const Line> lines, const Options& options) {
  return farthest(copy_of(lines), options);
}

}  // namespace nearfar
