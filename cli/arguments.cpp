#include "arguments.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <span>

#include "fit.hpp"
#include "nearfar/version.hpp"
#include "vocabulary.hpp"

namespace nearfar::cli {
namespace {

constexpr const char* about =
    R"(Exact nearest and farthest Voronoi diagrams of points, segments and lines.

Commands, with their formats (the default first):
  diagram FILE                the diagram: text json geojson summary svg pdf png
  triangulate FILE            the triangles of points: text geojson svg pdf png
  cells FILE                  one polygon for each record: geojson wkt csv svg pdf png
  skeleton FILE               the medial axis inside polygons: geojson json wkt dxf svg pdf png
  centerline FILE             one line along each polygon: geojson wkt dxf svg pdf png
  offset FILE --distance D    each record, grown or shrunk: geojson wkt csv dxf svg pdf png
  relax FILE --steps N        the points, spread evenly: csv geojson svg pdf png
  interpolate FILE --values C natural-neighbour values at --queries: csv; or on a --grid: asc png
  locate FILE --queries FILE  the owner of each query: csv
  measure WHAT FILE           json geojson svg pdf png, where WHAT is one of
                                neighbors, areas: of each record's cell
                                smallest-circle, enclosing-circle, inscribed-circle,
                                largest-empty-circle, roundness, largest-gap, hull,
                                nearest-neighbors, spanning-tree

The default command is diagram. FILE is standard input where it is - or absent. It holds
rows of numbers, a table with a header, WKT, WKB in hex, GeoJSON or other JSON, or the input
of Triangle or Qhull; or it is a Shapefile, GeoPackage or FlatGeobuf, or an SVG or DXF
drawing. Whatever has the format geojson has shp, gpkg and fgb too.
)";

/// The words as they were typed.
struct Typed {
  std::vector<std::string> positionals;
  std::vector<std::string> outputs;
  std::vector<std::string> box;
  std::string sites;
  std::string metric;
  std::string algorithm;
  std::string format;
  std::string tolerance;
  std::string prune;
  std::vector<std::string> distances;
  std::string every;
  std::string within;
  std::string steps;
  std::string until;
  std::string grid;
  std::string fill_rule;
  std::string ties;
  std::string by;
  std::string max_memory;
  std::string radius;
  std::vector<std::string> globe;
  unsigned precision = 0;
  bool farthest = false;
  bool farthest_end = false;
};

void declare(CLI::App& app, Typed& typed, Arguments& arguments) {
  const auto option = [&](const char* name, auto& value, const char* type, const char* help) {
    return app.add_option(name, value, help)->option_text(type);
  };
  option("words", typed.positionals, " ", "[COMMAND] [WHAT] [FILE]");
  app.add_flag("--farthest", typed.farthest, "The farthest diagram; the default is the nearest");
  app.add_flag("--farthest-end", typed.farthest_end, "Farthest, by each segment's farther end");
  app.add_flag("--sphere", arguments.reading.sphere,
               "Points are longitude and latitude on a sphere");
  option("--radius", typed.radius, "R", "The sphere's radius; by default the Earth's, in metres");
  option("--globe", typed.globe, "LON LAT", "Draw the sphere as a globe, from above this place")
      ->type_size(2)
      ->expected(1)
      ->allow_extra_args(false);
  option("--power", arguments.reading.power, "COLUMN",
         "Points: take this from the squared distance");
  option("--radii", arguments.reading.radii, "COLUMN",
         "Points: as --power, with the square of this");
  option("--weights", arguments.reading.weights, "COLUMN", "Lines: divide the distance by this");
  option("--metric", typed.metric, "NAME", "Lines: measure in l2, l1 or linf");
  option("--sites", typed.sites, "KIND", "What the rows are: points, segments or lines");
  option("--columns", arguments.reading.columns, "A,B,...", "Coordinate columns, by name or from 1")
      ->delimiter(',')
      ->allow_extra_args(false);
  app.add_flag("--degrees", arguments.reading.degrees, "Angles are in degrees");
  option("--encoding", arguments.reading.encoding, "NAME",
         "The text's encoding, by its iconv name");
  option("--layer", arguments.reading.layer, "NAME", "The layer of a file that has several");
  option("--algorithm", typed.algorithm, "NAME",
         "auto, divide-and-conquer, sweep, incremental or collapse");
  option("--format", typed.format, "NAME", "The format of standard output");
  option("-o,--output", typed.outputs, "PATH", "Write a file, in the format of its ending")
      ->allow_extra_args(false);
  option("--box", typed.box, "X0 Y0 X1 Y1", "The window; by default round the sites")
      ->type_size(4)
      ->expected(1)
      ->allow_extra_args(false);
  option("--clip", arguments.clip, "FILE", "Polygons to cut the cells to, or to seek a circle in");
  option("--clip-layer", arguments.clip_layer, "NAME", "As --layer, for the clip");
  option("--tolerance", typed.tolerance, "T", "How far a flattened curve may stray");
  app.add_flag("--filled", arguments.filled, "A polygon is its area, and not just its outline");
  option("--fill-rule", typed.fill_rule, "RULE", "How a record's rings fill: even-odd or nonzero");
  option("--by", typed.by, "UNIT", "What nearest-neighbors and spanning-tree join: site or record");
  app.add_flag("--each", arguments.each,
               "A hull, or an enclosing or inscribed circle, for each record");
  option("--prune", typed.prune, "R", "Drop a skeleton's branches that add less reach than R");
  app.add_flag("--extend", arguments.extend, "Run a centreline straight on to the outline");
  option("--distance", typed.distances, "D,...", "Of offsets: outward, or inward if negative")
      ->delimiter(',')
      ->allow_extra_args(false);
  option("--every", typed.every, "D", "Inward offsets this far apart, until nothing is left");
  app.add_flag("--merge", arguments.merge, "Offset all records as one");
  option("--within", typed.within, "D", "Cut each cell to what is this near its record");
  app.add_flag("--true-scale", arguments.true_scale,
               "SVG and PDF keep the input's units and place");
  option("--steps", typed.steps, "N", "How often relax moves each point");
  option("--until", typed.until, "T", "Stop once no point moves further than this");
  option("--areas", arguments.reading.shares, "COLUMN", "Give each cell this share of the window");
  option("--values", arguments.reading.values, "COLUMN", "What to interpolate");
  option("--grid", typed.grid, "NX [NY]", "Interpolate on so many columns and rows of the box");
  option("--queries", arguments.queries, "FILE", "The points to locate, or to interpolate at");
  option("--query-columns", arguments.query_columns, "A,B", "As --columns, for the queries")
      ->delimiter(',')
      ->allow_extra_args(false);
  option("--query-layer", arguments.query_layer, "NAME", "As --layer, for the queries");
  option("--ties", typed.ties, "RULE", "Who takes a query in a shared wedge: lowest or cells");
  app.add_flag("--join", arguments.join,
               "Add the owner's nearest point, and both rows' properties");
  app.add_flag("--spanned", arguments.spanned, "Locate the farthest segment that two points span");
  option("--precision", typed.precision, "N", "Decimals in text")->check(CLI::Range(0, 1100));
  option("--threads", arguments.building.threads, "N", "The most threads to use")
      ->check(CLI::Range(0, 1 << 20));
  option("--max-memory", typed.max_memory, "SIZE", "Refuse a larger job, such as 4G");
  app.add_flag("-q,--quiet", arguments.quiet, "No notes and no progress");
  app.set_version_flag("--version", "nearfar " + std::string(version()));
}

void read_positionals(std::span<const std::string> words, Arguments& arguments) {
  const auto command = words.empty() ? std::nullopt : command_named(words.front());
  if (command) words = words.subspan(1);
  arguments.command = command.value_or(Command::diagram);
  if (command == Command::measure) {
    arguments.measure = measure_named(words.empty() ? "" : words.front());
    words = words.subspan(1);
  }
  if (words.size() > 1) {
    throw UsageError(command ? "one input file is enough, and \"" + words[1] + "\" is a second"
                             : '"' + words[0] + "\" is no command");
  }
  if (!words.empty()) arguments.input = words.front();
}

void read_numbers(const CLI::App& app, const Typed& typed, Arguments& arguments) {
  if (!typed.box.empty()) {
    const auto corner = [&](std::size_t i) { return number_for("--box", typed.box[i]); };
    const Box box{{corner(0), corner(1)}, {corner(2), corner(3)}};
    const bool wraps = arguments.reading.sphere && box.low.x > box.high.x;
    if (typed.box.size() != 4 || (box.low.x >= box.high.x && !wraps) || box.low.y >= box.high.y) {
      throw UsageError("--box takes X0 Y0 X1 Y1, once, with X0 below X1 and Y0 below Y1");
    }
    arguments.box = box;
  }
  if (!typed.globe.empty()) {
    arguments.globe = {number_for("--globe", typed.globe[0]),
                       number_for("--globe", typed.globe[1])};
    if (typed.globe.size() != 2 || std::abs(arguments.globe->y) > 90)
      throw UsageError("--globe takes LON LAT, once, with LAT from -90 to 90");
  }
  const auto read_positive = [&](const std::string& option, const std::string& word, auto& value) {
    if (app.count(option) == 0) return;
    value = number_for(option, word);
    if (value <= 0) throw UsageError(option + " must be above 0");
  };
  read_positive("--radius", typed.radius, arguments.radius);
  read_positive("--tolerance", typed.tolerance, arguments.tolerance);
  read_positive("--every", typed.every, arguments.every);
  read_positive("--within", typed.within, arguments.within);
  read_positive("--until", typed.until, arguments.until);
  if (app.count("--steps") != 0) arguments.steps = count_for("--steps", typed.steps);
  if (app.count("--grid") != 0) {
    const std::size_t gap = typed.grid.find(' ');
    arguments.grid_columns = count_for("--grid", typed.grid.substr(0, gap));
    if (gap != std::string::npos)
      arguments.grid_rows = count_for("--grid", typed.grid.substr(gap + 1));
    if (arguments.grid_columns == 0 || (gap != std::string::npos && arguments.grid_rows == 0))
      throw UsageError("--grid takes numbers above 0");
  }
  for (const std::string& word : typed.distances)
    arguments.distances.push_back(number_for("--distance", word));
  if (app.count("--prune") != 0) arguments.prune = number_for("--prune", typed.prune);
  if (arguments.prune < 0) throw UsageError("--prune must not be negative");
  if (app.count("--precision") != 0) arguments.precision = typed.precision;
  if (app.count("--max-memory") != 0) arguments.building.max_memory = bytes_in(typed.max_memory);
}

void read_targets(const CLI::App& app, const Typed& typed, Arguments& arguments) {
  const Command command = arguments.command;
  bool prints = app.count("--format") != 0 || typed.outputs.empty();
  for (const std::string& path : typed.outputs) {
    prints |= path == standard_stream;
    if (path != standard_stream) arguments.targets.push_back({path, format_of_path(command, path)});
  }
  if (prints) {
    arguments.targets.push_back({std::string(standard_stream),
                                 app.count("--format") != 0 ? format_named(command, typed.format)
                                 : command == Command::interpolate && arguments.grid_columns != 0
                                     ? Format::asc
                                     : default_format(command)});
    if (arguments.targets.back().format == Format::shp) {
      throw UsageError("--format shp is several files, so it cannot be printed; use -o NAME.shp");
    }
  }
}

/// In reverse, as CLI11 takes them. The second number of `--grid` may be absent, so it is told from
/// a file's name here, and joined to the first.
std::vector<std::string> words_to_parse(std::span<const char* const> given) {
  std::vector<std::string> words;
  for (const std::string word : given) {
    const bool follows_grid = (words.size() > 1 && words.end()[-2] == "--grid") ||
                              (!words.empty() && words.back().starts_with("--grid="));
    if (follows_grid && !word.empty() &&
        word.find_first_not_of("0123456789") == std::string::npos) {
      words.back().append(" ").append(word);
    } else {
      words.push_back(word);
    }
  }
  return {words.rbegin(), words.rend()};
}

}  // namespace

