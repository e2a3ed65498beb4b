// The medial axis inside polygons, and the centreline along it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "nearfar/diagram.hpp"

namespace nearfar {

/// For `skeletons`. Set the members by name: more may follow them.
struct SkeletonOptions {
  /// Drops the side branches that add less than this to the reach of the rest. A branch adds the
  /// length to its farthest tip, plus the clearance there, less that at its foot. Loops and the
  /// centreline stay, and what is left stays connected.
  double prune = 0;
  /// Between two points, a radius that is interpolated linearly is within this of the true
  /// clearance there. 0 is 1e-4 of the diagonal of each record's own box.
  double tolerance = 0;
  /// As in Options.
  unsigned threads = 0;
  std::size_t max_memory = 0;
  FillRule fill_rule = FillRule::even_odd;
};

/// A path from one tip or junction to the next, or a closed loop. Where pruning leaves of a polygon
/// a single point, that is a branch of two equal points.
struct Branch {
  std::vector<Point> points;
  std::vector<double> radii;  ///< the clearance at each point
};

struct Skeleton {
  std::size_t record = 0;
  std::vector<Branch> branches;
};

/// The skeleton of each record that has a polygon, on its own and in order. Rings may run either
/// way, and a record's rings fill together. Throws Error where no record has a polygon.
std::vector<Skeleton> skeletons(const Sites& sites, const SkeletonOptions& options = {});
Skeleton skeleton(const Polygon& polygon, const SkeletonOptions& options = {});

/// A way along a skeleton.
struct AxisPath {
  std::vector<Point> points;
  std::vector<double> radii;  ///< the clearance at each point
  /// One for each stretch between two points. Where that is the chord of a parabola, the parabola
  /// is the quadratic Bezier curve by this point.
  std::vector<std::optional<Point>> controls;
};

/// A skeleton with its junctions. It has a component for each separate polygon, and a loop for each
/// hole. Nodes that round to one point stay apart.
struct SkeletonGraph {
  /// A tip, a junction, a point of a loop that has no junction, or all that pruning has left.
  struct Node {
    Point at;
    double radius;
  };
  struct Branch {
    std::uint32_t from;
    std::uint32_t to;
    AxisPath path;  ///< with both nodes
  };

  std::size_t record = 0;
  std::vector<Node> nodes;
  std::vector<Branch> branches;
};

/// As `skeletons`.
std::vector<SkeletonGraph> skeleton_graphs(const Sites& sites, const SkeletonOptions& options = {});
/// Without the junctions, and without points that repeat.
Skeleton skeleton_of(const SkeletonGraph& graph);

/// For `centerlines`. Set the members by name: more may follow them.
struct CenterlineOptions {
  /// Runs both ends of each open line straight on to the outline.
  bool extend = false;
  /// The rest are as in SkeletonOptions.
  double tolerance = 0;
  FillRule fill_rule = FillRule::even_odd;
  unsigned threads = 0;
  std::size_t max_memory = 0;
};

/// The shortest way along a polygon's skeleton between two places, which are chosen so that its
/// length plus twice the clearances at both is greatest: to 1%, where there are holes. Those
/// clearances are at least 1e-6 of the polygon's greatest.
struct Centerline {
  std::size_t record = 0;
  /// One for each separate polygon. It is a single point where the two places are one, to the
  /// tolerance. Where both lie on the loop round one hole, it is that loop, closed.
  std::vector<AxisPath> parts;
  double length = 0;
};

/// For each record that has a polygon, as `skeletons`.
std::vector<Centerline> centerlines(const Sites& sites, const CenterlineOptions& options = {});
Centerline centerline(const Polygon& polygon, const CenterlineOptions& options = {});

}  // namespace nearfar
