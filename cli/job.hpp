// The steps that all commands share.
#pragma once

#include <string>

#include "arguments.hpp"
#include "output.hpp"
#include "progress.hpp"

namespace nearfar::cli {

class Job {
 public:
  /// Reads the sites.
  explicit Job(const Arguments& arguments);

  [[nodiscard]] const Arguments& arguments() const { return arguments_; }
  /// What the input held. Its sites move into the diagram when that is built.
  [[nodiscard]] const io::Dataset& input() const { return input_; }
  [[nodiscard]] double read_seconds() const { return read_seconds_; }
  [[nodiscard]] double build_seconds() const { return build_seconds_; }

  /// Reads a further file, whose coordinate system must be that of the sites.
  io::Dataset read(const std::string& path, io::ReadOptions options = {});
  /// The polygons of `--clip`, if it was given.
  std::vector<Polygon> clip();
  Diagram build(Mode mode);
  /// By `--sphere`, or because the input is the JSON of such a diagram.
  [[nodiscard]] bool is_on_sphere() const { return sphere_radius_.has_value(); }
  SphereDiagram build_on_sphere(Mode mode);
  void step(std::string name) { progress_.step(std::move(name)); }
  void note(const std::string& text) { progress_.note(text); }
  /// `--box`, or else the usual box for these sites, which are those of the input.
  Box window(Box usual, const Sites& sites);
  struct Cutting {
    Diagram diagram;
    CellOptions options;
  };
  /// Reads the clip and builds the diagram.
  Cutting prepare_cells();
  void write(const Writer& writer) { write({}, writer); }
  /// The formats of features are made from `layer`, and the others by `writer`.
  void write(const io::Layer& layer, const Writer& writer);

 private:
  io::Dataset load(const std::string& path, io::ReadOptions options);

  const Arguments& arguments_;
  Progress progress_;
  std::vector<std::string> notes_;
  std::string further_layer_;  // `--layer`, where it is not the sites that have it
  io::Dataset input_;
  std::optional<double> sphere_radius_;
  double read_seconds_ = 0;
  double build_seconds_ = 0;
};

/// What messages call a file.
std::string shown_name(const std::string& path);

}  // namespace nearfar::cli
