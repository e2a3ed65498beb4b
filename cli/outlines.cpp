// The commands that follow the outline of each record: skeleton, centerline and offset.
#include <ostream>

#include "commands.hpp"
#include "nearfar/io/write.hpp"

namespace nearfar::cli {

void run_skeleton(Job& job) {
  const Arguments& arguments = job.arguments();
  const io::Dataset& input = job.input();
  job.step("finding the skeletons");
  const std::vector<SkeletonGraph> graphs =
      skeleton_graphs(input.sites, {.prune = arguments.prune,
                                    .tolerance = arguments.tolerance,
                                    .max_memory = arguments.building.max_memory,
                                    .fill_rule = arguments.fill_rule});
  std::vector<Skeleton> lines(graphs.size());
  for (std::size_t i = 0; i < graphs.size(); ++i) lines[i] = skeleton_of(graphs[i]);
  job.write(io::layer_of(lines, input), [&](std::ostream& out, Format format) {
    if (format == Format::wkt) return io::write_wkt(out, lines);
    if (format == Format::geojson_with_graph) return io::write_geojson(out, graphs, input);
    if (format == Format::json) return io::write_json(out, graphs);
    if (format == Format::dxf) return io::write_dxf(out, graphs, input);
    io::draw_graphs(out, graphs, input.sites, picture_options(job, format));
  });
}

void run_centerline(Job& job) {
  const Arguments& arguments = job.arguments();
  const io::Dataset& input = job.input();
  job.step("finding the centrelines");
  const std::vector<Centerline> found =
      centerlines(input.sites, {.extend = arguments.extend,
                                .tolerance = arguments.tolerance,
                                .fill_rule = arguments.fill_rule,
                                .max_memory = arguments.building.max_memory});
  const io::Layer layer = io::layer_of(found, input);
  job.write(layer, [&](std::ostream& out, Format format) {
    if (format == Format::wkt) return io::write_wkt(out, layer);
    if (format == Format::dxf) return io::write_dxf(out, found, input);
    io::draw_centerlines(out, found, input.sites, picture_options(job, format));
  });
}

void run_offset(Job& job) {
  const Arguments& arguments = job.arguments();
  const io::Dataset& input = job.input();
  job.step("finding the offsets");
  const std::vector<Offset> found =
      offsets(input.sites, {.distances = arguments.distances,
                            .every = arguments.every,
                            .merge = arguments.merge,
                            .tolerance = arguments.tolerance,
                            .fill_rule = arguments.fill_rule,
                            .max_memory = arguments.building.max_memory});
  io::Layer layer = io::layer_of(found, input);
  layer.of_records = !arguments.merge;
  job.write(layer, [&](std::ostream& out, Format format) {
    if (format == Format::wkt) return io::write_wkt(out, layer);
    if (format == Format::csv) return io::write_csv(out, layer);
    if (format == Format::dxf) return io::write_dxf(out, found, input);
    io::draw_offsets(out, found, input.sites, picture_options(job, format));
  });
}

}  // namespace nearfar::cli
