// Offsets against the distance to every segment.
#include <array>
#include <cmath>
#include <utility>

#include "support/derived/checks.hpp"
#include "support/derived/records.hpp"
#include "support/derived/tiling.hpp"
#include "support/fault.hpp"
#include "support/vectors.hpp"

namespace nearfar::testing {
namespace {

class TrueOffset {
 public:
  TrueOffset(const Offset& offset, const Sites& sites, FillRule rule)
      : distance_(offset.distance), rule_(rule) {
    require(offset.record || distance_ > 0, "no oracle knows the outline of a union");
    for (std::size_t record = 0; record < sites.record_count(); ++record) {
      if (offset.record.value_or(record) == record) fills_.push_back(sides_in(sites, record));
    }
    for (const std::size_t site : sites_in(sites, offset.record))
      segments.push_back(sites.segment(site));
    for (const auto& [start, end] : segments)
      scale = std::max({scale, magnitude(start), magnitude(end)});
    if (distance_ <= 0) segments = boundary_of_fill(fills_[0], rule);
  }

  /// How far a place is beyond the offset's border, by its clearance. It is negative inside.
  [[nodiscard]] long double excess(Point p) const {
    const long double gap = clearance(segments, p);
    if (segments.empty()) return gap;
    // On a side that bounds nothing, it goes by a place close by.
    const Point beside = p + static_cast<double>(gap) * Point{0.3183, 0.5772};
    const bool is_filled = std::ranges::any_of(fills_, [&](const std::vector<Segment>& sides) {
      return rings_hold(sides, rule_, distance_ > 0 ? p : beside);
    });
    return (is_filled ? -gap : gap) - distance_;
  }

  std::vector<Segment> segments;
  double scale = 0x1p-1022;

 private:
  std::vector<std::vector<Segment>> fills_;
  double distance_;
  FillRule rule_;
};

Point along(const Contour::Piece& piece, double share) {
  if (piece.sweep == 0) return piece.start + share * (piece.end - piece.start);
  const Point spoke = piece.start - piece.center;
  return piece.center + std::cos(share * piece.sweep) * spoke +
         std::sin(share * piece.sweep) * left_normal(spoke);
}

/// As one cell that fills its own clip.
void check_is_valid(const std::vector<Polygon>& polygons, double scale) {
  Cells cell;
  cell.window = {-4 * Point{scale, scale}, 4 * Point{scale, scale}};
  for (const Polygon& polygon : polygons) {
    for (const Ring& ring : polygon.rings) {
      cell.corners.insert(cell.corners.end(), ring.begin(), ring.end());
      cell.ring_starts.push_back(cell.corners.size());
    }
    cell.polygon_starts.push_back(cell.ring_starts.size() - 1);
  }
  cell.cell_starts.push_back(polygons.size());
  if (!polygons.empty()) check_tiling(cell, polygons, 0x1p-43 * scale);
}

}  // namespace

std::string fault_in(const Offset& offset, const Sites& sites, const OffsetOptions& options) {
  return fault_found_by([&] {
    const TrueOffset truth(offset, sites, options.fill_rule);
    const double radius = std::abs(offset.distance);
    const double rounding = 0x1p-42 * (truth.scale + radius) + 0x1p-1068;
    const double slack = rounding + (options.tolerance > 0 ? options.tolerance : 1e-3 * radius);
    check_is_valid(offset.polygons, truth.scale + radius);

    std::vector<Segment> arcs;  // as fine chords
    for (const Contour& contour : offset.contours) {
      Point last = contour.pieces.back().end;
      for (const Contour::Piece& piece : contour.pieces) {
        require(std::exchange(last, piece.end) == piece.start, "a contour is broken");
        require(length(along(piece, 1) - piece.end) <= 4 * rounding, "an arc misses its end");
        for (const double share : {0.0, 0.3, 0.5, 0.9}) {
          require(std::abs(truth.excess(along(piece, share))) <= 4 * rounding,
                  "a contour is off the true offset");
        }
        const int parts = 1 + static_cast<int>(std::abs(piece.sweep) / 0.08);
        for (int i = 0; i < parts; ++i) {
          arcs.push_back({i == 0 ? piece.start : arcs.back().end,
                          i + 1 == parts ? piece.end : along(piece, (i + 1.0) / parts)});
        }
      }
    }
    for (const auto& [start, end] : sides_in(offset.polygons)) {
      require(std::abs(truth.excess(midpoint(start, end))) <= slack,
              "a side is off the true offset");
    }
    for (const auto& [start, end] : truth.segments) {
      for (int i = 0; i < 24; ++i) {
        const double angle = 2.399963 * i;
        const double reach = std::array{0.5, 0.99, 1.01, 2.0}[i % 4] * radius + (i % 3) * 2 * slack;
        const Point p = start + std::array{0.0, 0.5, 1.0}[i / 8] * (end - start) +
                        reach * Point{std::cos(angle), std::sin(angle)};
        const long double excess = truth.excess(p);
        require(std::abs(excess) <= slack || polygons_hold(offset.polygons, p) == (excess < 0),
                excess < 0 ? "an offset misses a place" : "an offset holds a place wrongly");
        require(std::abs(excess) <= 4 * rounding + 1e-3 * radius ||
                    rings_hold(arcs, FillRule::nonzero, p) == (excess < 0),
                "the contours go round the wrong places");
      }
    }
  });
}

}  // namespace nearfar::testing
