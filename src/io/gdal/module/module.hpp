// The parts of the module.
#pragma once

#include <ogrsf_frmts.h>

#include <memory>

#include "io/gdal/interface.hpp"

namespace nearfar::io::gdal {

/// While it lives, GDAL's messages on this thread are kept instead of printed, and there is a
/// private folder in GDAL's memory.
class Scope {
 public:
  Scope();
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;
  ~Scope();

  [[nodiscard]] const std::string& folder() const { return folder_; }
  [[nodiscard]] const Notes& warnings() const { return warnings_; }
  /// Throws unless `ok` is true and GDAL has reported no error. `what` is what then went wrong.
  void require(bool ok, const std::string& what) const;
  /// Forgets the errors so far.
  void forgive() { error_.clear(); }

 private:
  static void CPL_STDCALL keep(CPLErr level, CPLErrorNum number, const char* message);

  std::string folder_;
  std::string error_;
  Notes warnings_;
};

const char* driver_of(LayerFormat format);
const char* ending_of(LayerFormat format);

struct FieldType {
  Schema::Type ours;
  OGRFieldType type;
  OGRFieldSubType subtype;
};
Schema::Type type_of(const OGRFieldDefn& field);
FieldType field_type(Schema::Type type);
Value value_of(const OGRFeature& feature, int field, Schema::Type type);
void set_value(OGRFeature& feature, int field, Schema::Type type, const std::string& value);

struct ReleaseSystem {
  void operator()(OGRSpatialReference* system) const { system->Release(); }
};
using System = std::unique_ptr<OGRSpatialReference, ReleaseSystem>;
/// Null for one that is not known. No file or address is ever opened for it.
System system_named(const std::string& name);
/// As in Heading.
std::string name_of_system(const OGRSpatialReference* system);
bool same_in_the_plane(const OGRSpatialReference& first, const OGRSpatialReference& second);

/// To read, and with that format's driver alone. Null where that fails.
GDALDatasetUniquePtr open_path(const std::string& path, LayerFormat format, bool adjusts = false);
std::vector<std::string> list_layers(const Source& source);
Notes read_rows(const Source& source, const std::string& name,
                const std::function<void(const Heading&)>& start, const RowVisitor& visit);
Output write_rows(LayerFormat format, const Heading& heading, unsigned wkb_type,
                  const std::function<void(const RowVisitor&)>& for_each);

}  // namespace nearfar::io::gdal
