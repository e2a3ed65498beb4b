#include "nearfar/io/draw.hpp"

#include <algorithm>
#include <utility>

#include "derive/window.hpp"
#include "io/draw/painter.hpp"
#include "nearfar/io/system.hpp"
#include "planar/fill.hpp"
#include "sites/outline.hpp"

namespace nearfar::io {
namespace {

Box window_for(const PictureOptions& options, Box usual) {
  if (options.box) return *options.box;
  for (const Polygon& polygon : options.outlines) {
    for (const Ring& ring : polygon.rings) {
      for (const Point corner : ring) usual = enclose(usual, corner);
    }
  }
  for (const Circle& circle : options.circles) {
    const Point reach = 1.05 * Point{circle.radius, circle.radius};
    usual = enclose(enclose(usual, circle.center - reach), circle.center + reach);
  }
  return usual;
}

Box window_for(const PictureOptions& options, Box usual, const Sites& sites) {
  const Box window = window_for(options, usual);
  if (options.box || options.source == nullptr) return window;
  return within_globe(window, sites, *options.source);
}

/// One for each record, whose even-odd fill is the record's own.
std::vector<Polygon> polygons_in(const Sites& sites, FillRule rule) {
  std::vector<Polygon> polygons;
  for (std::size_t record = 0; record < sites.record_count(); ++record) {
    const std::vector<Segment> sides = sites::outline_of(sites, record).sides;
    if (!sides.empty()) polygons.push_back({planar::FillBoundary(sides, rule, 0).rings()});
  }
  std::erase_if(polygons, [](const Polygon& polygon) { return polygon.rings.empty(); });
  return polygons;
}

/// The sites, with their polygons shaded, and over them what `paint(painter)` draws.
void draw_over_sites(std::ostream& stream, const Sites& sites, Box window,
                     const PictureOptions& options, const std::function<void(Painter&)>& paint) {
  const bool shows_sites = !options.true_scale;
  const std::vector<Polygon> polygons =
      shows_sites ? polygons_in(sites, options.fill_rule) : std::vector<Polygon>();
  Cells land;
  if (!polygons.empty())
    with_control({options.threads}, [&] { land = derive::area_of(polygons, window); });
  Painter painter(stream, sites, window, options);
  if (shows_sites) {
    painter.tint(land, nullptr);
    painter.draw_sites(nullptr);
  }
  painter.finish(paint);
}

}  // namespace

void draw(std::ostream& stream, const Diagram& diagram, const PictureOptions& options) {
  const Box window = window_for(options, default_window(diagram), diagram.sites());
  const Cells faces = cells(diagram, {.box = window, .by_site = true, .threads = options.threads});
  Painter painter(stream, diagram.sites(), window, options);
  painter.tint(faces, [&](std::size_t site) { return diagram.sites().record(site); });
  painter.draw_edges(diagram);
  painter.draw_sites(std::identity());
  painter.finish();
}

void draw(std::ostream& stream, const Cells& cells, const Sites& sites,
          const PictureOptions& options) {
  Painter painter(stream, sites, window_for(options, cells.window), options);
  painter.tint(cells, std::identity());
  painter.draw_borders(cells);
  painter.draw_sites([&](std::size_t site) { return sites.record(site); });
  painter.finish();
}

void draw(std::ostream& stream, std::span<const Skeleton> skeletons, const Sites& sites,
          const PictureOptions& options) {
  const Box window = window_for(options, default_window(sites), sites);
  if (skeletons.empty()) return draw_over_sites(stream, sites, window, options, nullptr);
  draw_over_sites(stream, sites, window, options, [&](Painter& painter) {
    for (const Skeleton& skeleton : skeletons) {
      for (const Branch& branch : skeleton.branches) painter.draw_path(branch.points);
    }
  });
}

void draw_graphs(std::ostream& stream, std::span<const SkeletonGraph> graphs, const Sites& sites,
                 const PictureOptions& options) {
  const Box window = window_for(options, default_window(sites), sites);
  draw_over_sites(stream, sites, window, options, [&](Painter& painter) {
    for (const auto& [record, nodes, branches] : graphs) {
      std::vector<bool> has_branch(nodes.size());
      for (const auto& [from, to, path] : branches) {
        has_branch[from] = has_branch[to] = true;
        if (path.points.size() > 2 || path.points.front() != path.points.back())
          painter.draw_path(path.points, path.controls);
      }
      for (std::size_t i = 0; i < nodes.size(); ++i) {
        if (!has_branch[i]) painter.draw_path({&nodes[i].at, 1});
      }
    }
  });
}

void draw_centerlines(std::ostream& stream, std::span<const Centerline> centerlines,
                      const Sites& sites, const PictureOptions& options) {
  const Box window = window_for(options, default_window(sites), sites);
  draw_over_sites(stream, sites, window, options, [&](Painter& painter) {
    for (const Centerline& centerline : centerlines) {
      for (const AxisPath& part : centerline.parts) painter.draw_path(part.points, part.controls);
    }
  });
}

void draw_offsets(std::ostream& stream, std::span<const Offset> offsets, const Sites& sites,
                  const PictureOptions& options) {
  double widest = 0;
  for (const Offset& offset : offsets) widest = std::max(widest, offset.distance);
  const Point reach{widest, widest};
  const Box all = planar::with_margin({sites.bounds().low - reach, sites.bounds().high + reach});
  draw_over_sites(stream, sites, window_for(options, all), options, [&](Painter& painter) {
    for (const Offset& offset : offsets) painter.draw_contours(offset.contours);
  });
}

}  // namespace nearfar::io
