// Which site owns a place, by comparing distances alone.
#pragma once

#include "nearfar/diagram.hpp"
#include "sites/model.hpp"

namespace nearfar::derive {

/// Keeps the site with the best claim to a place, of site 0 and those that it is shown. This is
/// exact.
class Contest {
 public:
  Contest(const sites::Model& model, Mode mode, Point place)
      : model_(model), mode_(mode), place_(place) {}

  void consider(Index site);
  [[nodiscard]] Index winner() const { return winner_; }

 private:
  const sites::Model& model_;
  Mode mode_;
  Point place_;
  Index winner_ = 0;
};

/// In time linear in the number of sites.
Index owner_by_scanning(const Diagram& diagram, Point place);

}  // namespace nearfar::derive
