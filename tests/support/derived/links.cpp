// The gaps between sites and between records, and the trees of them.
#include <numeric>

#include "support/derived/checks.hpp"
#include "support/derived/records.hpp"
#include "support/fault.hpp"
#include "support/oracle.hpp"
#include "support/vectors.hpp"

namespace nearfar::testing {
namespace {

/// The exact distance between two groups of sites, as that from a point to a segment.
struct Separation {
  Segment to{};
  Point from{};
  std::array<std::size_t, 2> groups{};

  [[nodiscard]] int compare(const Separation& other) const {
    return exact_comparison(to, from, other.to, other.from);
  }
  bool operator<(const Separation& other) const { return compare(other) < 0; }
};

/// The groups are the records, or with no options the sites.
class Separations {
 public:
  Separations(const Sites& sites, const std::optional<AreaOptions>& options)
      : sites_(sites),
        options_(options.value_or(AreaOptions())),
        slack_(0x1p-43 * std::max(sites.magnitude(), 0x1p-1022)),
        members_(options ? sites.record_count() : sites.size()) {
    for (std::size_t site = 0; site < sites.size(); ++site)
      members_[options ? sites.record(site) : site].push_back(sites.segment(site));
  }

  [[nodiscard]] std::size_t size() const { return members_.size(); }
  [[nodiscard]] bool has(std::size_t group) const { return !members_.at(group).empty(); }
  [[nodiscard]] double slack() const { return slack_; }

  [[nodiscard]] Separation between(std::size_t a, std::size_t b) const {
    require(a != b && has(a) && has(b), "a link has the wrong numbers", a);
    std::vector<Separation> ways;
    for (const auto& [own, other] : {std::pair(a, b), std::pair(b, a)}) {
      for (const Segment& s : members_[own]) {
        if (is_filled_at(other, s.start)) return {{}, {}, {a, b}};
        for (const Segment& t : members_[other]) {
          if (cross_properly(s, t)) return {{}, {}, {a, b}};
          ways.push_back({t, s.start, {a, b}});
          if (s.end != s.start) ways.push_back({t, s.end, {a, b}});
        }
        if (members_[a].size() == 1 && members_[b].size() == 1 && is_point(a) && is_point(b))
          return ways[0];
      }
    }
    return *std::min_element(ways.begin(), ways.end());
  }

  /// Of several as near, the lowest.
  [[nodiscard]] Separation least_from(std::size_t own) const {
    std::vector<Separation> ways;
    for (std::size_t other = 0; other < size(); ++other) {
      if (other != own && has(other)) ways.push_back(between(own, other));
    }
    return *std::min_element(ways.begin(), ways.end());
  }

  void check_length(double distance, const Separation& truth) const {
    require(std::abs(distance - distance_to(truth.to, truth.from)) <= slack_,
            "a link has the wrong length", truth.groups[0]);
  }

  void check_bridge(std::array<std::uint32_t, 2> groups, double distance, Segment bridge) const {
    const Separation truth = between(groups[0], groups[1]);
    check_length(distance, truth);
    check_length(length(bridge.end - bridge.start), truth);
    for (const auto& [group, end] :
         {std::pair(groups[0], bridge.start), std::pair(groups[1], bridge.end)}) {
      require(clearance(members_[group], end) <= slack_ || is_filled_at(group, end),
              "a bridge does not reach its site", group);
    }
  }

  /// All minimum trees have the same lengths, and Kruskal's algorithm finds them in rising order.
  void check_tree(std::span<const std::array<std::uint32_t, 2>> edges, double total) const {
    std::vector<Separation> all;
    for (std::size_t a = 0; a < size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        if (has(a) && has(b)) all.push_back(between(a, b));
      }
    }
    std::sort(all.begin(), all.end());
    std::vector<std::size_t> theirs(size());
    std::iota(theirs.begin(), theirs.end(), 0);
    std::vector<std::size_t> ours = theirs;
    const auto unite = [](std::vector<std::size_t>& names, std::size_t a, std::size_t b) {
      const std::pair both(names[a], names[b]);
      std::ranges::replace(names, both.first, both.second);
      return both.first != both.second;
    };
    std::size_t count = 0;
    long double sum = 0;
    for (const Separation& way : all) {
      if (!unite(ours, way.groups[0], way.groups[1])) continue;
      require(count < edges.size(), "a tree has too few edges");
      const auto [a, b] = edges[count];
      require(a < b && between(a, b).compare(way) == 0, "a tree has a wrong edge", count);
      require(unite(theirs, a, b), "a tree has a cycle", count++);
      sum += distance_to(way.to, way.from);
    }
    require(count == edges.size(), "a tree has too many edges");
    require(std::abs(total - sum) <= 8 * slack_, "a tree has the wrong length");
  }

 private:
  [[nodiscard]] bool is_point(std::size_t group) const {
    return members_[group][0].start == members_[group][0].end;
  }
  [[nodiscard]] bool is_filled_at(std::size_t record, Point p) const {
    return options_.filled && rings_hold(sides_in(sites_, record), options_.fill_rule, p);
  }

  const Sites& sites_;
  AreaOptions options_;
  double slack_;
  std::vector<std::vector<Segment>> members_;
};

}  // namespace

std::string fault_in(const Gap& gap, const Sites& sites) {
  return fault_found_by([&] {
    const Separations separations(sites, std::nullopt);
    require(gap.sites[0] < gap.sites[1], "a gap's sites do not rise");
    separations.check_bridge(gap.sites, gap.distance, gap.bridge);
    for (std::size_t a = 0; a < sites.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        require(gap_of(sites.segment(a), sites.segment(b)) <= gap.distance + separations.slack(),
                "another gap is larger", a);
      }
    }
  });
}

std::string fault_in(const std::vector<Neighbor>& neighbors, const Sites& points) {
  return fault_found_by([&] {
    const Separations separations(points, std::nullopt);
    require(neighbors.size() == points.size(), "the neighbours are not one for each site");
    for (std::size_t site = 0; site < points.size(); ++site) {
      const Separation least = separations.least_from(site);
      require(neighbors[site].site == least.groups[1], "a site has the wrong neighbour", site);
      separations.check_length(neighbors[site].distance, least);
    }
  });
}

std::string fault_in(const SpanningTree& tree, const Sites& points) {
  return fault_found_by(
      [&] { Separations(points, std::nullopt).check_tree(tree.edges, tree.length); });
}

std::string fault_in(const std::vector<std::optional<RecordLink>>& links, const Sites& sites,
                     const AreaOptions& options) {
  return fault_found_by([&] {
    const Separations separations(sites, options);
    require(links.size() == separations.size(), "the links are not one for each record");
    for (std::size_t record = 0; record < links.size(); ++record) {
      require(links[record].has_value() == separations.has(record), "a link is amiss", record);
      if (!links[record]) continue;
      const auto [records, distance, bridge] = *links[record];
      require(
          records[0] == record &&
              separations.between(record, records[1]).compare(separations.least_from(record)) == 0,
          "another record is nearer", record);
      separations.check_bridge(records, distance, bridge);
    }
  });
}

std::string fault_in(const RecordTree& tree, const Sites& sites, const AreaOptions& options) {
  return fault_found_by([&] {
    const Separations separations(sites, options);
    std::vector<std::array<std::uint32_t, 2>> edges;
    for (const auto& [records, distance, bridge] : tree.links) {
      separations.check_bridge(records, distance, bridge);
      edges.push_back(records);
    }
    separations.check_tree(edges, tree.length);
  });
}

}  // namespace nearfar::testing
