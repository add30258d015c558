#include "input/cad_formats.h"

#include <fmt/format.h>
#include <unistd.h>

#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BinTools.hxx>
#include <IGESControl_Reader.hxx>
#include <IGESData_IGESEntity.hxx>
#include <IGESData_IGESModel.hxx>
#include <STEPConstruct_ExternRefs.hxx>
#include <STEPControl_Reader.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepBasic_ProductDefinitionFormation.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <TopoDS_Iterator.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <fstream>
#include <map>
#include <sstream>

#include "occt/topology.h"
#include "occt/translator.h"
#include "occt/versions.h"
#include "orbpack/errors.h"
#include "orbpack/text_encoding.h"

namespace orbpack {
namespace {

constexpr std::pair millimetres{"xstep.cascade.unit", "MM"};

/// A text on disk, for the IGES translator, which reads no streams.
class TemporaryFile {
 public:
  explicit TemporaryFile(const std::string& text) {
    const int descriptor = mkstemp(path_.data());
    if (descriptor >= 0) close(descriptor);
    if (descriptor < 0 || !(std::ofstream(path_, std::ios::binary) << text << std::flush)) {
      std::remove(path());
      throw InputError(fmt::format("its working copy {} could not be written", path_));
    }
  }
  TemporaryFile(const TemporaryFile&) = delete;
  ~TemporaryFile() { std::remove(path()); }

  const char* path() const { return path_.c_str(); }

 private:
  std::string path_ = std::filesystem::temp_directory_path() / "orbpack-XXXXXX";
};

Handle(TCollection_HAsciiString) name_of(const Handle(Standard_Transient) & entity) {
  if (const auto solid = Handle(StepShape_ManifoldSolidBrep)::DownCast(entity))
    return solid->Name();
  if (const auto part = Handle(StepBasic_ProductDefinition)::DownCast(entity)) {
    if (part->Formation() && part->Formation()->OfProduct()) {
      return part->Formation()->OfProduct()->Name();
    }
  }
  if (const auto iges = Handle(IGESData_IGESEntity)::DownCast(entity)) return iges->NameValue();
  return {};
}

/// What exporters write for a thing without a name.
bool is_placeholder(const std::string& name) {
  return name.empty() || name == "NONE" || name.starts_with("Open CASCADE STEP translator");
}

/// The names of the innermost parts that have one solid only. In an assembly they say more than
/// those that the program gave the solids, such as "Body1" or "Cut-Extrude2".
class PartNames {
 public:
  void add(TopoDS_Shape shape, const std::string& name) {
    int depth = 0;
    for (; shape.ShapeType() == TopAbs_COMPOUND && shape.NbChildren() == 1; ++depth) {
      shape = TopoDS_Shape(TopoDS_Iterator(shape).Value());
    }
    if (shape.ShapeType() != TopAbs_SOLID) return;
    auto& known = by_solid_.try_emplace(shape.TShape(), depth, name).first->second;
    if (depth < known.first) known = {depth, name};
  }

  void replace(Names& names) const {
    for (const auto& [solid, part] : by_solid_) names[solid] = part.second;
  }

