// Inserts all the subsegments, block by block and in parallel.
//
// A vertex whose nodes are not all of one block is fixed. An insertion that removes no fixed vertex
// changes only edges between features of its own block, and its new vertices are of that block too.
// So the blocks neither write what another reads nor depend on each other, and the result is the
// same on any number of threads. A small block also fits the processor's cache.
//
//       o---o---x   x---o---o
//       |   |   |   |   |   |        o  a vertex of one block
//       o---o---x---x---o---o        x  a fixed vertex, on the seam between two
//
// What does not go in is tried again with blocks 16 times as large, until there is one block and no
// fixed vertex. A block gives up once it has taken more than a constant number of steps for each
// subsegment that went in, so each size but the last takes linear time. The last has a random order
// of its own, so its i-th subsegment has O(n / i) vertices on average, as it would with no blocks.
#include <algorithm>
#include <stdexcept>
#include <vector>

#include "build/segments/nearest/inserter.hpp"
#include "build/segments/nearest/random_order.hpp"
#include "support/interrupt.hpp"
#include "support/parallel.hpp"
#include "support/prefetch.hpp"

namespace nearfar::segments {
namespace {

class Insertion {
 public:
  Insertion(Graph& graph, const Features& features)
      : graph_(graph),
        features_(features),
        subsegments_(features.arrangement().subsegments),
        node_count_(features.arrangement().nodes.size()),
        marks_{Buffer<VertexState>(graph.errors.size(), VertexState::unseen),
               Buffer<std::uint8_t>(graph.errors.size() / 2 * 3, 0)},
        pending_(subsegments_.size()) {
    for (Index i = 0; i < pending_.size(); ++i) pending_[i].index = i;
    graph.draft.half_edges.resize(3 * graph.errors.size());
  }

  void run() {
    for (; node_count_ >> block_bits_ != 0; block_bits_ += 4) {
      std::ranges::transform(graph_.spread, marks_.states.begin(),
                             [bits = block_bits_](int spread) {
                               return spread > bits ? VertexState::fixed : VertexState::unseen;
                             });
      const std::vector<Keyed> left = gather<Keyed>(
          block_count(node_count_, std::size_t{1} << block_bits_),
          [&](Index block, std::vector<Keyed>& found) { insert_block(block, found); }, 1);
      pending_.assign(left.begin(), left.end());
      shuffle_in_rounds(pending_, subsegments_, block_bits_ + 4, block_bits_);
    }
    std::ranges::fill(marks_.states, VertexState::unseen);
    Inserter inserter(graph_, features_, marks_);
    for (const Keyed next : pending_) {
      check_interrupt();
      if (!inserter.insert(next.index))
        throw std::logic_error("nearfar: a subsegment conflicts with no vertex");
    }
  }

 private:
  /// Appends those that do not go in to `left`.
  void insert_block(Index block, std::vector<Keyed>& left) {
    constexpr std::size_t steps_to_start = 2048;
    constexpr std::size_t steps_for_each = 64;
    const auto own = std::ranges::equal_range(pending_, block, {}, [&](Keyed item) {
      return subsegments_[item.index].from >> block_bits_;
    });
    if (block_bits_ == least_block_bits && !own.empty())
      fetch(block, own.front().index, own.size());
    Inserter inserter(graph_, features_, marks_);
    std::size_t allowed = steps_to_start;
    for (const Keyed next : own) {
      check_interrupt_at(next.index);
      if (inserter.steps() < allowed && subsegments_[next.index].to >> block_bits_ == block &&
          inserter.insert(next.index)) {
        allowed += steps_for_each;
      } else {
        left.push_back(next);
      }
    }
  }

  /// Brings a block into the cache, in one stream. Each feature has two vertices and six
  /// half-edges, and the rows of the nodes lie roughly in their order.
  void fetch(Index block, Index first_subsegment, std::size_t count) const {
    const auto fetch_features = [&](std::size_t first, std::size_t size) {
      const auto fetch_part = [&](const auto& table, std::size_t each) {
        const std::span rest = std::span(table).subspan(std::min(each * first, table.size()));
        prefetch(rest.first(std::min(each * size, rest.size())));
      };
      fetch_part(graph_.draft.half_edges, 6);
      fetch_part(graph_.draft.vertices, 2);
      fetch_part(graph_.draft.radii, 2);
      fetch_part(graph_.errors, 2);
      fetch_part(features_.arrangement().nodes, 1);
      fetch_part(graph_.half_edge_of, 1);
    };
    fetch_features(node_count_ + first_subsegment, count);
    fetch_features(std::size_t{block} << block_bits_, std::size_t{1} << block_bits_);
  }

  Graph& graph_;
  const Features& features_;
  std::span<const Subsegment> subsegments_;
  std::size_t node_count_;
  Marks marks_;
  Buffer<Keyed> pending_;  // the subsegments that are not in yet, in order
  int block_bits_ = least_block_bits;
};

}  // namespace

void insert_subsegments(Graph& graph, const Features& features) {
  Insertion(graph, features).run();
}

}  // namespace nearfar::segments
