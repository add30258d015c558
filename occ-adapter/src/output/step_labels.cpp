#include "output/step_labels.h"

#include <APIHeaderSection_MakeHeader.hxx>
#include <Interface_InterfaceModel.hxx>
#include <Quantity_Color.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepBasic_ProductDefinitionFormation.hxx>
#include <StepData_StepModel.hxx>
#include <StepRepr_NextAssemblyUsageOccurrence.hxx>
#include <StepRepr_RepresentationContext.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <StepShape_ShapeRepresentation.hxx>
#include <StepVisual_StyledItem.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopoDS_Solid.hxx>
#include <algorithm>
#include <map>
#include <set>

#include "occt/topology.h"
#include "occt/versions.h"
#include "orbpack/size_colors.h"
#include "output/nest_kinds.h"

// The translator makes its entities in the order of the shapes: the balls, then the container.

namespace orbpack::output {
namespace {

Handle(TCollection_HAsciiString) text(const std::string& utf8) {
  return new TCollection_HAsciiString(utf8.c_str());
}

template <class Entity>
std::vector<Handle(Entity)> entities(const Interface_InterfaceModel& step) {
  std::vector<Handle(Entity)> found;
  for (int i = 1; i <= step.NbEntities(); ++i) {
    if (auto entity = Handle(Entity)::DownCast(step.Value(i))) found.push_back(std::move(entity));
  }
  return found;
}

StepBasic_Product& product_of(const StepBasic_ProductDefinition& definition) {
  return *definition.Formation()->OfProduct();
}

std::size_t solids_in(const Body& body) {
  const auto* shape = std::get_if<TopoDS_Shape>(&body.geometry);
  return shape != nullptr ? parts_of<TopoDS_Solid>(*shape, TopAbs_SOLID).size() : 1;
}

void label_header(const Handle(StepData_StepModel) & step, const std::string& title) {
  APIHeaderSection_MakeHeader header(step);
  header.SetName(text(title));
  header.SetDescriptionValue(1, text(title));
  header.SetOriginatingSystem(text("orbpack"));
  header.SetAuthorValue(1, text(""));
  header.SetOrganizationValue(1, text(""));
}

void label_products(const Interface_InterfaceModel& step, const StepLabels& labels) {
  const auto rename = [](StepBasic_Product& product,
                         const Handle(TCollection_HAsciiString) & name) {
    product.SetId(name);
    product.SetName(name);
  };
  const auto whole = entities<StepBasic_Product>(step).at(0);
  rename(*whole, text(labels.products.at(0)));

  std::set<const StepBasic_Product*> named{whole.get()};
  std::vector<Handle(StepRepr_NextAssemblyUsageOccurrence)> within_parts;
  std::size_t index = 0;
  for (const auto& usage : entities<StepRepr_NextAssemblyUsageOccurrence>(step)) {
    if (&product_of(*usage->RelatingProductDefinition()) != whole.get()) {
      within_parts.push_back(usage);
      continue;
    }
    usage->SetName(text(labels.usage(index++)));
    StepBasic_Product& part = product_of(*usage->RelatedProductDefinition());
    if (named.insert(&part).second) rename(part, text(labels.products.at(named.size() - 1)));
  }
  // A part of several solids is an assembly itself, whose members take its name.
  for (const auto& usage : within_parts) {
    usage->SetName(product_of(*usage->RelatingProductDefinition()).Name());
    rename(product_of(*usage->RelatedProductDefinition()), usage->Name());
  }
}

void label_solids(const Handle(XSControl_WorkSession) & session, const StepLabels& labels) {
  STEPConstruct_Styles styles(session);
  std::map<Color, Handle(StepVisual_PresentationStyleAssignment)> known;
  const auto style = [&](const Color& rgb, double opacity) {
    auto& shared = known[rgb];
    if (shared.IsNull()) {
      const Quantity_Color color(rgb[0], rgb[1], rgb[2], Quantity_TOC_sRGB);
      shared = step_style(styles, STEPConstruct_Styles::EncodeColor(color), opacity);
    }
    return shared;
  };

  std::size_t index = 0;
  for (const auto& shape : entities<StepShape_ShapeRepresentation>(*session->Model())) {
    styles.ClearStyles();
    for (int i = 1; i <= shape->NbItems(); ++i) {
      const auto solid = shape->ItemsValue(i);
      if (!solid->IsKind(STANDARD_TYPE(StepShape_ManifoldSolidBrep))) continue;
      const auto [name, color, opacity] = labels.solid(index++);
      solid->SetName(text(name));
      styles.AddStyle(solid, style(color, opacity), {});
    }
    if (styles.NbStyles() > 0) add_step_styles(styles, shape->ContextOfItems());
  }
}

}  // namespace

std::vector<double> stored_sizes(const Model& model) {
  // An assembly lists how many there are of each size, but a reader's time for it grows with the
  // square of the count.
  constexpr std::size_t most_copies = 20'000;
  const std::vector<double>& radii = model.packing.radii;
  if (model.cavities || radii.size() > most_copies) return {};
  std::set<double> seen;
  std::vector<double> sizes;
  for (const double radius : radii) {
    if (seen.insert(radius).second) sizes.push_back(radius);
  }
  if (2 * sizes.size() > radii.size()) sizes.clear();
  return sizes;
}

StepLabels step_labels(const Model& model) {
  const std::size_t count = model.packing.centers.size();
  const std::string title = model.cavities || count == 0 ? container_name(model) : "packing";
  const auto usage = [&model, count](std::size_t i) {
    return i < count ? item_name(model, i) : container_name(model);
  };
  const std::vector<double> sizes = stored_sizes(model);
  const std::size_t items = model.cavities  ? 0
                            : model.part    ? 1
                            : sizes.empty() ? count
                                            : sizes.size();
  const auto solid = [&model, items, sizes,
                      colors = SizeColors(model.packing)](std::size_t i) -> StepLabels::Solid {
    if (i >= items) return {container_name(model), container_color, container_opacity};
    if (model.part) return {item_name(model), ball_color};
    const double radius = sizes.empty() ? model.packing.radius_of(i) : sizes[i];
    return {sizes.empty() ? item_name(model, i) : size_name(radius),
            colors.color(colors.class_of(radius))};
  };
  StepLabels labels{{title}, usage, solid};
  for (const double radius : sizes) labels.products.push_back(size_name(radius));
  if (sizes.empty()) labels.products.push_back(item_name(model));
  labels.products.push_back(container_name(model));
  return labels;
}

StepLabels step_labels(const NestModel& model) {
  const NestKinds kinds(model);
  const std::string stock = model.container ? name_or(*model.container, "stock") : "";
  const auto usage = [kinds, stock](std::size_t i) {
    return i < kinds.copy_names.size() ? kinds.copy_names[i] : stock;
  };
  std::vector<StepLabels::Solid> solids;
  for (const std::size_t kind : kinds.used) {
    solids.insert(solids.end(), solids_in(model.parts[kind]),
                  {kinds.names[kind], kind_color(kind)});
  }
  solids.push_back({stock, container_color, container_opacity});
  const auto solid = [solids](std::size_t i) { return solids[std::min(i, solids.size() - 1)]; };
  StepLabels labels{{"nest"}, usage, solid};
  for (const std::size_t kind : kinds.used) labels.products.push_back(kinds.names[kind]);
  labels.products.push_back(stock);
  return labels;
}

void label_step(const Handle(XSControl_WorkSession) & session, const StepLabels& labels) {
  label_header(Handle(StepData_StepModel)::DownCast(session->Model()), labels.products.front());
  label_products(*session->Model(), labels);
  label_solids(session, labels);
}

}  // namespace orbpack::output
