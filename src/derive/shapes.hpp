// What the derived results need to know of a face's feature.
#pragma once

#include "exact/stages.hpp"
#include "lines/predicates.hpp"
#include "nearfar/diagram.hpp"

namespace nearfar::derive {

/// More than a vertex's coordinates can be off by.
inline double error_of(const Diagram& diagram, Point vertex) {
  return 0x1p-45 * std::max({magnitude(vertex), diagram.sites().magnitude(), 0x1p-1022});
}

/// Requires that the face is not that of an interior.
inline Point point_of(const Sites& sites, Face face) {
  const Segment site = sites.segment(face.site());
  return face.part() == Part::end ? site.end : site.start;
}

/// The line that a segment or line lies on. Requires that it has a length.
inline Line line_of(const Sites& sites, std::size_t site) {
  if (sites.kind() == SiteKind::lines) return sites.lines()[site];
  return Line::through(sites.segment(site).start, sites.segment(site).end);
}

template <class N>
N squared_distance(const Line& line, const exact::Vec<N>& p) {
  const lines::Equation<N> equation = lines::equation<N>(line);
  const N height = dot(equation.normal, p) - equation.offset;
  return height * height / norm2(equation.normal);
}

/// To the line through the segment, which must have a length.
template <class N>
N squared_height(const Segment& segment, Point p) {
  const exact::Vec<N> along = exact::step<N>(segment.start, segment.end);
  const N height = cross(along, exact::step<N>(segment.start, p));
  return height * height / norm2(along);
}

/// The end of a segment that is the nearest of its points to p, or null where an inner one is.
const Point* nearest_end(const Segment& segment, Point p);
const Point* farther_end(const Segment& segment, Point p);

/// To a site, or with `to_farther_end` to the farther of its ends.
template <class N>
N squared_distance(const Sites& sites, std::size_t site, Point p, bool to_farther_end) {
  if (sites.kind() == SiteKind::lines) return squared_distance<N>(sites.lines()[site], p);
  const Segment segment = sites.segment(site);
  const Point* end = to_farther_end ? farther_end(segment, p) : nearest_end(segment, p);
  return end != nullptr ? norm2(exact::step<N>(*end, p)) : squared_height<N>(segment, p);
}

/// Whether site a has the better claim to p in this diagram than site b. This is exact.
bool outranks(const Diagram& diagram, std::size_t a, std::size_t b, Point p);
/// In time linear in the number of sites, of which there must be one.
std::size_t owner_by_scanning(const Diagram& diagram, Point p);

/// The sign of |a| - |b|. This is exact.
int compare_lengths(const Segment& a, const Segment& b);

/// These are within 2^-46 of themselves.
double distance(const Line& line, Point p);
double distance(const Segment& segment, Point p);
/// As the diagram measures it.
double distance(const Diagram& diagram, std::size_t site, Point p);

}  // namespace nearfar::derive
