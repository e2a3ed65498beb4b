// The input of a diagram.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "nearfar/geometry.hpp"

namespace nearfar {

/// What a set of sites holds. Points among segments count as segments of no length.
enum class SiteKind : std::uint8_t { points, segments, lines };

/// How one site was given.
enum class SiteForm : std::uint8_t { point, segment, polygon_side, line };

/// What the numbers of `Sites::weights` mean.
enum class Weighting : std::uint8_t {
  none,
  powers,   ///< of points: a weight is taken from the squared distance
  divisors  ///< of lines: the distance is divided by the weight
};

/// How the way to a line is measured: straight, as |dx| + |dy|, or as the larger of those two.
enum class Metric : std::uint8_t { l2, l1, linf };

/// Sites, grouped into records. A record is one row or feature of the input: a polyline or polygon
/// is one record of many sites. Both count from 0 in the order of arrival.
///
/// The constructors and `add` throw InvalidSite for a coordinate that is not finite or is beyond
/// `max_coordinate`, for a line with no direction, and for lines mixed with other sites. A failed
/// `add` changes nothing.
class Sites {
 public:
  Sites() = default;

  /// One record for each element.
  explicit Sites(std::vector<Point> points);
  explicit Sites(std::vector<Segment> segments);
  explicit Sites(std::vector<Line> lines);

  /// Adds one record. A chain of a single point gives a segment of no length.
  void add(const Geometry& geometry);
  /// Adds one record of any number of parts. With none, the record has no site.
  void add(std::span<const Geometry> parts);

  /// These take one number for each record, once all are added: `add` then throws Error. They throw
  /// InvalidOption for the wrong kind of site or count of numbers, and InvalidSite for a number out
  /// of range. The number of a record with no site is not read.
  ///
  /// Points, for a power diagram. A power has any sign, and a magnitude of at most 1e200.
  void set_powers(std::span<const double> powers);
  /// The same with the square of each radius, rounded once. A radius is from 0 to 1e100.
  void set_radii(std::span<const double> radii);
  /// Lines. A weight is from 1e-50 to 1e50, and a heavier line owns more of a nearest diagram.
  void set_weights(std::span<const double> weights);
  /// Lines, with weights or without.
  void set_metric(Metric metric);

  [[nodiscard]] Weighting weighting() const { return weighting_; }
  /// One for each site, or none where there is no weighting.
  [[nodiscard]] std::span<const double> weights() const { return weights_; }
  [[nodiscard]] Metric metric() const { return metric_; }
  /// Whether a distance is anything but the plain Euclidean one.
  [[nodiscard]] bool is_weighted() const {
    return weighting_ != Weighting::none || metric_ != Metric::l2;
  }

  [[nodiscard]] SiteKind kind() const { return kind_; }
  [[nodiscard]] std::size_t size() const {
    return points_.size() + segments_.size() + lines_.size();
  }
  [[nodiscard]] bool empty() const { return size() == 0; }

  /// The sites are in the span that `kind()` names. The other two are empty.
  [[nodiscard]] std::span<const Point> points() const { return points_; }
  [[nodiscard]] std::span<const Segment> segments() const { return segments_; }
  [[nodiscard]] std::span<const Line> lines() const { return lines_; }

  /// A site of kind `points` or `segments`, as a segment.
  [[nodiscard]] Segment segment(std::size_t site) const {
    return kind_ == SiteKind::points ? Segment{points_[site], points_[site]} : segments_[site];
  }
  [[nodiscard]] SiteForm form(std::size_t site) const;

  [[nodiscard]] std::size_t record_count() const { return record_count_; }
  /// The record that a site came from. It never falls as `site` rises.
  [[nodiscard]] std::size_t record(std::size_t site) const {
    return site < records_.size() ? records_[site] : site;
  }
  /// The sites of a record are those from this one up to the next record's first. A number past the
  /// last record gives `size()`.
  [[nodiscard]] std::size_t first_site(std::size_t record) const;

  [[nodiscard]] bool has_polygons() const { return !rings_.empty(); }
  /// The polygons of a record, as they were given, but that each ring repeats its first corner, and
  /// a ring or a polygon with no corner is left out.
  [[nodiscard]] std::vector<Polygon> polygons(std::size_t record) const;

  /// The smallest box round the points that define the sites; all zero where there is no site.
  [[nodiscard]] Box bounds() const { return bounds_; }
  /// The largest magnitude of a coordinate in `bounds()`, or the root of that of a power, if that
  /// is more.
  [[nodiscard]] double magnitude() const;

 private:
  struct RingRow {
    std::size_t first_site;
    std::size_t end_site;
    bool opens_polygon;
  };

  void append(const Geometry& geometry);
  void append(Segment segment, SiteForm form);

  SiteKind kind_ = SiteKind::points;
  std::vector<Point> points_;
  std::vector<Segment> segments_;
  std::vector<Line> lines_;
  std::vector<SiteForm> forms_;         // one for each of segments_
  std::vector<std::uint32_t> records_;  // empty while every site is its own record
  std::vector<RingRow> rings_;
  std::size_t record_count_ = 0;
  Box bounds_{};
  Weighting weighting_ = Weighting::none;
  Metric metric_ = Metric::l2;
  std::vector<double> weights_;
  double largest_radius_ = 0;  // the root of the largest magnitude of a power
};

}  // namespace nearfar
