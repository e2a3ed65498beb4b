#include "io/read/weights.hpp"

#include <cmath>

#include "io/read/columns.hpp"
#include "io/read/text.hpp"

namespace nearfar::io {

WeightColumn::WeightColumn(const ReadOptions& options) : metric_(options.metric) {
  for (const auto& [name, set] :
       {std::pair(&options.power, &Sites::set_powers), std::pair(&options.radii, &Sites::set_radii),
        std::pair(&options.weights, &Sites::set_weights)}) {
    if (name->empty()) continue;
    if (is_wanted()) throw InvalidOption("give only one of --power, --radii and --weights");
    name_ = *name;
    set_ = set;
  }
  for (const auto& [name, noun] :
       {std::pair(&options.values, "value"), std::pair(&options.shares, "share")}) {
    if (name->empty()) continue;
    if (is_wanted()) throw InvalidOption("values, shares and weights do not go together");
    name_ = *name;
    noun_ = noun;
  }
}

std::size_t WeightColumn::place_among(std::size_t count, const char* at) const {
  const std::optional<std::size_t> column = column_number(name_);
  if (!column) {
    throw Fault(at, "no header names the coordinates and the column " + cited(name_) +
                        "; add one, or give the column's number from 1");
  }
  if (*column >= count) {
    throw Fault(at, "the row has " + std::to_string(count) + " numbers, so it has no column " +
                        name_ + " for the " + noun_);
  }
  return *column;
}

void WeightColumn::state_weighting(Weighting weighting) {
  if (is_wanted())
    throw InvalidOption("a diagram's JSON has no columns; any weights come from the file itself");
  if (weighting == Weighting::none) return;
  name_ = weighting == Weighting::powers ? "power" : "weight";
  set_ = weighting == Weighting::powers ? &Sites::set_powers : &Sites::set_weights;
}

void WeightColumn::state_metric(Metric metric) {
  if (metric_.value_or(metric) != metric)
    throw InvalidOption("--metric differs from the metric that the file states");
  metric_ = metric;
}

void WeightColumn::start_record(const char* at) {
  if (!is_wanted()) return;
  values_.push_back(NAN);
  places_.push_back(at);
}

// As with columns, case does not count, unless the very name is there too.
void WeightColumn::offer(const Property& property) {
  if (!is_wanted()) return;
  if (property.name == name_ || (std::isnan(values_.back()) &&
                                 lower_case(trimmed(property.name)) == lower_case(trimmed(name_))))
    set(as_number(trimmed(property.value)).value_or(NAN));
}

void WeightColumn::check_numbers(const Sites& sites) const {
  for (std::size_t site = 0; site < sites.size(); ++site) {
    const double number = values_[sites.record(site)];
    if (!std::isfinite(number))
      throw InvalidSite(site, sites.record(site), "the " + noun_ + " must be finite");
    if (noun_ == "share" && number <= 0)
      throw InvalidSite(site, sites.record(site), "the share must be above 0");
  }
}

void WeightColumn::apply_to(Dataset& dataset) const {
  Sites& sites = dataset.sites;
  try {
    if (set_ != nullptr) {
      (sites.*set_)(values_);
    } else if (is_wanted()) {
      check_numbers(sites);
      dataset.properties.numbers() = values_;
    }
    if (metric_) sites.set_metric(*metric_);
  } catch (const InvalidSite& invalid) {
    const char* at = places_[invalid.record()];
    const std::string record =
        at == nullptr ? "record " + std::to_string(invalid.record()) + ": " : "";
    throw Fault(at, record + (std::isnan(values_[invalid.record()])
                                  ? "this record has no number under " + cited(name_) +
                                        ", and each needs its " + noun_
                                  : invalid.cause()));
  } catch (const InvalidOption& wrong) {
    const bool may_be_lines = sites.kind() == SiteKind::segments;
    throw InvalidOption(wrong.what() +
                        std::string(may_be_lines ? ". To read them as lines, pass --sites lines"
                                    : sites.kind() == SiteKind::points ? " (--power, --radii)"
                                                                       : " (--weights, --metric)"));
  }
}

}  // namespace nearfar::io
