#include "build/lines/weighted/owners.hpp"

#include <algorithm>

#include "build/lines/weighted/roof.hpp"
#include "support/disjoint_sets.hpp"
#include "support/interrupt.hpp"
#include "support/numbers_below.hpp"
#include "support/sort.hpp"

namespace nearfar::lines {

RegionOwners::RegionOwners(const Sites& sites, const ArrangeOptions& options, Precedence precedence)
    : pencils(sites.lines(), sites.weights()),
      arrangement(arrange(sites.lines(), pencils, options)),
      regions(arrangement),
      planes(sites, sites.weights().empty() ? pencils.sites : pencils.heaviest),
      precedence_(precedence),
      region_of_side_(arrangement.sides.size()),
      lists_(regions.count()) {
  for_each_index(regions.count(), [&](std::size_t region) {
    for (const Index side : regions.sides_of(to_index(region)))
      region_of_side_[side] = to_index(region);
  });
  pass_down(splits());
}

// Of equal weights the lower site counts as the heavier, so a line that is left out of a region
// loses any tie there as well.
std::vector<RegionOwners::Split> RegionOwners::splits() const {
  Buffer<Index> lines = numbers_below(pencils.sites.size());
  std::ranges::sort(lines, std::greater(), [&](Index line) {
    const Index site = planes.site(2 * line);
    return std::pair(-planes.sites().weight(site), site);
  });
  Buffer<Index> turn_of_line(lines.size());
  for (Index turn = 0; turn < lines.size(); ++turn) turn_of_line[lines[turn]] = turn;
  Buffer<Keyed> edges(arrangement.line_of_edge.size());
  for (Index edge = 0; edge < edges.size(); ++edge)
    edges[edge] = {turn_of_line[arrangement.line_of_edge[edge]], edge};
  sort_by_key(edges);

  DisjointSets united(regions.count());
  Buffer<Index> node_of_set = numbers_below(regions.count());
  std::vector<Split> splits;
  splits.reserve(regions.count());
  for (std::size_t i = 0; i < edges.size(); ++i) {
    check_interrupt_at(i);
    const Index left = united.find(region_of(2 * edges[i].index));
    const Index right = united.find(region_of(2 * edges[i].index + 1));
    if (!united.unite(left, right)) continue;
    splits.push_back({lines[edges[i].key], {node_of_set[right], node_of_set[left]}});
    node_of_set[std::min(left, right)] = regions.count() + to_index(splits.size()) - 1;
  }
  NEARFAR_ASSERT(splits.size() + 1 == regions.count());
  return splits;
}

// An owner of the same slope is a parallel line of the same weight, and lies farther out.
void RegionOwners::add_line(std::span<const Index> owners, Index plane,
                            std::vector<Index>& list) const {
  const auto same = std::ranges::equal_range(owners, planes.rank(plane), {},
                                             [&](Index owner) { return planes.rank(owner); });
  list.assign(owners.begin(), same.begin());
  list.push_back(plane);
  list.insert(list.end(), same.end(), owners.end());
}

void RegionOwners::drop_hidden(std::vector<Index>& list) const {
  const Roof roof({planes, list, precedence_});
  boost::container::small_vector<bool, 32> shows(list.size());
  for (Index e = 0; e < roof.half_edges().size(); ++e)
    shows[roof.half_edges()[e].face] |= roof.enters(e);
  if (std::ranges::count(shows, true) == 0) return;  // one plane has all, and no edge tells which
  std::size_t kept = 0;
  for (std::size_t i = 0; i < list.size(); ++i) {
    if (shows[i]) list[kept++] = list[i];
  }
  list.resize(kept);
}

// The tree is walked a level at a time, and each level in parallel. A level is a run of records:
// a node, the number of its owners, and the owners.
void RegionOwners::pass_down(std::span<const Split> splits) {
  constexpr std::size_t too_few_to_prune = 3;
  std::vector<Index> level{regions.count() + to_index(splits.size()) - 1, 0};
  std::vector<std::size_t> records;
  const auto owners_at = [&](std::size_t record) {
    return std::span<const Index>(level).subspan(record + 2, level[record + 1]);
  };
  while (!level.empty()) {
    records.clear();
    for (std::size_t record = 0; record < level.size(); record += 2 + level[record + 1]) {
      if (level[record] >= regions.count()) {
        records.push_back(record);
        continue;
      }
      lists_[level[record]] = {owners_.size(), level[record + 1]};
      owners_.insert(owners_.end(), owners_at(record).begin(), owners_at(record).end());
    }
    level = gather_blocks<Index>(records.size(), 256, [&](Index begin, Index end, auto& next) {
      std::vector<Index> list;
      for (const std::size_t record : std::span(records).subspan(begin, end - begin)) {
        const Split& split = splits[level[record] - regions.count()];
        for (const Index half : {0U, 1U}) {
          add_line(owners_at(record), 2 * split.line + half, list);
          if (split.halves[half] >= regions.count() && list.size() > too_few_to_prune)
            drop_hidden(list);
          next.insert(next.end(), {split.halves[half], to_index(list.size())});
          next.insert(next.end(), list.begin(), list.end());
        }
      }
    });
  }
}

}  // namespace nearfar::lines
