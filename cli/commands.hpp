#pragma once

#include "job.hpp"

namespace nearfar::cli {

void run_diagram(Job& job);
void run_triangulate(Job& job);

}  // namespace nearfar::cli
