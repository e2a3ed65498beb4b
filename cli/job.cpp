#include "job.hpp"

#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <utility>

namespace nearfar::cli {
namespace {

using Clock = std::chrono::steady_clock;

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

}  // namespace

std::string shown_name(const std::string& path) {
  return path == standard_stream ? "standard input" : path;
}

Job::Job(const Arguments& arguments) : arguments_(arguments), progress_(arguments.quiet) {
  check_targets(arguments.targets);
  const auto start = Clock::now();
  input_ = read(arguments.input, arguments.reading);
  read_seconds_ = seconds_since(start);
}

io::Dataset Job::read(const std::string& path, const io::ReadOptions& options) {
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
    if (std::ranges::count(notes_, note) == 0) progress_.note(shown_name(path) + ": " + note);
    notes_.push_back(note);
  }
  return dataset;
}

std::vector<Polygon> Job::clip() {
  if (arguments_.clip.empty()) return {};
  std::vector<Polygon> polygons = read(arguments_.clip).polygons;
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

void Job::write(const Writer& writer) {
  write_targets(arguments_.targets, [&](std::ostream& stream, Format format) {
    const bool shares_terminal = &stream == &std::cout && isatty(STDOUT_FILENO) != 0;
    step(shares_terminal ? "" : "writing");
    writer(stream, format);
  });
}

}  // namespace nearfar::cli
