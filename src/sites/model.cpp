#include "sites/model.hpp"

#include <stdexcept>

namespace nearfar::sites {

Model::Model(const Sites& sites, Distance distance) : kind_(kind_of(sites, distance)) {}

Model::AnyKind Model::kind_of(const Sites& sites, Distance distance) {
  switch (sites.kind()) {
    case SiteKind::points:
      if (sites.weighting() == Weighting::powers) return WeightedPoints(sites);
      return Points(sites);
    case SiteKind::lines:
      if (sites.is_weighted()) return WeightedLines(sites);
      return Lines(sites);
    case SiteKind::segments:
      break;
  }
  if (distance == Distance::farthest_end) return FartherEnds(sites);
  return Segments(sites);
}

Traits Model::traits() const {
  return visit([](const auto& kind) { return kind.traits; });
}

int Model::compare_distances(Index a, Index b, Point p) const {
  return a == b ? 0 : visit([&](const auto& kind) { return kind.compare_distances(a, b, p); });
}

double Model::distance(Index site, Point p) const {
  return visit([&](const auto& kind) { return kind.distance(site, p); });
}

Point Model::nearest_point(Index site, Point p) const {
  return visit([&](const auto& kind) { return kind.nearest_point(site, p); });
}

Feature Model::feature(Index site, Part part) const {
  return visit([&](const auto& kind) { return kind.feature(site, part); });
}

Segment Model::part_within(Index site, Box box) const {
  return visit([&](const auto& kind) { return kind.part_within(site, box); });
}

Point Model::point_on_bisector(Face a, Face b, Point direction, double scale) const {
  return visit([&]<class K>(const K& kind) -> Point {
    if constexpr (PlainKind<K>) {
      return kind.point_on_bisector(kind.feature(a.site(), a.part()),
                                    kind.feature(b.site(), b.part()), direction, scale);
    } else if constexpr (K::traits.is_point) {
      return kind.point_between(a.site(), b.site(), scale);
    } else {
      throw std::logic_error("nearfar: an edge of weighted lines has lost its line");
    }
  });
}

template <class N>
exact::Vec<N> Model::vertex(const std::array<Contact, 3>& contacts) const {
  return visit([&]<class K>(const K& kind) -> exact::Vec<N> {
    if constexpr (PlainKind<K>) {
      return kind.template vertex<N>(contacts);
    } else {
      throw std::logic_error("nearfar: no circle touches weighted sites");
    }
  });
}
template exact::Vec<exact::DoubleDouble> Model::vertex(const std::array<Contact, 3>&) const;
template exact::Vec<exact::BigFloat> Model::vertex(const std::array<Contact, 3>&) const;
template exact::Vec<exact::Real> Model::vertex(const std::array<Contact, 3>&) const;

}  // namespace nearfar::sites
