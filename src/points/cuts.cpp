#include "points/cuts.hpp"

#include <algorithm>
#include <utility>

#include "support/vectors.hpp"

namespace nearfar::points {
namespace {

Box bounds_of(std::span<const Node> nodes) {
  Box box{nodes[0].at, nodes[0].at};
  for (const Node& node : nodes) box = enclose(box, node.at);
  return box;
}

/// One axis of a grid. Its steps rise with the coordinate, however that rounds, so cuts are exact.
template <std::size_t MostSteps>
class Ruler {
 public:
  /// `bits` are those of a cell's number that belong to this axis.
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
  std::array<Index, MostSteps> codes_;
  double low_;
  double per_length_;
  double last_step_;
};

}  // namespace

bool Grid::sort(std::span<Node> nodes, Index first, Index last, Buffer<Node>& scratch) {
  nodes = nodes.subspan(first, last - first);
  const Box box = bounds_of(nodes);
  const unsigned bits =
      std::min(most_bits, static_cast<unsigned>(std::bit_width(nodes.size())) + 1);
  y_bits_ = 0;
  Point side = box.high - box.low;
  for (unsigned bit = 0; bit < bits; ++bit) {
    const bool tall = side.y > side.x;
    y_bits_ = 2 * y_bits_ + static_cast<Index>(tall);
    (tall ? side.y : side.x) /= 2;
  }

  const std::span counts = std::span(start_).first(std::size_t{1} << bits);
  const Ruler<1U << most_bits> across(box.low.x, box.high.x, to_index(counts.size() - 1) ^ y_bits_);
  const Ruler<1U << most_bits> up(box.low.y, box.high.y, y_bits_);
  std::ranges::fill(counts, 0);
  if (scratch.size() < nodes.size()) scratch = Buffer<Node>(2 * nodes.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const Point at = nodes[i].at;
    const Index cell = across.code(at.x) | up.code(at.y);
    scratch[i] = {at, nodes[i].site, cell};
    ++counts[cell];
  }
  Index fullest = 0;
  Index end = first;
  for (Index& count : counts) {
    fullest = std::max(fullest, count);
    count = end += count;
  }
  if (fullest >= nodes.size() - nodes.size() / 8) return false;
  for (std::size_t i = nodes.size(); i-- > 0;)
    nodes[--start_[scratch[i].cell] - first] = scratch[i];
  return true;
}

Cut cut_at_median(std::span<Node> nodes, Index first, Index& last) {
  nodes = nodes.subspan(first, last - first);
  const Box box = bounds_of(nodes);
  const Axis axis = box.high.x - box.low.x >= box.high.y - box.low.y ? Axis::x : Axis::y;
  const auto in_order = [&](Point a, Point b) { return before(axis, a, b); };
  const auto median = nodes.begin() + std::ssize(nodes) / 2;
  std::ranges::nth_element(nodes, median, in_order, &Node::at);
  const Point pivot = median->at;

  const auto repeats =
      std::ranges::partition(nodes, [&](Point p) { return p != pivot; }, &Node::at);
  const auto kept = repeats.begin();
  std::iter_swap(kept, std::ranges::min_element(repeats, {}, &Node::site));
  const auto middle = std::partition(nodes.begin(), kept,
                                     [&](const Node& node) { return in_order(node.at, pivot); });
  std::iter_swap(middle, kept);
  last = first + to_index(kept - nodes.begin()) + 1;
  return {axis, first + std::max<Index>(to_index(middle - nodes.begin()), 1)};
}

}  // namespace nearfar::points
