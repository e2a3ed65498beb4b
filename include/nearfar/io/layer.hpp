// Results as features. A result that has a Layer can be written as GeoJSON, Shapefile, GeoPackage
// and FlatGeobuf. The writers throw Error.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "nearfar/io/replacement.hpp"
#include "nearfar/io/write.hpp"

namespace nearfar::io {

/// Features to write to a file. Set the members by name: more may follow them.
struct Layer {
  enum class Shape : std::uint8_t { points, lines, polygons, mixed };
  /// When a feature is a MultiPoint, MultiLineString or MultiPolygon. Formats with one type for the
  /// whole layer take `where_needed` as `always`.
  enum class Multi : std::uint8_t { never, where_needed, always };
  /// Null, a finite number, or a string, which is JSON in a column of type `json` or `boolean`.
  using Value = std::variant<std::monostate, std::int64_t, double, std::string>;
  struct Feature {
    std::size_t record = 0;            ///< counts only with `of_records`
    std::vector<Value> values = {};    ///< one for each of `columns`
    std::vector<Geometry> parts = {};  ///< none is a null geometry; no Line; rings are closed
    bool is_collection = false;        ///< even if its parts are alike; for a layer of mixed shapes
  };
  using Visitor = std::function<void(const Feature&)>;

  Shape shape = Shape::mixed;
  Multi multi = Multi::where_needed;
  /// Gives the coordinate system and the records' properties. It may be null.
  const Dataset* source = nullptr;
  /// Each feature has its record's properties, and `record`, before the values of `columns`.
  bool of_records = false;
  std::vector<Schema::Column> columns = {};
  /// Calls the visitor on each feature, in order. It may be run more than once.
  std::function<void(const Visitor&)> for_each = {};
};

/// The features that `write_geojson` gives. A layer refers to the arguments, which must outlive it.
Layer layer_of(const Diagram& diagram, const WindowOptions& window, const Dataset& source);
Layer layer_of(std::span<const Triangle> triangles, const Sites& sites, const Dataset& source);
Layer layer_of(const Cells& cells, const Dataset& source);
Layer layer_of(std::span<const Skeleton> skeletons, const Dataset& source);
Layer layer_of(std::span<const Centerline> centerlines, const Dataset& source);
Layer layer_of(std::span<const Offset> offsets, const Dataset& source);

/// Each cell with its `power`.
Layer layer_of(const Cells& cells, std::span<const double> powers, const Dataset& source);
/// For the points of `sites`, moved. Each is a feature, and so is each record that has none.
Layer layer_of(const Relaxed& relaxed, const Sites& sites, const Dataset& source);

/// The measures. A circle or a ring is its centre, with its radii as values. A link is a line.
Layer layer_of(const Circle& circle, const Sites& sites, const Dataset& source);
Layer layer_of(const std::vector<std::optional<Circle>>& each, const Sites& sites,
               const Dataset& source);
Layer layer_of(const Annulus& ring, const Dataset& source);
Layer layer_of(const Gap& gap, const Sites& sites, const Dataset& source);
/// A hull with no area is a line or a point.
Layer layer_of(const std::vector<Point>& hull, const Dataset& source);
Layer layer_of(const std::vector<std::vector<Point>>& each, const Dataset& source);
Layer layer_of(std::span<const Neighbor> neighbors, const Sites& sites, const Dataset& source);
Layer layer_of(const SpanningTree& tree, const Sites& sites, const Dataset& source);
Layer layer_of(const std::vector<std::optional<RecordLink>>& nearest, const Dataset& source);
Layer layer_of(const RecordTree& tree, const Dataset& source);
/// The cells, each with its values.
Layer layer_of(const Cells& cells, const CellAreas& areas, const Dataset& source);
Layer layer_of(const Cells& cells, const std::vector<std::vector<std::uint32_t>>& neighbors,
               const Dataset& source);

/// A row for each feature: its geometry alone, or a table with that in the last column, `wkt`.
void write_wkt(std::ostream& stream, const Layer& layer);
void write_csv(std::ostream& stream, const Layer& layer);

/// All but GeoJSON need GDAL.
enum class LayerFormat : std::uint8_t { geojson, shapefile, geopackage, flatgeobuf };

/// Throws Error, saying what to install, where the format cannot be written.
void require_format(LayerFormat format);

/// These return notes on whatever the format could not hold as it was. The file appears whole or
/// not at all, together with its side files, and those of an older file go.
[[nodiscard]] std::vector<std::string> write_layer(const std::filesystem::path& path,
                                                   const Layer& layer, LayerFormat format);
/// The same, once `files` is committed.
[[nodiscard]] std::vector<std::string> write_layer(Replacement& files,
                                                   const std::filesystem::path& path,
                                                   const Layer& layer, LayerFormat format);
/// For any format but a Shapefile, which is several files. `name` is the layer's.
[[nodiscard]] std::vector<std::string> write_layer(std::ostream& stream, const std::string& name,
                                                   const Layer& layer, LayerFormat format);

}  // namespace nearfar::io
