#include "occt/versions.h"

#include <Standard_Version.hxx>
#include <StepData_StepModel.hxx>
#include <StepVisual_MechanicalDesignGeometricPresentationRepresentation.hxx>

#include "orbpack/failure_text.h"

#if OCC_VERSION_HEX >= 0x080000
#include <STEPConstruct_RenderingProperties.hxx>
#endif

namespace orbpack {

std::string failure_text(const Standard_Failure& failure) {
#if OCC_VERSION_HEX >= 0x080000
  return std::string(failure.ExceptionType()) + " " + failure.what();
#else
  return std::string(failure.DynamicType()->Name()) + " " + failure.GetMessageString();
#endif
}

bool reads_tessellated_step() { return OCC_VERSION_HEX >= 0x070700; }

Handle(StepVisual_PresentationStyleAssignment)
    step_style(const STEPConstruct_Styles& styles, const Handle(StepVisual_Colour) & color,
               double opacity) {
#if OCC_VERSION_HEX >= 0x080000
  using Rendering = STEPConstruct_RenderingProperties;
  return styles.MakeColorPSA({}, color, {},
                             opacity < 1 ? Rendering(color, 1 - opacity) : Rendering());
#else
  return styles.MakeColorPSA({}, color, {}, opacity < 1 ? color : nullptr, 1 - opacity);
#endif
}

void add_step_styles(STEPConstruct_Styles& styles,
                     const Handle(StepRepr_RepresentationContext) & context) {
  auto model = Handle(StepData_StepModel)::DownCast(styles.Model());
  Handle(StepVisual_MechanicalDesignGeometricPresentationRepresentation) presentation;
#if OCC_VERSION_HEX >= 0x070800
  styles.CreateMDGPR(context, presentation, model);
#else
  styles.CreateMDGPR(context, presentation);
#endif
  model->AddWithRefs(presentation);
}

}  // namespace orbpack