 private:
  std::map<Handle(TopoDS_TShape), std::pair<int, std::string>> by_solid_;
};

Assembly transfer(XSControl_Reader& reader) {
  reader.TransferRoots();
  Assembly assembly{reader.OneShape(), {}, 1};
  const auto process = reader.WS()->TransferReader()->TransientProcess();
  PartNames parts;
  for (int i = 1; process && i <= process->NbMapped(); ++i) {
    const auto stored = name_of(process->Mapped(i));
    if (!stored) continue;
    const std::string name = readable_name(stored->ToCString());
    const TopoDS_Shape shape = TransferBRep::ShapeResult(process->MapItem(i));
    if (is_placeholder(name) || shape.IsNull()) continue;
    assembly.names.emplace(shape.TShape(), name);
    if (Handle(StepBasic_ProductDefinition)::DownCast(process->Mapped(i))) parts.add(shape, name);
  }
  if (parts_of<TopoDS_Shape>(assembly.shape, TopAbs_SOLID).size() > 1)
    parts.replace(assembly.names);
  return assembly;
}

/// The parts that have nothing in them but the name of a file.
std::vector<Assembly::Reference> references_of(const STEPControl_Reader& reader) {
  STEPConstruct_ExternRefs stored(reader.WS());
  stored.LoadExternRefs();
  std::vector<Assembly::Reference> references;
  for (int i = 1; i <= stored.NbExternRefs(); ++i) {
    const char* file = stored.FileName(i);
    if (file == nullptr || *file == 0 || !stored.ProdDef(i)) continue;
    const TopoDS_Shape place =
        TransferBRep::ShapeResult(stored.TransientProcess(), stored.ProdDef(i));
    if (place.IsNull() || place.ShapeType() != TopAbs_COMPOUND || place.NbChildren() > 0) continue;
    const Assembly::Reference reference{readable_name(file), place};
    const auto repeats = [&](const Assembly::Reference& other) {
      return other.file == reference.file && other.place.IsPartner(place);
    };
    if (std::ranges::none_of(references, repeats)) references.push_back(reference);
  }
  return references;
}

/// All that was transferred. The reader's own result leaves out an assembly of empty parts.
TopoDS_Shape all_roots(STEPControl_Reader& reader) {
  std::vector<TopoDS_Shape> roots;
  for (int i = 1; i <= reader.NbRootsForTransfer(); ++i) {
    const auto process = reader.WS()->TransferReader()->TransientProcess();
    const TopoDS_Shape root = TransferBRep::ShapeResult(process, reader.RootForTransfer(i));
    if (!root.IsNull()) roots.push_back(root);
  }
  return compound(roots);
}

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

}  // namespace

Assembly parse_step(std::string bytes) {
  std::string text = decode_text(std::move(bytes));
  if (!contains(text, "ISO-10303-21")) throw InputError("it is not a STEP file");
  if (!contains(text, "END-ISO-10303-21")) throw InputError("it is cut off before its last line");

  std::vector settings{millimetres};
  if (reads_tessellated_step()) settings.emplace_back("read.step.tessellated", "OnNoBRep");
  const Translator translator(settings);
  STEPControl_Reader reader;
  std::istringstream stream(as_utf8(std::move(text)));
  if (reader.ReadStream("", stream) != IFSelect_RetDone) {
    throw InputError("it is damaged: its STEP syntax is broken");
  }
  reader.SetSystemLengthUnit(1);
  Assembly assembly = transfer(reader);
  if (!contains(stream.view(), "LENGTH_UNIT")) assembly.unit.reset();
  if (contains(stream.view(), "DOCUMENT")) assembly.references = references_of(reader);
  if (!assembly.references.empty()) assembly.shape = all_roots(reader);
  if (!reads_tessellated_step() &&
      (contains(stream.view(), "TESSELLATED_SOLID") ||
       contains(stream.view(), "TESSELLATED_SHELL")) &&
      (assembly.shape.IsNull() || !has_faces(assembly.shape))) {
    throw InputError(
        "it is tessellated AP242, which OpenCASCADE reads from release 7.7 on; export it as STL or "
        "3MF instead");
  }
  return assembly;
}

Assembly parse_iges(std::string bytes) {
  const std::string text = decode_text(std::move(bytes));
  // Each line is numbered, after its section's letter in column 73. The last section is T.
  constexpr std::size_t letter_column = 72;
  constexpr std::string_view digits_and_blanks = "0123456789 \t\r\n\x1A";
  const std::size_t first = text.find_first_not_of("\r\n") + letter_column;
  if (first >= text.size() || !contains("SG", text.substr(first, 1))) {
    throw InputError("it is not an IGES file");
  }
  if (text[text.find_last_not_of(digits_and_blanks)] != 'T') {
    throw InputError("it is cut off before its last line");
  }

  const Translator translator({millimetres});
  IGESControl_Reader reader;
  if (reader.ReadFile(TemporaryFile(text).path()) != IFSelect_RetDone) {
    throw InputError("it is damaged: its IGES syntax is broken");
  }
  Assembly assembly = transfer(reader);
  // The ratio of the model's lengths to the real ones, which the translator passes over.
  if (const double scale = reader.IGESModel()->GlobalSection().Scale(); scale > 0 && scale != 1) {
    if (!std::isnormal(scale)) throw InputError("its model scale is out of range");
    assembly.unit = 1 / scale;
    assembly.notices.push_back(fmt::format(
        "the IGES model scale is {:g}, so lengths were multiplied by {:g}", scale, 1 / scale));
  }
  return assembly;
}

Assembly parse_brep(std::string bytes) {
  constexpr std::size_t header_bytes = 200;
  const bool binary = contains(bytes.substr(0, header_bytes), "Open CASCADE Topology V");
  if (!binary) bytes = decode_text(std::move(bytes));
  if (!contains(bytes.substr(0, header_bytes), "CASCADE Topology V")) {
    throw InputError("it is not a BREP file");
  }
  if (!binary) std::erase(bytes, '\r');

  std::istringstream stream(std::move(bytes));
  stream.exceptions(std::ios::failbit);  // The reader would go on with numbers it never got.
  TopoDS_Shape shape;
  try {
    if (binary) {
      BinTools::Read(shape, stream);
    } else {
      BRepTools::Read(shape, stream, BRep_Builder());
    }
  } catch (const std::ios::failure&) {
    throw InputError("it is cut off or damaged");
  }
  return {shape};
}

}  // namespace orbpack
