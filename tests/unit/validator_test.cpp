// The validator that the other tests trust, on diagrams that are damaged on purpose.
#include <functional>

#include "build/storage.hpp"
#include "helpers.hpp"

namespace nearfar::testing {
namespace {

using topology::Draft;

struct Subject {
  SiteKind kind;
  Mode mode;
  Distance distance = Distance::nearest_point;
};

::testing::Matcher<std::string> is_wrong_in_geometry() {
  return ::testing::ContainsRegex("bisector|radius|swapped|past an end");
}

class Validator : public ::testing::TestWithParam<Subject> {
 protected:
  /// A new one each time, with tables of its own.
  static Diagram build() {
    const Lines four{Line::through({0, 0}, {7, 1}), Line::through({1, -2}, {2, 5}),
                     Line::through({6, -1}, {-1, 4}), Line::through({-3, 1}, {4, 6})};
    const auto [kind, mode, distance] = GetParam();
    const Sites sites =
        kind == SiteKind::points ? Sites(Points{{0, 0}, {7, 1}, {9, 5}, {4, 9}, {-2, 5}, {3, 4}})
        : kind == SiteKind::lines
            ? Sites(four)
            : Sites(Segments{
                  {{0, 0}, {7, 1}}, {{1, -2}, {2, 5}}, {{9, 3}, {6, 8}}, {{-3, 7}, {3, 9}}});
    return {sites, mode, {.distance = distance}};
  }

  /// What the validator says once `damage` has changed the tables.
  static std::string fault_after(const std::function<void(Draft&)>& damage) {
    const Diagram diagram = build();
    auto& storage = const_cast<Storage&>(Storage::of(diagram.tables()));
    Draft& draft = storage.draft;
    damage(draft);
    static_cast<Tables&>(storage) = {draft.vertices, draft.half_edges, draft.faces};
    return fault_in(diagram);
  }

  void SetUp() override {
    ASSERT_EQ(fault_after([](Draft&) {}), "");
    ASSERT_GE(sound_.vertices().size(), 3U);
  }

  const Diagram sound_ = build();
};

/// The rings stay sound, so only geometry can tell.
TEST_P(Validator, RefusesAnyTwoFacesSwapped) {
  const std::span<const FaceRow> faces = sound_.tables().faces;
  for (Index a = 0; a < faces.size(); ++a) {
    for (Index b = 0; b < a; ++b) {
      if (faces[a].site == faces[b].site && faces[a].part == faces[b].part) continue;
      const auto swap = [&](Draft& draft) {
        for (HalfEdgeRow& row : draft.half_edges) {
          row.face = row.face == a ? b : row.face == b ? a : row.face;
        }
        std::swap(draft.faces[a].half_edge, draft.faces[b].half_edge);
      };
      EXPECT_THAT(fault_after(swap), is_wrong_in_geometry()) << a << ' ' << b;
    }
  }
}

TEST_P(Validator, RefusesAnyVertexMoved) {
  for (Index v = 0; v < sound_.vertices().size(); ++v) {
    for (const Point way : {Point{1, 0}, Point{0, -1}}) {
      const auto move = [&](Draft& draft) {
        Point& vertex = draft.vertices[v];
        vertex = vertex + 1e-10 * std::max(magnitude(vertex), 10.0) * way;
      };
      EXPECT_THAT(fault_after(move), is_wrong_in_geometry()) << v;
    }
  }
}

/// Its two ends become one vertex, so the rings and Euler's formula still hold.
TEST_P(Validator, RefusesAnyBoundedEdgeContracted) {
  std::size_t tried = 0;
  for (const Edge edge : sound_.edges()) {
    const auto is_digon = [](Edge half) { return half.next().next() == half; };
    if (!edge.bounded() || is_digon(edge) || is_digon(edge.twin())) continue;
    const auto shrink = [&](Draft& draft) {
      contract(draft, std::array{to_index(edge.index())});
      put_in_order(draft, sound_.sites().size());
    };
    EXPECT_THAT(fault_after(shrink), is_wrong_in_geometry()) << edge.index();
    ++tried;
  }
  EXPECT_GE(tried, 2U);
}

/// The last edge goes from the table, and the rings are linked past it.
TEST_P(Validator, RefusesAMissingEdge) {
  const auto drop = [](Draft& draft) {
    const Index gone = draft.edge_count() - 1;
    const auto past = [&](Index& e) {
      while (e / 2 == gone) e = draft.half_edges[e].next;
    };
    for (HalfEdgeRow& row : draft.half_edges) past(row.next);
    for (FaceRow& face : draft.faces) past(face.half_edge);
    draft.half_edges.resize(2 * std::size_t{gone});
  };
  EXPECT_THAT(fault_after(drop), HasSubstr("a face does not close"));
}

class SegmentValidator : public Validator {};

TEST_P(SegmentValidator, RefusesAnyFaceNamedForAnotherPartOfItsSegment) {
  for (const Face face : sound_.faces()) {
    for (const Part part : {Part::start, Part::end, Part::interior}) {
      if (part == face.part()) continue;
      EXPECT_NE(fault_after([&](Draft& draft) { draft.faces[face.index()].part = part; }), "")
          << face.index();
    }
  }
}

const std::array subjects{Subject{SiteKind::points, Mode::nearest},
                          Subject{SiteKind::points, Mode::farthest},
                          Subject{SiteKind::lines, Mode::nearest},
                          Subject{SiteKind::lines, Mode::farthest},
                          Subject{SiteKind::segments, Mode::nearest},
                          Subject{SiteKind::segments, Mode::farthest},
                          Subject{SiteKind::segments, Mode::farthest, Distance::farthest_end}};

INSTANTIATE_TEST_SUITE_P(, Validator, ::testing::ValuesIn(subjects));
INSTANTIATE_TEST_SUITE_P(, SegmentValidator,
                         ::testing::ValuesIn(subjects.begin() + 4, subjects.end()));

}  // namespace
}  // namespace nearfar::testing
