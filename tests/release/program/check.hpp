// What the parts of the program share.
#pragma once

#include <cmath>
#include <filesystem>
#include <nearfar/geometry.hpp>
#include <vector>

#define CHECK(...) release::check(static_cast<bool>(__VA_ARGS__), __FILE__, __LINE__)

namespace release {

/// Counts a check, and reports it if it fails.
void check(bool holds, const char* file, int line);

inline bool close(double a, double b) { return std::abs(a - b) <= 1e-9; }
inline bool close(nearfar::Point a, nearfar::Point b) { return close(a.x, b.x) && close(a.y, b.y); }

inline bool same_way(nearfar::Point a, nearfar::Point b) {
  return close(std::atan2(a.x * b.y - a.y * b.x, a.x * b.x + a.y * b.y), 0) &&
         a != nearfar::Point{0, 0};
}

template <class Exception, class Work>
bool throws(const Work& work) {
  try {
    static_cast<void>(work());
  } catch (const Exception& error) {
    return *error.what() != '\0';
  }
  return false;
}

inline std::vector<nearfar::Point> three_points() { return {{0, 0}, {4, 0}, {0, 2}}; }

inline nearfar::Polygon rectangle(double x0, double y0, double x1, double y1) {
  return {{nearfar::Ring{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}}}};
}

void use_sites();
void use_diagrams();
void use_results();
void use_files(const std::filesystem::path& saved);

}  // namespace release
