// Races between nearfar and its peers, as Google Benchmark cases. Every run is a new process, as
// it is for a user of the tool or of a script.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace nearfar::bench {

/// Does the work once, on input that is ready in memory, and returns the size of its result.
/// The time includes freeing that result.
using Work = std::function<std::size_t()>;

struct Runner {
  std::string name;
  std::function<Work()> prepare;  ///< makes the input, untimed
};

using Runners = std::vector<Runner>;

/// In each round the runners take turns. The report has each one's median time, and the median
/// over the rounds of its ratio to the first.
void race(const std::string& name, const std::string& target, int rounds, const Runners& runners);

/// The same for peak resident memory, input included.
void weigh(const std::string& name, const std::string& target, const Runners& runners);

/// Compares the time and the peak memory of one job at `size` with those at a tenth of it.
void grow(const std::string& name, const std::string& target, std::size_t size,
          const std::function<Work(std::size_t)>& prepare);

/// An environment variable, or empty. The new processes inherit them.
std::string setting(const char* name);

/// Lists a race that cannot run without this `setting`.
void skip(const std::string& name, const std::string& missing);

void add_point_races();
void add_line_races();
void add_segment_races();
void add_derived_races();
void add_file_races();
void add_growth_races();
void add_sphere_races();
void add_weight_races();

}  // namespace nearfar::bench