std::optional<Arguments> parse_arguments(int count, const char* const* words) {
  CLI::App app(about, "nearfar");
  Typed typed;
  Arguments arguments;
  declare(app, typed, arguments);
  try {
    app.parse(words_to_parse({words + std::min(count, 1), words + count}));
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  read_positionals(typed.positionals, arguments);
  if (typed.farthest || typed.farthest_end) arguments.mode = Mode::farthest;
  if (typed.farthest_end) arguments.building.distance = Distance::farthest_end;
  if (app.count("--sites") != 0) arguments.reading.sites = site_kind_named(typed.sites);
  if (app.count("--metric") != 0) arguments.reading.metric = metric_named(typed.metric);
  if (app.count("--algorithm") != 0)
    arguments.building.algorithm = algorithm_named(typed.algorithm);
  if (app.count("--fill-rule") != 0)
    arguments.reading.fill_rule = arguments.fill_rule = fill_rule_named(typed.fill_rule);
  if (app.count("--ties") != 0) arguments.ties = ties_named(typed.ties);
  if (app.count("--by") != 0) arguments.by_record = names_records(typed.by);
  read_numbers(app, typed, arguments);
  read_targets(app, typed, arguments);
  for (const CLI::Option* option : app.get_options()) {
    if (option->count() != 0 && option->nonpositional())
      arguments.given.push_back(option->get_name());
  }
  check_fit(arguments, [&](const std::string& option) { return app.count(option) != 0; });
  return arguments;
}

}  // namespace nearfar::cli
