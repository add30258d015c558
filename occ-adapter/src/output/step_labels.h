#pragma once

#include <XSControl_WorkSession.hxx>
#include <functional>

#include "orbpack/nest_model.h"
#include "output/appearance.h"

namespace orbpack::output {

/// What the things in a STEP file are called, each in the order of the shapes.
struct StepLabels {
  struct Solid {
    std::string name;
    Color color;
    double opacity = 1;
  };

  std::vector<std::string> products;              ///< The whole, and then the parts of an assembly.
  std::function<std::string(std::size_t)> usage;  ///< Of each copy in an assembly.
  std::function<Solid(std::size_t)> solid;
};

/// The radii that the model's STEP file stores once each, as the parts of an assembly, in the order
/// of their first use. None if its balls are to be plain solids.
std::vector<double> stored_sizes(const Model& model);

/// They refer to the model.
StepLabels step_labels(const Model& model);
StepLabels step_labels(const NestModel& model);

/// Names and colors the entities of a session that holds the translation of a model's shape.
/// An XCAF document would do the same, but in a time that grows with the square of the count.
void label_step(const Handle(XSControl_WorkSession) & session, const StepLabels& labels);

}  // namespace orbpack::output
