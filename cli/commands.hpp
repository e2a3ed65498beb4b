#pragma once

#include "job.hpp"
#include "nearfar/io/draw.hpp"

namespace nearfar::cli {

void run(Job& job);
void run_skeleton(Job& job);
void run_centerline(Job& job);
void run_offset(Job& job);
void run_relax(Job& job);
void run_fitted_cells(Job& job);
void run_interpolate(Job& job);
void run_measure(Job& job);
void run_on_sphere(Job& job);

struct Counts {
  std::size_t sites;
  std::size_t vertices;
  std::size_t edges;
  std::size_t faces;
};
void write_summary(std::ostream& out, const Counts& counts, const Job& job);
/// The answers must line up with the records, so each must be one point.
io::Dataset read_queries(Job& job);
void require_single_points(const Sites& points, const std::string& path, const std::string& reason);

bool is_picture(Format format);
/// Whether it can be at true scale.
bool has_scale(Format format);
/// Requires the format of a picture.
io::PictureOptions picture_options(const Job& job, Format format);

}  // namespace nearfar::cli
