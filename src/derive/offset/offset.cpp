#include "nearfar/offset.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "derive/offset/offsetter.hpp"
#include "derive/window.hpp"
#include "planar/arcs.hpp"
#include "support/limits.hpp"
#include "support/parallel.hpp"

namespace nearfar {
namespace derive {
namespace {

void check_offsets(const Sites& sites, const OffsetOptions& options) {
  if (!sites.lines().empty())
    throw InvalidOption("an infinite line has no offset with an area; give segments");
  if (sites.is_weighted()) throw InvalidOption("offsets take no weights");
  if (!(options.every >= 0 && options.every <= max_coordinate))
    throw InvalidOption("the step between offsets must be positive, and at most 1e100");
  if (options.distances.empty() == (options.every == 0))
    throw InvalidOption("offsets need either their distances or the step between them");
  for (const double distance : options.distances) {
    if (!(std::abs(distance) <= max_coordinate))
      throw InvalidOption("the distance of an offset must be a number of at most 1e100");
  }
  check_tolerance(options.tolerance);
}

/// The figures of a job: each record, or all as one.
class Figures {
 public:
  Figures(const Sites& sites, bool merge) : sites_(sites), merge_(merge) {}

  [[nodiscard]] std::size_t size() const { return merge_ ? 1 : sites_.record_count(); }
  [[nodiscard]] std::size_t first_site(std::size_t figure) const {
    return merge_ ? figure * sites_.size() : sites_.first_site(figure);
  }
  Figure operator[](std::size_t number) const {
    const std::size_t begin = first_site(number);
    const std::size_t count = first_site(number + 1) - begin;
    Figure figure{std::vector<Segment>(count), std::vector<Index>(count, no_index)};
    for (std::size_t i = 0; i < count; ++i) {
      figure.segments[i] = sites_.segment(begin + i);
      if (sites_.form(begin + i) == SiteForm::polygon_side)
        figure.shapes[i] = merge_ ? to_index(sites_.record(begin + i)) : 0;
    }
    return figure;
  }

 private:
  const Sites& sites_;
  bool merge_;
};

/// Far more than the result will take, unless sides cross each other very often. It needs no
/// diagram. Each site counts with six pieces and a whole circle of chords, in every offset.
double generous_bytes(const Sites& sites, const Figures& figures, const OffsetOptions& options) {
  double bytes = 0;
  double farthest = 0;
  for (const double distance : options.distances) farthest = std::max(farthest, std::abs(distance));
  for (std::size_t i = 0; i < figures.size(); ++i) {
    const std::size_t begin = figures.first_site(i);
    const std::size_t end = figures.first_site(i + 1);
    auto count = static_cast<double>(options.distances.size());
    if (options.every > 0 && begin != end) {
      Box box = planar::empty_box;
      for (std::size_t site = begin; site < end; ++site)
        box = enclose(box, sites.segment(site).start);
      farthest = std::min(box.high.x - box.low.x, box.high.y - box.low.y) / 2;
      count = (farthest + 0x1p-44 * sites.magnitude()) / options.every;
    }
    const double chords = planar::whole_turn / chord_angle_for(farthest, options.tolerance, 0);
    bytes += count * (2048 + static_cast<double>(end - begin) *
                                 (6 * sizeof(Contour::Piece) + chords * sizeof(Point)));
  }
  return bytes;
}

/// Only a job that may come near the limit has its diagrams built once more, to be measured.
void require_room_for(const Sites& sites, const Figures& figures, const OffsetOptions& options) {
  const double generous = generous_bytes(sites, figures, options);
  constexpr double not_worth_asking = 1 << 24;
  if (options.max_memory == 0 && generous < not_worth_asking) return;
  if (generous <= memory_limit(options.max_memory)) return;
  std::vector<double> bytes(figures.size());
  for_each_index(
      bytes.size(), [&](std::size_t i) { bytes[i] = Offsetter(figures[i], options).bytes(); }, 16);
  require_room({.result = "the offsets",
                .bytes = std::accumulate(bytes.begin(), bytes.end(), 0.0),
                .half_edges = 0,
                .mend = options.every > 0 ? "take a longer step or a coarser tolerance"
                                          : "take fewer distances or a coarser tolerance"},
               options.max_memory);
}

std::vector<Offset> offsets_of(const Sites& sites, const OffsetOptions& options) {
  const Figures figures(sites, options.merge);
  require_room_for(sites, figures, options);
  std::vector<std::vector<Offset>> found(figures.size());
  for_each_index(
      found.size(), [&](std::size_t i) { found[i] = Offsetter(figures[i], options).offsets(); },
      found.size() / 1024 + 1);
  if (options.merge) return std::move(found[0]);
  std::size_t count = 0;
  for (const std::vector<Offset>& some : found) count += some.size();
  std::vector<Offset> all;
  all.reserve(count);
  for (std::size_t record = 0; record < found.size(); ++record) {
    for (Offset& offset : found[record]) all.emplace_back(std::move(offset)).record = record;
    release(found[record]);
  }
  return all;
}

}  // namespace
}  // namespace derive

std::vector<Offset> offsets(const Sites& sites, const OffsetOptions& options) {
  derive::check_offsets(sites, options);
  std::vector<Offset> result;
  with_threads(options.threads, [&] { result = derive::offsets_of(sites, options); });
  return result;
}

Offset offset(const Geometry& shape, double distance) {
  Sites sites;
  sites.add(shape);
  return std::move(offsets(sites, {.distances = {distance}}).front());
}

}  // namespace nearfar
