// What a kind of site must offer. Each kind is a small view of `Sites`, in a file of its own.
#pragma once

#include <array>
#include <concepts>
#include <variant>

#include "exact/stages.hpp"
#include "nearfar/sites.hpp"
#include "support/index.hpp"

namespace nearfar::sites {

struct Traits {
  const char* name;  ///< in the plural, for messages
  /// A site has an end in every direction, so the sites have a hull.
  bool is_bounded;
  /// A site has one convex face at most, and the diagram has a triangulation for its dual.
  bool is_point;
  /// Distance goes to either end or to the interior. So edges may be parabolas, and sites may tie
  /// on the whole face of an end that they share.
  bool has_ends;
  /// A site may own nothing, or lie outside its cell, and a vertex is the centre of no circle that
  /// touches its sites.
  bool is_weighted = false;
};

/// What a face measures to: a point, or the line that an interior lies on.
using Feature = std::variant<Point, Line>;

/// A feature as a circle touches it.
struct Contact {
  Index site;
  Part part;
  /// For an interior, 1 where the circle is to the left of `planar::forward`, and -1 to the right.
  int side;
};

template <class K>
concept Kind = requires(const K kind, Index site, Point p, Box box) {
  { K::traits } -> std::convertible_to<Traits>;
  // -1, 0 or 1 as the first site is nearer to p than the second, as near, or farther. It is exact.
  { kind.compare_distances(site, site, p) } -> std::same_as<int>;
  // Within 2^-46 of itself.
  { kind.distance(site, p) } -> std::same_as<double>;
  // The point of the site to which that distance is measured.
  { kind.nearest_point(site, p) } -> std::same_as<Point>;
  { kind.feature(site, Part::point) } -> std::same_as<Feature>;
  // A segment, perhaps of no length, that has all of the site that lies in the box.
  { kind.part_within(site, box) } -> std::same_as<Segment>;
};

/// Without weights, the features alone give the edges and the vertices.
template <class K>
concept PlainKind =
    Kind<K> && requires(const K kind, Point p, Feature feature, std::array<Contact, 3> contacts) {
      // A point on the line of the straight edge between two features. Two lines have two
      // bisectors, so p gives the edge's rough direction. The last argument is the scale on which
      // the point must be accurate. It is near the sites, if the line comes near them at all.
      { kind.point_on_bisector(feature, feature, p, 1.0) } -> std::same_as<Point>;
      // The vertex of three, in any arithmetic. The contacts run counter-clockwise round its
      // circle. A point and a line that touch the circle at one place must be the first two.
      { kind.template vertex<exact::Real>(contacts) } -> std::same_as<exact::Vec<exact::Real>>;
    };

}  // namespace nearfar::sites
