// What the users of Cairo share.
#pragma once

#include <cairo.h>

#include <iosfwd>
#include <memory>

#include "io/draw/canvas.hpp"

namespace nearfar::io {

using CairoSurface = std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)>;
using CairoContext = std::unique_ptr<cairo_t, void (*)(cairo_t*)>;

void set_color(cairo_t* pen, Color color);
/// Throws Error.
void write_png(cairo_t* pen, std::ostream& stream);

}  // namespace nearfar::io
