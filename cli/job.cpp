#include "job.hpp"

#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <utility>

#include "fit.hpp"
#include "nearfar/io/system.hpp"

namespace nearfar::cli {
namespace {

using Clock = std::chrono::steady_clock;

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

bool has_layer(const std::string& path, const std::string& layer) {
  return !path.empty() && path != standard_stream &&
         std::ranges::count(io::layer_names(path), layer) != 0;
}

/// Whether `--layer` names a layer of the clip or the queries, and none of the sites.
bool is_further_layer(const Arguments& arguments) {
  const std::string& layer = arguments.reading.layer;
  return !layer.empty() && arguments.clip_layer.empty() && arguments.query_layer.empty() &&
         (has_layer(arguments.clip, layer) || has_layer(arguments.queries, layer)) &&
         !has_layer(arguments.input, layer);
}

}  // namespace

std::string shown_name(const std::string& path) {
  return path == standard_stream ? "standard input" : path;
}

Job::Job(const Arguments& arguments) : arguments_(arguments), progress_(arguments.quiet) {
  check_targets(arguments.targets);
  const auto start = Clock::now();
  io::ReadOptions options = arguments.reading;
  if (is_further_layer(arguments)) further_layer_ = std::exchange(options.layer, {});
  input_ = load(arguments.input, options);
  read_seconds_ = seconds_since(start);
  if (input_.sites.is_weighted())
    check_weights_fit(arguments, input_.sites.weighting() == Weighting::powers);
  if (options.metric && !input_.sites.empty() && input_.sites.kind() != SiteKind::lines)
    throw UsageError(
        "--metric is for lines, which --sites lines reads; points take --power or --radii");
  sphere_radius_ = input_.properties.schema().sphere_radius;
  if (sphere_radius_) {
    check_sphere_fit(arguments);
    if (arguments.radius && arguments.radius != sphere_radius_)
      throw UsageError("--radius differs from the radius that " + shown_name(arguments.input) +
                       " states");
  } else if (arguments.reading.sphere) {
    sphere_radius_ = arguments.radius.value_or(earth_radius);
  }
  if (input_.sites.has_polygons() && arguments.can_fill() && !arguments.filled) {
    progress_.note(
        "distance is to the polygons' outlines; with --filled each polygon is its whole area");
  }
}

io::Dataset Job::read(const std::string& path, io::ReadOptions options) {
  if (options.layer.empty()) options.layer = further_layer_;
  options.fallback_encoding = arguments_.reading.encoding;
  io::Dataset dataset = load(path, options);
  io::require_same_system(input_, shown_name(arguments_.input), dataset, shown_name(path));
  if (is_on_sphere() && io::is_projected(dataset)) {
    throw io::ReadError(shown_name(path), 0,
                        "the sphere takes longitude and latitude, and this is projected; convert "
                        "it, such as with ogr2ogr -t_srs EPSG:4326");
  }
  return dataset;
}

io::Dataset Job::load(const std::string& path, io::ReadOptions options) {
  options.tolerance = arguments_.tolerance;
  options.max_memory = arguments_.building.max_memory;
  const bool typed = path == standard_stream && isatty(STDIN_FILENO) != 0;
  if (typed) progress_.note("type one site to a row, and end with a row of only -");
  step(typed ? "" : "reading " + shown_name(path));
  io::Dataset dataset;
  if (typed) {
    std::string text;
    for (std::string row; std::getline(std::cin, row) && row != "-";) text += row + '\n';
    dataset = io::parse(std::move(text), shown_name(path), options);
  } else {
    dataset = path == standard_stream ? io::read(std::cin, shown_name(path), options)
                                      : io::read(path, options);
  }
  for (const std::string& note : dataset.notes) {
    // A clip is taken as it is drawn, so it is no news that it is flat.
    if (is_on_sphere() && note.starts_with("longitude and latitude are treated as planar"))
      continue;
    if (std::ranges::count(notes_, note) == 0) progress_.note(shown_name(path) + ": " + note);
    notes_.push_back(note);
  }
  return dataset;
}

std::vector<Polygon> Job::clip() {
  if (arguments_.clip.empty()) return {};
  std::vector<Polygon> polygons = read(arguments_.clip, {.layer = arguments_.clip_layer}).polygons;
  if (polygons.empty()) {
    throw io::ReadError(shown_name(arguments_.clip), 0,
                        "there is no polygon to clip to; give some as WKT or GeoJSON");
  }
  return polygons;
}

Diagram Job::build(Mode mode) {
  step("building the diagram of " + std::to_string(input_.sites.size()) + " sites");
  const auto start = Clock::now();
  const Diagram diagram(std::exchange(input_.sites, {}), mode, arguments_.building);
  build_seconds_ = seconds_since(start);
  return diagram;
}

SphereDiagram Job::build_on_sphere(Mode mode) {
  step("building the diagram of " + std::to_string(input_.sites.size()) + " sites");
  const auto start = Clock::now();
  const Options& building = arguments_.building;
  const SphereDiagram diagram(std::exchange(input_.sites, {}), mode,
                              {sphere_radius_.value_or(earth_radius), building.algorithm,
                               building.threads, building.max_memory});
  build_seconds_ = seconds_since(start);
  return diagram;
}

Box Job::window(Box usual, const Sites& sites) {
  if (arguments_.box) return *arguments_.box;
  const Box box = io::within_globe(usual, sites, input_);
  const bool may_be_degrees =
      input_.properties.schema().axes == io::Schema::Axes::geojson && io::system_of(input_).empty();
  if (may_be_degrees &&
      (std::max(-box.low.x, box.high.x) > 180 || std::max(-box.low.y, box.high.y) > 90)) {
    progress_.note(
        "the default box passes 180 or 90, since the input states no coordinate system; "
        "if it is in degrees, pass --box -180 -90 180 90");
  }
  return box;
}

Job::Cutting Job::prepare_cells() {
  CellOptions options{.box = arguments_.box,
                      .clip = clip(),
                      .tolerance = arguments_.tolerance,
                      .threads = arguments_.building.threads,
                      .max_memory = arguments_.building.max_memory,
                      .filled = arguments_.filled,
                      .fill_rule = arguments_.fill_rule,
                      .within = arguments_.within};
  const Diagram diagram = build(arguments_.mode);
  if (options.clip.empty())
    options.box = window(default_window(diagram, arguments_.within), diagram.sites());
  step("cutting the cells");
  return {diagram, std::move(options)};
}

void Job::write(const io::Layer& layer, const Writer& writer) {
  write_targets(arguments_.targets, layer, writer, progress_);
}

}  // namespace nearfar::cli
