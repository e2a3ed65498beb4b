#include <algorithm>

#include "io/gdal/module/module.hpp"

namespace nearfar::io::gdal {
namespace {

constexpr const char* unwritten = "GDAL cannot write the layer";

/// For the key and the geometry of a GeoPackage, which give way to the user's columns.
std::string unused_name(std::string name, const Heading& heading) {
  const auto clashes = [&](const Field& field) { return EQUAL(field.name.c_str(), name.c_str()); };
  while (std::ranges::any_of(heading.fields, clashes)) name += '_';
  return name;
}

CPLStringList layer_options(LayerFormat format, const Heading& heading) {
  CPLStringList options;
  if (format == LayerFormat::shapefile) {
    options.SetNameValue("ENCODING", "UTF-8");
    options.SetNameValue("DBF_DATE_LAST_UPDATE", "1970-01-01");
  } else if (format == LayerFormat::geopackage) {
    options.SetNameValue("FID", unused_name("fid", heading).c_str());
    options.SetNameValue("GEOMETRY_NAME", unused_name("geom", heading).c_str());
  } else {
    // An index would reorder the features. But with neither, GDAL 3.6 writes no header.
    options.SetNameValue("SPATIAL_INDEX", heading.has_rows ? "NO" : "YES");
  }
  return options;
}

OGRLayer& create_layer(GDALDataset& dataset, LayerFormat format, const Heading& heading,
                       unsigned wkb_type, const Scope& scope, Notes& notes) {
  System system = system_named(heading.system);
  if (!system && !heading.system.empty()) {
    notes.emplace_back("GDAL does not know the input's coordinate system, so none is stated");
  }
  if (!system && format == LayerFormat::geopackage) {  // or else it would claim to be geographic
    system = system_named(R"(LOCAL_CS["Undefined Cartesian SRS"])");
  }
  OGRLayer* layer = dataset.CreateLayer(heading.name.c_str(), system.get(),
                                        static_cast<OGRwkbGeometryType>(wkb_type),
                                        layer_options(format, heading));
  scope.require(layer != nullptr, unwritten);
  for (const Field& field : heading.fields) {
    OGRFieldDefn definition(field.name.c_str(), field_type(field.type).type);
    definition.SetSubType(field_type(field.type).subtype);
    definition.SetWidth(field.width);
    definition.SetPrecision(field.decimals);
    scope.require(layer->CreateField(&definition) == OGRERR_NONE, unwritten);
  }
  return *layer;
}

/// GDAL 3.6 leaves a feature out of a FlatGeobuf file, without a word, if its geometry is null or
/// empty. This one is written with no parts and no extent, and reads back as empty.
template <class Collection>
struct Hollow final : Collection {
  [[nodiscard]] auto IsEmpty() const -> decltype(Collection().IsEmpty()) override { return false; }
  void getEnvelope(OGREnvelope* envelope) const override { *envelope = {}; }
  void getEnvelope(OGREnvelope3D* envelope) const override { *envelope = {}; }
};

OGRGeometry* geometry_of(const Row& row, LayerFormat format, unsigned wkb_type) {
  OGRGeometry* geometry = nullptr;
  if (!row.wkb.empty()) {
    OGRGeometryFactory::createFromWkb(row.wkb.data(), nullptr, &geometry, row.wkb.size());
  } else if (format == LayerFormat::flatgeobuf) {
    if (wkb_type == wkbMultiPolygon) return new Hollow<OGRMultiPolygon>();
    return new Hollow<OGRGeometryCollection>();
  }
  return geometry;
}

std::vector<Output::File> take_files(const std::string& folder) {
  std::vector<Output::File> files;
  const CPLStringList names(VSIReadDir(folder.c_str()));
  for (int i = 0; i < names.size(); ++i) {
    const std::string path = folder + '/' + names[i];
    vsi_l_offset size = 0;
    const std::unique_ptr<GByte, decltype(&VSIFree)> bytes(
        VSIGetMemFileBuffer(path.c_str(), &size, TRUE), VSIFree);
    files.push_back({path.substr(path.rfind('.')), {reinterpret_cast<char*>(bytes.get()), size}});
  }
  return files;
}

}  // namespace

Output write_rows(LayerFormat format, const Heading& heading, unsigned wkb_type,
                  const std::function<void(const RowVisitor&)>& for_each) {
  const Scope scope;
  // The same input gives the same bytes, so no file has the time in it.
  const CPLConfigOptionSetter date("OGR_CURRENT_DATE", "1970-01-01T00:00:00.000Z", false);
  GDALDriver* driver = GetGDALDriverManager()->GetDriverByName(driver_of(format));
  scope.require(driver != nullptr, std::string("this GDAL lacks the driver ") + driver_of(format));
  const std::string path = scope.folder() + "/output" + ending_of(format);
  GDALDatasetUniquePtr dataset(driver->Create(path.c_str(), 0, 0, 0, GDT_Unknown, nullptr));
  scope.require(dataset != nullptr, unwritten);

  // Only those two can be hollow, and the second needs a layer of any type.
  if (format == LayerFormat::flatgeobuf && heading.has_nulls && wkb_type != wkbMultiPolygon) {
    wkb_type = wkbUnknown;
  }
  Output output;
  GIntBig count = 0;
  OGRLayer& layer = create_layer(*dataset, format, heading, wkb_type, scope, output.notes);
  const bool transacts = format == LayerFormat::geopackage;
  scope.require(!transacts || dataset->StartTransaction() == OGRERR_NONE, unwritten);
  for_each([&](const Row& row) {
    OGRFeature feature(layer.GetLayerDefn());
    for (int i = 0; i < std::ssize(row.values); ++i) {
      if (row.values[i]) set_value(feature, i, heading.fields[i].type, *row.values[i]);
    }
    feature.SetGeometryDirectly(geometry_of(row, format, wkb_type));
    scope.require(layer.CreateFeature(&feature) == OGRERR_NONE, unwritten);
    ++count;
  });
  scope.require(!transacts || dataset->CommitTransaction() == OGRERR_NONE, unwritten);
  dataset.reset();
  dataset = open_path(path, format);
  scope.require(
      dataset && dataset->GetLayerCount() == 1 && dataset->GetLayer(0)->GetFeatureCount() == count,
      "GDAL has left features out");
  dataset.reset();

  output.files = take_files(scope.folder());
  output.notes.insert(output.notes.end(), scope.warnings().begin(), scope.warnings().end());
  return output;
}

}  // namespace nearfar::io::gdal
