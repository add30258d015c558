#include "call.h"

#include <fmt/core.h>

#include <utility>

#include "orbpack/errors.h"
#include "orbpack/report.h"

namespace orbpack::python {

namespace py = pybind11;
using namespace job;

namespace {

void apply(Task task, const std::string& name, const std::string& text, Request& request) {
  const auto setting = find_setting(task, name);
  if (!setting) throw InputError(fmt::format("--{} is not an option here", name));
  setting->apply(request, text);
}

}  // namespace

Call::Call(Task task, py::function notify, py::function tell)
    : task_(task), notify_(std::move(notify)), tell_(std::move(tell)) {
  request_.notify = [this](const std::string& text) {
    in_python([&] { notify_(py::bytes(text)); });
  };
}

void Call::set(const std::string& name, const std::string& text) {
  apply(task_, name, text, request_);
}

void Call::add_part(const std::string& text, const std::optional<std::string>& turn,
                    const std::string& name) {
  Request own;
  if (turn) apply(task_, "turn", *turn, own);
  job::add_part(request_, text);
  request_.parts.back().turn = own.turn;
  request_.parts.back().name = name;
}

AnyResult Call::run(const HeldShapes& shapes, const py::function& progress) {
  prepare(shapes);
  Observer observer;
  observer.progress = [&](const Status& status) {
    bool go_on = true;
    return in_python([&] { go_on = progress(status_json(status)).cast<bool>(); }) && go_on;
  };
  observer.notice = [&](const std::string& text) { in_python([&] { tell_(py::bytes(text)); }); };

  const py::gil_scoped_release unlocked;
  AnyResult result = run_task(observer);
  if (request_.trace) observer.notice(trace_text(stages_of(result)));
  in_python([] {});  // A Ctrl-C during the certificate or the writing must not cost the result.
  return result;
}

std::string Call::survey(const HeldShapes& shapes) {
  prepare(shapes);
  const py::gil_scoped_release unlocked;
  return survey_json(run_info(request_));
}

void Call::write(const AnyResult& result) {
  const py::gil_scoped_release unlocked;
  write_result(result, request_);
}

void Call::prepare(const HeldShapes& shapes) {
  find_shapes(request_, [shapes](const std::string& name) {
    const auto held = shapes.find(name);
    return held == shapes.end() ? ShapeSource{name} : ShapeSource{name, held->second};
  });
  request_.container = request_.find_shape(request_.container.name);
}

AnyResult Call::run_task(const Observer& observer) const {
  if (task_ == Task::verify) return verify_result(request_);
  if (task_ == Task::export_saved) return export_result(request_);
  return run_search(task_, request_, observer);
}

bool Call::in_python(const std::function<void()>& work) {
  const py::gil_scoped_acquire locked;
  if (!raised_.is_none()) return false;
  try {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    work();
    return true;
  } catch (const py::error_already_set& error) {
    raised_ = error.value();
    if (error.trace()) PyException_SetTraceback(raised_.ptr(), error.trace().ptr());
    return false;
  }
}

}  // namespace orbpack::python
