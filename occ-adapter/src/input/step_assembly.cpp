#include "input/step_assembly.h"

#include <fmt/format.h>

#include <BRep_Builder.hxx>
#include <TopoDS_Iterator.hxx>
#include <algorithm>

#include "input/archive.h"
#include "input/files.h"
#include "input/linked_files.h"
#include "orbpack/errors.h"
#include "orbpack/input_limits.h"
#include "orbpack/text_encoding.h"

namespace orbpack {
namespace {

namespace fs = std::filesystem;

bool is_step_name(const fs::path& name) {
  const std::string type = lower_case(name.extension());
  return type == ".step" || type == ".stp" || type == ".stpz";
}

/// The text of a STEP file, which may be compressed whatever its name.
std::string step_bytes(const fs::path& file) {
  std::string bytes = first_bytes(file, checked_size(file));
  if (!is_archive(bytes)) return bytes;
  auto files = unpack(bytes, [](const std::string& path) {
    return !path.starts_with("__MACOSX/") && (is_step_name(path) || path.ends_with(".p21"));
  });
  if (files.size() != 1)
    throw InputError(fmt::format("it must hold one STEP file, not {}", files.size()));
  return std::move(files.begin()->second);
}

class AssemblyReader {
 public:
  explicit AssemblyReader(const fs::path& file) : files_(file, "assembly") {}

  /// `folder` is where the file's references start from.
  Assembly read(const fs::path& file, const fs::path& folder) {
    std::string bytes = step_bytes(file);
    files_.count(bytes.size());
    Assembly assembly = parse_step(std::move(bytes));
    open_.push_back(fs::canonical(file));
    for (Assembly::Reference& reference : assembly.references) {
      if (!is_step_name(reference.file)) {
        assembly.notices.push_back(
            fmt::format("the part '{}' is no STEP file, and was left out", reference.file));
        continue;
      }
      try {
        const Assembly& part = part_in(files_.locate(reference.file, folder));
        reference.place.Free(true);
        if (!part.shape.IsNull()) BRep_Builder().Add(reference.place, part.shape);
        assembly.names.insert(part.names.begin(), part.names.end());
        for (const std::string& notice : part.notices) {
          if (std::ranges::count(assembly.notices, notice) == 0) assembly.notices.push_back(notice);
        }
      } catch (const InputError& error) {
        throw InputError(fmt::format("it refers to '{}', and {}", reference.file, error.what()));
      }
    }
    open_.pop_back();
    if (!assembly.references.empty()) check_placed_parts(placed_in(assembly.shape));
    return assembly;
  }

  const fs::path& folder() const { return files_.folder(); }

 private:
  const Assembly& part_in(const fs::path& file) {
    if (std::ranges::count(open_, file) > 0)
      throw InputError("so the assembly is a part of itself");
    if (open_.size() > max_assembly_depth) {
      throw InputError(
          fmt::format("so its files are nested beyond the limit of {} levels", max_assembly_depth));
    }
    const auto known = parts_.find(file);
    return known != parts_.end() ? known->second : parts_[file] = read(file, file.parent_path());
  }

  /// A few small files that each place the next many times would come to billions.
  std::size_t placed_in(const TopoDS_Shape& shape) {
    if (shape.IsNull() || shape.ShapeType() != TopAbs_COMPOUND) return 1;
    if (const auto known = placed_.find(shape.TShape()); known != placed_.end())
      return known->second;
    std::size_t count = 0;
    for (TopoDS_Iterator it(shape); it.More(); it.Next())
      check_placed_parts(count += placed_in(it.Value()));
    return placed_[shape.TShape()] = std::max<std::size_t>(count, 1);
  }

  LinkedFiles files_;
  std::vector<fs::path> open_;
  std::map<fs::path, Assembly> parts_;
  std::map<Handle(TopoDS_TShape), std::size_t> placed_;
};

}  // namespace

Assembly read_step_assembly(const fs::path& file) {
  AssemblyReader reader(file);
  return reader.read(file, reader.folder());
}

}  // namespace orbpack
