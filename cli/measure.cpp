#include <algorithm>
#include <cmath>

#include "commands.hpp"
#include "marks.hpp"
#include "nearfar/io/write.hpp"

namespace nearfar::cli {
namespace {

/// What a picture shows under a result: a diagram's faces, or without one the sites alone.
struct Backdrop {
  const Diagram* diagram = nullptr;
  std::vector<Polygon> region = {};
};

/// A result that names sites is written with those, and the others by themselves.
template <class Result>
void report(Job& job, const Result& result, const Sites& sites, const Backdrop& backdrop = {}) {
  io::Layer layer;
  if constexpr (requires { io::layer_of(result, sites, job.input()); }) {
    layer = io::layer_of(result, sites, job.input());
  } else {
    layer = io::layer_of(result, job.input());
  }
  job.write(layer, [&](std::ostream& out, Format format) {
    if (is_picture(format)) {
      io::PictureOptions picture = picture_options(job, format);
      picture.outlines = backdrop.region;
      mark(picture, result, sites);
      if (backdrop.diagram != nullptr) return io::draw(out, *backdrop.diagram, picture);
      io::draw(out, std::span<const Skeleton>(), sites, picture);
    } else if constexpr (requires { io::write_json(out, result, sites); }) {
      io::write_json(out, result, sites);
    } else {
      io::write_json(out, result);
    }
  });
}

/// The faces of a diagram are about outlines, so they are not shown where polygons are areas.
template <class Question>
void ask_diagram(Job& job, Mode mode, const Question& question,
                 const std::vector<Polygon>& region = {}) {
  const Diagram diagram = job.build(mode);
  job.step("measuring");
  const bool shows_faces = !job.arguments().filled && !job.arguments().by_record;
  report(job, question(diagram), diagram.sites(), {shows_faces ? &diagram : nullptr, region});
}

template <class Question>
void ask_sites(Job& job, const Question& question) {
  job.step("measuring");
  report(job, question(job.input().sites), job.input().sites);
}

void measure_areas(Job& job) {
  const Job::Cutting cutting = job.prepare_cells();
  const Cells found = cells(cutting.diagram, cutting.options);
  const CellAreas areas = cell_areas(found);
  job.write(io::layer_of(found, areas, job.input()), [&](std::ostream& out, Format format) {
    if (!is_picture(format)) return io::write_json(out, areas);
    io::PictureOptions picture = picture_options(job, format);
    for (const Point centroid : areas.centroids) {
      if (!std::isnan(centroid.x)) picture.segments.push_back({centroid, centroid});
    }
    io::draw(out, found, cutting.diagram.sites(), picture);
  });
}

/// A picture joins the centroids of neighbours.
void measure_neighbors(Job& job) {
  const Job::Cutting cutting = job.prepare_cells();
  const auto neighbors = cell_neighbors(cutting.diagram, cutting.options);
  const bool needs_cells = std::ranges::any_of(
      job.arguments().targets, [](const Target& target) { return target.format != Format::json; });
  const Cells found = needs_cells ? cells(cutting.diagram, cutting.options) : Cells();
  job.write(io::layer_of(found, neighbors, job.input()), [&](std::ostream& out, Format format) {
    if (!is_picture(format)) return io::write_json(out, neighbors);
    io::PictureOptions picture = picture_options(job, format);
    const std::vector<Point> centroids = cell_areas(found).centroids;
    for (std::size_t cell = 0; cell < neighbors.size(); ++cell) {
      for (const std::size_t other : neighbors[cell]) {
        if (other > cell && !std::isnan(centroids[cell].x + centroids[other].x))
          picture.segments.push_back({centroids[cell], centroids[other]});
      }
    }
    io::draw(out, found, cutting.diagram.sites(), picture);
  });
}

void measure_empty_circle(Job& job) {
  const Arguments& arguments = job.arguments();
  const Region region{arguments.box, job.clip(), arguments.filled, arguments.fill_rule};
  if (job.input().sites.kind() == SiteKind::lines && !region.box && region.polygons.empty()) {
    throw Error(
        "lines leave empty circles of any size; say where the centre may lie with --box or --clip");
  }
  ask_diagram(
      job, Mode::nearest,
      [&](const Diagram& diagram) { return largest_empty_circle(diagram, region); },
      region.polygons);
}

/// This comes before a diagram is built, since that of many lines would itself be refused.
void require_sites_to_link(const Job& job) {
  const SiteKind kind = job.input().sites.kind();
  if (kind == SiteKind::lines) throw Error("this measure is for points, and these sites are lines");
  if (kind == SiteKind::segments && !job.arguments().by_record) {
    throw Error(
        "this measure is for points, and these sites are segments; --by record joins whole rows of "
        "any shape");
  }
}

}  // namespace

void run_measure(Job& job) {
  const Arguments& arguments = job.arguments();
  const AreaOptions as_areas{arguments.filled, arguments.fill_rule, arguments.building.max_memory};
  const auto with_options = [&](auto measure) {
    return [=](const auto& given) { return measure(given, as_areas); };
  };
  switch (arguments.measure) {
    case Measure::smallest_circle:
      return ask_diagram(job, Mode::farthest, smallest_circle);
    case Measure::largest_empty_circle:
      return measure_empty_circle(job);
    case Measure::largest_gap:
      return ask_diagram(job, Mode::farthest, largest_gap);
    case Measure::hull:
      if (arguments.each) return ask_sites(job, convex_hulls);
      return ask_diagram(job, Mode::farthest,
                         [](const Diagram& diagram) { return convex_hull(diagram.sites()); });
    case Measure::nearest_neighbors:
      require_sites_to_link(job);
      if (arguments.by_record)
        return ask_diagram(job, Mode::nearest, with_options(nearest_records));
      return ask_diagram(job, Mode::nearest, nearest_neighbors);
    case Measure::spanning_tree:
      require_sites_to_link(job);
      if (arguments.by_record) return ask_diagram(job, Mode::nearest, with_options(record_tree));
      return ask_diagram(job, Mode::nearest, spanning_tree);
    case Measure::neighbors:
      return measure_neighbors(job);
    case Measure::areas:
      return measure_areas(job);
    case Measure::enclosing_circle:
      return arguments.each ? ask_sites(job, enclosing_circles) : ask_sites(job, enclosing_circle);
    case Measure::inscribed_circle:
      return arguments.each ? ask_sites(job, with_options(inscribed_circles))
                            : ask_sites(job, with_options(inscribed_circle));
    case Measure::roundness:
      return ask_sites(job, roundness);
  }
}

}  // namespace nearfar::cli
