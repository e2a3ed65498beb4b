// Interpolated values, as a column and as an ESRI grid.
#include <cmath>

#include "io/write/printer.hpp"
#include "nearfar/io/write.hpp"

namespace nearfar::io {
namespace {

/// -9999, or with more nines where the values reach as low.
double mark_of_no_value(std::span<const double> values) {
  double mark = -9999;
  for (const double value : values) {
    while (value <= mark / 2 && mark > -1e307) mark = 10 * mark - 9;
  }
  return mark;
}

}  // namespace

void write_values(std::ostream& stream, std::span<const double> values) {
  Printer out(stream);
  out.print("value\n");
  out.join_in_parallel(values.size(), "", [&](Printer& row, std::size_t i) {
    std::isnan(values[i]) ? row.print("nan\n") : row.print(values[i], "\n");
  });
  out.flush();
}

void write_asc(std::ostream& stream, const Grid& grid) {
  const auto [low, high] = grid.box;
  const double size = (high.x - low.x) / static_cast<double>(grid.columns);
  if (!(std::abs((high.y - low.y) / size - static_cast<double>(grid.rows)) <=
        1e-6 + 0x1p-50 * std::abs(high.y) / size)) {
    throw InvalidOption(
        "an asc grid has square cells, and these are not; give --grid the number of columns alone");
  }
  if (grid.values.size() != grid.columns * grid.rows)
    throw InvalidOption("an asc grid has one value in each cell");
  const double mark = mark_of_no_value(grid.values);
  Printer out(stream);
  out.print("ncols ", grid.columns, "\nnrows ", grid.rows, "\nxllcorner ", low.x, "\nyllcorner ",
            low.y, "\ncellsize ", size, "\nNODATA_value ", mark, "\n");
  out.join_in_parallel(grid.values.size(), "", [&](Printer& part, std::size_t i) {
    const double value = std::isnan(grid.values[i]) ? mark : grid.values[i];
    // Readers take a grid with no point in it for one of 32-bit integers.
    const bool needs_point =
        std::abs(value) >= 0x1p31 && std::abs(value) < 1e16 && value == std::floor(value);
    part.print(value, needs_point ? ".0" : "", (i + 1) % grid.columns == 0 ? "\n" : " ");
  });
  out.flush();
}

}  // namespace nearfar::io
