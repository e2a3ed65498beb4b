#include "assemble/builders.hpp"

#include <vector>

#include "points/diagrams.hpp"

namespace nearfar {
namespace {

using topology::Draft;

void check_options(SiteKind kind, Mode mode, const Options& options) {
  if (options.distance == Distance::farthest_end) {
    if (mode != Mode::farthest || kind == SiteKind::lines) {
      throw InvalidOption("distance to the farthest end needs a farthest diagram of segments");
    }
    kind = SiteKind::points;
  }
  const auto refuse_unless = [&](Algorithm algorithm, bool fits, const char* message) {
    if (options.algorithm == algorithm && !fits) throw InvalidOption(message);
  };
  refuse_unless(Algorithm::divide_and_conquer, kind != SiteKind::segments,
                "divide and conquer builds diagrams of points and of lines, not of segments");
  refuse_unless(Algorithm::sweep, kind == SiteKind::points && mode == Mode::nearest,
                "the sweep builds only the nearest diagram of points");
  refuse_unless(Algorithm::incremental, kind == SiteKind::segments && mode == Mode::nearest,
                "incremental insertion builds only the nearest diagram of segments");
  refuse_unless(Algorithm::collapse, kind == SiteKind::segments && mode == Mode::farthest,
                "the collapse builds only the farthest diagram of segments");
}

/// The farthest diagram of the segments' ends, with each face named for its segment.
Draft farthest_ends(const Sites& sites, const Options& options) {
  std::vector<Point> ends;
  ends.reserve(2 * sites.size());
  for (const Segment& segment : sites.segments()) {
    ends.insert(ends.end(), {segment.start, segment.end});
  }
  Draft draft = points::farthest(ends, sites.magnitude(), options);
  for (FaceRow& face : draft.faces) {
    const bool has_length = ends[face.site] != ends[twin(face.site)];
    if (has_length) face.part = face.site % 2 == 0 ? Part::start : Part::end;
    face.site /= 2;
  }
  return draft;
}

}  // namespace

Draft build_draft(const Sites& sites, Mode mode, const Options& options) {
  check_options(sites.kind(), mode, options);
  if (sites.empty()) return {};
  const bool nearest = mode == Mode::nearest;
  switch (sites.kind()) {
    case SiteKind::points:
      return nearest ? points::nearest(sites, options)
                     : points::farthest(sites.points(), sites.magnitude(), options);
    case SiteKind::segments:
      if (options.distance == Distance::farthest_end) return farthest_ends(sites, options);
      break;
    case SiteKind::lines:
      break;
  }
  throw Error("only diagrams of points are built");
}

}  // namespace nearfar
