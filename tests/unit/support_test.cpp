#include <map>
#include <set>

#include "helpers.hpp"
#include "support/indexed_heap.hpp"
#include "support/renumbering.hpp"
#include "support/sort.hpp"

namespace nearfar::testing {
namespace {

TEST(Support, TheMedianIsSelectedWithAllItsEquals) {
  Random random(2);
  for (std::size_t size = 1; size < 200; ++size) {
    std::vector<int> items(size);
    for (int& item : items) item = static_cast<int>(random.index(1 + size % 30));
    std::vector<int> sorted = items;
    std::ranges::sort(sorted);
    const std::span<int> equals = select_median(std::span(items), std::minus());
    const auto expected = std::ranges::equal_range(sorted, sorted[size / 2]);
    ASSERT_TRUE(std::ranges::equal(equals, expected));
    ASSERT_EQ(equals.data() - items.data(), expected.begin() - sorted.begin());
    ASSERT_TRUE(std::ranges::is_partitioned(items, [&](int item) { return item < equals[0]; }));
    ASSERT_TRUE(std::ranges::is_permutation(items, sorted));
  }
}

TEST(Support, AnIndexedHeapActsAsASortedSet) {
  struct Entry {
    std::size_t key;
    Index id;
  };
  const auto before = [](Entry a, Entry b) {
    return std::pair(a.key, a.id) < std::pair(b.key, b.id);
  };
  IndexedHeap<Entry, decltype(before)> heap(200, before);
  std::set<Entry, decltype(before)> sorted;
  Random random(1);
  for (int step = 0; step < 3000; ++step) {
    const Index id = step % 5 == 0 && !heap.empty() ? heap.top().id : to_index(random.index(200));
    heap.erase(id);
    std::erase_if(sorted, [&](Entry entry) { return entry.id == id; });
    if (step < 2000) heap.push(*sorted.insert({random.index(50), id}).first);
    ASSERT_EQ(heap.empty(), sorted.empty());
    ASSERT_TRUE(heap.empty() || heap.top().id == sorted.begin()->id) << step;
  }
}

TEST(Support, ARenumberingClosesTheGaps) {
  Random random(1);
  Renumbering numbers(1000);
  std::vector<Index> rows;
  std::vector<Index> kept;
  for (Index row = 0; row < 1000; ++row) {
    rows.push_back(row);
    const bool stays =
        row < 300 || (row > 600 && random.index(2) == 0);  // some whole groups of each
    stays ? kept.push_back(row) : numbers.drop(row);
  }
  EXPECT_EQ(numbers.close_up(), kept.size());
  for (Index i = 0; i < kept.size(); ++i) EXPECT_EQ(numbers[kept[i]], i);
  numbers.apply_to<1>(rows);
  EXPECT_EQ(rows, kept);
}

TEST(Support, ClassesComeWholeAndInOrder) {
  Random random(1);
  std::vector<int> items(500);
  std::map<int, std::size_t> counts;
  for (int& item : items) ++counts[item = static_cast<int>(random.index(90))];
  std::vector<std::pair<int, std::size_t>> classes;
  for_each_class(std::span(items), std::minus(),
                 [&](std::span<int> equals) { classes.emplace_back(equals[0], equals.size()); });
  EXPECT_EQ(classes, (std::vector<std::pair<int, std::size_t>>(counts.begin(), counts.end())));
  EXPECT_TRUE(std::ranges::is_sorted(items));
}

}  // namespace
}  // namespace nearfar::testing
