#include "orbpack/settings.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <string>

#include "input/parse/part_order.h"
#include "input/parse/quantity.h"
#include "input/parse/size_list.h"
#include "orbpack/errors.h"
#include "orbpack/limits.h"
#include "support/limits.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

using Text = std::string_view;

// Each list is in the order of its enumeration.
constexpr Text efforts = "fast|normal|best";
constexpr Text methods = "auto|chebyshev|lattice";
constexpr Text step_units = "mm|cm|m|in";
constexpr Text data_units = "um|mm|cm|m|in";
constexpr Text step_schemas = "ap203|ap214|ap242";

template <class Enum>
Enum parse_choice(Text text, Text choices) {
  const auto names = split(choices, '|');
  const auto found = std::find(names.begin(), names.end(), lower_case(trim(text)));
  if (found == names.end()) {
    throw InputError(fmt::format("{} is not one of {}", excerpt(text), choices));
  }
  return static_cast<Enum>(found - names.begin());
}

int parse_int(Text text, int least, int most) {
  return static_cast<int>(parse_whole_number(text, least, most));
}

std::string file_name(Text text) {
  if (text.empty()) throw InputError("needs a file's name");
  return std::string(text);
}

void require_no_size(const Request& request) {
  if (request.search.radius || request.part || request.sizes) {
    throw InputError("is a second size; give only one of --radius, --diameter, --sizes and --part");
  }
}

void set_radius(Request& request, double radius) {
  require_no_size(request);
  request.search.radius = radius;
}

void set_part(Request& request, Text text) {
  require_no_size(request);
  request.part = {file_name(text)};
}

void set_sizes(Request& request, Text text) {
  require_no_size(request);
  std::error_code ignored;
  const bool is_list = is_size_list(text) && !std::filesystem::is_regular_file(text, ignored);
  request.sizes = {file_name(text), is_list ? std::optional(parse_size_list(text)) : std::nullopt};
}

void set_solid(Request& request, Text text) {
  request.all_solids = lower_case(trim(text)) == "all";
  request.solid.reset();
  if (!request.all_solids) request.solid = parse_int(text, 1, std::numeric_limits<int>::max());
}

void set_unit(Request& request, Text text) {
  request.unit = parse_unit(text);
  request.unit_given = true;
}

void set_tuning(Request& request, Text text) {
  const auto sides = split(text, '=');
  if (sides.size() != 2 || trim(sides[0]).empty()) {
    throw InputError(fmt::format("{} is not NAME=VALUE", excerpt(text)));
  }
  request.search.tuning[printable(trim(sides[0]))] = parse_positive_number(sides[1]);
}

