// The vertices, edges and faces of a Diagram. Each is a small value to pass by copy, and is valid
// while its diagram or any copy of it lives. To make one from a row's number, give its constructor
// `Diagram::tables()` itself, not a copy.
#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <type_traits>

#include "nearfar/geometry.hpp"
#include "nearfar/tables.hpp"

namespace nearfar {

class Edge;
class Face;
class EdgeCycle;

/// The shape of an edge, in its direction of travel.
struct Curve {
  enum class Shape : std::uint8_t {
    segment,   ///< it has `from` and `to`
    ray,       ///< it has `direction`, and one of `from` and `to`
    line,      ///< it has `direction` and `through`
    parabola,  ///< it has `from`, `control` and `to`
  };

  std::optional<Point> from;       ///< absent at infinity
  std::optional<Point> to;         ///< absent at infinity
  std::optional<Point> control;    ///< a parabola is the quadratic Bezier curve by this point
  std::optional<Point> direction;  ///< where an end is at infinity; of any length
  /// A point of the edge, where both ends are at infinity. A normal that parts two collinear
  /// parts of segments has one too: the point where they meet. An edge of weighted lines whose ends
  /// are far from the sites has the point of its line that is the nearest to the origin.
  std::optional<Point> through;

  [[nodiscard]] Shape shape() const {
    if (from && to) return control ? Shape::parabola : Shape::segment;
    return from || to ? Shape::ray : Shape::line;
  }
};

/// A point where edges meet.
class Vertex {
 public:
  Vertex(const Tables& tables, std::uint32_t index) : tables_(&tables), index_(index) {}

  [[nodiscard]] std::uint32_t index() const { return index_; }
  [[nodiscard]] Point at() const { return tables_->vertices[index_]; }
  /// The distance to the sites that meet here. It is 0 on a site, and nowhere else. In a power
  /// diagram it is the root of `power()`, or 0 where that is negative.
  [[nodiscard]] double radius() const;
  /// In a power diagram, the squared distance to each site here less its weight. In any other, the
  /// square of `radius()`.
  [[nodiscard]] double power() const;
  /// The edges that leave it, clockwise.
  [[nodiscard]] EdgeCycle edges() const;
  /// The first of those.
  [[nodiscard]] Edge edge() const;

  friend bool operator==(const Vertex&, const Vertex&) = default;

 private:
  const Tables* tables_;
  std::uint32_t index_;
};

/// An edge with a direction of travel: a half-edge.
class Edge {
 public:
  Edge(const Tables& tables, std::uint32_t half_index) : tables_(&tables), half_(half_index) {}

  /// The number of the edge, which it shares with its twin.
  [[nodiscard]] std::uint32_t index() const { return half_ / 2; }
  /// Its row in `Tables::half_edges`.
  [[nodiscard]] std::uint32_t half_index() const { return half_; }

  /// The same edge the other way.
  [[nodiscard]] Edge twin() const { return {*tables_, half_ ^ 1U}; }
  /// The next edge counter-clockwise round `face()`. One that leaves for infinity is followed by
  /// the one that next comes back.
  [[nodiscard]] Edge next() const { return {*tables_, row().next}; }
  /// The next edge clockwise that leaves the same vertex.
  [[nodiscard]] Edge next_at_vertex() const { return twin().next(); }
  /// The face on its left.
  [[nodiscard]] Face face() const;

  /// Its ends; absent at infinity.
  [[nodiscard]] std::optional<Vertex> from() const {
    if (row().origin == no_index) return std::nullopt;
    return Vertex(*tables_, row().origin);
  }
  [[nodiscard]] std::optional<Vertex> to() const { return twin().from(); }
  [[nodiscard]] bool bounded() const { return from() && to(); }
  [[nodiscard]] Curve curve() const;

  friend bool operator==(const Edge&, const Edge&) = default;

 private:
  friend class EdgeCycle;

  [[nodiscard]] const HalfEdgeRow& row() const { return tables_->half_edges[half_]; }

  const Tables* tables_;
  std::uint32_t half_;
};

/// A connected region with one owner and one nearest part of that owner.
class Face {
 public:
  Face(const Tables& tables, std::uint32_t index) : tables_(&tables), index_(index) {}

  [[nodiscard]] std::uint32_t index() const { return index_; }
  [[nodiscard]] std::uint32_t site() const { return row().site; }
  [[nodiscard]] Part part() const { return row().part; }
  /// Its edges, counter-clockwise. An unbounded face starts with one that comes from infinity.
  [[nodiscard]] EdgeCycle boundary() const;
  [[nodiscard]] bool bounded() const {
    return row().half_edge != no_index && Edge(*tables_, row().half_edge).from();
  }

