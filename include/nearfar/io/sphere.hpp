// Writers and pictures of a diagram on the sphere. Its cells, locations and measures are written as
// those of the plane are. These throw Error where the stream fails.
#pragma once

#include <iosfwd>
#include <optional>
#include <span>

#include "nearfar/io/draw.hpp"
#include "nearfar/io/layer.hpp"
#include "nearfar/sphere.hpp"

namespace nearfar::io {

/// Version 2 of the diagram format. `read` takes it back as the same sites, and puts the radius in
/// `Schema::sphere_radius`.
void write_sphere_json(std::ostream& stream, const SphereDiagram& diagram);
void write_sphere_text(std::ostream& stream, const SphereDiagram& diagram,
                       const TextOptions& options = {});

/// As `layer_of`. The default window is the whole globe.
Layer sphere_edge_layer(const SphereDiagram& diagram, const WindowOptions& window,
                        const Dataset& source);
/// Each is drawn by `sphere_triangle`.
Layer sphere_triangle_layer(std::span<const Triangle> triangles, const Sites& sites,
                            const Dataset& source);

/// A measure's layer with each segment as an arc, and with its `length`, if it has that column.
Layer along_arcs(Layer links, double radius);

/// Draws the cells: on a globe seen from above `globe`, or else on a map. The map shows the cells'
/// box, which by default is framed on their clip or else on the sites. Of the options, segments are
/// drawn as arcs and circles as caps, and the box is not used.
void draw_sphere(std::ostream& stream, const SphereDiagram& diagram, CellOptions cells = {},
                 std::optional<Point> globe = std::nullopt, const PictureOptions& options = {});

}  // namespace nearfar::io
