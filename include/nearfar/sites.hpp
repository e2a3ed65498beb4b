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
  /// The largest magnitude of a coordinate in `bounds()`.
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
};

}  // namespace nearfar
