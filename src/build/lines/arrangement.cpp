// The arrangement of lines, by a sweep in order of x and then y.
//
// The sweep line cuts every line all the time, so the status is a plain array. Far to the left the
// steepest line is the lowest. Two neighbours are going to cross just if the lower is the steeper.
// At a crossing, all the lines through it are neighbours, and come out in reverse order. That is
// one event however many they are, so the time follows the size of the result, and many parallel or
// concurrent lines cost little.
#include "build/lines/arrangement.hpp"

#include <algorithm>
#include <queue>
#include <string>

#include "planar/lines.hpp"
#include "support/assert.hpp"
#include "support/interrupt.hpp"
#include "support/limits.hpp"

namespace nearfar::lines {
namespace {

using exact::Interval;
using exact::Stage;
using exact::Vec;
using planar::Equation;

class Sweep {
 public:
  Sweep(std::span<const Line> lines, const Pencils& pencils, const ArrangeOptions& options)
      : lines_(lines), sites_(pencils.sites), options_(options), events_(Later{this}) {
    for (Index pencil = 0; pencil < pencils.count(); ++pencil) {
      pencil_.resize(pencils.starts[pencil + 1], pencil);
    }
    for (const Index site : sites_) equations_.push_back(planar::equation<Interval>(lines[site]));
    allow_edges(estimated_edges());
    for (Index pencil = pencils.count(); pencil-- > 0;) {
      for (Index line = pencils.starts[pencil]; line < pencils.starts[pencil + 1]; ++line) {
        order_.push_back(new_edge(line, to_index(order_.size())));
      }
    }
  }

  Arrangement run() && {
    for (Index place = 0; place + 1 < order_.size(); ++place) schedule(place);
    for (std::size_t step = 0; !events_.empty(); ++step) {
      check_interrupt_at(step);
      const Event event = events_.top();
      events_.pop();
      if (order_[event.place] != event.edges[0] || order_[event.place + 1] != event.edges[1])
        continue;
      Index low = event.place;
      Index high = event.place + 1;
      while (low > 0 && passes_through(line_at(low - 1), event)) --low;
      while (high + 1 < order_.size() && passes_through(line_at(high + 1), event)) ++high;
      cross_over(low, high);
    }
    NEARFAR_ASSERT(std::ranges::is_sorted(
        order_, {}, [&](Index edge) { return pencil_[result_.line_of_edge[edge]]; }));
    return std::move(result_);
  }

 private:
  /// The edges at `place` and the next one up are going to cross. It is void once either has ended.
  struct Event {
    Interval x;
    Index place;
    std::array<Index, 2> edges;
  };

  struct Later {
    const Sweep* sweep;
    bool operator()(const Event& a, const Event& b) const { return sweep->comes_after(a, b); }
  };

  [[nodiscard]] const Line& given(Index number) const { return lines_[sites_[number]]; }
  template <class N>
  [[nodiscard]] Equation<N> line(Index number) const {
    if constexpr (std::is_same_v<N, Interval>) return equations_[number];
    return planar::equation<N>(given(number));
  }
  [[nodiscard]] Index line_at(Index place) const { return result_.line_of_edge[order_[place]]; }

  template <class N>
  [[nodiscard]] Vec<N> point_of(const std::array<Index, 2>& edges) const {
    const Index s = result_.line_of_edge[edges[0]];
    const Index t = result_.line_of_edge[edges[1]];
    if constexpr (!std::is_same_v<N, Interval>) {
      if (const std::optional<Point> point = planar::shared_point(given(s), given(t)))
        return *point;
    }
    return crossing(line<N>(s), line<N>(t));
  }

  /// Events at one point have an order too, which no standard library's heap is left to choose.
  [[nodiscard]] bool comes_after(const Event& a, const Event& b) const {
    if (const Interval lead = a.x - b.x; std::abs(lead.value) > lead.bound()) return lead.value > 0;
    const auto line_of = [&](Index edge) { return result_.line_of_edge[edge]; };
    if (std::ranges::equal(a.edges, b.edges, {}, line_of, line_of)) return a.edges > b.edges;
    const int sign = exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
      const Vec<N> lead = point_of<N>(a.edges) - point_of<N>(b.edges);
      const int across = stage.sign(lead.x);
      return across != 0 ? across : stage.sign(lead.y);
    });
    return sign != 0 ? sign > 0 : a.edges > b.edges;
  }

  [[nodiscard]] bool passes_through(Index number, const Event& event) const {
    const Index s = result_.line_of_edge[event.edges[0]];
    const Index t = result_.line_of_edge[event.edges[1]];
    const Interval volume = determinant(equations_[s], equations_[t], equations_[number]);
    return !(std::abs(volume.value) > volume.bound()) &&
           planar::are_concurrent({given(s), given(t), given(number)});
  }

  void schedule(Index place) {
    if (pencil_[line_at(place)] <= pencil_[line_at(place + 1)]) return;
    const std::array edges{order_[place], order_[place + 1]};
    events_.push({point_of<Interval>(edges).x, place, edges});
  }

