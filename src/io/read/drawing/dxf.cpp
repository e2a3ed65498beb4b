// A DXF's model space, with its inserts drawn out. Each ring with its holes is a record, and so is
// each open chain and each point.
#include <algorithm>
#include <utility>

#include "io/read/drawing/chains.hpp"
#include "io/read/drawing/dxf_entities.hpp"
#include "io/read/drawing/tally.hpp"
#include "io/read/readers.hpp"
#include "nearfar/control.hpp"

namespace nearfar::io {
namespace {

using dxf::Entity;

/// Draws the entities of a file.
class ModelSpace {
 public:
  struct Drawn {
    Stroke stroke;
    std::string_view layer;
    const char* at;
  };

  /// With `only` it keeps to that layer.
  ModelSpace(const dxf::File& file, const std::string& only)
      : file_(file), only_(lower_case(only)) {
    draw(file.entities, {});
    if (only.empty() || layers_.contains(only_)) return;
    std::string names;
    for (const auto& [key, name] : layers_)
      names.append(names.empty() ? "" : ", ").append(cited(name));
    throw Fault(nullptr,
                "nothing is on a layer " + cited(only) + "; the layers in use are " + names);
  }

  std::vector<Drawn> drawn;
  Omissions omissions;

 private:
  struct Context {
    Affine map = {};
    std::string_view layer = "0";  ///< in a block, what is on layer 0 is on that of the insert
    int depth = 0;
    const char* copier = nullptr;  ///< the outermost insert round it, if there is one
  };

  void count_copies(double count, const Context& context) {
    if (context.copier != nullptr) require_few_copies(copied_ += count, context.copier, "inserts");
  }

  void draw(std::span<const Entity> entities, const Context& context) {
    for (const Entity& entity : entities) {
      check_interrupt();
      // Each copy reads its tags again.
      double tags = static_cast<double>(entity.tags.size());
      for (const Entity& part : entity.parts) tags += 4 + static_cast<double>(part.tags.size());
      count_copies(1 + std::max(0.0, tags - 16) / 4, context);
      const std::string_view own = entity.text(8).substr(0, 1024);
      const std::string_view layer = own.empty() || own == "0" ? context.layer : own;
      const std::string key = lower_case(layer);
      layers_.emplace(key, layer);
      if (!only_.empty() && key != only_ && entity.type != "INSERT") continue;
      if (context.depth == 0 && entity.number(67) == 1) {
        omissions.add("in paper space");
      } else if (entity.number(60) == 1 ||
                 (only_.empty() && (file_.hidden_layers.contains(key) || key == "defpoints"))) {
        omissions.add("hidden");
      } else if (entity.type == "INSERT") {
        insert(entity, {context.map, layer, context.depth + 1,
                        context.copier == nullptr ? entity.at() : context.copier});
      } else if (std::optional<Stroke> stroke = stroke_of(entity)) {
        stroke->transform(context.map);
        drawn.push_back({std::move(*stroke), layer, entity.at()});
      } else {
        const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || c == '_'; };
        const bool has_name = entity.type.size() < 32 && std::ranges::all_of(entity.type, is_plain);
        omissions.add(std::string(has_name ? entity.type : "unknown"));
      }
    }
  }

  void insert(const Entity& entity, Context context) {
    for (std::size_t i = 0; i < entity.parts.size(); ++i) omissions.add("ATTRIB");
    const auto found = file_.blocks.find(lower_case(entity.text(2)));
    if (found == file_.blocks.end())
      throw Fault(entity.at(),
                  "this inserts the block " + cited(entity.text(2)) + ", which the file lacks");
    const dxf::Block& block = found->second;
    if (block.is_external) return omissions.add("insert of another file");
    if (context.depth > max_drawing_depth) {
      throw Fault(entity.at(),
                  "inserts nest more than 200 deep here, as they do where a block inserts itself");
    }
    const Affine place = context.map * plane_of(entity, entity.number(30)) *
                         Affine::moving(entity.point(10)) * Affine::turning(entity.number(50));
    const Affine shape =
        Affine::scaling({entity.number(41, 1), entity.number(42, 1)}) * Affine::moving(-block.base);
    const Point count{std::max(1.0, entity.number(70)), std::max(1.0, entity.number(71))};
    const Point spacing{entity.number(44), entity.number(45)};
    count_copies(count.x * count.y, context);
    for (int row = 0; row < count.y; ++row) {
      for (int column = 0; column < count.x; ++column) {
        context.map = place * Affine::moving({column * spacing.x, row * spacing.y}) * shape;
        draw(block.entities, context);
      }
    }
  }

  const dxf::File& file_;
  std::string only_;
  std::map<std::string, std::string_view> layers_;
  double copied_ = 0;
};

/// The strokes, flattened and joined.
std::vector<Chain> chains_in(ModelSpace& space, const ReadOptions& options) {
  Flattener flattener;
  for (const ModelSpace::Drawn& drawn : space.drawn) flattener.measure(drawn.stroke, drawn.at);
  flattener.settle(options.tolerance, options.max_memory);
  std::vector<Chain> pieces;
  pieces.reserve(space.drawn.size());
  for (ModelSpace::Drawn& drawn : space.drawn)
    pieces.push_back(
        {flattener.flattened(std::exchange(drawn.stroke, {})), to_index(pieces.size())});
  snap_ends(pieces, flattener.reach());
  for (std::size_t count = remove_repeats(pieces); count > 0; --count)
    space.omissions.add("drawn twice");
  return joined(std::move(pieces));
}

}  // namespace

Dataset read_dxf(const Input& input) {
  const dxf::File file(input.text);
  ModelSpace space(file, input.options.layer);
  std::vector<Chain> chains = chains_in(space, input.options);
  const std::vector<Index> outlines = nest(chains, input.options.max_memory);

  std::vector<Geometry> shapes;
  shapes.reserve(chains.size());
  for (Chain& chain : chains) {
    // Holes run against their outlines, so that both fill rules leave them empty.
    const bool is_hole = outlines[shapes.size()] != no_index;
    if (chain.is_ring() && is_hole != (swept_area(chain.points, chain.points[0]) < 0))
      std::ranges::reverse(chain.points);
    shapes.push_back(chain.is_ring()            ? Polygon{{std::move(chain.points)}}
                     : chain.points.size() == 1 ? Geometry(chain.points[0])
                                                : Polyline{std::move(chain.points)});
  }
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    if (outlines[i] == no_index) continue;
    std::get<Polygon>(shapes[outlines[i]])
        .rings.push_back(std::move(std::get<Polygon>(shapes[i]).rings[0]));
  }
  Collector collector(input);
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    if (outlines[i] != no_index) continue;
    const ModelSpace::Drawn& first = space.drawn[chains[i].source];
    collector.add(std::span(&shapes[i], 1), first.at);
    collector.describe({"layer", first.layer});
  }
  if (file.millimeters > 0)
    collector.schema().page = Schema::Page{{file.millimeters, file.millimeters}};
  if (!space.omissions.empty()) collector.note(space.omissions.note());
  return std::move(collector).finish();
}

}  // namespace nearfar::io
