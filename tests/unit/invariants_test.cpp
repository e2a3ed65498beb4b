// The checks behind the assertions can fail, and they stop a build that has assertions.
#include "topology/invariants.hpp"

#include <functional>

#include "build/points/delaunay.hpp"
#include "build/storage.hpp"
#include "exact/real.hpp"
#include "helpers.hpp"
#include "support/indexed_heap.hpp"

namespace nearfar::testing {
namespace {

topology::Draft sound_draft() {
  const Diagram diagram = nearest(make_segments("disjoint", 12));
  return Storage::of(diagram.tables()).draft;
}

class AssertionDeathTest : public ::testing::Test {
 protected:
  void SetUp() override {
#ifndef NEARFAR_ASSERTIONS
    GTEST_SKIP() << "built without NEARFAR_ASSERTIONS";
#endif
    GTEST_FLAG_SET(death_test_style, "threadsafe");  // other tests have left threads running
  }
};

TEST_F(AssertionDeathTest, StopsTheLibraryAtABrokenRing) {
  topology::Draft draft = sound_draft();
  draft.half_edges[0].next = draft.half_edges[1].next;
  EXPECT_DEATH(put_in_order(draft, 12), "order.cpp:.*assertion failed: is_subdivision");
}

TEST_F(AssertionDeathTest, StopsAHeapAtARepeatedId) {
  struct Entry {
    Index id;
  };
  const auto before = [](Entry a, Entry b) { return a.id < b.id; };
  IndexedHeap<Entry, decltype(before)> heap(2, before);
  heap.push({1});
  EXPECT_DEATH(heap.push({1}), "indexed_heap.hpp:.*assertion failed");
}

TEST(Invariants, TheExactStageRefusesWhatHasNoValue) {
  const exact::Real zero = sqrt(exact::Real(8)) - 2 * sqrt(exact::Real(2));
  EXPECT_THROW(1 / zero, std::logic_error);
  EXPECT_THROW(sqrt(zero - 0x1p-1074), std::logic_error);
}

TEST(Invariants, OfADraftFailWhereItIsDamaged) {
  using topology::Draft;
  const auto holds_after = [](const std::function<void(Draft&)>& damage) {
    Draft draft = sound_draft();
    damage(draft);
    return is_subdivision(draft) && is_in_order(draft);
  };
  const auto rename = [](Draft& draft, Index HalfEdgeRow::* column, Index from, Index to) {
    for (HalfEdgeRow& row : draft.half_edges) row.*column = row.*column == from ? to : row.*column;
  };
  EXPECT_TRUE(holds_after([](Draft&) {}));
  EXPECT_FALSE(holds_after([](Draft& d) { std::swap(d.half_edges[0], d.half_edges[1]); }));
  EXPECT_FALSE(holds_after([](Draft& d) { d.half_edges[0].face = d.half_edges[1].face; }));
  EXPECT_FALSE(holds_after([&](Draft& d) { rename(d, &HalfEdgeRow::origin, 1, 0); }));
  EXPECT_FALSE(holds_after([&](Draft& d) { rename(d, &HalfEdgeRow::face, 1, 0); }));
  EXPECT_FALSE(holds_after([](Draft& d) { d.vertices.push_back({}); }));
  EXPECT_FALSE(holds_after([](Draft& d) { d.rays.pop_back(); }));
  EXPECT_FALSE(holds_after([](Draft& d) { std::swap(d.rays[0], d.rays[1]); }));
  EXPECT_FALSE(holds_after([](Draft& d) { std::swap(d.faces[0].site, d.faces.back().site); }));
  EXPECT_FALSE(holds_after([](Draft& d) { d.faces[0].half_edge = d.faces[1].half_edge; }));
}

TEST(Invariants, OfAMeshFailWhereAnInnerEdgeIsMissing) {
  const Points kite{{-2, 0}, {0, -1}, {2, 0}, {0, 1}};
  std::vector<planar::IndexedPoint> order(kite.size());
  topology::Triangulation delaunay = points::delaunay_by_merging(kite, order);
  EXPECT_TRUE(is_triangulation(delaunay));

  topology::Mesh& mesh = delaunay.mesh;
  Index diagonal = 0;
  while (!mesh.has_triangle_on_right(diagonal) || !mesh.has_triangle_on_right(twin(diagonal))) {
    diagonal += 2;
  }
  topology::Pool pool{0, 0};
  mesh.remove(diagonal, pool);
  delaunay.outer = mesh.compact(pool, delaunay.outer);
  EXPECT_FALSE(is_triangulation(delaunay));
}

}  // namespace
}  // namespace nearfar::testing
