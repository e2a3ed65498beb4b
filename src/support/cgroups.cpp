// /proc/self/cgroup names our group in each hierarchy, and /proc/self/mountinfo tells which part of
// that hierarchy is mounted where. A container often sees only its own part.
#include "support/cgroups.hpp"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <optional>
#include <sstream>
#include <string>

namespace nearfar {
namespace {

namespace fs = std::filesystem;

/// The names of a group's files, and of the entries in its memory.stat.
struct Version {
  const char* limit;
  const char* usage;
  const char* active_cache;
  const char* inactive_cache;
};

constexpr Version version_1{"memory.limit_in_bytes", "memory.usage_in_bytes", "total_active_file",
                            "total_inactive_file"};
constexpr Version version_2{"memory.max", "memory.current", "active_file", "inactive_file"};

bool names_memory(const std::string& list) {
  return (',' + list + ',').find(",memory,") != std::string::npos;
}

/// Our group, from rows such as "0::/a/b" in version 2 and "7:cpu,memory:/a/b" in version 1.
std::optional<fs::path> own_group(const fs::path& root, const Version& version) {
  std::ifstream file(root / "proc/self/cgroup");
  std::string number;
  std::string controllers;
  std::string group;
  while (std::getline(file, number, ':') && std::getline(file, controllers, ':') &&
         std::getline(file, group)) {
    if (&version == &version_1 ? names_memory(controllers) : controllers.empty()) return group;
  }
  return std::nullopt;
}

/// In mountinfo, a space or backslash in a path is a backslash and three octal digits.
fs::path unescaped(std::string path) {
  for (std::size_t i = 0; i + 3 < path.size(); ++i) {
    if (path[i] != '\\') continue;
    const auto digit = [&](std::size_t k) { return path[i + k] - '0'; };
    path.replace(i, 4, 1, static_cast<char>(64 * digit(1) + 8 * digit(2) + digit(3)));
  }
  return path;
}

/// Cached files count as usage, but the kernel drops them to make room.
double room_in(const fs::path& group, const Version& version) {
  const fs::path stat = group / "memory.stat";
  // Version 1 also states the least limit above the group, even of groups that are not mounted.
  const double limit = std::min(number_in(group / version.limit, "", HUGE_VAL),
                                number_in(stat, "hierarchical_memory_limit", HUGE_VAL));
  if (limit == HUGE_VAL) return limit;
  const double held = number_in(group / version.usage, "", 0) -
                      number_in(stat, version.active_cache, 0) -
                      number_in(stat, version.inactive_cache, 0);
  return limit - std::clamp(held, 0.0, limit);
}

/// The least room in the groups from `folder` down the path `below`.
double room_down(fs::path folder, const fs::path& below, const Version& version) {
  double room = room_in(folder, version);
  for (const fs::path& name : below) {
    // In version 1, a group may be set not to answer for those below it.
    if (number_in(folder / "memory.use_hierarchy", "", 1) == 0) room = HUGE_VAL;
    folder /= name;
    room = std::min(room, room_in(folder, version));
  }
  return room;
}

}  // namespace

double number_in(const fs::path& path, std::string_view key, double otherwise) {
  std::ifstream file(path);
  file.imbue(std::locale::classic());
  std::string word;
  while (word != key && file >> word) {
  }
  double number = 0;
  return file >> number ? number : otherwise;
}

double room_in_cgroups(const fs::path& root) {
  double room = HUGE_VAL;
  std::ifstream mounts(root / "proc/self/mountinfo");
  for (std::string row; std::getline(mounts, row);) {
    // ID PARENT DEVICE TOP FOLDER OPTIONS... - TYPE SOURCE OPTIONS
    std::istringstream words(row);
    std::string skipped, top, folder, type, options;
    words >> skipped >> skipped >> skipped >> top >> folder;
    while (words >> skipped && skipped != "-") {
    }
    words >> type >> skipped >> options;
    if (type != "cgroup2" && !(type == "cgroup" && names_memory(options))) continue;

    const Version& version = type == "cgroup" ? version_1 : version_2;
    const std::optional<fs::path> group = own_group(root, version);
    if (!group) continue;
    const fs::path below = group->lexically_relative(unescaped(top));
    if (below.empty() || *below.begin() == "..") continue;  // this mount shows other groups
    room = std::min(room, room_down(root / unescaped(folder).relative_path(), below, version));
  }
  return room;
}

}  // namespace nearfar
