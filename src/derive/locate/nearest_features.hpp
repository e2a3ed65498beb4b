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
    Index site;  ///< the lowest that has any of them
    Hold hold;
  };
  /// `hint` is as for a Search. `coverage` is of the same arrangement, or null for no hold.
  [[nodiscard]] Finding find(Point query, Index& hint, const Coverage* coverage = nullptr) const;

 private:
  struct Parts;
  std::shared_ptr<const Parts> parts_;
};

}  // namespace nearfar::derive
