// The members of Sites that set weights and the metric.
#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <string>

#include "nearfar/error.hpp"
#include "nearfar/sites.hpp"
#include "sites/model.hpp"

namespace nearfar {
namespace {

struct WeightRule {
  const char* name;
  double least;
  double most;
  const char* range;  ///< in words
};

// The square of the largest radius rounds up, past 1e200, and must read back as a power.
constexpr double most_power = std::max(1e200, max_coordinate* max_coordinate);
constexpr WeightRule for_power{"power", -most_power, most_power, "from -1e200 to 1e200"};
constexpr WeightRule for_radius{"radius", 0, max_coordinate, "from 0 to 1e100"};
constexpr WeightRule for_weight{"weight", 1e-50, 1e50, "from 1e-50 to 1e50"};

void require_points(const Sites& sites, const std::string& what) {
  const sites::Traits traits = sites::Model(sites).traits();
  if (traits.is_point) return;
  throw InvalidOption(what + " are for points, and these sites are " + traits.name +
                      (traits.is_bounded ? "; segments take no weights of any kind"
                                         : "; lines take weights and a metric"));
}

void require_lines(const Sites& sites, const std::string& subject) {
  const sites::Traits traits = sites::Model(sites).traits();
  if (sites.empty() || !traits.is_bounded) return;
  throw InvalidOption(subject + " for lines, and these sites are " + traits.name +
                      (traits.is_point ? "; points take powers or radii, in the Euclidean metric"
                                       : "; segments have only the plain Euclidean distance"));
}

/// The number of each site's record.
std::vector<double> for_each_site(const Sites& sites, std::span<const double> of_records,
                                  const WeightRule& rule) {
  if (of_records.size() != sites.record_count()) {
    throw InvalidOption("each record needs one " + std::string(rule.name) + ", but there are " +
                        std::to_string(sites.record_count()) + " records and " +
                        std::to_string(of_records.size()) + " numbers");
  }
  std::vector<double> numbers(sites.size());
  for (std::size_t site = 0; site < sites.size(); ++site) {
    const double number = numbers[site] = of_records[sites.record(site)];
    if (number >= rule.least && number <= rule.most) continue;
    std::array<char, 32> text{};
    std::to_chars(text.data(), text.data() + text.size(), number);
    throw InvalidSite(site, sites.record(site),
                      "the " + std::string(rule.name) + " is " +
                          (std::isnan(number) ? "NaN" : text.data()) + "; it must be " +
                          rule.range);
  }
  return numbers;
}

double root_of_largest(std::span<const double> powers) {
  double largest = 0;
  for (const double power : powers) largest = std::max(largest, std::abs(power));
  return std::sqrt(largest);
}

}  // namespace

void Sites::set_powers(std::span<const double> powers) {
  require_points(*this, "powers");
  weights_ = for_each_site(*this, powers, for_power);
  weighting_ = Weighting::powers;
  largest_radius_ = root_of_largest(weights_);
}

void Sites::set_radii(std::span<const double> radii) {
  require_points(*this, "radii");
  weights_ = for_each_site(*this, radii, for_radius);
  for (double& weight : weights_) weight *= weight;
  weighting_ = Weighting::powers;
  largest_radius_ = root_of_largest(weights_);
}

void Sites::set_weights(std::span<const double> weights) {
  require_lines(*this, "weights are");
  weights_ = for_each_site(*this, weights, for_weight);
  weighting_ = Weighting::divisors;
}

void Sites::set_metric(Metric metric) {
  if (metric != Metric::l2) require_lines(*this, "a metric is");
  metric_ = metric;
}

}  // namespace nearfar
