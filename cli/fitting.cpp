// The commands on points with numbers: relax, cells with given areas, and interpolate.
#include <iomanip>
#include <ostream>
#include <sstream>

#include "commands.hpp"
#include "nearfar/io/write.hpp"

namespace nearfar::cli {
namespace {

std::string roughly(double number) {
  std::ostringstream text;
  text << std::setprecision(2) << number;
  return text.str();
}

/// The input as points in a window.
struct Scatter {
  Scatter(Job& job, const std::string& what) : sites(job.input().sites), clip(job.clip()) {
    if (sites.kind() != SiteKind::points)
      throw Error(what + " takes points, and these sites are segments or lines");
    box = job.arguments().box;
    if (clip.empty() && job.arguments().queries.empty())
      box = job.window(default_window(sites), sites);
    const std::vector<double>& of_records = job.input().properties.numbers();
    numbers.resize(of_records.empty() ? 0 : sites.size());
    for (std::size_t site = 0; site < numbers.size(); ++site)
      numbers[site] = of_records[sites.record(site)];
    if (!job.arguments().reading.shares.empty())
      require_single_points(sites, job.arguments().input, "--areas needs");
  }

  const Sites& sites;
  std::vector<Polygon> clip;
  std::optional<Box> box;
  std::vector<double> numbers;  ///< the value or the share of each point
};

Cells cells_of(const Sites& sites, const Scatter& scatter, const Job& job) {
  const Options& building = job.arguments().building;
  return cells(nearest(sites, building),
               {.box = scatter.box, .clip = scatter.clip, .max_memory = building.max_memory});
}

}  // namespace

void run_fitted_cells(Job& job) {
  const Scatter scatter(job, "--areas");
  job.step("fitting the areas");
  const auto tell = [&](double error) {
    job.step("fitting the areas; the worst is off by " + roughly(error));
  };
  const std::vector<double> powers = fit_areas(scatter.sites.points(), scatter.numbers,
                                               {.box = scatter.box,
                                                .clip = scatter.clip,
                                                .max_memory = job.arguments().building.max_memory,
                                                .progress = tell});
  job.step("cutting the cells");
  Sites weighted = scatter.sites;
  weighted.set_powers(powers);
  const Cells found = cells_of(weighted, scatter, job);
  const io::Layer layer = io::layer_of(found, powers, job.input());
  job.write(layer, [&](std::ostream& out, Format format) {
    if (format == Format::wkt) return io::write_wkt(out, found);
    if (format == Format::csv) return io::write_csv(out, layer);
    io::draw(out, found, scatter.sites, picture_options(job, format));
  });
}

void run_relax(Job& job) {
  constexpr std::size_t most_steps = 10'000;
  const Arguments& arguments = job.arguments();
  const Scatter scatter(job, "relax");
  job.step("relaxing");
  const auto tell = [&](std::size_t steps, double move) {
    job.step("relaxing; step " + std::to_string(steps) + " moved by " + roughly(move));
  };
  const Relaxed relaxed =
      relax(scatter.sites.points(), {.steps = arguments.steps.value_or(most_steps),
                                     .until = arguments.until,
                                     .shares = scatter.numbers,
                                     .box = scatter.box,
                                     .clip = scatter.clip,
                                     .max_memory = arguments.building.max_memory,
                                     .progress = tell});
  if (arguments.until > 0 && relaxed.move > arguments.until) {
    job.note("after " + std::to_string(relaxed.steps) + " steps a point still moved by " +
             roughly(relaxed.move));
  }
  job.write(io::layer_of(relaxed, scatter.sites, job.input()),
            [&](std::ostream& out, Format format) {
              if (format == Format::csv)
                return io::write_csv(out, relaxed, scatter.sites, job.input());
              const Sites moved(relaxed.points);
              Sites weighted = moved;
              if (!relaxed.powers.empty()) weighted.set_powers(relaxed.powers);
              io::PictureOptions picture = picture_options(job, format);
              if (scatter.sites.record_count() != moved.size()) picture.properties = nullptr;
              io::draw(out, cells_of(weighted, scatter, job), moved, picture);
            });
}

void run_interpolate(Job& job) {
  const Arguments& arguments = job.arguments();
  const Scatter scatter(job, "interpolate");
  const io::Dataset queries = arguments.queries.empty() ? io::Dataset() : read_queries(job);
  job.step("interpolating");
  const NaturalNeighbor surface(scatter.sites.points(), scatter.numbers,
                                {.max_memory = arguments.building.max_memory});
  if (!arguments.queries.empty()) {
    const std::vector<double> values = surface(queries.sites.points());
    return job.write([&](std::ostream& out, Format /*format*/) { io::write_values(out, values); });
  }
  const Grid grid =
      surface.grid({arguments.grid_columns, arguments.grid_rows, scatter.box, scatter.clip});
  job.write([&](std::ostream& out, Format format) {
    format == Format::asc ? io::write_asc(out, grid)
                          : io::draw_grid(out, grid, scatter.sites.points());
  });
}

}  // namespace nearfar::cli
