#pragma once

#include <span>

#include "io/write/printer.hpp"
#include "nearfar/io/layer.hpp"

namespace nearfar::io {

void print_wkt(Printer& out, std::span<const Polygon> polygons);
/// A null geometry is an empty one of the layer's shape.
void print_wkt(Printer& out, const Layer::Feature& feature, const Layer& layer);

}  // namespace nearfar::io
