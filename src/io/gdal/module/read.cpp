#include <array>
#include <cstring>

#include "io/gdal/module/module.hpp"

namespace nearfar::io::gdal {
namespace {

constexpr const char* damaged = "the file cannot be read; is it whole?";

/// A GeoPackage's key is the user's data, unless it is the usual one and just counts the rows.
bool has_own_key(OGRLayer& layer) {
  const char* key = layer.GetFIDColumn();
  if (*key == '\0' || layer.GetLayerDefn()->GetFieldIndex(key) >= 0) return false;
  if (!STARTS_WITH_CI(key, "fid") || key[3 + std::strspn(key + 3, "_")] != '\0') return true;
  std::array<const char*, 2> ignored{"OGR_GEOMETRY"};
  layer.SetIgnoredFields(ignored.data());
  GIntBig count = 0;
  bool counts = true;
  for (const auto& feature : layer) counts &= feature->GetFID() == ++count;
  layer.SetIgnoredFields(nullptr);
  return !counts;
}

std::string declared_encoding(OGRLayer& layer, LayerFormat format) {
  if (format != LayerFormat::shapefile) return "UTF-8";
  const auto item = [&](const char* name) {
    const char* value = layer.GetMetadataItem(name, "SHAPEFILE");
    return std::string(value == nullptr ? "" : value);
  };
  if (std::string page = item("ENCODING_FROM_CPG"); !page.empty()) return page;
  // 87 stands for the code page of whichever machine wrote the file.
  return item("LDID_VALUE") == "87" ? "" : item("ENCODING_FROM_LDID");
}

/// In the seven plain types. Sets `curved` if it had arcs.
std::string plain_wkb(const OGRGeometry& geometry, bool& curved) {
  std::unique_ptr<OGRGeometry> plain;
  const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
  if (geometry.hasCurveGeometry() != 0) {
    curved |= geometry.hasCurveGeometry(TRUE) != 0;
    plain.reset(geometry.getLinearGeometry(4));
  } else if (type == wkbTIN || type == wkbPolyhedralSurface || type == wkbTriangle) {
    plain.reset(OGRGeometryFactory::forceTo(geometry.clone(), wkbMultiPolygon));
  }
  const OGRGeometry& chosen = plain ? *plain : geometry;
  std::string wkb(chosen.WkbSize(), '\0');
  chosen.exportToWkb(wkbNDR, reinterpret_cast<unsigned char*>(wkb.data()), wkbVariantIso);
  return wkb;
}

/// GDAL takes a Shapefile's columns of over 18 digits for reals, unless told to look at them.
bool has_wide_integers(OGRLayer& layer) {
  OGRFeatureDefn& definition = *layer.GetLayerDefn();
  for (int i = 0; i < definition.GetFieldCount(); ++i) {
    const OGRFieldDefn& field = *definition.GetFieldDefn(i);
    if (field.GetType() == OFTReal && field.GetPrecision() == 0) return true;
  }
  return false;
}

GDALDatasetUniquePtr open_source(const Source& source, const Scope& scope) {
  // A name that starts with /vsi would be one of GDAL's virtual file systems.
  std::string path = source.path.starts_with("/vsi") ? "/." + source.path : source.path;
  if (path.empty()) {
    path = scope.folder() + "/input" + ending_of(source.format);
    auto* bytes = reinterpret_cast<GByte*>(const_cast<char*>(source.bytes.data()));  // only read
    VSIFCloseL(VSIFileFromMemBuffer(path.c_str(), bytes, source.bytes.size(), FALSE));
  }
  GDALDatasetUniquePtr dataset = open_path(path, source.format);
  if (dataset && source.format == LayerFormat::shapefile && dataset->GetLayerCount() == 1 &&
      has_wide_integers(*dataset->GetLayer(0))) {
    dataset = open_path(path, source.format, true);
  }
  scope.require(
      dataset != nullptr,
      source.format == LayerFormat::geopackage
          ? "the file cannot be read; it is an SQLite database, but is it a GeoPackage, and whole?"
          : damaged);
  return dataset;
}

}  // namespace

GDALDatasetUniquePtr open_path(const std::string& path, LayerFormat format, bool adjusts) {
  const std::array<const char*, 2> drivers{driver_of(format)};
  const std::array<const char*, 3> options{"ENCODING=", adjusts ? "ADJUST_TYPE=YES" : nullptr};
  return GDALDatasetUniquePtr(GDALDataset::Open(
      path.c_str(), GDAL_OF_VECTOR | GDAL_OF_READONLY | GDAL_OF_VERBOSE_ERROR, drivers.data(),
      format == LayerFormat::shapefile ? options.data() : nullptr));
}

std::vector<std::string> list_layers(const Source& source) {
  const Scope scope;
  const GDALDatasetUniquePtr dataset = open_source(source, scope);
  std::vector<std::string> names;
  for (OGRLayer* layer : dataset->GetLayers()) {
    if (layer->GetGeomType() != wkbNone) names.emplace_back(layer->GetName());
  }
  return names;
}

Notes read_rows(const Source& source, const std::string& name,
                const std::function<void(const Heading&)>& start, const RowVisitor& visit) {
  Scope scope;
  const GDALDatasetUniquePtr dataset = open_source(source, scope);
  OGRLayer* layer = dataset->GetLayerByName(name.c_str());
  scope.require(layer != nullptr, damaged);

  Heading heading{
      name, {}, name_of_system(layer->GetSpatialRef()), declared_encoding(*layer, source.format)};
  scope.forgive();  // a system that cannot be read is none, and the caller says so
  const int keys = has_own_key(*layer) ? 1 : 0;
  if (keys == 1) heading.fields.push_back({layer->GetFIDColumn(), Schema::Type::integer64});
  OGRFeatureDefn& definition = *layer->GetLayerDefn();
  for (int i = 0; i < definition.GetFieldCount(); ++i) {
    const OGRFieldDefn& field = *definition.GetFieldDefn(i);
    heading.fields.push_back({field.GetNameRef(), type_of(field)});
  }
  start(heading);

  Row row;
  bool curved = false;
  GIntBig count = 0;
  for (const auto& feature : *layer) {
    scope.require(true, damaged);
    const OGRGeometry* geometry = feature->GetGeometryRef();
    row.wkb = geometry == nullptr ? "" : plain_wkb(*geometry, curved);
    row.values.assign(keys, std::to_string(feature->GetFID()));
    for (int i = 0; i < definition.GetFieldCount(); ++i) {
      row.values.push_back(value_of(*feature, i, heading.fields[keys + i].type));
    }
    visit(row);
    ++count;
  }
  const GIntBig stated = layer->GetFeatureCount(FALSE);
  scope.require(source.format != LayerFormat::flatgeobuf || count >= stated, damaged);

  Notes notes = scope.warnings();
  if (curved) notes.emplace_back("arcs are flattened, in steps of 4 degrees");
  if (source.format == LayerFormat::shapefile && count < stated) {
    notes.push_back("rows that are marked as deleted are skipped: " +
                    std::to_string(stated - count) + " of " + std::to_string(stated));
  }
  return notes;
}

}  // namespace nearfar::io::gdal
