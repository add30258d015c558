#include "drawing/dxf/dxf.h"

#include <fmt/format.h>

#include <array>
#include <numbers>
#include <set>

#include "drawing/dxf/entities.h"
#include "drawing/dxf/plane.h"
#include "input/words.h"
#include "orbpack/errors.h"
#include "orbpack/length_units.h"

namespace orbpack::drawing {
namespace {

std::optional<LengthUnit> declared_unit(int code) {
  constexpr double inch = units::in.millimetres;
  static const std::map<int, LengthUnit> by_code = {
      {1, units::in},
      {2, units::ft},
      {4, units::mm},
      {5, units::cm},
      {6, units::m},
      {8, {inch / 1e6, "", "microinches", {}}},
      {9, {inch / 1e3, "", "mils", {}}},
      {10, {3 * units::ft.millimetres, "", "yards", {}}},
      {13, units::um},
      {14, {10 * units::cm.millimetres, "", "decimetres", {}}}};
  const auto found = by_code.find(code);
  return found == by_code.end() ? std::nullopt : std::optional(found->second);
}

constexpr int by_block = 0;
constexpr int by_layer = 256;

/// Of an entity or a layer that has its own.
std::string color_of(const Record& record) {
  constexpr int foreground = 7;  // Black on paper, and white on the screen.
  constexpr unsigned white = 0xFFFFFF;
  constexpr std::array first_colors = {0U,        0xFF0000U, 0xFFFF00U, 0x00FF00U,
                                       0x00FFFFU, 0x0000FFU, 0xFF00FFU, 0U};
  if (record.find(420) != nullptr) {
    const unsigned rgb = record.integer(420) & white;
    return color_name(rgb == white ? 0 : rgb);
  }
  const int index = std::abs(record.integer(62, foreground));
  return index <= foreground ? color_name(first_colors[index]) : fmt::format("color {}", index);
}

/// What the entities of a block take from the INSERT that places it.
struct Placement {
  Transform to_page;
  std::string_view layer = "0";
  Pen pen = {"0", color_name(0)};
  std::size_t group = 0;
  std::size_t depth = 0;
};

class DxfPlot {
 public:
  DxfPlot(const DxfDocument& document, const Transform& to_page, std::size_t limit)
      : document_(document), plotter_(limit) {
    for (const Entity& entity : document.entities()) plot(entity, {to_page});
    if (has_solids_ && plotter_.skeletons().empty()) {
      throw InputError(
          "it has 3D solids, meshes or regions, and no curves; export a face as "
          "lines and arcs, or use STEP");
    }
  }

  Plotter& plotter() { return plotter_; }

 private:
  Notices& notices() { return plotter_.drawing().notices; }

  void plot(const Entity& entity, const Placement& outer) {
    constexpr double tags_in_an_item = 16;
    plotter_.spend(1 + (entity.tags.size() + entity.vertices.size()) / tags_in_an_item);
    Placement own = outer;
    if (const std::string_view name = entity.text(8, "0"); name != "0") own.layer = name;
    const Record* layer = document_.layer(own.layer);
    if (entity.integer(60) == 1 || (layer != nullptr && hides(*layer, entity))) {
      return notices().count("passed over {} that the drawing hides", "element");
    }
    own.pen = pen_of(entity, own.layer, layer, outer.pen);
    own.to_page = outer.to_page * frame_of(entity);
    if (entity.type() == "INSERT") return insert(entity, own);
    if (entity.type() == "HATCH") {
      own.pen.style = Pen::Style::fill;
      own.group = plotter_.new_group(plotter_.drawing().groups[own.group]);
    }
    if (own.layer == "SHEET" && entity.number(39) > 0) {
      plotter_.drawing().thickness = entity.number(39) * own.to_page.linear().col(2).norm();
    }
    plotter_.select(own.to_page, own.pen, own.group);
    if (!plot_entity(plotter_, entity)) pass_over(entity);
  }

  /// A layer that is off, unlike a frozen one, still shows what its blocks have on other layers.
  static bool hides(const Record& layer, const Entity& entity) {
    constexpr int frozen_flag = 1;
    const bool is_off = layer.integer(62) < 0 || layer.integer(290, 1) == 0;
    return (layer.integer(70) & frozen_flag) || (is_off && entity.type() != "INSERT");
  }

  Pen pen_of(const Entity& entity, std::string_view name, const Record* layer, Pen pen) {
    auto [known, is_new] = layer_names_.try_emplace(name);
    if (is_new) known->second = document_.decoded(layer != nullptr ? layer->text(2) : name);
    pen.layer = known->second;

    const int color = entity.integer(62, by_layer);
    if (entity.find(420) != nullptr || (color != by_layer && color != by_block)) {
      pen.color = color_of(entity);
    } else if (color == by_layer) {
      pen.color = color_of(layer != nullptr ? *layer : Record{});
    }

    std::string_view line_type = entity.text(6, "BYLAYER");
    if (is_keyword(line_type, "bylayer")) line_type = layer != nullptr ? layer->text(6) : "";
    if (!is_keyword(line_type, "byblock")) pen.style = document_.style_of(line_type);
    return pen;
  }

