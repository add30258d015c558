#pragma once

#include <string>
#include <utility>
#include <vector>

#include "orbpack/settings.h"

namespace orbpack::testing {

using Typed = std::vector<std::pair<std::string, std::string>>;

/// A quick request, from settings as a user types them.
inline job::Request request_for(const std::string& container, const Typed& typed) {
  job::Request request;
  request.container = {container};
  request.search.effort = Effort::fast;
  for (const auto& [name, value] : typed) {
    for (const job::SettingGroup& group : job::settings_of(
             name == "scale" || name == "periodic" ? job::Task::verify : job::Task::pack)) {
      for (const job::Setting& setting : group.settings) {
        if (setting.name == name) setting.apply(request, value);
      }
    }
  }
  return request;
}

}  // namespace orbpack::testing
