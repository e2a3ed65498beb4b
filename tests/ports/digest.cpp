// usage: nearfar_digest INPUTS
// Asks all that the geometry offers of each input, and prints a hash of each answer, or its error.
#include <algorithm>
#include <exception>
#include <fstream>
#include <iostream>
#include <sstream>

#include "hash.hpp"

namespace nearfar::testing {
namespace {

/// Inputs of more sites than this skip the dear questions.
constexpr std::size_t few = 100;

struct Report {
  std::string name;

  template <class Question>
  void operator()(const char* part, const Question& question) const {
    std::cout << name << ' ' << part << ": ";
    try {
      Hash hash;
      hash.add(question());
      std::cout << hash.value() << '\n';
    } catch (const Error& error) {
      std::cout << "refused: " << error.what() << '\n';
    }
  }
  [[nodiscard]] Report about(const char* more) const { return {name + ' ' + more}; }
};

std::vector<Point> grid_over(Box box) {
  std::vector<Point> grid;
  for (int i = 0; i <= 8; ++i) {
    for (int k = 0; k <= 6; ++k) {
      grid.push_back({box.low.x + (box.high.x - box.low.x) * i / 8,
                      box.low.y + (box.high.y - box.low.y) * k / 6});
    }
  }
  return grid;
}

/// From `unit` to three times that.
std::vector<double> weights_for(const Sites& sites, double unit) {
  std::vector<double> weights(sites.record_count());
  for (std::size_t i = 0; i < weights.size(); ++i)
    weights[i] = unit * (1 + static_cast<double>(i * 7 % 5) / 2);
  return weights;
}

double width_of(const Sites& sites) { return sites.bounds().high.x - sites.bounds().low.x; }

void ask_diagrams(const Report& about_sites, const Sites& sites) {
  for (const Mode mode : {Mode::nearest, Mode::farthest}) {
    const Report report = about_sites.about(mode == Mode::nearest ? "nearest" : "farthest");
    std::optional<Diagram> built;
    report("diagram", [&] { return built.emplace(sites, mode); });
    if (!built) continue;
    const Diagram& diagram = *built;
    report("cells", [&] { return cells(diagram); });
    report("locate", [&] { return Locator(diagram).locate(grid_over(sites.bounds())); });
    if (sites.size() > few) continue;
    report("neighbors", [&] { return cell_neighbors(diagram); });
    report("triangles", [&] { return triangulate(diagram); });
    if (mode == Mode::nearest) {
      report("empty-circle", [&] { return largest_empty_circle(diagram, {sites.bounds()}); });
      report("tree", [&] { return record_tree(diagram).links; });
    } else {
      report("smallest-circle", [&] { return smallest_circle(diagram); });
      report("gap", [&] { return largest_gap(diagram); });
    }
  }
}

void ask_outlines(const Report& report, const Sites& sites) {
  const double step = width_of(sites) / 50;
  report("offsets", [&] { return offsets(sites, {.distances = {step, -step}}); });
  report("merged", [&] { return offsets(sites, {.distances = {3 * step}, .merge = true}); });
  report("filled", [&] { return cells(nearest(sites), {.filled = true, .within = 4 * step}); });
  if (!sites.has_polygons()) return;
  report("skeletons", [&] { return skeletons(sites, {.prune = step}); });
  report("centerlines", [&] { return centerlines(sites, {.extend = true}); });
  report("inscribed", [&] { return inscribed_circles(sites); });
}

void ask_points(const Report& report, const std::vector<Point>& points) {
  Sites sites(points);
  ask_diagrams(report, sites);
  report("sweep", [&] { return nearest(sites, {.algorithm = Algorithm::sweep}); });
  report("relax", [&] { return relax(points, {.steps = 2}); });
  report("interpolate", [&] {
    return NaturalNeighbor(points, weights_for(sites, 1)).grid({.columns = 20}).values;
  });
  if (points.size() <= few) {
    report("roundness", [&] { return roundness(sites); });
    report("fit", [&] { return fit_areas(points, weights_for(sites, 1)); });
    Sites polygons;
    for (std::size_t i = 0; i + 6 <= std::min<std::size_t>(points.size(), 18); i += 6)
      polygons.add(Polygon{{Ring(&points[i], &points[i] + 6)}});
    ask_diagrams(report.about("polygons"), polygons);
    ask_outlines(report.about("polygons"), polygons);
  }
  sites.set_radii(weights_for(sites, width_of(sites) / static_cast<double>(points.size())));
  ask_diagrams(report.about("weighted"), sites);
}

void ask_lines(const Report& report, Sites sites) {
  ask_diagrams(report, sites);
  sites.set_weights(weights_for(sites, 1));
  ask_diagrams(report.about("weighted"), sites);
  sites.set_metric(Metric::l1);
  ask_diagrams(report.about("l1"), sites);
}

void ask_places(const Report& report, const std::vector<Point>& places) {
  const SphereDiagram near(Sites(places), Mode::nearest);
  const SphereDiagram far(Sites(places), Mode::farthest);
  for (const SphereDiagram& diagram : {near, far}) {
    report("diagram", [&] { return diagram; });
    report("cells", [&] { return sphere_cells(diagram); });
    report("areas", [&] { return sphere_areas(diagram); });
    report("locate", [&] { return SphereLocator(diagram).locate(grid_over(whole_globe)); });
  }
  report("empty-circle", [&] { return sphere_largest_empty_circle(near); });
  report("tree", [&] { return sphere_spanning_tree(near); });
  report("smallest-circle", [&] { return sphere_smallest_circle(far); });
  report("angles", [&] {
    std::vector<Line> lines;
    for (const Point place : places)
      lines.insert(lines.end(), {Line::at_degrees({}, place.x), Line::at_radians({}, place.y)});
    return lines;
  });
}

Line line_of(const double* row) {
  const Point first{row[1], row[2]};
  const Point second{row[3], row[4]};
  const auto form = static_cast<Line::Form>(static_cast<int>(row[0]));
  if (form == Line::Form::coefficients) return Line::from_coefficients(row[1], row[2], row[3]);
  return form == Line::Form::two_points ? Line::through(first, second) : Line::along(first, second);
}

void ask(const std::string& row) {
  std::istringstream words(row);
  std::string kind;
  std::string name;
  words >> kind >> name;
  const Report report{kind + ' ' + name};
  std::vector<double> n;
  for (std::uint64_t bits = 0; words >> bits;) n.push_back(std::bit_cast<double>(bits));

  Sites sites;
  if (kind == "lines") {
    for (std::size_t i = 0; i < n.size(); i += 5) sites.add(line_of(&n[i]));
    ask_lines(report, sites);
  } else if (kind == "segments") {
    for (std::size_t i = 0; i < n.size(); i += 4)
      sites.add(Segment{{n[i], n[i + 1]}, {n[i + 2], n[i + 3]}});
    ask_diagrams(report, sites);
    if (sites.size() <= few) ask_outlines(report, sites);
  } else {
    std::vector<Point> points;
    for (std::size_t i = 0; i < n.size(); i += 2) points.push_back({n[i], n[i + 1]});
    kind == "points" ? ask_points(report, points) : ask_places(report, points);
  }
}

}  // namespace
}  // namespace nearfar::testing

int main(int count, char** words) try {
  std::ifstream inputs(count == 2 ? words[1] : "");
  if (!inputs) throw std::runtime_error("give the file that nearfar_inputs printed");
  for (std::string row; std::getline(inputs, row);) nearfar::testing::ask(row);
} catch (const std::exception& error) {
  std::cerr << error.what();
  return 1;
}
