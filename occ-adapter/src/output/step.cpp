#include <netdb.h>

#include <BRepBuilderAPI_Copy.hxx>
#include <OSD_Host.hxx>
#include <STEPControl_Writer.hxx>
#include <Transfer_FinderProcess.hxx>
#include <XSControl_TransferWriter.hxx>

#include "occt/failure.h"
#include "occt/translator.h"
#include "orbpack/length_units.h"
#include "output/nest_shape.h"
#include "output/solids.h"
#include "output/step_labels.h"
#include "output/step_text.h"

namespace orbpack {
namespace {

/// The translator's name for a unit, and the unit.
std::pair<const char*, LengthUnit> setting(StepUnit unit) {
  constexpr std::array names = {"MM", "CM", "M", "INCH"};
  constexpr std::array lengths = {units::mm, units::cm, units::m, units::in};
  return {names.at(static_cast<std::size_t>(unit)), lengths.at(static_cast<std::size_t>(unit))};
}

const char* setting(StepSchema schema) {
  constexpr std::array names = {"AP203", "AP214IS", "AP242DIS"};
  return names.at(static_cast<std::size_t>(schema));
}

/// For AP203's record of the author, OpenCASCADE looks up the machine's name, and crashes if that
/// fails.
void require_host_name() {
  const TCollection_AsciiString name = OSD_Host().HostName();
  if (gethostbyname(name.ToCString()) == nullptr) {
    throw OutputError(std::string("AP203 needs this machine's name, '") + name.ToCString() +
                      "', to be in /etc/hosts; add it there or choose another schema");
  }
}

/// Of two parts that share their geometry, the translator would make one product.
TopoDS_Shape own_shape(const Body& body) {
  return BRepBuilderAPI_Copy(output::solid_of(body), false);
}

struct StepLayout {
  bool assembly;
  bool surface_curves;  ///< Sphere solids do without them.
};

void translate(std::ostream& out, const TopoDS_Shape& shape, const output::StepLabels& labels,
               const StepLayout& layout, const StepOptions& options) {
  const Translator translator({
      {"xstep.cascade.unit", "MM"},
      {"write.step.unit", setting(options.unit).first},
      {"write.step.schema", setting(options.schema)},
      {"write.step.assembly", layout.assembly ? "On" : "Off"},
      {"write.step.nonmanifold", "Off"},
      {"write.surfacecurve.mode", layout.surface_curves ? "On" : "Off"},
  });
  if (options.schema == StepSchema::ap203) require_host_name();

  or_throw("the model cannot be written as STEP", [&] {
    STEPControl_Writer writer;
    // The setting names the unit, but not every release scales the numbers by it.
    writer.Model()->SetWriteLengthUnit(setting(options.unit).second.millimetres);
    if (writer.Transfer(shape, STEPControl_AsIs) != IFSelect_RetDone) {
      throw OutputError("OpenCASCADE cannot translate the model to STEP");
    }
    // Left to the writer's destructor, this takes a time that grows with the square of the count.
    writer.WS()->TransferWriter()->FinderProcess()->Clear();
    output::label_step(writer.WS(), labels);
    output::print_step(out, writer.Model());
  });
}

}  // namespace

void write_step(std::ostream& out, const Model& model, const StepOptions& options) {
  // Plain solids are quicker to read, and serve unless there are kinds to tell apart.
  const bool assembly = model.part || !output::stored_sizes(model).empty();
  const StepLayout layout{assembly, model.container || model.part};
  translate(out, make_shape(model), output::step_labels(model), layout, options);
}

void write_step(std::ostream& out, const NestModel& model, const StepOptions& options) {
  translate(out, output::nest_shape(model, own_shape), output::step_labels(model), {true, true},
            options);
}

}  // namespace orbpack
