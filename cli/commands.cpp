#include "commands.hpp"

#include <algorithm>
#include <ostream>

#include "nearfar/io/write.hpp"

namespace nearfar::cli {
namespace {

void run_diagram(Job& job) {
  const Arguments& arguments = job.arguments();
  const Diagram diagram = job.build(arguments.mode);
  const io::Layer edges = io::layer_of(diagram, {arguments.box, arguments.tolerance}, job.input());
  job.write(edges, [&](std::ostream& out, Format format) {
    switch (format) {
      case Format::text:
        return io::write_text(out, diagram, {.precision = arguments.precision});
      case Format::json:
        return io::write_json(out, diagram);
      case Format::summary:
        return write_summary(out,
                             {diagram.sites().size(), diagram.vertices().size(),
                              diagram.edges().size(), diagram.faces().size()},
                             job);
      default:
        return io::draw(out, diagram, picture_options(job, format));
    }
  });
}

void run_triangulate(Job& job) {
  if (job.input().sites.kind() != SiteKind::points) {
    throw Error("only points have a triangulation, and these sites are segments or lines");
  }
  const Diagram diagram = job.build(job.arguments().mode);
  const std::vector<Triangle> triangles = triangulate(diagram);
  const io::Layer layer = io::layer_of(triangles, diagram.sites(), job.input());
  job.write(layer, [&](std::ostream& out, Format format) {
    if (format == Format::text) return io::write_text(out, triangles);
    io::PictureOptions picture = picture_options(job, format);
    const std::span<const Point> points = diagram.sites().points();
    for (const auto& [a, b, c] : triangles) {
      picture.segments.insert(
          picture.segments.end(),
          {{points[a], points[b]}, {points[b], points[c]}, {points[c], points[a]}});
    }
    io::draw(out, diagram, picture);
  });
}

void run_cells(Job& job) {
  const Job::Cutting cutting = job.prepare_cells();
  const Diagram& diagram = cutting.diagram;
  const Cells result = cells(diagram, cutting.options);
  job.write(io::layer_of(result, job.input()), [&](std::ostream& out, Format format) {
    switch (format) {
      case Format::wkt:
        return io::write_wkt(out, result);
      case Format::csv:
        return io::write_csv(out, result, job.input());
      default:
        return io::draw(out, result, diagram.sites(), picture_options(job, format));
    }
  });
}

void run_locate(Job& job) {
  const Arguments& arguments = job.arguments();
  const unsigned threads = arguments.building.threads;
  const io::Dataset asked = read_queries(job);
  const Sites& queries = asked.sites;
  if (arguments.spanned) {
    job.step("locating");
    const auto spans =
        SpanLocator(job.input().sites, arguments.building).locate(queries.points(), threads);
    return job.write([&](std::ostream& out, Format /*format*/) { io::write_csv(out, spans); });
  }
  const Diagram diagram = job.build(arguments.mode);
  job.step("locating");
  const Locator locator(diagram, {arguments.filled, arguments.fill_rule, arguments.ties, threads});
  const std::vector<Location> locations = locator.locate(queries.points(), threads);
  std::vector<Point> nearest_points(arguments.join ? locations.size() : 0);
  for (std::size_t i = 0; i < nearest_points.size(); ++i)
    nearest_points[i] = locator.nearest_point(queries.points()[i], locations[i]);
  job.write([&](std::ostream& out, Format /*format*/) {
    if (!arguments.join) return io::write_csv(out, locations, diagram.sites());
    io::write_csv(out, locations, nearest_points, asked.properties, diagram.sites(),
                  job.input().properties);
  });
}

}  // namespace

void write_summary(std::ostream& out, const Counts& counts, const Job& job) {
  out << R"({"sites": )" << counts.sites << R"(, "vertices": )" << counts.vertices
      << R"(, "edges": )" << counts.edges << R"(, "faces": )" << counts.faces << R"(, "threads": )"
      << usable_threads(job.arguments().building.threads) << R"(, "read_seconds": )"
      << job.read_seconds() << R"(, "build_seconds": )" << job.build_seconds() << "}\n";
}

io::Dataset read_queries(Job& job) {
  const std::string& path = job.arguments().queries;
  const io::ReadOptions options{.sites = SiteKind::points,
                                .columns = job.arguments().query_columns,
                                .layer = job.arguments().query_layer,
                                .sphere = job.is_on_sphere()};
  io::Dataset dataset = job.read(path, options);
  require_single_points(dataset.sites, path, "each query must be");
  return dataset;
}

void require_single_points(const Sites& points, const std::string& path,
                           const std::string& reason) {
  for (std::size_t i = 0; i < std::max(points.size(), points.record_count()); ++i) {
    if (i < points.size() && points.record(i) == i) continue;
    const std::size_t record = i < points.size() ? std::min(i, points.record(i)) : i;
    throw io::ReadError(shown_name(path), 0,
                        "record " + std::to_string(record) + " is not one point, as " + reason);
  }
}

bool has_scale(Format format) { return format == Format::svg || format == Format::pdf; }
bool is_picture(Format format) { return has_scale(format) || format == Format::png; }

io::PictureOptions picture_options(const Job& job, Format format) {
  using enum io::PictureFormat;
  return {.format = format == Format::svg   ? svg
                    : format == Format::pdf ? pdf
                                            : png,
          .box = job.arguments().box,
          .properties = &job.input().properties,
          .threads = job.arguments().building.threads,
          .source = &job.input(),
          .fill_rule = job.arguments().fill_rule,
          .true_scale = job.arguments().true_scale && has_scale(format)};
}

void run(Job& job) {
  if (job.is_on_sphere()) return run_on_sphere(job);
  switch (job.arguments().command) {
    case Command::diagram:
      return run_diagram(job);
    case Command::triangulate:
      return run_triangulate(job);
    case Command::cells:
      return job.arguments().reading.shares.empty() ? run_cells(job) : run_fitted_cells(job);
    case Command::skeleton:
      return run_skeleton(job);
    case Command::centerline:
      return run_centerline(job);
    case Command::offset:
      return run_offset(job);
    case Command::relax:
      return run_relax(job);
    case Command::interpolate:
      return run_interpolate(job);
    case Command::locate:
      return run_locate(job);
    case Command::measure:
      return run_measure(job);
  }
}

}  // namespace nearfar::cli
