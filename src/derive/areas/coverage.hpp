// Which polygons hold the places next to each feature of the sites.
//
// The way from a place to its nearest feature meets no site. So the polygons that hold the place
// are those that hold that flank of the feature, and no coordinate of the diagram has a say in it.
#pragma once

#include <span>
#include <vector>

#include "nearfar/sites.hpp"
#include "planar/arrangement.hpp"

namespace nearfar::derive {

/// What the polygons make of a place whose nearest feature is known. Each may be `no_index`.
struct Hold {
  /// The lowest record that holds the place.
  Index record = no_index;
  /// The lowest site that has the feature, of a record that holds the place.
  Index site = no_index;

  friend bool operator==(Hold, Hold) = default;
};

/// Features and flanks are numbered as for `build::flanks_of`.
class Coverage {
 public:
  /// For points or segments, which must outlive it. Throws TooLarge.
  Coverage(const Sites& sites, FillRule rule, std::size_t max_memory);
  Coverage(const Coverage&) = delete;
  Coverage& operator=(const Coverage&) = delete;
  ~Coverage() = default;

  [[nodiscard]] const planar::Arrangement& arrangement() const { return arrangement_; }
  [[nodiscard]] Index feature_count() const { return to_index(on_.size()); }
  /// The sites that have a feature, in no order.
  [[nodiscard]] std::span<const Index> sites_of(Index feature) const;

  /// A node that is no one's nearest feature, off the node itself, has no hold beside it.
  [[nodiscard]] Hold beside(Index flank) const { return beside_[flank]; }
  /// A polygon holds its own outline.
  [[nodiscard]] Hold on(Index feature) const { return on_[feature]; }
  /// Whichever of those applies to a place that has this for a nearest feature.
  [[nodiscard]] Hold at(Index feature, Point place) const;

 private:
  class Surveyor;

  void list_sites_of_nodes();

  std::vector<Segment> points_;  // as segments, where the sites are not
  planar::Incidence incidence_;
  planar::Arrangement arrangement_;
  Buffer<Index> node_sites_;
  Buffer<Index> node_starts_;
  /// For a node with a straight angle, a site along it. Its flanks are then that site's two sides.
  Buffer<Index> straight_;
  std::vector<Hold> beside_;
  std::vector<Hold> on_;
};

/// Whether a record's polygons hold a place, outline included. This looks at all its sites.
bool holds(const Sites& sites, std::size_t record, FillRule rule, Point place);

}  // namespace nearfar::derive
