// Which cell each part of a diagram belongs to.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "derive/areas/holders.hpp"
#include "nearfar/cells.hpp"
#include "planar/border.hpp"

namespace nearfar::derive {

/// A cell is named by its record, or with `by_site` by its site. A place belongs to the cell of its
/// face's site, unless a polygon takes it, or it lies in a wedge that wedges.hpp divides.
class CellMap {
 public:
  /// Both must outlive it. Throws InvalidOption and TooLarge.
  CellMap(const Diagram& diagram, const CellOptions& options);

  [[nodiscard]] const Diagram& diagram() const { return diagram_; }
  [[nodiscard]] bool by_site() const { return options_.by_site; }
  /// Null unless polygons can take places.
  [[nodiscard]] const Holders* holders() const { return holders_ ? &*holders_ : nullptr; }

  [[nodiscard]] std::size_t count() const {
    return by_site() ? sites_.size() : sites_.record_count();
  }
  [[nodiscard]] Index of_site(std::size_t site) const {
    return to_index(by_site() ? site : sites_.record(site));
  }
  [[nodiscard]] Index first_site(Index cell) const {
    return by_site() ? cell : to_index(sites_.first_site(cell));
  }

  /// Faces with a mark that is not 0 get the name `planar::settled`. With no marks, none does.
  void settle(std::span<const std::uint8_t> marks) { is_settled_ = marks; }
  [[nodiscard]] bool has_settled() const { return !is_settled_.empty(); }

  /// The record whose polygon takes a place, or `no_index`.
  [[nodiscard]] Index taker(Hold hold) const {
    if (options_.filled) return hold.record;
    return hold.site == no_index ? no_index : of_site(hold.site);
  }
  /// The same for any place. This looks at every site.
  [[nodiscard]] Index taker(Point place, Index nearest_site) const;

  [[nodiscard]] Index of(Face face, Hold hold = {}) const {
    if (has_settled() && is_settled_[face.index()] != 0) return planar::settled;
    const Index record = taker(hold);
    return record != no_index ? record : of_site(face.site());
  }
  /// On the left of a half-edge, as for `Holders`.
  [[nodiscard]] Index at_start(Edge edge) const {
    return of(edge.face(), holders_ ? holders_->at_start(edge) : Hold());
  }
  [[nodiscard]] Index at_end(Edge edge) const {
    return of(edge.face(), holders_ ? holders_->at_end(edge) : Hold());
  }

 private:
  const Diagram& diagram_;
  const Sites& sites_;
  const CellOptions& options_;
  std::optional<Holders> holders_;
  std::span<const std::uint8_t> is_settled_;
};

}  // namespace nearfar::derive
