#include "command_line.h"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <array>

#include "orbpack/errors.h"

namespace orbpack::cli {

using namespace job;

namespace {

struct Command {
  Task task;
  const char* name;
  const char* purpose;
  const char* examples;
};

constexpr auto commands = std::to_array<Command>({
    {Task::pack, "pack", "Find the largest radius for a count, or the most balls of a size",
     "  orbpack pack tank.step --count 30 -o balls.step\n"
     "  orbpack pack cylinder:50,200 --diameter 1/2in --gap 0.5 -o balls.csv -o sheet.svg\n"
     "  orbpack pack jar.step --inside --level 80 --around spoon.stl --diameter 16 -o balls.step\n"
     "  orbpack pack tank.step --start balls.step --time 60 -o better.step\n"},
    {Task::stock, "stock", "Find the smallest scaled container for a count and a size",
     "  orbpack stock box:2,1,1 --count 40 --diameter 10 --gap 2 --with-container -o stock.step\n"
     "  orbpack stock sphere:1 --sizes 20x2,12x5,8x9 -o shell.svg\n"},
    {Task::fill, "fill", "Make a random bed of one size or many, at a fraction or jammed",
     "  orbpack fill cylinder:25,120 --diameter 5 --count 1500 --settle -o bed.step -o bed.svg\n"
     "  orbpack fill tank.step --sizes sieve.csv --fraction 0.45 -o bed.vtp\n"
     "  orbpack fill box:20,20,20 --sizes lognormal:1,0.2 --periodic xyz --data-unit m -o "
     "bed.data\n"},
    {Task::nest, "nest", "Nest real parts: the most that fit, or an order in the least length",
     "  orbpack nest box:250,210,200 bracket.step --gap 2 -o build.3mf\n"
     "  orbpack nest billet.step bracket.step:12 washer.step:30 --turn quarter -o nest.step\n"
     "  orbpack nest box:1000,500,3 order.csv --gap 0.8 --margin 5 -o cut.dxf -o sheet.svg\n"},
    {Task::cut, "cut", "Cut the flat parts of a design from the fewest sheets",
     "  orbpack cut sheet:2440,1220 cabinet.step --gap 6 --margin 10 -o sheet-%d.dxf -o "
     "report.html\n"
     "  orbpack cut sheet:600,400,3 gear.dxf:4 panel.svg:2 washer.dxf:most --gap 0.5 -o laser.svg\n"
     "  orbpack cut rest.dxf list.csv --sheet sheet:96in,48in --turn grain --remnant next.dxf\n"},
    {Task::verify, "verify", "Check a saved result against a container and its rules",
     "  orbpack verify tank.step balls.csv --gap 0.5\n"
     "  orbpack verify billet.step nest.json --threads 2\n"
     "  orbpack verify sheet:2440,1220 plan.json\n"},
    {Task::export_saved, "export", "Check a saved result and write it in other formats",
     "  orbpack export tank.step balls.json -o balls.step --step-unit in\n"},
    {Task::info, "info", "List a file's solids or flat parts, or measure one solid",
     "  orbpack info assembly.step --solid 2\n"
     "  orbpack info assembly.step --parts\n"},
});

constexpr const char* notes =
    "CONTAINER is a STEP (also .stpZ), IGES, BREP, STL, OBJ, 3MF, PLY, OFF, glTF or GLB file, or\n"
    "one of ellipsoid:A,B,C (semi-axes), sphere:R, box:X,Y,Z and cylinder:R,H.\n"
    "STOCK and PART are the same. A PART may also be a CSV table with the columns file, quantity\n"
    "and perhaps turn. A part with no quantity means as many as fit.\n"
    "SIZES are diameters: 10x20,6x50 (counts), 10:70%,4:30% (shares of the volume), uniform:2,5,\n"
    "lognormal:MEAN,SD, or a CSV table with the columns diameter and count, or diameter and "
    "percent.\n"
    "PACKING is a JSON, CSV or STEP file, or the JSON of a nest or a cutting plan.\n";

constexpr const char* cut_notes =
    "SHEET is sheet:X,Y or sheet:X,Y,THICKNESS, of which there are as many as it takes unless\n"
    ":COUNT follows, or else a remnant: a drawing or a flat solid.\n"
    "For cut, PART is a DXF or SVG drawing, a CAD or mesh file, a table of such files, or a cut "
    "list\n"
    "with the columns length, width and quantity. A file gives every flat part in it, times the\n"
    "quantity. PART:most fills what the others leave.\n";

constexpr const char* length_note =
    "Lengths are millimetres unless they carry a unit: 0.25in, 1/4in, 2cm.\n";

constexpr const char* closing =
    "\n'orbpack COMMAND --help' lists a command's options. Ctrl-C stops a search and keeps its "
    "best.\n"
    "Exit status: 0 done, 1 verify found a violation, 2 bad usage or input, 3 does not fit,\n"
    "4 output or internal error, 130 interrupted.";

constexpr int help_column = 34;

/// An option whose values, in the order typed, go to `store`.
void add_setting(CLI::App& app, const Setting& setting, std::string_view group, Request& request) {
  const std::string name =
      fmt::format("{}--{}", setting.name == "output" ? "-o," : "", setting.name);
  const std::string help(setting.help);
  const auto apply = [setting, &request](const std::string& text) { setting.apply(request, text); };
  CLI::Option* option = nullptr;
  if (setting.value.empty()) {
    option = app.add_flag_callback(
        name, [apply] { apply(""); }, help);
  } else {
    const auto apply_each = [apply](const CLI::results_t& values) {
      std::for_each(values.begin(), values.end(), apply);
      return true;
    };
    option = app.add_option(name, apply_each, help)->type_name(std::string(setting.value));
    if (setting.repeats) option->take_all();
  }
  option->group(std::string(group));
}

void add_command(CLI::App& program, const Command& command, Invocation& invocation) {
  CLI::App& app = *program.add_subcommand(command.name, command.purpose)->group("Commands");
  const bool cut = command.task == Task::cut;
  app.footer(
      fmt::format("{}{}\nExamples:\n{}", cut ? cut_notes : notes, length_note, command.examples));
  app.parse_complete_callback([&] { invocation.task = command.task; });

  Request& request = invocation.request;
  const bool nest = command.task == Task::nest;
  const char* const first = cut ? "SHEET" : nest ? "STOCK" : "CONTAINER";
  app.add_option(first, request.container.name,
                 cut ? "A sheet, as SHEET[:COUNT]" : "The solid to fill")
      ->required()
      ->type_name("");
  if (nest || cut) {
    const auto store = [&](const std::vector<std::string>& parts) {
      for (const std::string& part : parts) add_part(request, part);
    };
    app.add_option_function<std::vector<std::string>>("PART", store, "A part, as PART[:QUANTITY]")
        ->type_name("");
  }
  if (command.task == Task::verify || command.task == Task::export_saved) {
    const auto store = [&](const std::string& name) { request.packing.emplace().name = name; };
    app.add_option_function<std::string>("PACKING", store, "The saved result")
        ->required()
        ->type_name("");
  }
  for (const SettingGroup& group : settings_of(command.task)) {
    for (const Setting& setting : group.settings) add_setting(app, setting, group.title, request);
  }
  app.add_flag("--json", invocation.json, "Print the result as JSON, and nothing else");
  if (find_setting(command.task, "effort")) {
    const auto store = [&](const std::string& name) { invocation.progress = progress_style(name); };
    app.add_option_function<std::string>("--progress", store,
                                         "On standard error (default: a line, on a terminal)")
        ->type_name("auto|json|none");
  }
}

/// CLI11's complaint, as one of our sentences.
[[noreturn]] void refuse(const CLI::App& program, const CLI::ParseError& error) {
  const auto chosen = program.get_subcommands();
  const auto unknown = program.remaining(true);
  std::string cause = error.what();
  if (!unknown.empty()) {
    const std::string& word = unknown.front();
    const bool option = word.starts_with('-');
    cause = fmt::format("'{}' is {}", word,
                        option           ? "not an option here"
                        : chosen.empty() ? "not a command"
                                         : "one argument too many");
  } else if (chosen.empty()) {
    cause = "name a command: pack, stock, fill, nest, cut, verify, export or info";
  } else if (dynamic_cast<const CLI::ArgumentMismatch*>(&error) != nullptr) {
    cause = fmt::format("{} takes one value, once", cause.substr(0, cause.find(':')));
  }
  throw InputError(fmt::format("{}; see 'orbpack {}--help'", cause,
                               chosen.empty() ? "" : chosen.front()->get_name() + " "));
}

}  // namespace

std::variant<Invocation, std::string> parse_command_line(int argc, const char* const* argv) {
  CLI::App program("Packs spheres into a solid, nests parts in stock, and cuts them from sheets.",
                   "orbpack");
  program.set_help_flag("-h,--help", "Print this help");
  program.set_version_flag("--version", "orbpack " ORBPACK_VERSION)
      ->description("Print the version");
  program.require_subcommand(1);
  program.get_formatter()->column_width(help_column);
  program.get_formatter()->label("SUBCOMMAND", "COMMAND");
  program.get_formatter()->label("Positionals", "Arguments");
  program.get_formatter()->label("REQUIRED", "");

  Invocation invocation;
  std::string examples;
  for (const Command& command : commands) {
    add_command(program, command, invocation);
    examples += command.examples;
  }
  program.footer(
      fmt::format("{}{}{}\nExamples:\n{}{}", notes, cut_notes, length_note, examples, closing));

  try {
    program.parse(argc, argv);
  } catch (const CLI::CallForHelp&) {
    return program.help();
  } catch (const CLI::CallForVersion& version) {
    return fmt::format("{}\n", version.what());
  } catch (const CLI::ParseError& error) {
    refuse(program, error);
  }
  return invocation;
}

}  // namespace orbpack::cli
