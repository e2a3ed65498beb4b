// Any bytes must give sites or a ReadError, and sites must come back the same from their own JSON.
// Their properties must make valid GeoJSON.
#include <algorithm>
#include <cstdlib>
#include <sstream>

#include "nearfar/io/read.hpp"
#include "nearfar/io/write.hpp"
#include "targets.hpp"

namespace nearfar::fuzz {
namespace {

io::ReadOptions options_from(std::uint8_t byte) {
  io::ReadOptions options{.degrees = byte % 2 == 1, .max_memory = 1 << 24};
  if (byte / 8 % 8 == 3) options.layer = "cut";
  if (byte >= 160) options.sites = static_cast<SiteKind>(byte / 2 % 3);
  if (byte / 8 % 8 == 6) options.columns = {"2", "1"};
  if (byte / 8 % 8 == 7) options.columns = {"x", "3"};
  if (byte / 8 % 8 == 5) options.encoding = byte % 4 == 0 ? "CP932" : "UTF-16";
  if (byte / 8 % 8 == 4) (byte >= 160 ? options.weights : options.power) = byte % 4 < 2 ? "3" : "w";
  return options;
}

bool same_sites(const Sites& a, const Sites& b) {
  if (a.record_count() != b.record_count() || !std::ranges::equal(a.points(), b.points()) ||
      !std::ranges::equal(a.segments(), b.segments()) ||
      !std::ranges::equal(a.lines(), b.lines()) || !std::ranges::equal(a.weights(), b.weights()) ||
      a.metric() != b.metric()) {
    return false;
  }
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (a.record(i) != b.record(i) || a.form(i) != b.form(i)) return false;
  }
  return true;
}

/// With no geometry, so that only the properties and the system are at stake.
void write_records(std::ostream& stream, const io::Dataset& input) {
  Cells none;
  none.cell_starts.resize(input.sites.record_count() + 1);
  io::write_geojson(stream, none, input);
}

}  // namespace

void try_reader(const std::string& opening, std::span<const std::uint8_t> bytes) {
  if (bytes.empty()) return;
  std::ostringstream json;
  std::ostringstream features;
  Sites sites;
  try {
    const io::Dataset input = io::parse(opening + std::string(bytes.begin(), bytes.end() - 1),
                                        "input", options_from(bytes.back()));
    sites = input.sites;
    if (sites.size() > 8 || sites.record_count() > 100) return;
    write_records(features, input);
    io::write_json(json, farthest(sites));
  } catch (const io::ReadError&) {
    return;
  } catch (
      const InvalidOption&) {  // columns for a file that has layers, or weights for the wrong sites
    return;
  } catch (const TooLarge&) {
    return;
  }
  if (!same_sites(sites, io::parse(json.str(), "our own JSON").sites)) std::abort();
  const io::Dataset again = io::parse(features.str(), "our own GeoJSON", {.encoding = "UTF-8"});
  if (again.sites.record_count() != sites.record_count()) std::abort();
}

}  // namespace nearfar::fuzz
