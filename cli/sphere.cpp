// The commands on the sphere.
#include "nearfar/io/sphere.hpp"

#include <algorithm>
#include <cmath>
#include <ostream>

#include "commands.hpp"
#include "marks.hpp"

namespace nearfar::cli {
namespace {

/// The window and the limits. The clip is read here, so that a bad one is found before the build.
CellOptions cutting_of(Job& job) {
  const Arguments& arguments = job.arguments();
  return {.box = arguments.box,
          .clip = job.clip(),
          .tolerance = arguments.tolerance,
          .max_memory = arguments.building.max_memory};
}

/// The faces, with what `picture` adds.
void draw_faces(std::ostream& out, const Job& job, const SphereDiagram& diagram,
                const io::PictureOptions& picture) {
  const Arguments& arguments = job.arguments();
  const CellOptions faces{
      .box = arguments.box, .by_site = true, .max_memory = arguments.building.max_memory};
  io::draw_sphere(out, diagram, faces, arguments.globe, picture);
}

bool writes_any(const Job& job, bool (*is_wanted)(Format)) {
  return std::ranges::any_of(job.arguments().targets, is_wanted, &Target::format);
}

void sphere_diagram(Job& job) {
  const Arguments& arguments = job.arguments();
  const SphereDiagram diagram = job.build_on_sphere(arguments.mode);
  const io::Layer edges =
      io::sphere_edge_layer(diagram, {arguments.box, arguments.tolerance}, job.input());
  job.write(edges, [&](std::ostream& out, Format format) {
    const SphereTables& tables = diagram.tables();
    switch (format) {
      case Format::text:
        return io::write_sphere_text(out, diagram, {.precision = arguments.precision});
      case Format::json:
        return io::write_sphere_json(out, diagram);
      case Format::summary:
        return write_summary(out,
                             {diagram.sites().size(), tables.vertices.size(), diagram.edge_count(),
                              tables.faces.size()},
                             job);
      default:
        return draw_faces(out, job, diagram, picture_options(job, format));
    }
  });
}

void sphere_triangulate(Job& job) {
  const SphereDiagram diagram = job.build_on_sphere(job.arguments().mode);
  const std::vector<Triangle> triangles = sphere_triangles(diagram);
  job.write(io::sphere_triangle_layer(triangles, diagram.sites(), job.input()),
            [&](std::ostream& out, Format format) {
              if (format == Format::text) return io::write_text(out, triangles);
              io::PictureOptions picture = picture_options(job, format);
              const std::span<const Point> places = diagram.sites().points();
              for (const Triangle& corners : triangles) {
                for (std::size_t i = 0; i < 3; ++i) {
                  const std::uint32_t next = corners[(i + 1) % 3];
                  if (corners[i] < next)
                    picture.segments.push_back({places[corners[i]], places[next]});
                }
              }
              draw_faces(out, job, diagram, picture);
            });
}

/// `cells`, and the measures of cells. A picture marks the centroids, and joins those of
/// neighbours.
void sphere_cut(Job& job) {
  const Arguments& arguments = job.arguments();
  const CellOptions options = cutting_of(job);
  const SphereDiagram diagram = job.build_on_sphere(arguments.mode);
  job.step("cutting the cells");
  const bool gives_areas = arguments.measures(Measure::areas);
  const bool gives_neighbors = arguments.measures(Measure::neighbors);
  const bool writes_polygons =
      writes_any(job, [](Format format) { return format != Format::json && !is_picture(format); });
  const Cells cells = writes_polygons ? sphere_cells(diagram, options) : Cells();
  CellAreas areas;
  if (gives_areas || (gives_neighbors && writes_any(job, is_picture)))
    areas = sphere_areas(diagram, options);
  std::vector<std::vector<std::uint32_t>> neighbors;
  if (gives_neighbors) neighbors = sphere_neighbors(diagram, options);

  const io::Layer layer = gives_areas       ? io::layer_of(cells, areas, job.input())
                          : gives_neighbors ? io::layer_of(cells, neighbors, job.input())
                                            : io::layer_of(cells, job.input());
  job.write(layer, [&](std::ostream& out, Format format) {
    if (format == Format::wkt) return io::write_wkt(out, cells);
    if (format == Format::csv) return io::write_csv(out, cells, job.input());
    if (format == Format::json)
      return gives_areas ? io::write_json(out, areas) : io::write_json(out, neighbors);
    io::PictureOptions picture = picture_options(job, format);
    const auto link = [&](std::size_t a, std::size_t b) {
      if (a <= b && !std::isnan(areas.centroids[a].x + areas.centroids[b].x))
        picture.segments.push_back({areas.centroids[a], areas.centroids[b]});
    };
    for (std::size_t cell = 0; cell < areas.centroids.size(); ++cell) {
      if (gives_areas) link(cell, cell);
      for (std::size_t i = 0; gives_neighbors && i < neighbors[cell].size(); ++i)
        link(cell, neighbors[cell][i]);
    }
    io::draw_sphere(out, diagram, options, arguments.globe, picture);
  });
}

void sphere_locate(Job& job) {
  const io::Dataset asked = read_queries(job);
  const SphereDiagram diagram = job.build_on_sphere(job.arguments().mode);
  const Sites& sites = diagram.sites();
  job.step("locating");
  const std::vector<Location> found = SphereLocator(diagram).locate(asked.sites.points());
  job.write([&](std::ostream& out, Format /*format*/) {
    if (!job.arguments().join) return io::write_csv(out, found, sites);
    std::vector<Point> owners;
    owners.reserve(found.size());
    for (const Location location : found) {
      const Point given = sites.points()[location.site];
      owners.push_back({std::remainder(given.x, 360), given.y});
    }
    io::write_csv(out, found, owners, asked.properties, sites, job.input().properties);
  });
}

template <class Question>
void sphere_ask(Job& job, Mode mode, const Question& question,
                const std::vector<Polygon>& region = {}) {
  const SphereDiagram diagram = job.build_on_sphere(mode);
  const Sites& sites = diagram.sites();
  job.step("measuring");
  const auto result = question(diagram);
  const io::Layer layer =
      io::along_arcs(io::layer_of(result, sites, job.input()), diagram.radius());
  job.write(layer, [&](std::ostream& out, Format format) {
    if (is_picture(format)) {
      io::PictureOptions picture = picture_options(job, format);
      picture.outlines = region;
      mark(picture, result, sites);
      draw_faces(out, job, diagram, picture);
    } else if constexpr (requires { io::write_json(out, result, sites); }) {
      io::write_json(out, result, sites);
    } else {
      io::write_json(out, result);
    }
  });
}

void sphere_measure(Job& job) {
  switch (job.arguments().measure) {
    case Measure::smallest_circle:
      return sphere_ask(job, Mode::farthest, sphere_smallest_circle);
    case Measure::largest_gap:
      return sphere_ask(job, Mode::farthest, sphere_largest_gap);
    case Measure::nearest_neighbors:
      return sphere_ask(job, Mode::nearest, sphere_nearest_neighbors);
    case Measure::spanning_tree:
      return sphere_ask(job, Mode::nearest, sphere_spanning_tree);
    default:  // `check_sphere_fit` lets no other through
      const Region region{job.arguments().box, job.clip()};
      sphere_ask(
          job, Mode::nearest,
          [&](const SphereDiagram& diagram) {
            return sphere_largest_empty_circle(diagram, region);
          },
          region.polygons);
  }
}

}  // namespace

void run_on_sphere(Job& job) {
  const Command command = job.arguments().command;
  if (job.arguments().makes_cells()) return sphere_cut(job);
  if (command == Command::triangulate) return sphere_triangulate(job);
  if (command == Command::locate) return sphere_locate(job);
  command == Command::measure ? sphere_measure(job) : sphere_diagram(job);
}

}  // namespace nearfar::cli
