// What nearfar::io asks of GDAL. The answers come from a module that is loaded on first need, since
// GDAL takes longer to load than most jobs take to run. The module links to nothing of ours, and
// reports a failure by std::runtime_error.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "nearfar/io/layer.hpp"

namespace nearfar::io::gdal {

using Notes = std::vector<std::string>;
/// A number or a boolean as in JSON, the other types as Schema says, or null.
using Value = std::optional<std::string>;

struct Field {
  std::string name;
  Schema::Type type = Schema::Type::text;
  int width = 0;  ///< this and the next are for a Shapefile
  int decimals = 0;
};

struct Heading {
  std::string name;
  std::vector<Field> fields;
  std::string system;      ///< a code such as "EPSG:4326", or WKT, or empty
  std::string encoding;    ///< of the text, where a file that is read declares it
  bool has_nulls = false;  ///< among the geometries to be written
  bool has_rows = true;
};

struct Row {
  std::string wkb;  ///< empty for a null geometry
  std::vector<Value> values;
};
using RowVisitor = std::function<void(const Row&)>;

struct Source {
  LayerFormat format;
  std::string path;        ///< absolute, or else empty for
  std::string_view bytes;  ///< the content
};

struct Output {
  struct File {
    std::string ending;  ///< such as ".dbf"
    std::string bytes;
  };

  std::vector<File> files;
  Notes notes;
};

/// A system is given as in Heading. One that GDAL does not know is none of what is asked.
class Module {
 public:
  virtual ~Module() = default;

  /// The names of the layers that have geometry.
  [[nodiscard]] virtual std::vector<std::string> layers(const Source& source) const = 0;
  /// Calls `start` once and then `visit` on each feature. Curves are flattened, and text is raw.
  [[nodiscard]] virtual Notes read(const Source& source, const std::string& layer,
                                   const std::function<void(const Heading&)>& start,
                                   const RowVisitor& visit) const = 0;
  /// Writes into memory. `wkb_type` is that of every row, or 0 for any.
  [[nodiscard]] virtual Output write(
      LayerFormat format, const Heading& heading, unsigned wkb_type,
      const std::function<void(const RowVisitor&)>& for_each) const = 0;

  [[nodiscard]] virtual bool is_geographic(const std::string& system) const = 0;
  /// In the plane, and whatever the order of the axes.
  [[nodiscard]] virtual bool are_same(const std::string& first,
                                      const std::string& second) const = 0;
};

}  // namespace nearfar::io::gdal

/// The module's one symbol.
extern "C" [[gnu::visibility("default")]] const nearfar::io::gdal::Module* nearfar_gdal_module();
