#pragma once

#include <pybind11/pybind11.h>

#include <map>
#include <optional>
#include <string>
#include <variant>

#include "orbpack/job.h"
#include "orbpack/settings.h"

namespace orbpack::python {

/// The shapes that are in memory, by the names that stand for them in a request.
using HeldShapes = std::map<std::string, TopoDS_Shape>;

/// One call of a verb: a request as it is put together, and then its run.
class Call {
 public:
  /// `notify` takes each notice, and `tell` what else the user may like to know.
  Call(job::Task task, pybind11::function notify, pybind11::function tell);
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;

  void set(const std::string& name, const std::string& text);
  void set_container(const std::string& name) { request_.container = {name}; }
  void add_part(const std::string& text, const std::optional<std::string>& turn,
                const std::string& name);
  void set_saved_file(const std::string& name) { request_.packing = {name}; }
  void set_balls(job::SavedPacking balls) { request_.packing = {"the packing", std::move(balls)}; }
  void set_result(const job::AnyResult& result) {
    job::hold_saved(request_, result, "the packing");
  }
  /// The millimetres in a unit of what declares none.
  double unit() const { return request_.unit; }

  /// Each of these three lets other Python threads run while it works.
  ///
  /// `progress` takes a status as JSON, and returns whether to go on. What it raises ends the
  /// search, as Ctrl-C does, and is kept as `raised()`.
  job::AnyResult run(const HeldShapes& shapes, const pybind11::function& progress);
  std::string survey(const HeldShapes& shapes);
  void write(const job::AnyResult& result);

  pybind11::object raised() const { return raised_; }

 private:
  void prepare(const HeldShapes& shapes);
  job::AnyResult run_task(const job::Observer& observer) const;
  /// Does `work` with the GIL. False if it raised, or if anything was raised before.
  bool in_python(const std::function<void()>& work);

  job::Task task_;
  job::Request request_;
  pybind11::function notify_;
  pybind11::function tell_;
  pybind11::object raised_ = pybind11::none();
};

}  // namespace orbpack::python
