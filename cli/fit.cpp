#include "fit.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "commands.hpp"
#include "vocabulary.hpp"

namespace nearfar::cli {
namespace {

void require_company(const std::string& option, bool fits, const std::string& where) {
  if (!fits) throw UsageError(option + " goes only with " + where);
}

/// For `relax`, `interpolate` and `--areas`.
void check_fitting(const Arguments& arguments,
                   const std::function<bool(const std::string&)>& was_given) {
  const auto only = [&](const std::string& option, bool fits, const std::string& where) {
    require_company(option, fits || !was_given(option), where);
  };
  const bool relaxes = arguments.command == Command::relax;
  const bool interpolates = arguments.command == Command::interpolate;
  only("--steps", relaxes, "relax");
  only("--until", relaxes, "relax");
  only("--values", interpolates, "interpolate");
  only("--grid", interpolates, "interpolate");
  only("--areas",
       relaxes || (arguments.command == Command::cells && arguments.mode == Mode::nearest),
       "relax, and the nearest diagram's cells");
  only("--areas", arguments.within == 0, "whole cells, so not with --within");
  only("--areas", arguments.building.algorithm != Algorithm::sweep,
       "an --algorithm that takes weights");
  if (was_given("--areas") && arguments.reading.shares.empty())
    throw UsageError("--areas takes a column's name or number");
  if (relaxes && !was_given("--steps") && !was_given("--until"))
    throw UsageError("relax needs --steps N, or --until T");
  if (!interpolates) return;
  if (arguments.reading.values.empty()) throw UsageError("interpolate needs --values COLUMN");
  if (was_given("--grid") == was_given("--queries"))
    throw UsageError("interpolate needs either --queries FILE or --grid NX [NY]");
  only("--box", was_given("--grid"), "--grid, in interpolate");
  for (const Target& target : arguments.targets) {
    if ((target.format == Format::csv) == was_given("--grid"))
      throw UsageError("interpolate writes csv for --queries, and asc or png for a --grid");
  }
}

}  // namespace

void check_fit(const Arguments& arguments,
               const std::function<bool(const std::string&)>& was_given) {
  const Command command = arguments.command;
  const auto only = [&](const std::string& option, bool fits, const std::string& where) {
    require_company(option, fits || !was_given(option), where);
  };
  const bool relaxes = command == Command::relax;
  const bool interpolates = command == Command::interpolate;
  const bool seeks_circle = arguments.measures(Measure::largest_empty_circle);
  only("--clip",
       arguments.makes_cells() || seeks_circle || relaxes || (interpolates && was_given("--grid")),
       "cells, neighbors, areas, largest-empty-circle, relax and interpolate --grid");
  only("--prune", command == Command::skeleton, "skeleton");
  only("--extend", command == Command::centerline, "centerline");
  for (const char* option : {"--distance", "--every", "--merge"})
    only(option, command == Command::offset, "offset");
  if (command == Command::offset && was_given("--distance") == was_given("--every"))
    throw UsageError("offset needs either --distance D,... or --every D");
  only("--within", arguments.makes_cells() && arguments.mode == Mode::nearest,
       "the nearest diagram's cells, neighbors and areas");
  only("--true-scale", std::ranges::any_of(arguments.targets, has_scale, &Target::format),
       "svg and pdf");
  // The skeleton has always let some options pass that do nothing for it.
  const bool is_strict =
      (arguments.follows_outlines() && command != Command::skeleton) || relaxes || interpolates;
  only("--box",
       !is_strict || !arguments.follows_outlines() ||
           std::ranges::any_of(arguments.targets, is_picture, &Target::format),
       "a picture, in centerline and offset");
  only("--precision", !is_strict, "the format text");
  check_fitting(arguments, was_given);
  only("--queries", command == Command::locate || interpolates, "locate and interpolate");
  only("--query-columns", was_given("--queries") || command == Command::locate, "--queries");
  only("--query-layer", was_given("--queries") || command == Command::locate, "--queries");
  only("--clip-layer", !arguments.clip.empty(), "--clip");
  only("--spanned", command == Command::locate && was_given("--farthest"), "locate --farthest");
  only("--farthest", !is_strict && command != Command::skeleton,
       "jobs that have a farthest diagram");
  only("--farthest-end",
       arguments.makes_cells() ||
           (!is_strict && command != Command::skeleton && command != Command::measure),
       "diagram, triangulate, cells, locate, neighbors and areas");

  const bool links =
      arguments.measures(Measure::nearest_neighbors) || arguments.measures(Measure::spanning_tree);
  const bool inscribes = arguments.measures(Measure::inscribed_circle);
  const bool encloses = arguments.measures(Measure::enclosing_circle);
  const bool locates_sites = command == Command::locate && !arguments.spanned;
  only("--by", links, "nearest-neighbors and spanning-tree");
  only("--each", inscribes || encloses || arguments.measures(Measure::hull),
       "enclosing-circle, inscribed-circle and hull");
  only("--ties", locates_sites, "locate, without --spanned");
  only("--join", locates_sites, "locate, without --spanned");
  only("--filled", arguments.can_fill(),
       "the nearest diagram, in cells, locate, largest-empty-circle, neighbors, areas, and the "
       "measures that take --by record");
  // Without --filled, polygons still decide ties.
  const bool breaks_ties =
      arguments.mode == Mode::nearest && (arguments.makes_cells() || locates_sites);
  only("--fill-rule", arguments.filled || breaks_ties || inscribes || arguments.follows_outlines(),
       "--filled, skeleton, centerline, offset, inscribed-circle, and the nearest diagram's cells, "
       "locate, neighbors and areas");
  const bool has_own_diagram = is_strict || inscribes || encloses || arguments.each ||
                               arguments.measures(Measure::roundness);
  only("--farthest", !has_own_diagram && !arguments.by_record, "jobs that have a farthest diagram");
  only("--algorithm", !has_own_diagram || arguments.building.algorithm == Algorithm::automatic,
       "jobs that build one diagram of all the sites");

  only("--radius", arguments.reading.sphere, "--sphere");
  only("--globe", arguments.reading.sphere, "--sphere");
  only("--globe", std::ranges::any_of(arguments.targets, is_picture, &Target::format),
       "a picture: svg, pdf or png");
  if (arguments.reading.sphere) check_sphere_fit(arguments);
  const io::ReadOptions& reading = arguments.reading;
  int columns = 0;
  for (const auto& [option, column] :
       {std::pair("--power", &reading.power), std::pair("--radii", &reading.radii),
        std::pair("--weights", &reading.weights)}) {
    if (was_given(option) && column->empty())
      throw UsageError(option + std::string(" takes a column's name or number"));
    columns += was_given(option) ? 1 : 0;
  }
  if (columns > 1) throw UsageError("give only one of --power, --radii and --weights");
  if (columns > 0 || reading.metric.value_or(Metric::l2) != Metric::l2)
    check_weights_fit(arguments, !reading.power.empty() || !reading.radii.empty());

  if (command == Command::locate && arguments.queries.empty()) {
    throw UsageError("locate needs --queries FILE");
  }
  if (arguments.reading.columns.size() > 4) throw UsageError("--columns takes at most four");
  const std::array inputs{arguments.input, arguments.clip, arguments.queries};
  if (std::ranges::count(inputs, standard_stream) > 1) {
    throw UsageError("only one file can be standard input; name the sites' file");
  }
}

void check_weights_fit(const Arguments& arguments, bool are_powers) {
  const auto refuse = [&](const std::string& what) {
    throw UsageError(what + (are_powers
                                 ? " takes no powers or radii; they go with diagram, triangulate, "
                                   "cells, locate, neighbors and areas"
                                 : " takes no weights and no other metric; they go with diagram, "
                                   "cells, locate, neighbors, areas and smallest-circle"));
  };
  if (arguments.spanned) refuse("--spanned");
  if (arguments.building.distance == Distance::farthest_end) refuse("--farthest-end");
  if (arguments.within > 0) refuse("--within");
  if (!arguments.reading.shares.empty()) refuse("--areas");
  if (arguments.follows_outlines() || arguments.command == Command::relax ||
      arguments.command == Command::interpolate ||
      (arguments.command == Command::triangulate && !are_powers))
    refuse(name_of(arguments.command));
  if (arguments.command == Command::measure && !arguments.makes_cells() &&
      (are_powers || arguments.measure != Measure::smallest_circle))
    refuse(name_of(arguments.measure));
}

// The list is of what does work, so that a new option is refused until it is made to.
void check_sphere_fit(const Arguments& arguments) {
  const auto refuse = [](const std::string& what, const std::string& advice = "") {
    throw UsageError(what + " does not go with --sphere" + advice);
  };
  constexpr auto options = std::to_array<std::string_view>(
      {"--sphere",    "--radius",    "--globe",         "--farthest",    "--sites",
       "--columns",   "--degrees",   "--encoding",      "--layer",       "--algorithm",
       "--format",    "--output",    "--box",           "--clip",        "--clip-layer",
       "--tolerance", "--queries",   "--query-columns", "--query-layer", "--join",
       "--by",        "--precision", "--threads",       "--max-memory",  "--quiet"});
  for (const std::string& option : arguments.given) {
    if (std::ranges::count(options, option) == 0) refuse(option);
  }
  if (arguments.by_record) refuse("--by record");
  if (arguments.reading.sites.value_or(SiteKind::points) != SiteKind::points)
    refuse("--sites other than points", "; project segments and lines to a plane");
  const Algorithm algorithm = arguments.building.algorithm;
  if (algorithm == Algorithm::incremental || algorithm == Algorithm::collapse)
    refuse("--algorithm for segments", "; use divide-and-conquer or sweep");

  constexpr std::array commands{Command::diagram, Command::triangulate, Command::cells,
                                Command::locate, Command::measure};
  if (std::ranges::count(commands, arguments.command) == 0) refuse(name_of(arguments.command));
  constexpr std::array measures{Measure::smallest_circle,
                                Measure::largest_empty_circle,
                                Measure::largest_gap,
                                Measure::nearest_neighbors,
                                Measure::spanning_tree,
                                Measure::neighbors,
                                Measure::areas};
  if (arguments.command == Command::measure && std::ranges::count(measures, arguments.measure) == 0)
    refuse(name_of(arguments.measure));
}

}  // namespace nearfar::cli
