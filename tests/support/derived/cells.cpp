#include "support/derived/checks.hpp"
#include "support/derived/owners.hpp"
#include "support/derived/records.hpp"
#include "support/derived/tiling.hpp"
#include "support/families.hpp"
#include "support/fault.hpp"
#include "support/oracle.hpp"
#include "support/vectors.hpp"

namespace nearfar::testing {
namespace {

/// Whether no other record's site enters this one's polygons. It may say no where none does.
bool is_left_alone(const Sites& sites, std::size_t record, FillRule rule) {
  const std::vector<Segment> sides = sides_in(sites, record);
  return std::ranges::all_of(sites_in(sites, {}), [&](std::size_t site) {
    const Segment s = sites.segment(site);
    const auto is_same = [&](const Segment& t) { return t == s || t == Segment{s.end, s.start}; };
    const auto is_met = [&](const Segment& t) {
      return cross_properly(s, t) ||
             (t.start != s.start && t.start != s.end && lies_on(s, t.start));
    };
    return sites.record(site) == record || std::ranges::any_of(sides, is_same) ||
           (std::ranges::none_of(sides, is_met) &&
            !(rings_hold(sides, rule, s.start) && rings_hold(sides, rule, s.end)));
  });
}

class CellChecker {
 public:
  CellChecker(const Cells& cells, const Diagram& diagram, const CellOptions& options)
      : diagram_(diagram),
        sites_(diagram.sites()),
        options_(options),
        box_(cells.window),
        slack_(cells, diagram, options),
        borders_(sides_in(options.clip)) {
    require(cells.size() == (options.by_site ? sites_.size() : sites_.record_count()),
            "the number of cells is wrong");
    if (sites_.empty()) return;
    check_tiling(cells, options.clip, slack_.rounding);
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
      sides_.push_back(sides_in(cells[cell]));
      borders_.insert(borders_.end(), sides_.back().begin(), sides_.back().end());
    }
  }

  void run() {
    if (sites_.empty()) return;
    for (std::size_t cell = 0; cell < sides_.size(); ++cell) check_corners(cell);
    for (int i = 0; i < 24 && !borders_.empty(); ++i) {
      const auto [a, b] = borders_[random_.index(borders_.size())];
      if (a == b) continue;
      const double step = i % 2 == 0 ? 3 * slack_.total : length(b - a) / 16;
      check_place(midpoint(a, b) + step * left_normal(unit(b - a)));
    }
    for (int i = 0; i < 12; ++i) {
      const Point size = box_.high - box_.low;
      check_place(box_.low + Point{size.x * random_.real(), size.y * random_.real()});
    }
    if (diagram_.mode() == Mode::farthest || options_.by_site || !sites_.has_polygons()) return;
    for (std::size_t record = 0; record < sites_.record_count(); ++record) {
      if (options_.filled || is_left_alone(sites_, record, options_.fill_rule))
        check_polygon_is_held(record);
    }
  }

 private:
  void check_corners(std::size_t cell) const {
    const std::vector<std::size_t> own =
        options_.by_site ? std::vector{cell} : sites_in(sites_, cell);
    for (const Segment& side : sides_[cell]) {
      const long double best = extreme_distance(diagram_, side.start);
      const auto all_but_ties = [&](std::size_t site) {
        return std::abs(distance_to(sites_, site, side.start, diagram_.distance()) - best) <=
               2 * slack_.total;
      };
      require(std::ranges::any_of(own, all_but_ties) ||
                  (options_.filled &&
                   rings_hold(sides_in(sites_, cell), options_.fill_rule, side.start)),
              "a cell reaches into another's region", cell);
    }
  }

  [[nodiscard]] bool is_in_window(Point p) const {
    return enclose(box_, p) == box_ && (options_.clip.empty() || polygons_hold(options_.clip, p));
  }

  /// A place that is clear of all borders may still lie in a cell so thin that it has vanished. So
  /// this asks whether the test passes at any of a few places close by.
  template <class Test>
  bool passes_near(Point p, double reach, const Test& test) {
    for (int i = 0; i < 6; ++i) {
      if (test(p + reach * (random_.point() - Point{0.5, 0.5}))) return true;
    }
    return false;
  }

  void check_place(Point p) {
    if (clearance(borders_, p) <= 2 * slack_.total) return;
    std::size_t count = 0;
    for (std::size_t cell = 0; cell < sides_.size(); ++cell) {
      if (!rings_hold(sides_[cell], FillRule::even_odd, p)) continue;
      ++count;
      const auto is_its_own = [&](Point q) {
        if (options_.by_site) return exact_owner(diagram_, q) == cell;
        return records_with(diagram_, options_.filled, options_.fill_rule, q)[0] == cell;
      };
      require(passes_near(p, slack_.total, is_its_own), "a cell has another's place", cell);
    }
    require(count == (is_in_window(p) ? 1U : 0U), "a place is in the wrong number of cells", count);
  }

  /// Only rounding may cut into a polygon: no chord of a parabola may, however coarse.
  void check_polygon_is_held(std::size_t record) {
    const std::vector<Segment> outline = sides_in(sites_, record);
    for (const auto& [a, b] : outline) {
      for (int i = 0; i < 4; ++i) {
        const Point p = (i == 0 ? midpoint(a, b) : a) + 16 * slack_.rounding * random_.normal();
        const auto is_in_order = [&](Point q) {
          return !is_in_window(q) || lowest_holder(sites_, options_.fill_rule, q) != record ||
                 rings_hold(sides_[record], FillRule::even_odd, q);
        };
        require(passes_near(p, 4 * slack_.rounding, is_in_order) ||
                    clearance(outline, p) <= 4 * slack_.rounding,
                "a cell lacks a part of its polygon", record);
      }
    }
  }

  const Diagram& diagram_;
  const Sites& sites_;
  const CellOptions& options_;
  Box box_;
  BorderSlack slack_;
  std::vector<Segment> borders_;             // of the clip and of all cells
  std::vector<std::vector<Segment>> sides_;  // of each cell
  Random random_{1};
};

}  // namespace

std::string fault_in(const Cells& cells, const Diagram& diagram, const CellOptions& options) {
  return fault_found_by([&] { CellChecker(cells, diagram, options).run(); });
}

}  // namespace nearfar::testing
