// Sibson's coordinates of a place.
#pragma once

#include <vector>

#include "derive/interpolate/triangle_mesh.hpp"

namespace nearfar::derive {

/// A point's part in a value. The parts of a place are not negative, and only their proportions
/// count.
struct Contribution {
  Index point;
  double weight;
};

/// For a place on the segment between two points.
void set_between(std::vector<Contribution>& parts, Index a, Point first, Index b, Point second,
                 Point place);

/// For one place after another, on one thread.
class SibsonWeights {
 public:
  explicit SibsonWeights(const TriangleMesh& mesh) : mesh_(mesh) {}

  /// It leaves none outside the hull.
  void find(Point place, std::vector<Contribution>& parts);

 private:
  /// A side that has the cavity on its left, with the places of its ends among the parts.
  struct Door {
    Index side;
    Index from;
    Index to;
  };

  void weigh_cavity(Point place, Index first, std::vector<Contribution>& parts);

  const TriangleMesh& mesh_;
  Index hint_ = no_index;
  std::vector<Door> doors_;
};

}  // namespace nearfar::derive
