// The sites in a diagram's own JSON.
#include <algorithm>
#include <cmath>
#include <utility>

#include "io/metrics.hpp"
#include "io/read/json_readers.hpp"
#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

Line line_site(const Json& line) {
  if (const Json* coefficients = line.find("coefficients")) {
    const auto abc = coefficients->elements("coefficients");
    if (abc.size() != 3) throw Fault(line.at, "a line has three coefficients");
    return Line::from_coefficients(abc[0].number(), abc[1].number(), abc[2].number());
  }
  const std::vector<Point> through = json_chain(line.member("through"));
  if (through.size() == 1) return Line::along(through[0], json_position(line.member("direction")));
  if (through.size() != 2) throw Fault(line.at, "a line goes through one point or two");
  return Line::through(through[0], through[1]);
}

/// Reads a record's sites, and joins the sides of polygons into rings again.
std::vector<Geometry> record_parts(std::span<const Json> sites) {
  std::vector<Geometry> parts;
  Ring ring;
  for (const Json& site : sites) {
    if (const Json* point = site.find("point")) {
      parts.emplace_back(json_position(*point));
    } else if (const Json* line = site.find("line")) {
      parts.emplace_back(line_site(*line));
    } else {
      const std::vector<Point> ends = json_chain(site.member("segment"));
      if (ends.size() != 2) throw Fault(site.at, "a segment has two ends");
      if (const Json* side = site.find("polygon"); side == nullptr || side->text != "true") {
        parts.emplace_back(Segment{ends[0], ends[1]});
        continue;
      }
      if (ring.empty()) ring.push_back(ends[0]);
      if (ring.back() != ends[0]) throw Fault(site.at, "this side does not join the one before");
      ring.push_back(ends[1]);
      if (ring.front() != ring.back()) continue;
      if (parts.empty() || !std::holds_alternative<Polygon>(parts.back()))
        parts.emplace_back(Polygon());
      std::get<Polygon>(parts.back()).rings.push_back(std::exchange(ring, {}));
    }
  }
  if (!ring.empty()) throw Fault(sites.back().at, "the sides of this polygon do not close");
  return parts;
}

std::size_t whole_number(const Json& json) {
  const double value = json.number();
  if (value < 0 || value >= 1e9 || value != std::floor(value)) {
    throw Fault(json.at, cited(json.text) + " is no record number");
  }
  return static_cast<std::size_t>(value);
}

[[noreturn]] void refuse_version(const Json& version) {
  throw Fault(version.at, "this is version " + version.text +
                              " of the diagram format; use a newer nearfar to read it");
}

void read_sphere(const Json& root, Collector& collector) {
  const Json& radius = root.member("radius");
  if (!(radius.number() >= 1 / max_coordinate && radius.number() <= max_coordinate))
    throw Fault(radius.at, "the sphere's radius must be from 1e-100 to 1e100");
  collector.schema().sphere_radius = radius.number();
}

/// By the first site.
Weighting weighting_in(const Json& root) {
  const Json* sites = root.find("sites");
  if (sites->children.empty()) return Weighting::none;
  const Json& first = sites->children[0];
  return first.find("power") != nullptr    ? Weighting::powers
         : first.find("weight") != nullptr ? Weighting::divisors
                                           : Weighting::none;
}

/// Reads what version 2 adds, and returns what the weights are.
Weighting read_version(const Json& root, Collector& collector) {
  const Json* version = root.find("version");
  if (version == nullptr || version->number() == 1) return Weighting::none;
  if (version->number() != 2) refuse_version(*version);
  const Weighting weighting = weighting_in(root);
  if (const Json* surface = root.find("surface")) {
    if (surface->text != "sphere") refuse_version(*version);
    read_sphere(root, collector);
  } else if (const Json* metric = root.find("metric")) {
    const auto name = std::ranges::find(metric_names, metric->text);
    if (name == metric_names.end())
      throw Fault(metric->at, cited(metric->text) + " is no metric; use l2, l1 or linf");
    collector.weights().state_metric(static_cast<Metric>(name - metric_names.begin()));
  } else if (weighting == Weighting::none) {
    refuse_version(*version);
  }
  return weighting;
}

/// Gives the last record the weight that its sites share.
void read_weight(std::span<const Json> sites, Weighting weighting, Collector& collector) {
  for (const Json& site : sites) {
    if (weighting == Weighting::none) {
      if (site.find("power") == nullptr && site.find("weight") == nullptr) continue;
      throw Fault(site.at, "this site has a weight, and the first has none");
    }
    const std::string& key = collector.weights().name();
    const double weight = site.member(key).number();
    if (&site != sites.data() && weight != sites[0].member(key).number())
      throw Fault(site.at, "the sites of one record must have one " + key);
    collector.weights().set(weight);
  }
}

}  // namespace

void add_diagram(const Json& root, Collector& collector) {
  const Weighting weighting = read_version(root, collector);
  collector.weights().state_weighting(weighting);
  const bool may_have_weights =
      root.find("version") != nullptr && root.member("version").number() == 2;
  const auto sites = root.member("sites").elements("sites");
  const auto record_of = [&](std::size_t site) {
    const Json* record = sites[site].find("record");
    return record == nullptr ? site : whole_number(*record);
  };
  std::size_t records = 0;
  for (std::size_t first = 0, last = 0; first < sites.size(); first = last) {
    const std::size_t record = record_of(first);
    if (record < records) throw Fault(sites[first].at, "the sites must be in order of record");
    while (last < sites.size() && record_of(last) == record) ++last;
    for (; records < record; ++records) collector.add(Shape(), root.at);
    collector.add(record_parts(sites.subspan(first, last - first)), sites[first].at);
    if (may_have_weights) read_weight(sites.subspan(first, last - first), weighting, collector);
    ++records;
  }
  if (const Json* total = root.find("records")) {
    for (const std::size_t count = whole_number(*total); records < count; ++records) {
      collector.add(Shape(), root.at);
    }
  }
}

}  // namespace nearfar::io
