// Writers of text formats, which docs/formats.md describes. They stream, and throw Error where the
// stream fails. Where one takes a `source`, it carries that input's properties and `crs` through.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <span>
#include <vector>

#include "nearfar/io/dataset.hpp"
#include "nearfar/nearfar.hpp"

namespace nearfar::io {

struct TextOptions {
  /// Decimals after the point; by default the shortest form that reads back exactly.
  std::optional<unsigned> precision = std::nullopt;
};

struct WindowOptions {
  /// By default `default_window`, within the range of longitude and latitude if the source is such.
  std::optional<Box> box = std::nullopt;
  /// As in CellOptions.
  double tolerance = 0;
};

/// Version 1 of the diagram format, which `read` takes back as the same sites.
void write_json(std::ostream& stream, const Diagram& diagram);
void write_text(std::ostream& stream, const Diagram& diagram, const TextOptions& options = {});
/// The edges in a window, with the sites on either side.
void write_geojson(std::ostream& stream, const Diagram& diagram, const WindowOptions& window = {},
                   const Dataset& source = {});

void write_text(std::ostream& stream, std::span<const Triangle> triangles);
void write_geojson(std::ostream& stream, std::span<const Triangle> triangles, const Sites& sites,
                   const Dataset& source = {});

/// For cells by record.
void write_geojson(std::ostream& stream, const Cells& cells, const Dataset& source = {});
void write_wkt(std::ostream& stream, const Cells& cells);
void write_csv(std::ostream& stream, const Cells& cells, const Dataset& source = {});

void write_geojson(std::ostream& stream, std::span<const Skeleton> skeletons,
                   const Dataset& source = {});
void write_wkt(std::ostream& stream, std::span<const Skeleton> skeletons);
void write_json(std::ostream& stream, std::span<const SkeletonGraph> graphs);
/// The features of the skeletons, with the member `skeletons` of that JSON beside them.
void write_geojson(std::ostream& stream, std::span<const SkeletonGraph> graphs,
                   const Dataset& source = {});

/// As polylines. Those of offsets have true arcs, and a layer for each distance. For GeoJSON, WKT
/// and CSV of centrelines and offsets, see layer.hpp.
void write_dxf(std::ostream& stream, std::span<const SkeletonGraph> graphs,
               const Dataset& source = {});
void write_dxf(std::ostream& stream, std::span<const Centerline> centerlines,
               const Dataset& source = {});
void write_dxf(std::ostream& stream, std::span<const Offset> offsets, const Dataset& source = {});

void write_csv(std::ostream& stream, std::span<const Location> locations, const Sites& sites);
/// The same with more columns: the owner's nearest point, and then the properties of the query and
/// of the owner. `nearest_points` and `queries` have an entry for each location.
void write_csv(std::ostream& stream, std::span<const Location> locations,
               std::span<const Point> nearest_points, const Properties& queries, const Sites& sites,
               const Properties& owners);
void write_csv(std::ostream& stream, std::span<const Span> spans);

/// `x,y`, the properties and any `power`, for the features of its layer.
void write_csv(std::ostream& stream, const Relaxed& relaxed, const Sites& sites,
               const Dataset& source = {});
/// Under the header `value`.
void write_values(std::ostream& stream, std::span<const double> values);
/// An ESRI grid. Throws InvalidOption unless the cells are square, with one value each.
void write_asc(std::ostream& stream, const Grid& grid);

void write_json(std::ostream& stream, const Circle& circle);
void write_json(std::ostream& stream, const Gap& gap);
/// For a hull.
void write_json(std::ostream& stream, std::span<const Point> points);
void write_json(std::ostream& stream, std::span<const Neighbor> neighbors);
void write_json(std::ostream& stream, const SpanningTree& tree);

/// These three give the record of each site that they list, too.
void write_json(std::ostream& stream, const Circle& circle, const Sites& sites);
void write_json(std::ostream& stream, const Gap& gap, const Sites& sites);
void write_json(std::ostream& stream, const std::vector<std::optional<Circle>>& each,
                const Sites& sites);
/// For the hull of each record.
void write_json(std::ostream& stream, const std::vector<std::vector<Point>>& each);
void write_json(std::ostream& stream, const Annulus& ring);
void write_json(std::ostream& stream, const CellAreas& areas);
/// For the neighbours of each cell.
void write_json(std::ostream& stream, const std::vector<std::vector<std::uint32_t>>& neighbors);
void write_json(std::ostream& stream, const std::vector<std::optional<RecordLink>>& nearest);
void write_json(std::ostream& stream, const RecordTree& tree);

}  // namespace nearfar::io