namespace flag {
// clang-format off
constexpr Setting count{"count", "N", "Number of balls",
    [](Request& r, Text t) { r.search.count = parse_whole_number(t, 1, max_balls); }};
constexpr Setting radius{"radius", "R", "Radius of a ball",
    [](Request& r, Text t) { set_radius(r, parse_positive_length(t)); }};
constexpr Setting diameter{"diameter", "D", "Diameter of a ball",
    [](Request& r, Text t) { set_radius(r, parse_positive_length(t) / 2); }};
constexpr Setting part{"part", "FILE", "Nest copies of this part, in place of a size", set_part};
constexpr Setting list{"sizes", "SIZES", "Diameters with counts, as in 10x20,6x50, or a table", set_sizes};
constexpr Setting gather{"along", "x|y|z", "Gather a count of one size at the low end of this axis",
    [](Request& r, Text t) { r.along = parse_axis(t); }};
constexpr Setting sizes{"sizes", "SIZES", "10:70%,4:30%, 10x20,6x50, uniform:A,B, lognormal:MEAN,SD or a table",
    set_sizes};
constexpr Setting fraction{"fraction", "F", "The balls' share of the volume (default: jammed)",
    [](Request& r, Text t) { r.fraction = parse_share(t); }};
constexpr Setting settle{"settle", "", "Let the bed rest on the bottom, under gravity along -z",
    [](Request& r, Text) { r.settle = true; }};
constexpr Setting periodic{"periodic", "AXES", "The box repeats along these, such as xy or xyz",
    [](Request& r, Text t) { r.periodic = parse_axes(t); }};
constexpr Setting gap{"gap", "G", "Least distance between two balls or parts (the kerf)",
    [](Request& r, Text t) { r.gap = parse_length(t); }};
constexpr Setting margin{"margin", "M", "Least distance from a ball or a part to the wall",
    [](Request& r, Text t) { r.margin = parse_length(t); }};
constexpr Setting turn{"turn", "free|quarter|z|none", "How parts may turn; also z:DEGREES (default: free)",
    [](Request& r, Text t) { r.turn = parse_turn(t); }};
constexpr Setting along{"along", "x|y|z", "The length that a fixed order saves (default: longest)",
    [](Request& r, Text t) { r.along = parse_axis(t); }};

constexpr Setting sheet{"sheet", "SHEET[:COUNT]", "A further sheet or remnant; may repeat",
    [](Request& r, Text t) { r.sheets.push_back(file_name(t)); }, true};
constexpr Setting thickness{"thickness", "T", "Take only the flat parts of this thickness",
    [](Request& r, Text t) { r.thickness = parse_positive_length(t); }};
constexpr Setting material{"material", "NAME", "Take only the rows of a cut list with this material",
    [](Request& r, Text t) { r.material = trim(t); }};
constexpr Setting flat_turn{"turn", "free|quarter|grain|none", "How flat parts may turn; also z:DEGREES (default: free)",
    [](Request& r, Text t) { r.turn = parse_cut_turn(t); }};
constexpr Setting flip{"flip", "", "A flat part may lie face down",
    [](Request& r, Text) { r.flip = true; }};
constexpr Setting flat_along{"along", "x|y", "The last sheet is emptied along this (default: longer)",
    [](Request& r, Text t) { r.along = parse_choice<Axis>(t, "x|y"); }};
constexpr Setting drawing_unit{"unit", "U", "Unit of drawings, whatever they declare, and of bare numbers",
    set_unit};
constexpr Setting parts{"parts", "", "List the flat parts that cut would take",
    [](Request& r, Text) { r.list_parts = true; }};

constexpr Setting solid{"solid", "N|all", "One solid of several, from 1, as info lists them, or all",
    set_solid};
constexpr Setting inside{"inside", "", "The space that the shape holds, as a jar or a pipe does",
    [](Request& r, Text) { r.inside = true; }};
constexpr Setting level{"level", "Z", "Only the part below this height",
    [](Request& r, Text t) { r.level = parse_coordinate(t); }};
constexpr Setting around{"around", "FILE", "Keep clear of these solids too; may repeat",
    [](Request& r, Text t) { r.around.push_back({file_name(t)}); }, true};
constexpr Setting unit{"unit", "U", "Unit of a file that declares none (default: mm)", set_unit};
constexpr Setting scale{"scale", "S", "Enlarge the container first, as stock reported",
    [](Request& r, Text t) { r.scale = parse_positive_number(t); }};

constexpr Setting effort{"effort", efforts, "A fixed amount of work (default: normal)",
    [](Request& r, Text t) { r.search.effort = parse_choice<Effort>(t, efforts); }};
constexpr Setting time{"time", "SECONDS", "Search this long, in place of an effort",
    [](Request& r, Text t) { r.search.time_limit = parse_duration(t); }};
constexpr Setting seed{"seed", "N", "Seed of the search (default: 0)",
    [](Request& r, Text t) { r.search.seed = parse_whole_number(t, 0, UINT64_MAX); }};
constexpr Setting threads{"threads", "N", "Threads to use (default: all cores)",
    [](Request& r, Text t) { r.search.threads = parse_int(t, 0, max_threads); }};
constexpr Setting start{"start", "FILE", "Go on from a saved result",
    [](Request& r, Text t) { r.packing = {file_name(t)}; }};
constexpr Setting preview{"preview", "FILE", "Keep the best so far in this new CSV file, for a viewer",
    [](Request& r, Text t) { r.preview = file_name(t); }};
constexpr Setting plan_preview{"preview", "FILE", "Keep the best so far in this new JSON file, for a viewer",
    preview.store};
constexpr Setting trace{"trace", "", "Show what the search tried, and where its time went",
    [](Request& r, Text) { r.trace = true; }};
constexpr Setting tune{"tune", "NAME=VALUE", "Change a constant of a solver, for benchmarks; may repeat",
    set_tuning, true};
constexpr Setting method{"method", methods, "The solver (default: auto)",
    [](Request& r, Text t) { r.search.method = parse_choice<Method>(t, methods); }};
constexpr Setting stacking{"stacking", "S", "fcc, hcp, barlow or letters as in ABCB (default: all)",
    [](Request& r, Text t) { r.search.stacking = printable(trim(t)); }};
constexpr Setting step_factor{"step-factor", "K", "For chebyshev: step, in (0, 1] (default: 1)",
    [](Request& r, Text t) { r.search.step_factor = parse_positive_number(t); }};
constexpr Setting sweeps{"sweeps", "N", "For chebyshev: sweeps per start (default: 300)",
    [](Request& r, Text t) { r.search.sweeps = parse_int(t, 1, std::numeric_limits<int>::max()); }};

constexpr Setting output{"output", "FILE", "Write .step .brep .stl .3mf .glb .svg .dxf .json .csv .vtp .data; may repeat",
    [](Request& r, Text t) { r.output.files.emplace_back(file_name(t)); }, true};
constexpr Setting plan_output{"output", "FILE", "Write .dxf .svg .html .step .json .csv and more; %d for each sheet; may repeat",
    output.store, true};
constexpr Setting remnant{"remnant", "FILE", "Write what is left of the last sheet as a DXF",
    [](Request& r, Text t) { r.output.remnant = file_name(t); }};
constexpr Setting with_container{"with-container", "", "Include the container in the model",
    [](Request& r, Text) { r.output.with_container = true; }};
constexpr Setting cavities{"cavities", "", "Hollow the balls out of the container",
    [](Request& r, Text) { r.output.cavities = true; }};
constexpr Setting halves{"halves", "", "Make each sphere solid of two faces",
    [](Request& r, Text) { r.output.halves = true; }};
constexpr Setting step_unit{"step-unit", step_units, "Unit of STEP output (default: mm)",
    [](Request& r, Text t) { r.output.step.unit = parse_choice<StepUnit>(t, step_units); }};
constexpr Setting step_schema{"step-schema", step_schemas, "Schema of STEP output (default: ap214)",
    [](Request& r, Text t) { r.output.step.schema = parse_choice<StepSchema>(t, step_schemas); }};
constexpr Setting data_unit{"data-unit", data_units, "Unit of CSV, VTP and LAMMPS output (default: mm)",
    [](Request& r, Text t) { r.output.data_unit = parse_choice<DataUnit>(t, data_units); }};
// clang-format on
}  // namespace flag

}  // namespace

