// The spellings of a coordinate system's name.
#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "io/escape.hpp"
#include "io/read/text.hpp"
#include "io/system.hpp"

namespace nearfar::io {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 13> aliases{
    {{"CRS84", wgs84},
     {"WGS84", wgs84},
     {"WGS 84", wgs84},
     {"CRS:84", wgs84},
     {"OGC:CRS84", wgs84},
     {"OGC:CRS84H", "EPSG:4979"},
     {"OGC:CRS83", "EPSG:4269"},
     {"OGC:CRS27", "EPSG:4267"},
     {"EPSG:900913", "EPSG:3857"},
     {"EPSG:102100", "EPSG:3857"},
     {"ESRI:102100", "EPSG:3857"},
     {"EPSG:0", ""},
     {"EPSG:-1", ""}}};

/// As in urn:ogc:def:crs:EPSG:6.6:4326, http://www.opengis.net/def/crs/EPSG/0/4326 and
/// +init=epsg:4326: one authority among the words, and the code last.
std::string spelled_plainly(std::string_view name) {
  name = trimmed(name);
  if (name.find_first_of("[,") != std::string_view::npos) return std::string(name);
  std::string upper(name);
  for (char& c : upper) c = is_letter(c) ? static_cast<char>(c & ~0x20) : c;
  std::vector<std::string> words(1);
  for (const char c : upper) {
    if (c == ':' || c == '/' || c == '#' || c == '=') {
      words.emplace_back();
    } else {
      words.back() += c;
    }
  }
  std::string code = upper;
  bool is_code = false;
  for (const std::string authority : {"EPSG", "ESRI", "IGNF", "OGC"}) {
    const auto names_it = [&](const std::string& word) {
      return word == authority || word == authority + ".XML";
    };
    const bool is_scheme = authority == "OGC" && words.size() > 4 && words[0] == "URN" &&
                           words[4] != "OGC";  // urn:ogc:def:crs:AUTHORITY
    if (is_code || is_scheme || std::none_of(words.begin(), words.end() - 1, names_it)) continue;
    code = authority + ':' + words.back();
    is_code = true;
  }
  if (!name.empty() && std::ranges::all_of(name, is_digit)) return spelled_plainly("EPSG:" + upper);
  for (const auto& [alias, usual] : aliases) {
    if (code == alias) return std::string(usual);
  }
  return is_code ? code : std::string(name);
}

}  // namespace

std::string system_in(const Json& crs) {
  if (crs.type == Json::Type::string) return spelled_plainly(crs.text);
  if (crs.children.empty()) return {};
  const Json* properties = crs.find("properties");
  if (properties == nullptr) return crs.written();
  for (const char* key : {"name", "urn", "code", "href"}) {
    if (const Json* name = properties->find(key)) return spelled_plainly(name->text);
  }
  return crs.written();
}

std::string crs_of(const std::string& system) {
  std::string name = system;
  if (system == wgs84) {
    name = "urn:ogc:def:crs:OGC:1.3:CRS84";  // which has longitude first, as the file does
  } else if (const std::size_t colon = system.find(':');
             colon != std::string::npos && system.find('[') == std::string::npos) {
    name = "urn:ogc:def:crs:" + system.substr(0, colon) + ':' + system.substr(colon);
  }
  return R"({"type":"name","properties":{"name":)" + json_string(name) + "}}";
}

std::string shown_system(const std::string& system) {
  const std::size_t open = system.find("[\"");
  if (open == std::string::npos) return cited(system);
  const std::string_view name = std::string_view(system).substr(open + 2);
  return cited(name.substr(0, name.find('"'))) + ", which has no code";
}

}  // namespace nearfar::io
