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

namespace nearfar::bench {
namespace {

using Prepare = std::function<std::vector<Runner>()>;

std::string file_argument;
std::map<std::string, Prepare> weighings;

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

double weight_of(const std::string& name, std::size_t runner) {
  const std::string command = fmt::format("/proc/{}/exe --weigh '{}' {}", getpid(), name, runner);
  FILE* child = popen(command.c_str(), "r");
  std::array<char, 64> answer{};
  const bool answered = child != nullptr && std::fgets(answer.data(), 64, child) != nullptr;
  if (child != nullptr) pclose(child);
  return answered ? std::stod(answer.data()) : std::nan("");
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

void weigh(const std::string& name, const std::string& target, const Prepare& prepare) {
  weighings[name] = prepare;
  const auto run = [=](benchmark::State& state) {
    const std::vector<Runner> runners = prepare();
    std::vector<double> weights;
    while (state.KeepRunning()) {
      for (std::size_t i = 0; i < runners.size(); ++i) weights.push_back(weight_of(name, i));
    }
    state.SetLabel(report(runners, weights, "MB", target));
  };
  benchmark::RegisterBenchmark(name.c_str(), run)->Iterations(1)->Unit(benchmark::kMillisecond);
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
  if (count == 4 && std::string(words[1]) == "--weigh") {
    weighings.at(words[2])().at(std::stoul(words[3])).work();
    fmt::print("{}\n", peak_memory());
    return 0;
  }
  Reporter reporter;
  return benchmark::RunSpecifiedBenchmarks(&reporter) > 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
