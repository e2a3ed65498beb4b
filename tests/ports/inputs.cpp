// Prints the inputs of digest.cpp, one to a line: a kind, a name, and the bits of each number.
#include <bit>
#include <cstdint>
#include <exception>
#include <iostream>

#include "support/families.hpp"
#include "support/sphere.hpp"

namespace {

using namespace nearfar;

void print(double number) { std::cout << ' ' << std::bit_cast<std::uint64_t>(number); }
void print(Point point) {
  print(point.x);
  print(point.y);
}
void print(Segment segment) {
  print(segment.start);
  print(segment.end);
}
void print(const Line& line) {
  print(static_cast<double>(line.form()));
  for (const double number : line.numbers()) print(number);
}

template <class Make>
void print_all(const char* kind, const std::vector<std::string>& families, Make make,
               std::initializer_list<std::size_t> counts) {
  for (const std::string& family : families) {
    for (const std::size_t count : counts) {
      std::cout << kind << ' ' << family << '-' << count;
      for (const auto& site : make(family, count, count)) print(site);
      std::cout << '\n';
    }
  }
}

}  // namespace

int main() try {
  using namespace testing;
  print_all("points", point_families(), make_points, {7, 60, 700});
  print_all("points", {"uniform", "clusters"}, make_points, {70'000});
  print_all("segments", segment_families(), make_segments, {6, 40});
  print_all("segments", {"short"}, make_segments, {3000});
  print_all("lines", line_families(), make_lines, {5, 24});
  print_all("places", place_families(), make_places, {5, 80});
} catch (const std::exception& error) {
  std::cerr << error.what();
  return 1;
}