void Setting::apply(Request& request, std::string_view text) const {
  try {
    store(request, text);
  } catch (const InputError& error) {
    throw InputError(fmt::format("--{} {}", name, error.what()));
  }
}

std::vector<SettingGroup> settings_of(Task task) {
  SettingGroup goal{
      "Balls",
      {flag::count, flag::radius, flag::diameter, flag::list, flag::part, flag::gap, flag::margin}};
  if (task == Task::pack) goal.settings.push_back(flag::gather);
  const SettingGroup saved_goal{
      "Balls or parts (default: as saved)",
      {flag::radius, flag::diameter, flag::part, flag::gap, flag::margin, flag::periodic}};
  const SettingGroup container{"Container",
                               {flag::solid, flag::inside, flag::level, flag::around, flag::unit}};
  SettingGroup saved_container = container;
  saved_container.settings.insert(saved_container.settings.end(), {flag::scale, flag::sheet});
  const SettingGroup search{
      "Search",
      {flag::effort, flag::time, flag::seed, flag::threads, flag::start, flag::preview,
       flag::method, flag::stacking, flag::step_factor, flag::sweeps, flag::trace, flag::tune}};
  const SettingGroup check{"Check", {flag::threads}};
  const SettingGroup files{"Output",
                           {flag::output, flag::with_container, flag::cavities, flag::halves,
                            flag::step_unit, flag::step_schema, flag::data_unit}};
  SettingGroup saved_files = files;
  saved_files.settings.push_back(flag::remnant);
  switch (task) {
    case Task::pack:
    case Task::stock:
      return {goal, container, search, files};
    case Task::fill:
      return {{"Bed",
               {flag::radius, flag::diameter, flag::sizes, flag::fraction, flag::count,
                flag::settle, flag::periodic, flag::gap, flag::margin}},
              container,
              {"Search",
               {flag::effort, flag::time, flag::seed, flag::threads, flag::preview, flag::trace,
                flag::tune}},
              files};
    case Task::nest:
      return {{"Parts", {flag::turn, flag::along, flag::gap, flag::margin}},
              container,
              {"Search",
               {flag::effort, flag::time, flag::seed, flag::threads, flag::start, flag::trace,
                flag::tune}},
              {"Output", {flag::output, flag::with_container, flag::step_unit, flag::step_schema}}};
    case Task::cut:
      return {{"Sheets", {flag::sheet, flag::flat_along, flag::gap, flag::margin}},
              {"Parts",
               {flag::thickness, flag::material, flag::flat_turn, flag::flip, flag::drawing_unit}},
              {"Search",
               {flag::effort, flag::time, flag::seed, flag::threads, flag::start,
                flag::plan_preview, flag::trace, flag::tune}},
              {"Output",
               {flag::plan_output, flag::remnant, flag::with_container, flag::step_unit,
                flag::step_schema}}};
    case Task::verify:
      return {saved_goal, saved_container, check};
    case Task::export_saved:
      return {saved_goal, saved_container, check, saved_files};
    case Task::info:
      return {container,
              {"Flat parts",
               {flag::parts, flag::thickness, flag::material, flag::flat_turn, flag::flip}}};
    case Task::write:
      return {saved_files};
  }
  return {};
}

std::optional<Setting> find_setting(Task task, std::string_view name) {
  for (const SettingGroup& group : settings_of(task)) {
    const auto found = std::ranges::find(group.settings, name, &Setting::name);
    if (found != group.settings.end()) return *found;
  }
  return std::nullopt;
}

void find_shapes(Request& request, std::function<ShapeSource(const std::string& name)> find) {
  for (ShapeSource& obstacle : request.around) obstacle = find(obstacle.name);
  if (request.part) request.part = find(request.part->name);
  request.find_shape = std::move(find);
}

void add_part(Request& request, const std::string& text) {
  std::error_code ignored;
  const bool is_file = std::filesystem::exists(text, ignored);
  request.parts.push_back(is_file ? PartOrder{text} : parse_part_argument(text));
}

}  // namespace orbpack::job
