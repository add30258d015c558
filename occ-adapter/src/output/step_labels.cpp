#include "output/step_labels.h"

#include <APIHeaderSection_MakeHeader.hxx>
#include <Interface_InterfaceModel.hxx>
#include <Quantity_Color.hxx>
#include <STEPConstruct_Styles.hxx>
#include <StepBasic_Product.hxx>
#include <StepData_StepModel.hxx>
#include <StepRepr_NextAssemblyUsageOccurrence.hxx>
#include <StepRepr_RepresentationContext.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <StepShape_ShapeRepresentation.hxx>
#include <StepVisual_StyledItem.hxx>
#include <TCollection_HAsciiString.hxx>

#include "occt/versions.h"
#include "output/appearance.h"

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

void label_header(const Handle(StepData_StepModel) & step, const std::string& title) {
  APIHeaderSection_MakeHeader header(step);
  header.SetName(text(title));
  header.SetDescriptionValue(1, text(title));
  header.SetOriginatingSystem(text("orbpack"));
  header.SetAuthorValue(1, text(""));
  header.SetOrganizationValue(1, text(""));
}

void label_products(const Interface_InterfaceModel& step, const Model& model,
                    const std::string& title) {
  const std::array names = {title, item_name(model), container_name(model)};
  const auto products = entities<StepBasic_Product>(step);
  for (std::size_t i = 0; i < std::min(products.size(), names.size()); ++i) {
    products[i]->SetId(text(names[i]));
    products[i]->SetName(text(names[i]));
  }

  std::size_t index = 0;
  for (const auto& usage : entities<StepRepr_NextAssemblyUsageOccurrence>(step)) {
    const bool is_item = index < model.packing.centers.size();
    usage->SetName(text(is_item ? item_name(model, index++) : container_name(model)));
  }
}

void label_solids(const Handle(XSControl_WorkSession) & session, const Model& model) {
  STEPConstruct_Styles styles(session);
  const auto style = [&](const Color& rgb, double opacity) {
    const auto color =
        STEPConstruct_Styles::EncodeColor({rgb[0], rgb[1], rgb[2], Quantity_TOC_sRGB});
    return step_style(styles, color, opacity);
  };
  const auto item_style = style(ball_color, 1);
  const auto container_style = style(container_color, container_opacity);

  const std::size_t items = model.cavities ? 0 : model.part ? 1 : model.packing.centers.size();
  std::size_t index = 0;
  for (const auto& shape : entities<StepShape_ShapeRepresentation>(*session->Model())) {
    styles.ClearStyles();
    for (int i = 1; i <= shape->NbItems(); ++i) {
      const auto solid = shape->ItemsValue(i);
      if (!solid->IsKind(STANDARD_TYPE(StepShape_ManifoldSolidBrep))) continue;
      const bool is_item = index < items;
      solid->SetName(text(!is_item     ? container_name(model)
                          : model.part ? item_name(model)
                                       : item_name(model, index)));
      styles.AddStyle(solid, is_item ? item_style : container_style, {});
      ++index;
    }
    if (styles.NbStyles() > 0) add_step_styles(styles, shape->ContextOfItems());
  }
}

}  // namespace

void label_step(const Handle(XSControl_WorkSession) & session, const Model& model) {
  const bool container_only = model.cavities || model.packing.centers.empty();
  const std::string title = container_only ? container_name(model) : "packing";
  label_header(Handle(StepData_StepModel)::DownCast(session->Model()), title);
  label_products(*session->Model(), model, title);
  label_solids(session, model);
}

}  // namespace orbpack::output
