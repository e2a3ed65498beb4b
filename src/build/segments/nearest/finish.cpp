// Turns the graph, with all its subsegments in, into a Draft:
// 1. finds the nodes whose faces have no area, which are called thin;
// 2. replaces the face of infinity by rays;
// 3. computes again the vertices whose first estimates are too loose;
// 4. finds the edges of no length, and the control points of the parabolas among the others;
// 5. records the normals that stand in for thin faces;
// 6. names each face for its site, and contracts.
#include <algorithm>
#include <utility>
#include <vector>

#include "build/segments/diagrams.hpp"
#include "build/segments/nearest/graph.hpp"
#include "exact/orientation.hpp"
#include "support/assert.hpp"
#include "support/parallel.hpp"

namespace nearfar::segments {
namespace {

using topology::Draft;

class Finisher {
 public:
  Finisher(Graph& graph, const Features& features, double scale)
      : graph_(graph),
        draft_(graph.draft),
        features_(features),
        scale_(scale),
        half_edge_of_(graph.half_edge_of) {}

  void run() {
    std::vector<Index> thin_faces = thin_nodes();
    const std::vector<Index> far_ends = open_infinity();
    measure_vertices();
    const std::vector<Index> gone = shape_edges();
    for (Index& node : thin_faces) {
      mark_normals(node);
      node = std::exchange(half_edge_of_[node], no_index);
    }
    release(graph_.errors);
    name_faces();
    release(half_edge_of_);
    start_at_infinity(gone);
    contract(draft_, gone, thin_faces, far_ends);
  }

 private:
  [[nodiscard]] Label label(Index e) const { return graph_.row(e).face; }

  /// Only a node with three subsegments, or two that may be in line, needs the walk round its face.
  /// The cross of two normals is off by under 16u.
  [[nodiscard]] std::vector<Index> thin_nodes() const {
    struct Tally {
      Index count = 0;
      std::array<Label, 2> last{};
    };
    const Arrangement& arrangement = features_.arrangement();
    Buffer<Tally> tallies(arrangement.nodes.size());
    for (Index i = 0; i < arrangement.subsegments.size(); ++i) {
      for (const Index node : {arrangement.subsegments[i].from, arrangement.subsegments[i].to})
        tallies[node].last[tallies[node].count++ % 2] = features_.left_of(i);
    }
    const auto may_be_thin = [&](Index node) {
      const auto& [count, last] = tallies[node];
      return count > 2 || (count == 2 && std::abs(cross(features_.normal(last[0]),
                                                        features_.normal(last[1]))) < 0x1p-48);
    };
    return select_indices(tallies.size(), may_be_thin, [&](Index node) { return is_thin(node); });
  }

  // A node's face lies between the normals of its subsegments. So it has area only where the node
  // has fewer than two, or two that follow each other leave a gap of more than a half turn.
  //
  //          |                       :                    |
  //          o------          -------o-------      -------o-------
  //     ::::::                       :                    |
  //     ::::::  a wedge       thin: a normal        thin: the node alone
  [[nodiscard]] bool is_thin(Index node) const {
    Label first = no_index;
    Label before = no_index;
    const auto is_wide = [&](Label a, Label b) {
      const Segment s = features_.leaving(a, 2 * node);
      const Segment t = features_.leaving(b, 2 * node);
      return exact::turn(s, t) < 0;
    };
    Index e = half_edge_of_[node];
    do {
      if (const Label across = label(twin(e)); features_.ends_at(across, 2 * node)) {
        if (before != no_index && is_wide(before, across)) return false;
        first = first == no_index ? across : first;
        before = across;
      }
      e = graph_.row(e).next;
    } while (e != half_edge_of_[node]);
    return first != before && !is_wide(before, first);
  }

