#include "input/part_files.h"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>

#include "input/inputs.h"
#include "input/parse/container_spec.h"
#include "orbpack/errors.h"
#include "support/text.h"

namespace orbpack::job {

bool file_exists(const std::filesystem::path& file) {
  std::error_code ignored;
  return std::filesystem::exists(file, ignored);
}

bool is_table(const std::filesystem::path& file) {
  const std::string extension = lower_case(file.extension().string());
  return extension == ".csv" || extension == ".tsv" || extension == ".txt";
}

std::string path_from(const std::filesystem::path& folder, std::string name) {
  if (file_exists(folder / name)) return folder / name;
  if (starts_as_spec(name)) return name;
  std::ranges::replace(name, '\\', '/');
  for (const auto normalize : {utf8proc_NFC, utf8proc_NFD}) {
    const std::unique_ptr<void, void (*)(void*)> text(
        normalize(reinterpret_cast<const utf8proc_uint8_t*>(name.c_str())), std::free);
    const char* const spelled = static_cast<const char*>(text.get());
    if (spelled != nullptr && file_exists(folder / spelled)) return folder / spelled;
  }
  return folder / name;
}

ShapeSource find_source(const std::string& name, std::string_view noun, const Request& request) {
  const bool plain = !request.find_shape || file_exists(name);
  ShapeSource source = plain ? ShapeSource{name} : request.find_shape(name);
  if (!source.held && !file_exists(source.name) && !exact_container(source)) {
    throw InputError(
        fmt::format("cannot read the {} '{}': there is no such file", noun, printable(name)));
  }
  return source;
}

std::string short_name(const ShapeSource& source) {
  const bool is_file = !source.held && file_exists(source.name);
  return is_file ? std::filesystem::path(source.name).stem().string() : source.name;
}

std::string unique_name(std::string_view wanted, std::set<std::string>& taken) {
  const std::string plain = printable(wanted);
  std::string name = plain;
  for (int number = 2; !taken.insert(name).second; ++number) {
    name = fmt::format("{} ({})", plain, number);
  }
  return name;
}

std::string saved_path(const std::string& name, const Request& request) {
  const std::filesystem::path result = request.packing ? request.packing->name : "";
  const std::filesystem::path beside = result.parent_path() / name;
  return !file_exists(name) && file_exists(beside) ? beside.string() : name;
}

}  // namespace orbpack::job
