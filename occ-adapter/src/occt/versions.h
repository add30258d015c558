#pragma once

// In 7.8, STEPConstruct_Styles.hxx uses this class without declaring it.
#include <StepData_StepModel.hxx>

#include <STEPConstruct_Styles.hxx>
#include <StepRepr_RepresentationContext.hxx>
#include <StepVisual_Colour.hxx>
#include <StepVisual_PresentationStyleAssignment.hxx>

// All code that differs between releases of OpenCASCADE is in versions.cpp, and the toolkits' names
// are in CMakeLists.txt.

namespace orbpack {

/// Whether the STEP translator reads the parts of AP242 that are only triangles.
bool reads_tessellated_step();

/// The style of a solid with this color and opacity.
Handle(StepVisual_PresentationStyleAssignment)
    step_style(const STEPConstruct_Styles& styles, const Handle(StepVisual_Colour) & color,
               double opacity);

/// Adds the styles that were gathered to their model.
void add_step_styles(STEPConstruct_Styles& styles,
                     const Handle(StepRepr_RepresentationContext) & context);

}  // namespace orbpack
