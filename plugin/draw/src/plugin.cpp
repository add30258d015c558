#include <fmt/core.h>

#include <DBRep.hxx>
#include <Draw.hxx>
#include <Draw_Interpretor.hxx>
#include <Draw_PluginMacro.hxx>
#include <Message.hxx>
#include <OSD.hxx>
#include <OSD_Exception_CTRL_BREAK.hxx>
#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include "arguments.h"
#include "orbpack/cut_report.h"
#include "orbpack/errors.h"
#include "orbpack/failure.h"
#include "orbpack/job.h"
#include "orbpack/nest_report.h"
#include "session.h"
#include "tcl_dict.h"

namespace orbpack::draw {

using namespace job;

namespace {

/// Lets Ctrl-C stop a search and keep its best.
Observer observer() {
  const auto progress = [](const Status&) {
    try {
      OSD::ControlBreak();
      return true;
    } catch (const OSD_Exception_CTRL_BREAK&) {
      return false;
    }
  };
  return {progress, [](const std::string& notice) { Message::SendInfo(notice.c_str()); }};
}

std::string keep(const std::string& name, AnyResult outcome, const Request& request) {
  std::string dict =
      tcl_dict(std::visit([](const auto& held) { return summary_json(held); }, outcome));
  if (request.trace) {
    const Stages stages = stages_of(outcome);
    Message::SendInfo(trace_text(stages).c_str());
    dict += ' ' + tcl_dict(trace_json(stages));
  }
  set_result(name, std::move(outcome), request.output);
  return dict;
}

template <auto run>
std::string search(Arguments& arguments) {
  auto& [names, request] = arguments;
  request.container = shape_source(names[1]);
  for (std::size_t i = 2; i < names.size(); ++i) add_part(request, names[i]);
  request.output.shape = true;
  return keep(names[0], run(request, observer()), request);
}

std::string load(Arguments& arguments) {
  auto& [names, request] = arguments;
  request.container = shape_source(names[1]);
  set_saved(request, names[2]);
  request.output.shape = true;
  return keep(names[0], export_result(request), request);
}

std::string write(Arguments& arguments) {
  const auto& [outcome, shaped] = get_result(arguments.names[0]);
  arguments.request.output.files.emplace_back(arguments.names[1]);
  write_result(outcome, arguments.request, shaped);
  return "";
}

std::string verify(Arguments& arguments) {
  auto& [names, request] = arguments;
  request.container = shape_source(names[0]);
  set_saved(request, names[1]);
  const auto verdict = [](const auto& outcome) {
    if (!outcome.valid()) throw InputError(verdict_text(outcome));
    return tcl_dict(verdict_json(outcome));
  };
  return std::visit(verdict, verify_result(request));
}

std::string info(Arguments& arguments) {
  auto& [names, request] = arguments;
  request.container = shape_source(names[0]);
  return tcl_dict(survey_json(run_info(request)));
}

std::string ellipsoid(Arguments& arguments) {
  auto& [names, request] = arguments;
  request.container = {fmt::format("ellipsoid:{},{},{}", names[1], names[2], names[3])};
  DBRep::Set(names[0].c_str(), std::get<TopoDS_Shape>(open_container(request).body().geometry));
  return "";
}

/// Skips the static destructors, since one of DRAW's calls `exit(0)`.
std::string exit_with(Arguments& arguments) {
  std::fflush(nullptr);
  std::_Exit(Draw::Atoi(arguments.names[0].c_str()));
}

struct Command {
  const char* name;
  std::string_view parameters;
  const char* purpose;
  std::optional<Task> task;  ///< Whose settings it takes.
  std::string (*run)(Arguments&);
};

constexpr auto commands = std::to_array<Command>({
    {"orbpack", "result container",
     "Packs a solid: the largest radius for a count, or the most balls of a size.", Task::pack,
     search<run_pack>},
    {"orbstock", "result container",
     "Finds the smallest scaled container for a count and a size, and packs it.", Task::stock,
     search<run_stock>},
    {"orbfill", "result container",
     "Makes a random bed of one size or many, at a fraction or jammed.", Task::fill,
     search<run_fill>},
    {"orbnest", "result stock part[:quantity]...",
     "Nests parts: the most that fit, or an order in the least length.", Task::nest,
     search<run_nest>},
    {"orbcut", "result sheet[:count] part[:quantity]...",
     "Lays the flat parts of a design on the fewest sheets, side by side.", Task::cut,
     search<run_cut>},
    {"orbload", "result container packing",
     "Checks a saved packing, nest or cutting plan and makes a result of it.", Task::export_saved,
     load},
    {"orbwrite", "result file", "Writes a result in the format of the file's extension.",
     Task::write, write},
    {"orbverify", "container packing",
     "Checks a packing, a nest or a plan. A violation is an error.", Task::verify, verify},
    {"orbinfo", "container", "Lists the solids or the flat parts, or measures one solid.",
     Task::info, info},
    {"orbellipsoid", "result a b c", "Makes an ellipsoid solid with these semi-axes along x, y, z.",
     std::nullopt, ellipsoid},
    {"orbexit", "status", "Ends DRAW with this status, which DRAW's own exit ignores.",
     std::nullopt, exit_with},
});

std::string usage(const Command& command) {
  return fmt::format("{} {}{}", command.name, command.parameters, command.task ? " [options]" : "");
}

std::string run(const Command& command, Words words) {
  Arguments arguments = command.task ? parse_arguments(words, *command.task)
                                     : Arguments{{words.begin(), words.end()}, {}};
  const auto wanted = 1 + std::count(command.parameters.begin(), command.parameters.end(), ' ');
  const auto given = std::ssize(arguments.names);
  if (command.parameters.ends_with("...") ? given < wanted - 1 : given != wanted) {
    throw InputError(fmt::format("use '{}'; see 'help {}'", usage(command), command.name));
  }
  return command.run(arguments);
}

/// What DRAW calls. The command's answer is its Tcl result, and a failure is a Tcl error.
template <std::size_t index>
int call(Draw_Interpretor& interpreter, int count, const char** words) {
  const Command& command = commands[index];
  try {
    interpreter << run(command, Words(words + 1, count - 1)).c_str();
    return 0;
  } catch (...) {
    interpreter.Reset();
    interpreter << command.name << ": " << failure_of(std::current_exception()).message.c_str();
    return 1;
  }
}

template <std::size_t... index>
void add_commands(Draw_Interpretor& interpreter, std::index_sequence<index...>) {
  const auto add = [&](const Command& command, Draw_Interpretor::CommandFunction function) {
    const std::string help = fmt::format("{}\n{}{}", usage(command), command.purpose,
                                         command.task ? settings_help(*command.task) : "");
    interpreter.Add(command.name, help.c_str(), function, "orbpack");
  };
  (add(commands[index], call<index>), ...);
}

struct Plugin {
  static void Factory(Draw_Interpretor& interpreter) {
    add_commands(interpreter, std::make_index_sequence<commands.size()>());
  }
};

}  // namespace
}  // namespace orbpack::draw

DPLUGIN(orbpack::draw::Plugin)