  Index new_edge(Index number, Index level) {
    const std::size_t count = result_.line_of_edge.size();
    if (count == allowed_edges_) allow_edges(1.25 * static_cast<double>(count));
    result_.line_of_edge.push_back(number);
    if (options_.wants_levels) result_.level_of_edge.push_back(level);
    result_.sides.resize(2 * count + 2, {});
    return to_index(count);
  }

  /// The lines from place `low` to `high` meet, and come out in reverse order. Each side that runs
  /// into the crossing is linked to the one that leaves it with the same region on its left. With
  /// -e for the backward side of e:
  ///
  ///     high  c `.     .' a'         on the left:   a to -b, and b to -c
  ///           b --- o --- b'         on the right:  -a' to b', and -b' to c'
  ///     low   a .'     `. c'         above:  c to a'        below:  -c' to -a
  void cross_over(Index low, Index high) {
    NEARFAR_ASSERT(low < high && pencil_[line_at(low)] > pencil_[line_at(high)]);
    const Index crossing = to_index(result_.crossings.size());
    result_.crossings.push_back({line_at(low), line_at(high)});
    const auto link = [&](Index side, Index next) { result_.sides[side] = {crossing, next}; };
    const Index lowest_in = order_[low];
    const Index highest_in = order_[high];
    for (Index i = low; i < high; ++i) link(2 * order_[i], 2 * order_[i + 1] + 1);

    std::reverse(order_.begin() + low, order_.begin() + high + 1);
    for (Index i = low; i <= high; ++i) order_[i] = new_edge(line_at(i), i);
    for (Index i = low; i < high; ++i) link(2 * order_[i + 1] + 1, 2 * order_[i]);
    link(2 * highest_in, 2 * order_[high]);
    link(2 * order_[low] + 1, 2 * lowest_in + 1);
    if (low > 0) schedule(low - 1);
    if (high + 1 < order_.size()) schedule(high);
  }

  /// Guesses the number of edges, so that a job that is too large is refused at once. It counts the
  /// crossings that are surely apart on five of the lines, and takes the median for every line.
  [[nodiscard]] double estimated_edges() const {
    const std::size_t count = sites_.size();
    const std::size_t samples = std::min<std::size_t>(count, 5);
    std::vector<double> edges;
    std::vector<Interval> places;
    for (std::size_t sample = 0; sample < samples; ++sample) {
      check_interrupt();
      const Equation<Interval>& cut = equations_[(2 * sample + 1) * count / (2 * samples)];
      places.clear();
      for (const Equation<Interval>& other : equations_) {
        const Interval place = cross(cut.normal, crossing(cut, other));
        if (place.bound() < exact::unbounded) places.push_back(place);
      }
      std::ranges::sort(places, {}, &Interval::value);
      double apart = 2;
      for (std::size_t i = 1; i < places.size(); ++i) {
        const Interval spacing = places[i] - places[i - 1];
        apart += spacing.value > spacing.bound() ? 1 : 0;
      }
      edges.push_back(apart);
    }
    std::ranges::sort(edges);
    return edges[samples / 2] * static_cast<double>(count);
  }

  void allow_edges(double count) {
    const auto faces = static_cast<std::uint64_t>(count) + 4;
    require_room({"the nearest diagram of " + std::to_string(lines_.size()) +
                      " lines, with about " + std::to_string(faces - 4) + " faces,",
                  options_.bytes_per_edge * count, 5 * count},
                 options_.max_memory);
    allowed_edges_ = faces + faces / 64;
    result_.line_of_edge.reserve(allowed_edges_);
    result_.sides.reserve(2 * allowed_edges_);
  }

  std::span<const Line> lines_;
  std::span<const Index> sites_;
  ArrangeOptions options_;
  std::size_t allowed_edges_ = 0;
  std::vector<Index> pencil_;  // of each line; they rise with the slope
  std::vector<Equation<Interval>> equations_;
  std::vector<Index> order_;  // the edges on the sweep line, from the bottom
  std::priority_queue<Event, std::vector<Event>, Later> events_;
  Arrangement result_;
};

}  // namespace

Arrangement arrange(std::span<const Line> lines, const Pencils& pencils,
                    const ArrangeOptions& options) {
  return Sweep(lines, pencils, options).run();
}

Regions::Regions(const Arrangement& arrangement) {
  const auto& all = arrangement.sides;
  sides.reserve(all.size());
  if (arrangement.crossings.empty()) {  // the edges are the lines, from right to left
    for (Index side = 0; side < all.size(); ++side) {
      sides.push_back(twin(side));
      if (side % 2 == 0 || side + 1 == all.size()) starts.push_back(to_index(sides.size()));
    }
    return;
  }
  std::vector<bool> seen(all.size());
  for (const bool unbounded : {true, false}) {
    for (Index first = 0; first < all.size(); ++first) {
      if (seen[first] || (unbounded && all[twin(first)].head != no_index)) continue;
      for (Index side = first; side != no_index && !seen[side]; side = all[side].next) {
        seen[side] = true;
        sides.push_back(side);
      }
      starts.push_back(to_index(sides.size()));
    }
  }
}

}  // namespace nearfar::lines
