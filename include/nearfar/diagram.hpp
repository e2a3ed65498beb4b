// Nearest and farthest Voronoi diagrams of points, segments and lines.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "nearfar/error.hpp"
#include "nearfar/geometry.hpp"
#include "nearfar/handles.hpp"
#include "nearfar/options.hpp"
#include "nearfar/sites.hpp"
#include "nearfar/tables.hpp"

namespace nearfar {

enum class Mode : std::uint8_t { nearest, farthest };

/// A finished diagram. It is immutable, cheap to copy, and safe to share between threads.
///
/// A place's owner is its nearest (or farthest) site, and the lowest one where several tie.
///
/// 1. The topology is that of the input doubles in exact arithmetic.
/// 2. No edge has zero length and no face has zero area. Vertices that coincide are one vertex.
///    Only a vertex on a site may have degree 2.
/// 3. Each coordinate of a vertex, control or through point, and each radius, is within
///    2^-46 * max(|x|, |y|, sites().magnitude(), 2^-1022) of the true value. A direction is within
///    2^-46 radians.
/// 4. The same input and algorithm give the same tables, on any number of threads.
/// 5. Faces are in the order of their sites. In the nearest diagram of distinct points, face i is
///    that of site i.
class Diagram {
 public:
  /// The nearest diagram of no sites.
  Diagram();
  /// What `nearest` and `farthest` do, with the mode as a value.
  Diagram(Sites sites, Mode mode, const Options& options = {});

  // A move is a copy, so that no diagram is ever hollow.
  Diagram(const Diagram&) = default;
  Diagram& operator=(const Diagram&) = default;
  ~Diagram() = default;

  [[nodiscard]] Mode mode() const;
  [[nodiscard]] Distance distance() const;
  [[nodiscard]] const Sites& sites() const;

  [[nodiscard]] Range<Vertex> vertices() const { return {*tables_, 0, tables_->vertices.size()}; }
  /// Each edge once, in one of its two directions.
  [[nodiscard]] Range<Edge> edges() const { return {*tables_, 0, tables_->half_edges.size() / 2}; }
  [[nodiscard]] Range<Face> faces() const { return {*tables_, 0, tables_->faces.size()}; }
  /// The faces that a site owns: none for a repeated site, or one that is nowhere the farthest.
  [[nodiscard]] Range<Face> faces_of(std::size_t site) const;

  [[nodiscard]] const Tables& tables() const { return *tables_; }

 private:
  std::shared_ptr<const Tables> tables_;
};

/// The diagram in which each place belongs to its nearest site.
/// Throws InvalidSite, InvalidOption or TooLarge.
Diagram nearest(Sites sites, const Options& options = {});
Diagram nearest(std::span<const Point> points, const Options& options = {});
Diagram nearest(std::span<const Segment> segments, const Options& options = {});
Diagram nearest(std::span<const Line> lines, const Options& options = {});

/// The diagram in which each place belongs to its farthest site.
/// Throws InvalidSite, InvalidOption or TooLarge.
Diagram farthest(Sites sites, const Options& options = {});
Diagram farthest(std::span<const Point> points, const Options& options = {});
Diagram farthest(std::span<const Segment> segments, const Options& options = {});
Diagram farthest(std::span<const Line> lines, const Options& options = {});

}  // namespace nearfar
