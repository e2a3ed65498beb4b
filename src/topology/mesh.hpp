// A plane graph whose nodes are the faces of a diagram to be: Guibas and Stolfi's quad-edge.
//
// Only the primal half of each quad is stored. The ring of half-edges round a node is already the
// boundary of its face, so the mesh lives in the rows that become the diagram's half-edges.
// In the row of a half-edge e, `face` holds its node, `next` its onext, and `origin` its oprev.
//
//        onext(e)
//              ^
//               `.        e
//                node ---------> far_node
//               .'                 `.
//              v                     v
//        oprev(e)                    along_right(e)
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>

#include "support/assert.hpp"
#include "support/buffer.hpp"
#include "support/index.hpp"
#include "support/parallel.hpp"

namespace nearfar::topology {

/// The unused edges of one part of a mesh. Parts with pools of their own can be built at once.
struct Pool {
  Index fresh;             ///< the half-edges from here...
  Index end;               ///< ...up to here were never used
  Index freed = no_index;  ///< a list of those that were

  /// Enough for the nodes [first, last), at `density` edges a node.
  static Pool for_nodes(Index first, Index last, Index density) {
    return {2 * density * first, 2 * density * last};
  }
};

/// Where a half-edge is to start: at `node`, next counter-clockwise from the half-edge `after`,
/// which is `no_index` if the node has none.
struct Slot {
  Index node;
  Index after;
};

class Mesh {
 public:
  Mesh() = default;
  /// With memory set aside for `room` edges, if that is more.
  explicit Mesh(std::size_t edges, std::size_t room = 0) {
    rows_.reserve(2 * std::max(edges, room));
    rows_.resize(2 * edges);
  }

  /// From now on it keeps one half-edge of each of so many nodes, or `no_index` where there is
  /// none.
  void track_nodes(std::size_t count) {
    departures_.resize(count);
    for_each_index(count, [&](std::size_t node) { departures_[node] = no_index; }, 1 << 16);
  }

  [[nodiscard]] Index half_edge_count() const { return to_index(rows_.size()); }
  /// Adds unused edges.
  Pool grow(std::size_t edges) {
    const Index fresh = half_edge_count();
    rows_.resize(fresh + 2 * edges);
    return {fresh, half_edge_count()};
  }

  [[nodiscard]] Index node(Index e) const { return rows_[e].face; }
  [[nodiscard]] Index far_node(Index e) const { return node(twin(e)); }
  /// The next half-edge counter-clockwise, and clockwise, from the same node.
  [[nodiscard]] Index onext(Index e) const { return rows_[e].next; }
  [[nodiscard]] Index oprev(Index e) const { return rows_[e].origin; }
  /// The half-edge that goes on from the end of e, with the same region on its right.
  [[nodiscard]] Index along_right(Index e) const { return onext(twin(e)); }
  [[nodiscard]] bool has_triangle_on_right(Index e) const {
    return along_right(along_right(along_right(e))) == e;
  }

  /// A half-edge of a tracked node, or `no_index` if it has none.
  [[nodiscard]] Index departure(Index node) const { return departures_[node]; }

  [[nodiscard]] Slot slot_after(Index e) const { return {node(e), e}; }
  [[nodiscard]] Slot slot_before(Index e) const { return {node(e), oprev(e)}; }

  /// Adds an edge, and returns its half that leaves `from`.
  /// Both slots must open on one region, which the edge splits, or else lie in two components.
  ///
  ///          |             | to.after               |      e      | to.after
  ///        from            to            =>       from ---------> to
  ///          | from.after  |                        | from.after  |
  Index connect(Slot from, Slot to, Pool& pool) {
    NEARFAR_ASSERT(from.node != to.node);
    Index e = pool.freed;
    if (e == no_index) {
      NEARFAR_ASSERT(pool.fresh < pool.end);
      e = std::exchange(pool.fresh, pool.fresh + 2);
    } else {
      pool.freed = rows_[e].next;
    }
    attach(e, from);
    attach(twin(e), to);
    return e;
  }

  /// The reverse of `connect`.
  void remove(Index e, Pool& pool) {
    NEARFAR_ASSERT(node(e & ~1U) != no_index);
    detach(e);
    detach(twin(e));
    give_back(e & ~1U, pool);
  }

  /// Adds a whole component, and returns what was added to the numbers of its half-edges. Its
  /// half-edge e leaves the node `first_node + nodes[e]`, and `onward[e]` goes on from its end with
  /// the same region on its left. The nodes must be tracked.
  Index paste(std::span<const Index> nodes, std::span<const Index> onward, Index first_node,
              Pool& pool) {
    const Index base = std::exchange(pool.fresh, pool.fresh + to_index(nodes.size()));
    NEARFAR_ASSERT(onward.size() == nodes.size() && pool.fresh <= pool.end);
    HalfEdgeRow* const rows = &rows_[base];
    Index* const departures = &departures_[first_node];
    for (Index e = 0; e < nodes.size(); ++e) {
      const Index clockwise = onward[twin(e)];
      rows[e].origin = base + clockwise;
      rows[e].face = first_node + nodes[e];
      rows[clockwise].next = base + e;
      departures[nodes[e]] = base + e;
    }
    return base;
  }

  /// Moves all of `other` into `pool`.
  void pour(Pool other, Pool& pool);

  /// Moves the highest edges into the rows that the last pool leaves unused, and cuts off the rest.
  /// Returns the new number of the half-edge `kept`.
  Index compact(Pool pool, Index kept);

  /// The rows, with `face` and `next` as a diagram has them. Each `origin` is still an `oprev`.
  Buffer<HalfEdgeRow> take_rows() { return std::move(rows_); }
  /// A half-edge of each node that is tracked.
  Buffer<Index> take_departures() { return std::move(departures_); }

 private:
  void track(Index e, Index node) {
    if (node < departures_.size()) departures_[node] = e;
  }

  void attach(Index e, Slot slot) {
    track(e, slot.node);
    if (slot.after == no_index) {
      rows_[e] = {e, slot.node, e};
      return;
    }
    NEARFAR_ASSERT(node(slot.after) == slot.node && oprev(onext(slot.after)) == slot.after);
    const Index before = std::exchange(rows_[slot.after].next, e);
    rows_[before].origin = e;
    rows_[e] = {slot.after, slot.node, before};
  }

  void detach(Index e) {
    NEARFAR_ASSERT(oprev(onext(e)) == e && onext(oprev(e)) == e);
    const HalfEdgeRow row = rows_[e];
    rows_[row.origin].next = row.next;
    rows_[row.next].origin = row.origin;
    track(row.next == e ? no_index : row.next, row.face);
  }

  /// An unused edge is known by the `face` of its even half, whose `next` links the pool's list.
  void give_back(Index e, Pool& pool) {
    rows_[e].face = no_index;
    rows_[e].next = std::exchange(pool.freed, e);
  }

  Buffer<HalfEdgeRow> rows_;
  Buffer<Index> departures_;
};

/// A finished mesh, whose inner regions are triangles.
struct Triangulation {
  Mesh mesh;
  Index outer = no_index;  ///< a half-edge with the outer region on its right, if there is any edge
  bool has_ties = false;   ///< whether two triangles may have the same vertex
};

}  // namespace nearfar::topology
