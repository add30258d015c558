#include "session.h"

#include <fmt/core.h>

#include <DBRep.hxx>
#include <DBRep_DrawableShape.hxx>
#include <Draw.hxx>
#include <Message.hxx>
#include <utility>

#include "orbpack/errors.h"
#include "orbpack/job.h"

namespace orbpack::draw {

using namespace job;

namespace {

/// A shape like any other to DRAW's own commands, which replace it when they change it.
class ResultShape : public DBRep_DrawableShape {
 public:
  ResultShape(const TopoDS_Shape& shape, HeldResult result)
      : DBRep_DrawableShape(shape, Draw_vert, Draw_jaune, Draw_rouge, Draw_bleu,
                            DBRep::Parameters().Size, DBRep::NbIsos(), DBRep::Discretisation()),
        result_(std::move(result)) {}

  const HeldResult& result() const { return result_; }

 private:
  HeldResult result_;
};

const HeldResult* find_result(const std::string& name) {
  const char* text = name.c_str();
  const auto* shape = dynamic_cast<const ResultShape*>(Draw::GetExisting(text).get());
  return shape != nullptr ? &shape->result() : nullptr;
}

}  // namespace

ShapeSource shape_source(const std::string& name) {
  const TopoDS_Shape shape = DBRep::GetExisting(name.c_str());
  if (!shape.IsNull()) return {name, shape};
  if (name.find_first_of("./:") == std::string::npos) {
    throw InputError(fmt::format("there is no shape '{}'", name));
  }
  return {name};
}

void show_notice(const std::string& notice) { Message::SendWarning(("notice: " + notice).c_str()); }

void set_saved(Request& request, const std::string& name) {
  request.packing.reset();
  if (const HeldResult* result = find_result(name))
    return hold_saved(request, result->outcome, name);
  const ShapeSource source = shape_source(name);
  request.packing =
      source.held ? PackingSource{name, saved(packing_of(*source.held))} : PackingSource{name};
}

void set_result(const std::string& name, AnyResult outcome, const OutputOptions& options) {
  const TopoDS_Shape shape = result_shape(outcome, options);
  HeldResult result{std::move(outcome), options};
  result.options.files.clear();
  Draw::Set(name.c_str(), new ResultShape(shape, std::move(result)));
}

const HeldResult& get_result(const std::string& name) {
  if (const HeldResult* result = find_result(name)) return *result;
  throw InputError(
      fmt::format("'{}' is not a result as orbpack, orbstock, orbfill, orbnest, orbcut or orbload "
                  "left it; orbload makes one of any sphere solids",
                  name));
}

}  // namespace orbpack::draw
