#include <fmt/format.h>

#include "io/draw/canvas.hpp"
#include "io/units.hpp"

namespace nearfar::io {

// A unit of no known size is a pixel in SVG, and a point in PDF: the format's own.
Sheet true_sheet(Box window, const PictureOptions& options) {
  if (options.format == PictureFormat::png)
    throw InvalidOption("a PNG has no units, so it cannot be at true scale");
  const std::optional<Schema::Page> page =
      options.source == nullptr ? std::nullopt : options.source->properties.schema().page;
  const bool is_own = page && page->box && !options.box;
  const Box box = is_own ? *page->box : window;
  const Point extent = box.high - box.low;
  Sheet sheet{{{box.low.x, 0 - box.high.y}, {box.high.x, 0 - box.low.y}},
              extent,
              true,
              fmt::to_string(extent.x),
              fmt::to_string(extent.y)};
  if (page) {
    const Point millimeters{extent.x * page->millimeters.x, extent.y * page->millimeters.y};
    sheet.size = 72 / millimeters_per_inch * millimeters;
    sheet.width = is_own ? page->width : fmt::format("{}mm", millimeters.x);
    sheet.height = is_own ? page->height : fmt::format("{}mm", millimeters.y);
  }
  // Cairo holds a coordinate in 24 bits and 8 more after the point.
  if (options.format == PictureFormat::pdf && !(magnitude(sheet.size) < 0x1p20)) {
    throw Error(
        "at true scale the page would be over 370 m long, which is too large for a PDF; "
        "write SVG or DXF");
  }
  return sheet;
}

}  // namespace nearfar::io