  friend bool operator==(const Face&, const Face&) = default;

 private:
  [[nodiscard]] const FaceRow& row() const { return tables_->faces[index_]; }

  const Tables* tables_;
  std::uint32_t index_;
};

/// The edges round a face, or those that leave a vertex.
class EdgeCycle {
 public:
  class Iterator {
   public:
    using value_type = Edge;
    using difference_type = std::ptrdiff_t;
    using iterator_category = std::input_iterator_tag;
    using iterator_concept = std::forward_iterator_tag;

    Iterator() = default;
    Iterator(const Tables* tables, std::uint32_t first, std::uint32_t flip)
        : tables_(tables), first_(first), half_(first), flip_(flip) {}

    Edge operator*() const { return {*tables_, half_}; }
    Iterator& operator++() {
      const std::uint32_t next = tables_->half_edges[half_ ^ flip_].next;
      half_ = next == first_ ? no_index : next;
      return *this;
    }
    Iterator operator++(int) {
      const Iterator before = *this;
      ++*this;
      return before;
    }
    bool operator==(const Iterator& other) const { return half_ == other.half_; }

   private:
    const Tables* tables_ = nullptr;
    std::uint32_t first_ = no_index;
    std::uint32_t half_ = no_index;
    std::uint32_t flip_ = 0;
  };

  /// Round the face on the left of `first`.
  static EdgeCycle round_face(Edge first) { return {first, 0}; }
  /// Round the vertex that `first` leaves, which may be the one at infinity.
  static EdgeCycle round_origin(Edge first) { return {first, 1}; }

  [[nodiscard]] Iterator begin() const { return {tables_, first_, flip_}; }
  [[nodiscard]] Iterator end() const { return {tables_, no_index, flip_}; }
  [[nodiscard]] bool empty() const { return first_ == no_index; }

 private:
  EdgeCycle(Edge first, std::uint32_t flip)
      : tables_(first.tables_), first_(first.half_), flip_(flip) {}

  const Tables* tables_;
  std::uint32_t first_;
  std::uint32_t flip_;  // 1 to go on from each edge's twin
};

/// Vertices, edges or faces with consecutive numbers.
template <class Handle>
class Range {
 public:
  class Iterator {
   public:
    using value_type = Handle;
    using difference_type = std::ptrdiff_t;
    using iterator_category = std::input_iterator_tag;
    using iterator_concept = std::forward_iterator_tag;

    Iterator() = default;
    Iterator(const Tables* tables, std::uint32_t row) : tables_(tables), row_(row) {}

    Handle operator*() const { return {*tables_, row_}; }
    Iterator& operator++() {
      row_ += rows_each;
      return *this;
    }
    Iterator operator++(int) {
      const Iterator before = *this;
      ++*this;
      return before;
    }
    bool operator==(const Iterator&) const = default;

   private:
    const Tables* tables_ = nullptr;
    std::uint32_t row_ = 0;
  };

  Range(const Tables& tables, std::size_t first, std::size_t size)
      : tables_(&tables), first_(first), size_(size) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] Iterator begin() const { return {tables_, row(0)}; }
  [[nodiscard]] Iterator end() const { return {tables_, row(size_)}; }
  Handle operator[](std::size_t i) const {
    assert(i < size_);
    return {*tables_, row(i)};
  }

 private:
  static constexpr std::uint32_t rows_each = std::is_same_v<Handle, Edge> ? 2 : 1;

  [[nodiscard]] std::uint32_t row(std::size_t i) const {
    return static_cast<std::uint32_t>(first_ + i) * rows_each;
  }

  const Tables* tables_;
  std::size_t first_;
  std::size_t size_;
};

inline Face Edge::face() const { return {*tables_, row().face}; }
inline EdgeCycle Face::boundary() const {
  return EdgeCycle::round_face({*tables_, row().half_edge});
}
inline EdgeCycle Vertex::edges() const { return EdgeCycle::round_origin(edge()); }

}  // namespace nearfar

// Their iterators stay valid when they are gone, so algorithms may be given temporary ones.
template <class Handle>
inline constexpr bool std::ranges::enable_borrowed_range<nearfar::Range<Handle>> = true;
template <>
inline constexpr bool std::ranges::enable_borrowed_range<nearfar::EdgeCycle> = true;
