#pragma once

#include "job.hpp"
#include "nearfar/io/draw.hpp"

namespace nearfar::cli {

void run(Job& job);
void run_measure(Job& job);

bool is_picture(Format format);
/// Requires the format of a picture.
io::PictureOptions picture_options(const Job& job, Format format);

}  // namespace nearfar::cli
