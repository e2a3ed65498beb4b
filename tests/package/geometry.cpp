// Prints all six diagrams, and their cells, to the last bit.
#include <cstdio>
#include <exception>
#include <nearfar/nearfar.hpp>
#include <random>

namespace {

void print(const nearfar::Diagram& diagram) {
  std::printf("%zu faces\n", diagram.faces().size());
  for (const auto vertex : diagram.vertices())
    std::printf("%a %a %a\n", vertex.at().x, vertex.at().y, vertex.radius());
  for (const auto edge : diagram.edges()) {
    const nearfar::Curve curve = edge.curve();
    const nearfar::Point more = curve.control.value_or(curve.direction.value_or(nearfar::Point{}));
    std::printf("%u %u %a %a\n", edge.face().site(), edge.next().half_index(), more.x, more.y);
  }
  for (const auto corner : nearfar::cells(diagram).corners)
    std::printf("%a %a\n", corner.x, corner.y);
}

}  // namespace

int main() try {
  std::mt19937 random(1);
  for (const unsigned steps : {7U, 1'000'000U}) {
    const auto coordinate = [&] { return static_cast<double>(random() % steps) / 10; };
    nearfar::Sites points;
    nearfar::Sites segments;
    nearfar::Sites lines;
    for (int i = 0; i < 40; ++i) {
      const nearfar::Segment segment{{coordinate(), coordinate()}, {coordinate(), coordinate()}};
      points.add(segment.start);
      segments.add(segment);
      if (segment.start != segment.end)
        lines.add(nearfar::Line::through(segment.start, segment.end));
    }
    for (const nearfar::Sites& sites : {points, segments, lines}) {
      print(nearfar::nearest(sites));
      print(nearfar::farthest(sites));
    }
  }
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
