#include "build/points/cuts.hpp"

#include <algorithm>
#include <utility>

#include "support/parallel.hpp"
#include "support/sort.hpp"
#include "support/vectors.hpp"

namespace nearfar::points {
namespace {

template <class PointAt>
Box bounds_of(const PointAt& point_at, std::size_t begin, std::size_t end) {
  Box box{point_at(begin).at, point_at(begin).at};
  for (std::size_t i = begin; i < end; ++i) box = enclose(box, point_at(i).at);
  return box;
}

}  // namespace

/// One axis of a grid. Rounding keeps order, so the step never falls as the coordinate rises. Hence
/// points in different steps are strictly apart along the axis, and a cut needs no error bound.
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
    return codes_[static_cast<Index>(std::min(last_step_, std::max(0.0, at - low_) * per_length_))];
  }

 private:
  Tally codes_;
  double low_;
  double per_length_;
  double last_step_;
};

bool Grid::sort(std::span<const Point> given, std::span<IndexedPoint> points) {
  NEARFAR_ASSERT(!given.empty() && points.size() == given.size());
  return counting_sort([&](std::size_t i) { return IndexedPoint{given[i], to_index(i), 0}; },
                       points, 0, to_index(given.size()));
}

bool Grid::sort(std::span<IndexedPoint> points, Index first, Index last,
                Buffer<IndexedPoint>& scratch) {
  NEARFAR_ASSERT(first < last && last <= points.size());
  if (scratch.capacity() < last - first) release(scratch);
  scratch.resize(last - first);
  std::ranges::copy(points.subspan(first, last - first), scratch.begin());
  return counting_sort([&](std::size_t i) { return scratch[i]; }, points, first, last);
}

/// A stable counting sort, in blocks that may run at once.
template <class PointAt>
bool Grid::counting_sort(const PointAt& point_at, std::span<IndexedPoint> points, Index first,
                         Index last) {
  constexpr std::size_t block = 1 << 17;
  const Index count = last - first;
  struct Share {
    Box box;
    Tally tally;  // first how many the block has in each bucket, and then where the next one goes
  };
  Buffer<Share> shares(block_count(count, block));
  for_blocks(count, block, [&](std::size_t begin, std::size_t end) {
    shares[begin / block].box = bounds_of(point_at, begin, end);
  });
  Box box = shares[0].box;
  for (const Share& share : shares) box = enclose(enclose(box, share.box.low), share.box.high);
  const Box core{{std::max(box.low.x, -reach_), std::max(box.low.y, -reach_)},
                 {std::min(box.high.x, reach_), std::min(box.high.y, reach_)}};
  if (core.low.x < core.high.x && core.low.y < core.high.y) box = core;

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
    for (std::size_t i = begin; i < end; ++i) ++tally[bucket_of(point_at(i).at)];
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
      const IndexedPoint point = point_at(i);
      const Index bucket = bucket_of(point.at);
      __builtin_prefetch(&points[std::min(tally[bucket] + 4, last - 1)], 1);
      points[tally[bucket]++] = {point.at, point.index, bucket};
    }
  });
  return true;
}

Cut cut_at_median(std::span<IndexedPoint> points, Index first, Index& last,
                  const std::function<bool(Index, Index)>& has_better_claim) {
  points = points.subspan(first, last - first);
  const Box box = bounds_of([&](std::size_t i) { return points[i]; }, 0, points.size());
  const Axis axis = box.high.x - box.low.x >= box.high.y - box.low.y ? Axis::x : Axis::y;
  const std::span<IndexedPoint> repeats =
      select_median(points, [&](const IndexedPoint& a, const IndexedPoint& b) {
        return before(axis, a.at, b.at) ? -1 : static_cast<int>(a.at != b.at);
      });
  std::iter_swap(repeats.begin(), std::ranges::min_element(repeats, std::cref(has_better_claim),
                                                           &IndexedPoint::index));
  const auto middle = to_index(repeats.data() - points.data());
  const std::span<IndexedPoint> rest = points.subspan(middle + 1);
  std::rotate(rest.begin(), rest.begin() + (std::ssize(repeats) - 1), rest.end());
  last -= to_index(repeats.size()) - 1;
  return {axis, first + std::max<Index>(middle, 1)};
}

}  // namespace nearfar::points
