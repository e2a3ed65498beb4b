#include "harness.hpp"

#include <benchmark/benchmark.h>
#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <fstream>
#include <map>
#include <sstream>
#include <stdexcept>

namespace nearfar::bench {
namespace {

using Prepare = std::function<std::vector<Runner>()>;

std::string file_argument;
/// The work that a new process can be told to do, by a name and a number.
std::map<std::string, std::function<Work(std::size_t)>> errands;

double seconds_for(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  benchmark::DoNotOptimize(work());
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

std::string report(const std::vector<Runner>& runners, const std::vector<double>& figures,
                   const char* unit, const std::string& target) {
  std::string line;
  for (std::size_t i = 0; i < runners.size(); ++i) {
    line += fmt::format("{} {:.1f} {}", runners[i].name, figures[i], unit);
    line += i == 0 ? "; " : fmt::format(" ({:.2f}x); ", figures[i] / figures[0]);
  }
  return line + (target.empty() ? "no target" : "target: " + target);
}

/// In megabytes, of this process or of any that it has run.
double peak_memory() {
  std::ifstream status("/proc/self/status");  // getrusage would count our parent's peak as ours
  std::string word;
  while (status >> word && word != "VmHWM:") {
  }
  double own = 0;
  status >> own;
  rusage children{};
  getrusage(RUSAGE_CHILDREN, &children);
  return std::max(own, static_cast<double>(children.ru_maxrss)) * 1024 / 1e6;
}

struct Cost {
  double milliseconds = HUGE_VAL;
  double megabytes = HUGE_VAL;
};

Cost cost_of_errand(const std::string& name, std::size_t number) {
  const std::string command = fmt::format("/proc/{}/exe --errand '{}' {}", getpid(), name, number);
  FILE* child = popen(command.c_str(), "r");
  std::array<char, 64> answer{};
  const bool answered = child != nullptr && std::fgets(answer.data(), 64, child) != nullptr;
  if (child != nullptr) pclose(child);
  if (!answered) throw std::runtime_error(name + " failed");
  Cost cost;
  std::istringstream(answer.data()) >> cost.milliseconds >> cost.megabytes;
  return cost;
}

}  // namespace

const std::string& data_file() { return file_argument; }

void race(const std::string& name, const std::string& target, int rounds, const Prepare& prepare) {
  const auto run = [=](benchmark::State& state) {
    const std::vector<Runner> runners = prepare();
    std::vector<double> best(runners.size(), HUGE_VAL);
    while (state.KeepRunning()) {
      for (std::size_t i = 0; i < runners.size(); ++i) {
        best[i] = std::min(best[i], 1e3 * seconds_for(runners[i].work));
      }
      state.SetIterationTime(best[0] / 1e3);
    }
    state.SetLabel(report(runners, best, "ms", target));
  };
  benchmark::RegisterBenchmark(name.c_str(), run)
      ->Iterations(rounds)
      ->UseManualTime()
      ->Unit(benchmark::kMillisecond);
}

void race_apart(const std::string& name, const std::string& target, int rounds,
                const std::vector<std::string>& names,
                const std::function<Work(std::size_t)>& prepare) {
  errands[name] = prepare;
  const auto run = [=](benchmark::State& state) {
    std::vector<Runner> runners;
    runners.reserve(names.size());
    for (const std::string& runner : names) runners.push_back({runner, nullptr});
    std::vector<double> best(names.size(), HUGE_VAL);
    while (state.KeepRunning()) {
      for (std::size_t i = 0; i < names.size(); ++i)
        best[i] = std::min(best[i], cost_of_errand(name, i).milliseconds);
    }
    state.SetLabel(report(runners, best, "ms", target));
  };
  benchmark::RegisterBenchmark(name.c_str(), run)
      ->Iterations(rounds)
      ->Unit(benchmark::kMillisecond);
}

void weigh(const std::string& name, const std::string& target, const Prepare& prepare) {
  errands[name] = [=](std::size_t runner) { return prepare().at(runner).work; };
  const auto run = [=](benchmark::State& state) {
    const std::vector<Runner> runners = prepare();
    std::vector<double> weights;
    while (state.KeepRunning()) {
      for (std::size_t i = 0; i < runners.size(); ++i)
        weights.push_back(cost_of_errand(name, i).megabytes);
    }
    state.SetLabel(report(runners, weights, "MB", target));
  };
  benchmark::RegisterBenchmark(name.c_str(), run)->Iterations(1)->Unit(benchmark::kMillisecond);
}

// The small job runs ten times in a round and its mean counts. Were its best run taken, it would
// slip between the machine's slow spells where the large one cannot.
void grow(const std::string& name, const std::string& target, std::size_t size,
          const std::function<Work(std::size_t)>& prepare) {
  errands[name] = prepare;
  const auto run = [=](benchmark::State& state) {
    std::array<Cost, 2> least;
    while (state.KeepRunning()) {
      for (const int runs : {10, 1}) {
        Cost mean{0, 0};
        for (int i = 0; i < runs; ++i) {
          const Cost cost = cost_of_errand(name, size / runs);
          mean = {mean.milliseconds + cost.milliseconds / runs,
                  mean.megabytes + cost.megabytes / runs};
        }
        Cost& best = least[runs == 1 ? 1 : 0];
        best = {std::min(best.milliseconds, mean.milliseconds),
                std::min(best.megabytes, mean.megabytes)};
      }
    }
    const auto [small, large] = least;
    state.SetLabel(fmt::format("{} sites {:.1f} ms ({:.1f}x), {:.0f} MB ({:.1f}x); target: {}",
                               size, large.milliseconds, large.milliseconds / small.milliseconds,
                               large.megabytes, large.megabytes / small.megabytes, target));
  };
  benchmark::RegisterBenchmark(name.c_str(), run)->Iterations(2)->Unit(benchmark::kMillisecond);
}

/// One line for each race.
class Reporter : public benchmark::BenchmarkReporter {
  bool ReportContext(const Context& context) override {
    PrintBasicContext(&GetErrorStream(), context);
    return true;
  }
  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      GetOutputStream() << run.run_name.function_name << ": " << run.report_label << '\n'
                        << std::flush;
    }
  }
};

}  // namespace nearfar::bench

int main(int count, char** words) try {
  using namespace nearfar::bench;
  benchmark::Initialize(&count, words);
  if (count == 2) file_argument = words[1];
  add_point_races();
  add_line_races();
  add_segment_races();
  add_derived_races();
  add_growth_races();
  add_sphere_races();
  if (count == 4 && std::string(words[1]) == "--errand") {
    const double seconds = seconds_for(errands.at(words[2])(std::stoul(words[3])));
    fmt::print("{} {}\n", 1e3 * seconds, peak_memory());
    return 0;
  }
  Reporter reporter;
  return benchmark::RunSpecifiedBenchmarks(&reporter) > 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
