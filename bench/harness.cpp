#include "harness.hpp"

#include <benchmark/benchmark.h>
#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdlib>
#include <fstream>
#include <map>
#include <sstream>
#include <stdexcept>

namespace nearfar::bench {
namespace {

/// The runners of each race. A new process is told the name of the race and the runner's number.
std::map<std::string, Runners> errands;

double seconds_for(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  benchmark::DoNotOptimize(work());
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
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
  double milliseconds = 0;
  double megabytes = 0;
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

double median(std::vector<double> figures) {
  std::ranges::sort(figures);
  return (figures[(figures.size() - 1) / 2] + figures[figures.size() / 2]) / 2;
}

/// The cost of each runner, in each round.
using Rounds = std::vector<std::vector<Cost>>;

std::string report(const Runners& runners, const Rounds& rounds, double Cost::* measure) {
  std::string line;
  for (std::size_t i = 0; i < runners.size(); ++i) {
    std::vector<double> figures;
    std::vector<double> ratios;
    for (const std::vector<Cost>& round : rounds) {
      figures.push_back(round[i].*measure);
      ratios.push_back(round[i].*measure / round[0].*measure);
    }
    line += fmt::format("{} {:.1f} {}", runners[i].name, median(figures),
                        measure == &Cost::megabytes ? "MB" : "ms");
    line += i == 0 ? "; " : fmt::format(" ({:.2f}x); ", median(ratios));
  }
  return line;
}

void add_race(const std::string& name, const std::string& target, int round_count,
              const Runners& runners, const std::vector<double Cost::*>& measures) {
  errands[name] = runners;
  const auto run = [=](benchmark::State& state) {
    Rounds rounds;
    while (state.KeepRunning()) {
      std::vector<Cost>& round = rounds.emplace_back();
      for (std::size_t i = 0; i < runners.size(); ++i) round.push_back(cost_of_errand(name, i));
    }
    std::string line;
    for (const auto measure : measures) line += report(runners, rounds, measure);
    state.SetLabel(line + (target.empty() ? "no target" : "target: " + target));
  };
  benchmark::RegisterBenchmark(name.c_str(), run)->Iterations(round_count);
}

}  // namespace

std::string setting(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

void race(const std::string& name, const std::string& target, int rounds, const Runners& runners) {
  add_race(name, target, rounds, runners, {&Cost::milliseconds});
}

void weigh(const std::string& name, const std::string& target, const Runners& runners) {
  add_race(name, target, 1, runners, {&Cost::megabytes});
}

void grow(const std::string& name, const std::string& target, std::size_t size,
          const std::function<Work(std::size_t)>& prepare) {
  const auto at = [&](std::size_t sites) {
    return Runner{fmt::format("{} sites", sites), [=] { return prepare(sites); }};
  };
  add_race(name, target, 5, {at(size / 10), at(size)}, {&Cost::milliseconds, &Cost::megabytes});
}

void skip(const std::string& name, const std::string& missing) {
  const auto run = [=](benchmark::State& state) {
    while (state.KeepRunning()) state.SetLabel("skipped, since it needs " + missing);
  };
  benchmark::RegisterBenchmark(name.c_str(), run)->Iterations(1);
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
  add_point_races();
  add_line_races();
  add_segment_races();
  add_derived_races();
  add_file_races();
  add_growth_races();
  add_sphere_races();
  add_weight_races();
  if (count == 4 && std::string(words[1]) == "--errand") {
    const double seconds = seconds_for(errands.at(words[2]).at(std::stoul(words[3])).prepare());
    fmt::print("{} {}\n", 1e3 * seconds, peak_memory());
    return 0;
  }
  Reporter reporter;
  return benchmark::RunSpecifiedBenchmarks(&reporter) > 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