  void insert(const Entity& entity, Placement placement) {
    constexpr int external_flag = 4;
    const std::string name = document_.decoded(entity.text(2));
    const DxfDocument::Block* block = document_.block(entity.text(2));
    if (block == nullptr || (block->head.integer(70) & external_flag)) {
      return notices().count_by(name, "passed over {} of the missing or external block '{}'",
                                "insert");
    }
    if (name.starts_with("*D")) return notices().count("passed over {}", "dimension");
    if (name.starts_with("SW_") && role_of(name) == Role::annotation) {  // From SolidWorks.
      return notices().count("passed over {}", "annotation");
    }
    if (++placement.depth > max_depth) {
      throw InputError(
          fmt::format("the block '{}' holds itself, or is nested deeper than the limit of {}", name,
                      max_depth));
    }

    const Eigen::AngleAxisd turn(entity.number(50) * std::numbers::pi / 180, Vec3::UnitZ());
    const Transform to_page = placement.to_page * Eigen::Translation3d(entity.point(10)) * turn;
    const Vec3 scale(entity.number(41, 1), entity.number(42, 1), entity.number(43, 1));
    const Transform from_block =
        Eigen::Scaling(scale) * Eigen::Translation3d(-block->head.point(10));
    const Vec3 spacing(entity.number(44), entity.number(45), 0);
    const std::int64_t columns = std::max(entity.integer(70), 1);
    const std::int64_t copies = columns * std::max(entity.integer(71), 1);
    plotter_.spend(copies);
    const std::string title =
        is_default_name(name) ? plotter_.drawing().groups[placement.group] : name;
    for (std::int64_t copy = 0; copy < copies; ++copy) {
      const auto [row, column] = std::div(copy, columns);
      const Vec3 offset = spacing.cwiseProduct(Vec3(column, row, 0));
      placement.to_page = to_page * Eigen::Translation3d(offset) * from_block;
      placement.group = plotter_.new_group(title);
      for (const Entity& member : block->entities) plot(member, placement);
    }
  }

  void pass_over(const Entity& entity) {
    static const std::set<std::string_view> solids = {"3DFACE",   "3DSOLID", "BODY",   "MESH",
                                                      "POLYLINE", "REGION",  "SURFACE"};
    const std::string_view type = entity.type();
    if (type == "VIEWPORT" || type == "ATTDEF") return;
    if (type == "TEXT" || type == "MTEXT" || type == "ATTRIB") {
      plotter_.text(entity.point(10));
    } else if (type.ends_with("DIMENSION") || type.ends_with("LEADER") || type == "TOLERANCE") {
      notices().count("passed over {}", "dimension");
    } else {
      has_solids_ = has_solids_ || solids.contains(type);
      notices().count_by(document_.decoded(type), "passed over {} of the type '{}'", "element");
    }
  }

  const DxfDocument& document_;
  Plotter plotter_;
  std::map<std::string_view, std::string> layer_names_;
  bool has_solids_ = false;
};

Drawing plot_on_page(const DxfDocument& document, double unit, std::size_t limit) {
  const Transform scaling(Eigen::Scaling(unit));
  DxfPlot from_above(document, scaling, limit);
  const std::optional<Transform> turn = turn_to_page(from_above.plotter());
  if (!turn) return std::move(from_above.plotter().drawing());
  Drawing drawing = std::move(DxfPlot(document, *turn * scaling, limit).plotter().drawing());
  drawing.notices.add("it does not lie in the xy plane, and is taken as seen in its own");
  return drawing;
}

/// Programs declare inches or metres by default, whatever the numbers mean.
void question_unit(const LengthUnit& unit, Drawing& drawing) {
  constexpr double longest_sheet = 3100;
  Bounds2 box;
  for (const Curve& curve : drawing.curves) box.extend(bounds_of_curve(curve));
  if (unit.millimetres <= 1 || box.isEmpty() || box.sizes().maxCoeff() <= longest_sheet) return;
  drawing.notices.add(
      fmt::format("it declares {}, which makes it {:.0f} mm long; if that is wrong, give its unit",
                  unit.plural, box.sizes().maxCoeff()));
}

}  // namespace

Drawing parse_dxf(std::string_view bytes, std::optional<double> unit, std::size_t limit) {
  std::string storage;
  const std::vector<Tag> tags = tags_of(bytes, storage);
  const DxfDocument document(tags);
  const std::optional<LengthUnit> declared = declared_unit(document.unit_code());
  Drawing drawing =
      plot_on_page(document, unit.value_or(declared.value_or(units::mm).millimetres), limit);
  if (!unit && !declared) drawing.notices.add("it declares no unit, so millimetres are assumed");
  if (!unit && declared) question_unit(*declared, drawing);
  if (unit && declared && *unit != declared->millimetres) {
    drawing.notices.add(fmt::format("it declares {}, but its unit is taken as {:g} mm, as asked",
                                    declared->plural, *unit));
  }
  return drawing;
}

}  // namespace orbpack::drawing
