// A centreline against all pairs of its skeleton's points, by Bellman and Ford's shortest ways.
#include <algorithm>
#include <cmath>
#include <ranges>

#include "support/derived/checks.hpp"
#include "support/fault.hpp"
#include "support/vectors.hpp"

namespace nearfar::testing {
namespace {

class Network {
 public:
  explicit Network(const SkeletonGraph& graph) : nodes_(graph.nodes) {
    for (const auto& [from, to, path] : graph.branches) {
      std::size_t last = from;
      for (std::size_t i = 1; i < path.points.size(); ++i) {
        const bool ends = i + 1 == path.points.size();
        if (!ends) nodes_.push_back({path.points[i], path.radii[i]});
        links_.push_back(
            {last, ends ? to : nodes_.size() - 1, length(path.points[i] - path.points[i - 1])});
        last = links_.back().to;
      }
    }
  }

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] std::size_t link_count() const { return links_.size(); }

  /// The greatest worth of a way in each component.
  [[nodiscard]] std::vector<double> best_worths() const {
    std::vector<double> worths(size(), -1);
    for (std::size_t source = 0; source < size(); ++source) {
      const std::vector<double> distances = distances_from(source);
      double greatest = 0;
      std::size_t lowest = source;
      for (std::size_t i = 0; i < size(); ++i) {
        if (distances[i] == HUGE_VAL) continue;
        greatest = std::max(greatest, nodes_[i].radius);
        lowest = std::min(lowest, i);
      }
      for (std::size_t i = 0; i < size(); ++i) {
        const auto [least, most] = std::minmax(nodes_[source].radius, nodes_[i].radius);
        if (distances[i] < HUGE_VAL && least >= 1e-6 * greatest)
          worths[lowest] = std::max(worths[lowest], distances[i] + 2 * (least + most));
      }
    }
    std::erase(worths, -1);
    return worths;
  }

 private:
  struct Link {
    std::size_t from;
    std::size_t to;
    double length;
  };

  [[nodiscard]] std::vector<double> distances_from(std::size_t source) const {
    std::vector<double> distances(size(), HUGE_VAL);
    distances[source] = 0;
    for (std::vector<double> before; before != distances;) {
      before = distances;
      for (const Link& link : links_)
        distances[link.to] = std::min(distances[link.to], distances[link.from] + link.length);
      for (const Link& link : std::views::reverse(links_))
        distances[link.from] = std::min(distances[link.from], distances[link.to] + link.length);
    }
    return distances;
  }

  std::vector<SkeletonGraph::Node> nodes_;
  std::vector<Link> links_;
};

}  // namespace

std::string fault_in(const Centerline& centerline, const SkeletonGraph& graph, double tolerance) {
  return fault_found_by([&] {
    const Network network(graph);
    const std::vector<double> bests = network.best_worths();
    require(bests.size() == centerline.parts.size(), "a polygon has no centreline, or two");
    const bool has_loops = network.link_count() + bests.size() > network.size();
    double whole = 0;
    for (std::size_t part = 0; part < bests.size(); ++part) {
      const auto& [points, radii, controls] = centerline.parts[part];
      require(radii.size() == points.size() && controls.size() + 1 == points.size(),
              "a centreline is malformed");
      double own = 0;
      for (std::size_t i = 1; i < points.size(); ++i) own += length(points[i] - points[i - 1]);
      whole += own;
      // The two tips of a crescent can touch, and its line's ends then round to one point.
      const bool has_room = radii.front() > 0x1p-44 * magnitude(points.front()) + 0x1p-1072;
      const bool is_loop = points.size() > 1 && points.front() == points.back() && has_room;
      require(!is_loop || has_loops, "a centreline is a loop where there is no hole");
      const double worth = is_loop ? own / 2 + 4 * std::ranges::max(radii)
                                   : own + 2 * (radii.front() + radii.back());
      require(worth >= bests[part] * (has_loops ? 0.99 : 1 - 1e-9) - 4 * tolerance,
              "a better centreline is on the skeleton");
    }
    require(std::abs(whole - centerline.length) <= 1e-9 * whole + 0x1p-1060,
            "a centreline has the wrong length");
  });
}

}  // namespace nearfar::testing
