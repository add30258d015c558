// orbpack._native, as ../orbpack/_native.pyi declares it.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "arrays.h"
#include "call.h"
#include "orbpack/cut_report.h"
#include "orbpack/failure.h"
#include "orbpack/fill.h"
#include "orbpack/host_shapes.h"
#include "orbpack/nest_report.h"

namespace orbpack::python {

namespace py = pybind11;
using namespace job;

namespace {

/// Raises the class of orbpack.errors that stands for one of our exceptions.
void translate(std::exception_ptr error) {  // NOLINT(performance-unnecessary-value-param)
  const auto raise = [&](const char* name, const auto&... figures) {
    const py::object type = py::module_::import("orbpack.errors").attr(name);
    PyErr_SetObject(type.ptr(), type.attr("_told")(failure_of(error).message, figures...).ptr());
  };
  try {
    std::rethrow_exception(error);
  } catch (const py::builtin_exception&) {
    throw;
  } catch (const InputError&) {
    raise("InputError");
  } catch (const BeyondReach& refusal) {
    raise("DoesNotFit", refusal.count(), refusal.radius(), refusal.fraction());
  } catch (const DoesNotFit& refusal) {
    raise("DoesNotFit", refusal.count(), refusal.radius());
  } catch (const OutputError&) {
    raise("OutputError");
  } catch (const Cancelled&) {
    raise("Cancelled");
  } catch (...) {
    raise("OrbpackError");
  }
}

/// A variant would be converted to what it holds.
struct Result {
  AnyResult outcome;
};

/// A method of Result, from a function of any kind of outcome.
auto of_any(auto function) {
  return [function](const Result& result) { return std::visit(function, result.outcome); };
}

void define_results(py::module_& module) {
  const auto text = [](const auto& outcome) { return py::bytes(summary_text(outcome, {})); };
  const auto verdict = [](const auto& outcome) { return py::bytes(verdict_text(outcome)); };
  py::class_<Result>(module, "Result")
      .def("kind", [](const Result& it) { return it.outcome.index(); })
      .def("trace_json", [](const Result& it) { return trace_json(stages_of(it.outcome)); })
      .def("arrays", of_any([](const auto& outcome) { return arrays_of(outcome); }))
      .def("summary_json", of_any([](const auto& outcome) { return summary_json(outcome); }))
      .def("verdict_json", of_any([](const auto& outcome) { return verdict_json(outcome); }))
      .def("summary_text", of_any(text))
      .def("verdict_text", of_any(verdict));
}

void define_shapes(py::module_& module) {
  // Local, since CadQuery's modules bind a class of the same name.
  py::class_<TopoDS_Shape>(module, "Shape", py::module_local())
      .def_static("of_breps", shape_of_breps, py::call_guard<py::gil_scoped_release>())
      .def_static("of_mesh",
                  [](const py::bytes& vertices, const py::bytes& triangles, double unit) {
                    return shape_of(mesh_of(vertices, triangles, unit));
                  });
}

void define_calls(py::module_& module) {
  py::enum_<Task>(module, "Task")
      .value("pack", Task::pack)
      .value("stock", Task::stock)
      .value("fill", Task::fill)
      .value("nest", Task::nest)
      .value("cut", Task::cut)
      .value("verify", Task::verify)
      .value("load", Task::export_saved)
      .value("info", Task::info)
      .value("write", Task::write);
  module.def("settings", [](Task task) {
    std::map<std::string_view, std::string_view> values;
    for (const SettingGroup& group : settings_of(task)) {
      for (const Setting& setting : group.settings) values[setting.name] = setting.value;
    }
    return values;
  });

  const auto set_result = [](Call& call, const Result& result) { call.set_result(result.outcome); };
  const auto set_balls = [](Call& call, const py::bytes& centers, const py::bytes& radii) {
    call.set_balls(balls_of(centers, radii));
  };
  const auto run = [](Call& call, const HeldShapes& shapes, const py::function& progress) {
    return Result{call.run(shapes, progress)};
  };
  py::class_<Call>(module, "Call")
      .def(py::init<Task, py::function, py::function>())
      .def("set", &Call::set)
      .def("set_container", &Call::set_container)
      .def("add_part", &Call::add_part)
      .def("set_saved_file", &Call::set_saved_file)
      .def("set_result", set_result)
      .def("set_balls", set_balls)
      .def("unit", &Call::unit)
      .def("run", run)
      .def("survey", &Call::survey)
      .def("write", [](Call& call, const Result& result) { call.write(result.outcome); })
      .def("raised", &Call::raised);
}

}  // namespace
}  // namespace orbpack::python

PYBIND11_MODULE(_native, module) {
  using namespace orbpack::python;
  module.attr("version") = ORBPACK_VERSION;
  pybind11::register_local_exception_translator(translate);
  define_results(module);
  define_shapes(module);
  define_calls(module);
}
