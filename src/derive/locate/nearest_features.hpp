// Walks among segments, from feature to feature of their arrangement.
#pragma once

#include <memory>

#include "derive/areas/coverage.hpp"

namespace nearfar::derive {

class NearestFeatures {
 public:
  /// The arrangement has a node, and its segments must outlive this.
  explicit NearestFeatures(const planar::Arrangement& arrangement);

  /// Over all the features that are nearest to a query.
  struct Finding {
    Index site = no_index;  ///< the lowest that has any of them
    Hold hold;
    Index count = 0;
  };
  /// `hint` is as for a Search. `coverage` is of the same arrangement, or null for no hold.
  [[nodiscard]] Finding find(Point query, Index& hint, const Coverage* coverage = nullptr) const;
  /// On the normal at a subsegment's end, the node ties with the subsegment, but its sites may have
  /// no cell there. This leaves such nodes out.
  [[nodiscard]] Finding find_with_faces(Point query, Index& hint, const Coverage* coverage) const;

 private:
  struct Parts;
  std::shared_ptr<const Parts> parts_;
};

}  // namespace nearfar::derive
