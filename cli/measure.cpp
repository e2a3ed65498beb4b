#include "commands.hpp"
#include "nearfar/io/write.hpp"

namespace nearfar::cli {
namespace {

// Each of these adds a result to a picture.
void mark(io::PictureOptions& picture, const Circle& circle, const Sites& /*sites*/) {
  picture.circles.push_back(circle);
}

void mark(io::PictureOptions& picture, const Gap& gap, const Sites& /*sites*/) {
  picture.segments.push_back(gap.bridge);
}

void mark(io::PictureOptions& picture, std::span<const Point> hull, const Sites& /*sites*/) {
  for (std::size_t i = 0; i < hull.size(); ++i)
    picture.segments.push_back({hull[i], hull[(i + 1) % hull.size()]});
}

void mark(io::PictureOptions& picture, std::span<const Neighbor> neighbors, const Sites& sites) {
  for (std::size_t i = 0; i < neighbors.size(); ++i)
    picture.segments.push_back({sites.points()[i], sites.points()[neighbors[i].site]});
}

void mark(io::PictureOptions& picture, const SpanningTree& tree, const Sites& sites) {
  for (const auto& [a, b] : tree.edges)
    picture.segments.push_back({sites.points()[a], sites.points()[b]});
}

template <class Question>
void answer(Job& job, Mode mode, const Question& question,
            const std::vector<Polygon>& region = {}) {
  const Diagram diagram = job.build(mode);
  job.step("measuring");
  const auto result = question(diagram);
  job.write([&](std::ostream& out, Format format) {
    if (!is_picture(format)) return io::write_json(out, result);
    io::PictureOptions picture = picture_options(job, format);
    picture.outlines = region;
    mark(picture, result, diagram.sites());
    io::draw(out, diagram, picture);
  });
}

}  // namespace

void run_measure(Job& job) {
  const Arguments& arguments = job.arguments();
  const SiteKind kind = job.input().sites.kind();
  // These are refused before a diagram is built, since that of many lines would itself be refused.
  const bool needs_points = arguments.measure == Measure::nearest_neighbors ||
                            arguments.measure == Measure::spanning_tree;
  if (needs_points && kind != SiteKind::points) {
    throw Error(std::string("this measure is for points, and these sites are ") +
                (kind == SiteKind::lines ? "lines" : "segments"));
  }
  switch (arguments.measure) {
    case Measure::smallest_circle:
      return answer(job, Mode::farthest, smallest_circle);
    case Measure::largest_gap:
      return answer(job, Mode::farthest, largest_gap);
    case Measure::nearest_neighbors:
      return answer(job, Mode::nearest, nearest_neighbors);
    case Measure::spanning_tree:
      return answer(job, Mode::nearest, spanning_tree);
    case Measure::hull:
      return answer(job, Mode::farthest,
                    [](const Diagram& diagram) { return convex_hull(diagram.sites()); });
    case Measure::largest_empty_circle:
      break;
  }
  const Region region{arguments.box, job.clip()};
  if (kind == SiteKind::lines && !region.box && region.polygons.empty()) {
    throw Error(
        "lines leave empty circles of any size; say where the centre may lie with --box or --clip");
  }
  answer(
      job, Mode::nearest,
      [&](const Diagram& diagram) { return largest_empty_circle(diagram, region); },
      region.polygons);
}

}  // namespace nearfar::cli