  // Each vertex of infinity's face is the far end of a ray. All become the one vertex `no_index`,
  // and the edges between them are left for `contract`.
  //
  //            infinity
  //     ---- u -------- v ----             no_index
  //          |          |          =>      |      |
  //       A  |    B     |  C            A  |  B   |  C
  //
  // Returns those vertices.
  std::vector<Index> open_infinity() {
    std::vector<Index> far_ends;
    const Index first = half_edge_of_[features_.infinity() / 2];
    Index e = first;
    do {
      far_ends.push_back(graph_.row(e).origin);
      const Index inward = draft_.next_at_vertex(e);
      graph_.row(e).origin = graph_.row(draft_.next_at_vertex(inward)).origin =
          graph_.row(inward).origin = no_index;
      // A whole line is met at both ends, and gets its Ray at the first.
      if (graph_.row(twin(inward)).origin != no_index) add_ray(inward / 2);
      e = graph_.row(e).next;
    } while (e != first);
    return far_ends;
  }

  /// Notes the line of an edge between two nodes, or between a node and a subsegment that ends
  /// there. A crossing has subsegments all round it, so none of its edges has a length. Hence these
  /// nodes are ends of segments, and exact.
  void add_ray(Index edge) {
    const Label left = label(2 * edge);
    const Label right = label(2 * edge + 1);
    const Label node = features_.is_node(left) ? left : right;
    NEARFAR_ASSERT(features_.is_node(node) && !features_.node(node).is_rounded());
    Segment across{features_.node(node).at, features_.node(node).at};
    Point through = across.start;
    if (features_.is_subsegment(right)) {
      across = features_.leaving(right, left);
    } else if (features_.is_subsegment(left)) {
      const auto [start, end] = features_.leaving(left, right);
      across = {end, start};
    } else {
      across.end = features_.node(right).at;
      through = midpoint(across.start, across.end);
    }
    draft_.rays.push_back({edge, left_normal(across.end - across.start) + Point{0, 0}, through});
  }

  /// Where a thin face is a normal between two collinear subsegments, its edges get a Ray even if
  /// they are bounded. The face is about to go, and with it the only record of where the node is.
  void mark_normals(Index node) {
    Index e = half_edge_of_[node];
    do {
      const Index from = graph_.row(e).origin;
      const Index to = graph_.row(twin(e)).origin;
      if (from != no_index && to != no_index && draft_.radii[from] + draft_.radii[to] > 0 &&
          features_.ends_at(label(twin(e)), 2 * node)) {
        add_ray(e / 2);
      }
      e = graph_.row(e).next;
    } while (e != half_edge_of_[node]);
  }

  /// Computes again each vertex whose error passes `exact::accuracy`. To be met only once, a vertex
  /// is taken at the lowest of its three half-edges.
  void measure_vertices() {
    const std::vector<Index> loose = select_indices(draft_.half_edges.size(), [&](Index e) {
      const Index vertex = graph_.row(e).origin;
      if (vertex == no_index || graph_.errors[vertex] <= exact::accuracy * scale_) return false;
      const Index second = draft_.next_at_vertex(e);
      return e < second && e < draft_.next_at_vertex(second) &&
             graph_.errors[vertex] > exact::accuracy * magnitude(draft_.vertices[vertex]);
    });
    for_each_index(
        loose.size(),
        [&](std::size_t i) {
          graph_.set_disk(graph_.row(loose[i]).origin,
                          features_.measure(graph_.trio(loose[i]), scale_));
        },
        256);
  }

  /// Estimates of one place differ by at most the sum of their errors. Twice that covers rounding.
  [[nodiscard]] bool may_be_gone(Index e) const {
    const Index from = graph_.row(e).origin;
    const Index to = graph_.row(twin(e)).origin;
    return from == no_index || to == no_index ||
           magnitude(draft_.vertices[from] - draft_.vertices[to]) <=
               2 * (double{graph_.errors[from]} + graph_.errors[to]);
  }

  /// Whether an edge has no length, or lies at infinity.
  [[nodiscard]] bool is_gone(Index e) const {
    if (graph_.row(e).origin == no_index || graph_.row(twin(e)).origin == no_index)
      return label(e) == features_.infinity() || label(twin(e)) == features_.infinity();
    return features_.same_place(graph_.trio(e), graph_.trio(twin(e)));
  }

