#include <netdb.h>

#include <OSD_Host.hxx>
#include <STEPControl_Writer.hxx>
#include <Transfer_FinderProcess.hxx>
#include <XSControl_TransferWriter.hxx>

#include "occt/failure.h"
#include "occt/translator.h"
#include "orbpack/model_files.h"
#include "output/step_labels.h"
#include "output/step_text.h"

namespace orbpack {
namespace {

const char* setting(StepUnit unit) {
  constexpr std::array names = {"MM", "CM", "M", "INCH"};
  return names.at(static_cast<std::size_t>(unit));
}

double millimetres_in(StepUnit unit) {
  constexpr std::array lengths = {1.0, 10.0, 1000.0, 25.4};
  return lengths.at(static_cast<std::size_t>(unit));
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

}  // namespace

void write_step(std::ostream& out, const Model& model, const StepOptions& options) {
  const TopoDS_Shape shape = make_shape(model);
  const Translator translator({
      {"xstep.cascade.unit", "MM"},
      {"write.step.unit", setting(options.unit)},
      {"write.step.schema", setting(options.schema)},
      // As an assembly, each ball would be a product, in a file several times as large.
      {"write.step.assembly", model.part ? "On" : "Off"},
      {"write.step.nonmanifold", "Off"},
      {"write.surfacecurve.mode", model.container || model.part ? "On" : "Off"},
  });
  if (options.schema == StepSchema::ap203) require_host_name();

  or_throw("the model cannot be written as STEP", [&] {
    STEPControl_Writer writer;
    // The setting names the unit, but not every release scales the numbers by it.
    writer.Model()->SetWriteLengthUnit(millimetres_in(options.unit));
    if (writer.Transfer(shape, STEPControl_AsIs) != IFSelect_RetDone) {
      throw OutputError("OpenCASCADE cannot translate the model to STEP");
    }
    // Left to the writer's destructor, this takes a time that grows with the square of the count.
    writer.WS()->TransferWriter()->FinderProcess()->Clear();
    output::label_step(writer.WS(), model);
    output::print_step(out, writer.Model());
  });
}

}  // namespace orbpack
