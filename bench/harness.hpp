// Races between nearfar and its peers, as Google Benchmark cases.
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
  Work work;
};

using Runners = std::vector<Runner>;

/// `prepare` makes the input, untimed, and gives the runners. They take turns, and the report has
/// each one's least time and its ratio to that of the first.
void race(const std::string& name, const std::string& target, int rounds,
          const std::function<std::vector<Runner>()>& prepare);

/// The same with each run in a new process. `prepare(i)` makes the input and work of runner i.
void race_apart(const std::string& name, const std::string& target, int rounds,
                const std::vector<std::string>& names,
                const std::function<Work(std::size_t)>& prepare);

/// The same for peak resident memory, with each runner in a new process that also makes the input.
void weigh(const std::string& name, const std::string& target,
           const std::function<std::vector<Runner>()>& prepare);

/// Compares the time and the peak memory of one job at `size` with those at a tenth of it.
/// `prepare(size)` makes the input, untimed. Each run is a new process, so both start cold.
void grow(const std::string& name, const std::string& target, std::size_t size,
          const std::function<Work(std::size_t)>& prepare);

/// The file named on the command line, or empty.
const std::string& data_file();

void add_point_races();
void add_line_races();
void add_segment_races();
void add_derived_races();
void add_growth_races();
void add_sphere_races();

}  // namespace nearfar::bench