  /// An edge is a parabola where it parts a subsegment from a node that is not one of its ends.
  [[nodiscard]] bool is_parabola(Index edge) const {
    const Label low = std::min(label(2 * edge), label(2 * edge + 1));
    const Label high = std::max(label(2 * edge), label(2 * edge + 1));
    return all_hold(features_.is_node(low), features_.is_subsegment(high),
                    !features_.ends_at(high, low));
  }

  [[nodiscard]] Point control_of(Index edge) const {
    const Index e = 2 * edge + static_cast<Index>(!features_.is_node(label(2 * edge)));
    const auto disk = [&](Index half_edge) { return graph_.disk(graph_.row(half_edge).origin); };
    const auto quick = features_.control(label(e), label(twin(e)), disk(e), disk(twin(e)), scale_);
    return quick ? *quick
                 : features_.control(label(e), label(twin(e)), graph_.trio(e), graph_.trio(twin(e)),
                                     scale_);
  }

  /// Gives the parabolas their control points, and returns the edges that are gone. It takes both
  /// for one run of edges at a time, while their vertices are in the cache.
  std::vector<Index> shape_edges() {
    const std::vector<Index> bent =
        select_indices(draft_.edge_count(), [&](Index edge) { return is_parabola(edge); });
    draft_.arcs.resize(bent.size());
    return gather_blocks<Index>(draft_.edge_count(), 2048, [&](Index begin, Index end, auto& gone) {
      for (Index edge = begin; edge < end; ++edge) {
        if (may_be_gone(2 * edge)) gone.push_back(edge);
      }
      std::erase_if(gone, [&](Index edge) { return !is_gone(2 * edge); });
      auto next_gone = gone.begin();
      for (auto edge = std::ranges::lower_bound(bent, begin); edge != bent.end() && *edge < end;
           ++edge) {
        while (next_gone != gone.end() && *next_gone < *edge) ++next_gone;
        const bool stays = next_gone == gone.end() || *next_gone != *edge;
        draft_.arcs[static_cast<std::size_t>(edge - bent.begin())] = {
            *edge, stays ? control_of(*edge) : Point{}};
      }
    });
  }

  /// Turns labels into faces. A node that is no segment's end is thin, so its face needs no site.
  void name_faces() {
    const Arrangement& arrangement = features_.arrangement();
    for_each_index(draft_.half_edges.size(),
                   [&](std::size_t e) { draft_.half_edges[e].face /= 2; });
    draft_.faces.resize(features_.count());
    for_each_index(draft_.faces.size(), [&](std::size_t feature) {
      const Label own = 2 * to_index(feature);
      FaceRow face{};
      if (features_.is_subsegment(own)) {
        face = {features_.subsegment(own).source, Part::interior, no_index};
      } else if (features_.is_node(own)) {
        const Node& node = features_.node(own);
        if (!node.is_rounded() && node.first != no_index)
          face = face_of_end(arrangement.geometry.segments(), node.first);
      }
      face.half_edge = own == features_.infinity() ? no_index : half_edge_of_[feature];
      draft_.faces[feature] = face;
    });
    draft_.has_first_half_edges = true;
  }

  /// An unbounded face is to start with a half-edge that comes from infinity. The one after an edge
  /// at infinity does, and every unbounded face has such an edge.
  void start_at_infinity(std::span<const Index> gone) {
    for (const Index edge : gone) {
      for (const Index e : {2 * edge, 2 * edge + 1}) {
        Index& first = draft_.faces[graph_.row(e).face].half_edge;
        if (graph_.row(e).origin == no_index && first != no_index) first = e;
      }
    }
  }

  Graph& graph_;
  Draft& draft_;
  const Features& features_;
  double scale_;
  Buffer<Index>& half_edge_of_;
};

}  // namespace

Draft finish(Graph graph, const Features& features, double scale) {
  Finisher(graph, features, scale).run();
  return std::move(graph.draft);
}

}  // namespace nearfar::segments
