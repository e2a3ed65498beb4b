// Pictures, with y upward and equal scales. These throw Error where the stream fails.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <span>
#include <vector>

#include "nearfar/io/dataset.hpp"
#include "nearfar/nearfar.hpp"

namespace nearfar::io {

enum class PictureFormat : std::uint8_t { svg, pdf, png };

/// How a picture is drawn. Set the members by name: more may follow them.
struct PictureOptions {
  PictureFormat format = PictureFormat::svg;
  /// By default the window of the cells, or else `default_window`, widened to show what is drawn
  /// over it.
  std::optional<Box> box = std::nullopt;
  /// Drawn over all else.
  std::vector<Segment> segments = {};
  std::vector<Circle> circles = {};
  /// In SVG, a record's properties show when the pointer rests on its area.
  const Properties* properties = nullptr;
  /// As in Options.
  unsigned threads = 0;
  /// Drawn as outlines, such as the region in which a circle was sought.
  std::vector<Polygon> outlines = {};
  /// The input. Where it is longitude and latitude, the default box stays within their range.
  const Dataset* source = nullptr;
  /// How the sites' polygons are shaded, where they are.
  FillRule fill_rule = FillRule::even_odd;
  /// For SVG and PDF: keeps the coordinates, and the units and the page of `source`, so that the
  /// picture lies on the original. It has no background, and skeletons, centrelines and offsets are
  /// drawn without their sites.
  bool true_scale = false;
};

/// The faces are tinted by site.
void draw(std::ostream& stream, const Diagram& diagram, const PictureOptions& options = {});
/// For cells by record.
void draw(std::ostream& stream, const Cells& cells, const Sites& sites,
          const PictureOptions& options = {});
/// The sites, with their polygons shaded. There need be no skeleton.
void draw(std::ostream& stream, std::span<const Skeleton> skeletons, const Sites& sites,
          const PictureOptions& options = {});
/// The same with true parabolas and arcs.
void draw_graphs(std::ostream& stream, std::span<const SkeletonGraph> graphs, const Sites& sites,
                 const PictureOptions& options = {});
void draw_centerlines(std::ostream& stream, std::span<const Centerline> centerlines,
                      const Sites& sites, const PictureOptions& options = {});
void draw_offsets(std::ostream& stream, std::span<const Offset> offsets, const Sites& sites,
                  const PictureOptions& options = {});

/// As PNG, with a colour scale, for a grid with one value in each cell. The points show as dots
/// unless they are thousands.
void draw_grid(std::ostream& stream, const Grid& grid, std::span<const Point> points = {});

}  // namespace nearfar::io
