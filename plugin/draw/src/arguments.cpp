#include "arguments.h"

#include <fmt/core.h>

#include <set>
#include <string_view>

#include "orbpack/errors.h"
#include "session.h"

namespace orbpack::draw {

using namespace job;

namespace {

Setting setting_typed(std::string_view word, Task task) {
  std::string_view name = word.substr(word.starts_with("--") ? 2 : 1);
  if (name == "o") name = "output";
  if (const auto setting = find_setting(task, name)) return *setting;
  throw InputError(fmt::format("'{}' is not an option here", word));
}

}  // namespace

Arguments parse_arguments(Words words, Task task) {
  Arguments arguments;
  Request& request = arguments.request;
  std::set<std::string_view> given;
  for (auto word = words.begin(); word != words.end(); ++word) {
    const std::string_view text = *word;
    if (!text.starts_with('-')) {
      arguments.names.emplace_back(text);
      continue;
    }
    const Setting setting = setting_typed(text, task);
    const bool again = !given.insert(setting.name).second && !setting.repeats;
    if (setting.value.empty()) {
      setting.apply(request, "");
    } else if (again || ++word == words.end()) {
      throw InputError(fmt::format("{} takes one value, once", text));
    } else {
      setting.apply(request, *word);
    }
  }
  request.notify = show_notice;
  find_shapes(request, shape_source);
  if (request.packing) set_saved(request, std::string(request.packing->name));
  return arguments;
}

std::string settings_help(Task task) {
  std::string help;
  for (const SettingGroup& group : settings_of(task)) {
    for (const Setting& setting : group.settings) {
      help += fmt::format("\n  {:32}{}", fmt::format("-{} {}", setting.name, setting.value),
                          setting.help);
    }
  }
  return help;
}

}  // namespace orbpack::draw
