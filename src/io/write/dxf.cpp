// DXF of release 12, which needs no handles and which every CAM program opens.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/units.hpp"
#include "io/write/printer.hpp"
#include "nearfar/io/write.hpp"
#include "planar/arcs.hpp"

namespace nearfar::io {
namespace {

class DxfText {
 public:
  DxfText(std::ostream& stream, const Dataset& source) : out_(stream) {
    out_.print("0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n");
    const std::optional<Schema::Page>& page = source.properties.schema().page;
    for (std::size_t unit = 1; page && unit < dxf_units.size(); ++unit) {
      const auto fits = [&](double size) { return std::abs(size / dxf_units[unit] - 1) < 1e-6; };
      if (fits(page->millimeters.x) && fits(page->millimeters.y))
        out_.print("9\n$INSUNITS\n70\n", unit, "\n");
    }
    out_.print("0\nENDSEC\n0\nSECTION\n2\nENTITIES\n");
  }

  void set_layer(std::string name) { layer_ = std::move(name); }

  void add(std::span<const Point> chain) {
    if (std::ranges::count(chain, chain[0]) == std::ssize(chain)) return place("POINT", chain[0]);
    const bool is_closed = chain.front() == chain.back();
    open_polyline(is_closed);
    for (const Point p : chain.first(chain.size() - (is_closed ? 1 : 0))) place("VERTEX", p);
    start("SEQEND");
  }

  // A bulge is the tangent of a quarter of the sweep, so it cannot give a whole circle.
  void add(const Contour& contour) {
    open_polyline(true);
    for (const Contour::Piece& piece : contour.pieces) {
      const double parts = planar::part_count(piece, planar::half_turn);
      for (int part = 0; part < parts; ++part) {
        place("VERTEX", planar::point_on(piece, part / parts));
        if (piece.sweep == 0) continue;
        const auto [cosine, sine] = planar::turned({1, 0}, piece.sweep / parts / 4);
        out_.print("42\n", sine / cosine, "\n");
      }
    }
    start("SEQEND");
  }

  void finish() {
    out_.print("0\nENDSEC\n0\nEOF\n");
    out_.flush();
  }

 private:
  void start(std::string_view entity) { out_.print("0\n", entity, "\n8\n", layer_, "\n"); }

  void place(std::string_view entity, Point p) {
    start(entity);
    out_.print("10\n", p.x, "\n20\n", p.y, "\n30\n0\n");
  }

  void open_polyline(bool is_closed) {
    place("POLYLINE", {0, 0});
    out_.print("66\n1\n70\n", is_closed ? "1" : "0", "\n");
  }

  Printer out_;
  std::string layer_;
};

/// Such as OFFSET_-0_5, since the name of a layer may hold no point and no plus.
std::string layer_for(double distance) {
  std::string name = fmt::format("OFFSET_{:.12G}", distance);
  std::ranges::replace(name, '.', '_');
  std::erase(name, '+');
  return name;
}

}  // namespace

void write_dxf(std::ostream& stream, std::span<const SkeletonGraph> graphs, const Dataset& source) {
  DxfText text(stream, source);
  text.set_layer("SKELETON");
  for (const SkeletonGraph& graph : graphs) {
    for (const Branch& branch : skeleton_of(graph).branches) text.add(branch.points);
  }
  text.finish();
}

void write_dxf(std::ostream& stream, std::span<const Centerline> centerlines,
               const Dataset& source) {
  DxfText text(stream, source);
  text.set_layer("CENTERLINE");
  for (const Centerline& centerline : centerlines) {
    for (const AxisPath& part : centerline.parts) text.add(part.points);
  }
  text.finish();
}

void write_dxf(std::ostream& stream, std::span<const Offset> offsets, const Dataset& source) {
  DxfText text(stream, source);
  for (const Offset& offset : offsets) {
    text.set_layer(layer_for(offset.distance));
    for (const Contour& contour : offset.contours) text.add(contour);
  }
  text.finish();
}

}  // namespace nearfar::io
