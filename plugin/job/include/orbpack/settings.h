#pragma once

#include <string_view>
#include <vector>

#include "orbpack/job.h"

namespace orbpack::job {

enum class Task { pack, stock, verify, info, export_saved, write, nest, fill, cut };

/// One option of a request, under the name that every host gives it.
struct Setting {
  std::string_view name;   ///< Without dashes.
  std::string_view value;  ///< What the help calls its value; empty for a switch.
  std::string_view help;
  void (*store)(Request& request, std::string_view text);
  bool repeats = false;  ///< Whether it may be given several times.

  /// Stores the value that a user typed. Throws InputError, naming this setting.
  void apply(Request& request, std::string_view text) const;
};

/// Settings that belong together in a help text.
struct SettingGroup {
  std::string_view title;
  std::vector<Setting> settings;
};

std::vector<SettingGroup> settings_of(Task task);
std::optional<Setting> find_setting(Task task, std::string_view name);

/// For a host that holds shapes: sets `find_shape`, and finds those that the settings have named.
void find_shapes(Request& request, std::function<ShapeSource(const std::string& name)> find);

/// Adds a part as a user typed it: "FILE", "FILE:QUANTITY", "FILE:most" or "box:1,2,3:QUANTITY".
/// Throws InputError.
void add_part(Request& request, const std::string& text);

/// The search of `pack`, `stock`, `fill`, `nest` or `cut`, whichever `task` is.
AnyResult run_search(Task task, const Request& request, const Observer& observer = {});

}  // namespace orbpack::job
