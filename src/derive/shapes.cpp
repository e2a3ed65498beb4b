#include "derive/shapes.hpp"

#include "exact/orientation.hpp"

namespace nearfar::derive {

const Point* nearest_end(const Segment& segment, Point p) {
  if (segment.start == segment.end ||
      exact::dot_sign(segment.start, segment.end, segment.start, p) <= 0) {
    return &segment.start;
  }
  return exact::dot_sign(segment.start, segment.end, segment.end, p) >= 0 ? &segment.end : nullptr;
}

const Point* farther_end(const Segment& segment, Point p) {
  return compare_lengths({p, segment.start}, {p, segment.end}) >= 0 ? &segment.start : &segment.end;
}

double distance(const Line& line, Point p) {
  return exact::decide([&]<class N>(exact::Stage<N>& stage) {
    const lines::Equation<N> equation = lines::equation<N>(line);
    const N height = line.form() == Line::Form::coefficients
                         ? dot(equation.normal, p) - equation.offset
                         : dot(equation.normal, exact::step<N>(line.point(), p));
    return std::abs(stage.number(height / sqrt(norm2(equation.normal)), 0));
  });
}

double distance(const Segment& segment, Point p) {
  const Point* end = nearest_end(segment, p);
  return end != nullptr ? length(p - *end) : distance(Line::through(segment.start, segment.end), p);
}

double distance(const Diagram& diagram, std::size_t site, Point p) {
  const Sites& sites = diagram.sites();
  if (sites.kind() == SiteKind::lines) return distance(sites.lines()[site], p);
  const Segment segment = sites.segment(site);
  return diagram.distance() == Distance::farthest_end ? length(p - *farther_end(segment, p))
                                                      : distance(segment, p);
}

int compare_lengths(const Segment& a, const Segment& b) {
  // Each square is off by under 5u of itself.
  const double first = dot(a.end - a.start, a.end - a.start);
  const double second = dot(b.end - b.start, b.end - b.start);
  if (std::abs(first - second) >
      6 * exact::unit_roundoff * (first + second) + exact::underflow_loss) {
    return first > second ? 1 : -1;
  }
  if (a == b) return 0;
  return exact::decide_finely([&]<class N>(exact::Stage<N>& stage) {
    return stage.sign(norm2(exact::step<N>(a.start, a.end)) -
                      norm2(exact::step<N>(b.start, b.end)));
  });
}

bool outranks(const Diagram& diagram, std::size_t a, std::size_t b, Point p) {
  if (a == b) return false;
  const Sites& sites = diagram.sites();
  const bool to_ends = diagram.distance() == Distance::farthest_end;
  const auto end_of = [&](const Segment& segment) {
    return to_ends ? farther_end(segment, p) : nearest_end(segment, p);
  };
  const auto compare = [&] {
    if (sites.kind() != SiteKind::lines) {
      const Segment s = sites.segment(a);
      const Segment t = sites.segment(b);
      const Point* first = end_of(s);
      const Point* second = end_of(t);
      if (first != nullptr && second != nullptr) return compare_lengths({p, *first}, {p, *second});
    }
    return exact::decide([&]<class N>(exact::Stage<N>& stage) {
      return stage.sign(squared_distance<N>(sites, a, p, to_ends) -
                        squared_distance<N>(sites, b, p, to_ends));
    });
  };
  const int sign = compare();
  return sign == 0 ? a < b : (sign < 0) == (diagram.mode() == Mode::nearest);
}

std::size_t owner_by_scanning(const Diagram& diagram, Point p) {
  std::size_t owner = 0;
  for (std::size_t site = 1; site < diagram.sites().size(); ++site) {
    if (outranks(diagram, site, owner, p)) owner = site;
  }
  return owner;
}

}  // namespace nearfar::derive
