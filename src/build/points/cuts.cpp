#include "build/points/cuts.hpp"

#include <algorithm>
#include <utility>

#include "support/parallel.hpp"
#include "support/vectors.hpp"

namespace nearfar::points {
namespace {

template <class NodeAt>
Box bounds_of(const NodeAt& node_at, std::size_t begin, std::size_t end) {
  Box box{node_at(begin).at, node_at(begin).at};
  for (std::size_t i = begin; i < end; ++i) box = enclose(box, node_at(i).at);
  return box;
}

}  // namespace

/// One axis of a grid. Its steps rise with the coordinate, however that rounds, so cuts are exact.
class Grid::Ruler {
 public:
  /// `bits` are those of a bucket's number that belong to this axis.
  Ruler(double low, double high, Index bits) : low_(low) {
    Index steps = 0;
    Index code = 0;
    do {
      codes_[steps++] = code;
      code = (code - bits) & bits;  // counts up in those bits alone
    } while (code != 0);
    last_step_ = steps - 1;
    per_length_ = steps / std::max(high - low, 0x1p-1000);
  }

  [[nodiscard]] Index code(double at) const {
    return codes_[static_cast<Index>(std::min((at - low_) * per_length_, last_step_))];
  }

 private:
  Tally codes_;
  double low_;
  double per_length_;
  double last_step_;
};

bool Grid::sort(std::span<const Point> points, std::span<IndexedPoint> nodes) {
  return deal([&](std::size_t i) { return IndexedPoint{points[i], to_index(i), 0}; }, nodes, 0,
              to_index(points.size()));
}

bool Grid::sort(std::span<IndexedPoint> nodes, Index first, Index last,
                Buffer<IndexedPoint>& scratch) {
  if (scratch.capacity() < last - first) release(scratch);
  scratch.resize(last - first);
  std::ranges::copy(nodes.subspan(first, last - first), scratch.begin());
  return deal([&](std::size_t i) { return scratch[i]; }, nodes, first, last);
}

/// A stable counting sort, in blocks that may run at once.
template <class NodeAt>
bool Grid::deal(const NodeAt& node_at, std::span<IndexedPoint> nodes, Index first, Index last) {
  constexpr std::size_t block = 1 << 17;
  const Index count = last - first;
  struct Share {
    Box box;
    Tally tally;  // first how many the block has in each bucket, and then where the next one goes
  };
  Buffer<Share> shares(block_count(count, block));
  for_blocks(count, block, [&](std::size_t begin, std::size_t end) {
    shares[begin / block].box = bounds_of(node_at, begin, end);
  });
  Box box = shares[0].box;
  for (const Share& share : shares) box = enclose(enclose(box, share.box.low), share.box.high);

  const unsigned bits = std::min(most_bits, static_cast<unsigned>(std::bit_width(count)) + 1);
  const Index buckets = 1U << bits;
  y_bits_ = 0;
  Point side = box.high - box.low;
  for (unsigned bit = 0; bit < bits; ++bit) {
    const bool tall = side.y > side.x;
    y_bits_ = 2 * y_bits_ + static_cast<Index>(tall);
    (tall ? side.y : side.x) /= 2;
  }
  const Ruler across(box.low.x, box.high.x, (buckets - 1) ^ y_bits_);
  const Ruler up(box.low.y, box.high.y, y_bits_);
  const auto bucket_of = [&](Point at) { return across.code(at.x) | up.code(at.y); };

  for_blocks(count, block, [&](std::size_t begin, std::size_t end) {
    Tally& tally = shares[begin / block].tally;
    std::fill_n(tally.begin(), buckets, 0);
    for (std::size_t i = begin; i < end; ++i) ++tally[bucket_of(node_at(i).at)];
  });
  Index next = first;
  for (Index bucket = 0; bucket < buckets; ++bucket) {
    start_[bucket] = next;
    for (Share& share : shares) next += std::exchange(share.tally[bucket], next);
    if (next - start_[bucket] >= count - count / 8) return false;
  }
  for_blocks(count, block, [&](std::size_t begin, std::size_t end) {
    Tally& tally = shares[begin / block].tally;
    for (std::size_t i = begin; i < end; ++i) {
      const IndexedPoint node = node_at(i);
      const Index bucket = bucket_of(node.at);
      __builtin_prefetch(&nodes[std::min(tally[bucket] + 4, last - 1)], 1);
      nodes[tally[bucket]++] = {node.at, node.index, bucket};
    }
  });
  return true;
}

Cut cut_at_median(std::span<IndexedPoint> nodes, Index first, Index& last) {
  nodes = nodes.subspan(first, last - first);
  const Box box = bounds_of([&](std::size_t i) { return nodes[i]; }, 0, nodes.size());
  const Axis axis = box.high.x - box.low.x >= box.high.y - box.low.y ? Axis::x : Axis::y;
  const auto in_order = [&](Point a, Point b) { return before(axis, a, b); };
  const auto median = nodes.begin() + std::ssize(nodes) / 2;
  std::ranges::nth_element(nodes, median, in_order, &IndexedPoint::at);
  const Point pivot = median->at;

  const auto repeats =
      std::ranges::partition(nodes, [&](Point p) { return p != pivot; }, &IndexedPoint::at);
  const auto kept = repeats.begin();
  std::iter_swap(kept, std::ranges::min_element(repeats, {}, &IndexedPoint::index));
  const auto middle = std::partition(
      nodes.begin(), kept, [&](const IndexedPoint& node) { return in_order(node.at, pivot); });
  std::iter_swap(middle, kept);
  last = first + to_index(kept - nodes.begin()) + 1;
  return {axis, first + std::max<Index>(to_index(middle - nodes.begin()), 1)};
}

}  // namespace nearfar::points
