#include "input/three_mf/package.h"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <memory>
#include <set>

#include "input/archive.h"
#include "input/files.h"
#include "input/three_mf/namespaces.h"
#include "orbpack/errors.h"
#include "orbpack/text_encoding.h"

namespace orbpack {

Package::Package(const std::string& bytes) {
  if (!bytes.starts_with("PK") || !is_archive(bytes)) throw InputError("it is not a 3MF file");
  const auto load = [&](const auto& wanted) {
    auto files = unpack(bytes, [&](const std::string& path) { return wanted(key(path)); });
    for (auto& [path, text] : files) {
      if (const auto [member, is_new] = members_.try_emplace(key(path)); is_new) {
        member->second.text = std::move(text);
      }
    }
  };
  // The relationships tell which files are models, whatever their names.
  load([](const std::string& name) { return name.ends_with(".rels"); });
  const std::vector<std::string> roots = models_in("_rels/.rels");
  if (!roots.empty()) root_model_ = roots[0];
  if (std::ranges::count(roots, root_model_) != std::ssize(roots)) {
    throw InputError("it is damaged: its relationships name more than one root model");
  }
  const std::size_t folder = root_model_.rfind('/') + 1;
  const std::vector<std::string> others = models_in(
      fmt::format("{}_rels/{}.rels", root_model_.substr(0, folder), root_model_.substr(folder)));
  load([&, related = std::set(others.begin(), others.end())](const std::string& name) {
    return name == root_model_ || related.contains(name) || name.ends_with(".model") ||
           name.ends_with(".config");
  });
}

std::string Package::key(std::string_view path) {
  std::string name = as_utf8(unescaped(path));
  std::ranges::replace(name, '\\', '/');
  name = std::filesystem::path("/" + name).lexically_normal().relative_path();
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> folded(
      utf8proc_NFKC_Casefold(reinterpret_cast<const utf8proc_uint8_t*>(name.c_str())), std::free);
  return folded ? reinterpret_cast<const char*>(folded.get()) : name;
}

pugi::xml_node Package::top(const std::string& key) {
  const auto found = members_.find(key);
  if (found == members_.end()) {
    throw InputError(
        fmt::format("it is not a whole 3MF file: '{}' is missing", readable_name(key)));
  }
  auto& [text, document] = found->second;
  if (!document.document_element().empty()) return document.document_element();
  if (text.starts_with("%3McF")) {
    throw InputError(fmt::format("its '{}' is encrypted, by the 3MF secure content extension",
                                 readable_name(key)));
  }
  const pugi::xml_parse_result result = document.load_buffer_inplace(text.data(), text.size());
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result) {
    throw InputError(fmt::format("it is damaged: the XML of '{}' is broken", readable_name(key)));
  }
  normalize_prefixes(document.document_element());
  return document.document_element();
}

std::vector<std::string> Package::models_in(const std::string& relationships) {
  std::vector<std::string> models;
  if (!contains(relationships)) return models;
  const std::string folder = relationships.substr(0, relationships.rfind("_rels/"));
  for (const pugi::xml_node& relationship : top(relationships).children()) {
    if (!std::string_view(relationship.attribute("Type").value()).ends_with("/3dmodel")) continue;
    const std::string target = relationship.attribute("Target").value();
    models.push_back(key(target.starts_with('/') ? target : folder + target));
  }
  return models;
}

}  // namespace orbpack
