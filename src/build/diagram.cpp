#include "nearfar/diagram.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "build/builders.hpp"
#include "build/storage.hpp"
#include "support/parallel.hpp"

namespace nearfar {
namespace {

/// The copy is part of the job, so that what it learns of huge pages serves the builder.
template <class Site>
Diagram of_copy(std::span<const Site> sites, Mode mode, const Options& options) {
  std::optional<Diagram> diagram;
  with_threads(0, [&] {
    std::vector<Site> copy;
    reserve_huge(copy, sites.size());
    copy.assign(sites.begin(), sites.end());
    diagram.emplace(Sites(std::move(copy)), mode, options);
  });
  return std::move(diagram).value();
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
  return of_copy(points, Mode::nearest, options);
}
Diagram nearest(std::span<const Segment> segments, const Options& options) {
  return of_copy(segments, Mode::nearest, options);
}
Diagram nearest(std::span<const Line> lines, const Options& options) {
  return of_copy(lines, Mode::nearest, options);
}

Diagram farthest(Sites sites, const Options& options) {
  return {std::move(sites), Mode::farthest, options};
}
Diagram farthest(std::span<const Point> points, const Options& options) {
  return of_copy(points, Mode::farthest, options);
}
Diagram farthest(std::span<const Segment> segments, const Options& options) {
  return of_copy(segments, Mode::farthest, options);
}
Diagram farthest(std::span<const Line> lines, const Options& options) {
  return of_copy(lines, Mode::farthest, options);
}

}  // namespace nearfar
