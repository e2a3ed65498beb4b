#include "io/read/foreign.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

using namespace std::string_view_literals;

struct Foreign {
  std::string_view mark;
  const char* name;
  const char* mend;
};

constexpr const char* save_as_csv = "save it as CSV";
constexpr const char* use_ogr2ogr = "convert it with ogr2ogr -f GeoJSON";
constexpr const char* give_coordinates = "give the sites' coordinates instead";

constexpr auto foreign_starts = std::to_array<Foreign>({
    {"PK\3\4", "a ZIP archive", "unpack it"},
    {"PK\5\6", "an empty ZIP archive", give_coordinates},
    {"\xD0\xCF\x11\xE0", "an Office file, such as a spreadsheet (an Excel workbook)", save_as_csv},
    {"\x1F\x8B", "compressed with gzip", "unpack it with gunzip"},
    {"BZh91AY", "compressed with bzip2", "unpack it with bunzip2"},
    {"\xFD"
     "7zXZ",
     "compressed with xz", "unpack it with unxz"},
    {"\x28\xB5\x2F\xFD", "compressed with Zstandard", "unpack it with unzstd"},
    {"7z\xBC\xAF", "a 7-Zip archive", "unpack it"},
    {"Rar!\x1A", "a RAR archive", "unpack it"},
    {"PAR1\x15", "a Parquet table", "save it as CSV or GeoPackage"},
    {"ARROW1\0"sv, "an Arrow table", "save it as CSV or GeoPackage"},
    {"\x93NUMPY", "a NumPy array", "write it with numpy.savetxt"},
    {"\x80\x04\x95", "a Python pickle", save_as_csv},
    {"\x80\x05\x95", "a Python pickle", save_as_csv},
    {"\x89HDF", "HDF5", save_as_csv},
    {"MATLAB 5.0 MAT-file", "a MATLAB file", save_as_csv},
    {"LASF\0"sv, "a LAS point cloud", save_as_csv},
    {"\0\0\0\x0D\x0A\x09OSM"sv, "OpenStreetMap's PBF", use_ogr2ogr},
    {"\0\0\0\x0E\x0A\x09OSM"sv, "OpenStreetMap's PBF", use_ogr2ogr},
    {"AutoCAD Binary DXF", "a binary DXF drawing", "save it as ASCII DXF"},
    {"%PDF-", "a PDF document", give_coordinates},
    {"%!PS", "a PostScript document", give_coordinates},
    {"{\\rtf", "an RTF document", "save it as plain text"},
    {"\x89PNG", "a PNG picture", give_coordinates},
    {"\xFF\xD8\xFF", "a JPEG picture", give_coordinates},
    {"GIF89a", "a GIF picture", give_coordinates},
    {"II*\0"sv, "a TIFF picture", give_coordinates},
    {"MM\0*"sv, "a TIFF picture", give_coordinates},
});

/// By the names of the files in it, which are not compressed.
constexpr auto zip_contents = std::to_array<Foreign>({
    {"xl/workbook", "a spreadsheet (an Excel workbook, which is a ZIP archive)", save_as_csv},
    {"opendocument.spreadsheet", "a spreadsheet (OpenDocument, which is a ZIP archive)",
     save_as_csv},
    {"doc.kml", "KMZ, a ZIP archive of KML", use_ogr2ogr},
    {".shx", "a ZIP archive of a Shapefile", "unpack it, and give the .shp file"},
});

constexpr auto xml_contents = std::to_array<Foreign>({
    {"<workbook", "XML (a spreadsheet)", save_as_csv},
    {"<html", "a web page (HTML or XML)", "download the data itself, or save its table as CSV"},
    {"<kml", "XML (KML)", use_ogr2ogr},
    {"<gpx", "XML (GPX)", use_ogr2ogr},
    {"<osm", "XML (OpenStreetMap)", use_ogr2ogr},
    {"opengis.net/gml", "XML (GML)", use_ogr2ogr},
    {"", "XML", "save it as CSV or GeoJSON"},
});

/// By their `opening_words`.
constexpr auto foreign_openings = std::to_array<Foreign>({
    {"ncols nrows", "an ESRI grid", give_coordinates},
    {"ply format", "a PLY mesh", give_coordinates},
    {"solid facet", "an STL mesh", give_coordinates},
    {"version charset", "MapInfo's MIF", use_ogr2ogr},
});

[[noreturn]] void refuse(const Foreign& format) {
  throw Fault(nullptr, std::string("the file is ") + format.name +
                           ", which nearfar does not read; " + format.mend);
}

template <class Formats>
void refuse_by_content(std::string_view content, const Formats& formats) {
  for (const Foreign& format : formats) {
    if (content.find(format.mark) != std::string_view::npos) refuse(format);
  }
}

/// Rows such as `<3, 4>` and `<a 3> <b 4>` are not.
bool is_xml(std::string_view text) {
  if (text.starts_with("<?xml") || text.starts_with("<!")) return true;
  if (text.size() < 2 || text[0] != '<' || !is_letter(text[1])) return false;
  return text.find("</") != std::string_view::npos || text.find("/>") != std::string_view::npos;
}

/// A version, a month and a day, and the byte that ends the fields where the header says.
bool is_dbase(std::string_view bytes) {
  const auto byte = [&](std::size_t i) {
    return std::size_t{static_cast<unsigned char>(bytes[i])};
  };
  if (bytes.size() < 33 || (byte(0) & 7) != 3 || byte(2) > 12 || byte(3) > 31) return false;
  const std::size_t header = byte(8) + 256 * byte(9);
  return header > 32 && header <= bytes.size() && bytes[header - 1] == '\r' && byte(12) == 0;
}

}  // namespace

void refuse_foreign_bytes(std::string_view bytes) {
  if (bytes.starts_with("PK\3\4")) refuse_by_content(bytes, zip_contents);
  for (const Foreign& format : foreign_starts) {
    if (bytes.starts_with(format.mark)) refuse(format);
  }
  if (bytes.substr(std::min<std::size_t>(257, bytes.size())).starts_with("ustar\0"sv) ||
      bytes.substr(std::min<std::size_t>(257, bytes.size())).starts_with("ustar  \0"sv)) {
    refuse({"", "a tar archive", "unpack it"});
  }
  if (bytes.starts_with("AC10") && bytes.substr(0, 12).find('\0') != std::string_view::npos) {
    refuse({"", "a DWG drawing", "save it as ASCII DXF"});
  }
  if (is_dbase(bytes)) refuse({"", "a dBASE table", "if it is a Shapefile's, give the .shp file"});
}

std::string opening_words(std::string_view text) {
  const auto first_word = [&] {
    const std::string_view row = trimmed(take_row(text).value_or(""));
    return lower_case(row.substr(0, std::min<std::size_t>(row.find_first_of(" \t"), 16)));
  };
  std::string opening = first_word();
  for (; opening == "999"; opening = first_word()) take_line(text);  // DXF's comment
  return opening + ' ' + first_word();
}

void refuse_foreign_text(std::string_view text, std::string_view body) {
  if (is_xml(trimmed(body))) refuse_by_content(lower_case(body.substr(0, 4096)), xml_contents);
  if (text.starts_with("version https://git-lfs.")) {
    refuse({"", "a pointer of Git LFS", "fetch the file itself with git lfs pull"});
  }
  const std::string opening = opening_words(text);
  for (const Foreign& format : foreign_openings) {
    if (opening == format.mark) refuse(format);
  }
}

}  // namespace nearfar::io
