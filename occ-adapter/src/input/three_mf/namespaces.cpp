#include "input/three_mf/namespaces.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "input/words.h"
#include "orbpack/errors.h"
#include "orbpack/input_limits.h"
#include "orbpack/text_encoding.h"

namespace orbpack {
namespace {

struct XmlNamespace {
  std::string_view prefix;
  std::string_view uri;
  std::string_view unread = {};  ///< The name of an extension that gives shapes which are not read.
};

// clang-format off
constexpr auto xml_namespaces = std::to_array<XmlNamespace>({
    {"", ""},
    {"", "http://schemas.openxmlformats.org/package/2006/relationships"},
    {"", "http://schemas.microsoft.com/3dmanufacturing/core/2015/02"},
    {"", "http://schemas.microsoft.com/3dmanufacturing/2013/01"},
    {"p", "http://schemas.microsoft.com/3dmanufacturing/production/2015/06"},
    {"pa", "http://schemas.microsoft.com/3dmanufacturing/production/alternatives/2021/04"},
    {"m", "http://schemas.microsoft.com/3dmanufacturing/material/2015/02"},
    {"s", "http://schemas.microsoft.com/3dmanufacturing/slice/2015/07"},
    {"t", "http://schemas.microsoft.com/3dmanufacturing/trianglesets/2021/07"},
    {"b", "http://schemas.microsoft.com/3dmanufacturing/beamlattice/2017/02", "beam lattice"},
    {"b2", "http://schemas.microsoft.com/3dmanufacturing/beamlattice/balls/2020/07", "beam lattice"},
    {"bo", "http://schemas.3mf.io/3dmanufacturing/booleanoperations/2023/07", "boolean operations"},
    {"d", "http://schemas.3mf.io/3dmanufacturing/displacement/2023/10", "displacement"},
    {"v", "http://schemas.3mf.io/3dmanufacturing/volumetric/2022/01", "volumetric"},
    {"i", "http://schemas.3mf.io/3dmanufacturing/implicit/2023/12", "implicit"},
    {"sc", "http://schemas.microsoft.com/3dmanufacturing/securecontent/2019/04", "secure content"}});
// clang-format on

const XmlNamespace* find_namespace(std::string_view XmlNamespace::*key, std::string_view value) {
  const auto found = std::ranges::find(xml_namespaces, value, key);
  return found != xml_namespaces.end() ? &*found : nullptr;
}

/// The prefix, which may be empty, and the local name.
std::pair<std::string_view, std::string_view> split_name(std::string_view name) {
  const std::size_t colon = name.find(':');
  if (colon == name.npos) return {"", name};
  return {name.substr(0, colon), name.substr(colon + 1)};
}

class PrefixNormalizer {
 public:
  void visit(const pugi::xml_node& element, std::size_t depth) {
    if (depth > max_assembly_depth) {
      throw InputError(
          fmt::format("its XML is nested beyond the limit of {} levels", max_assembly_depth));
    }
    const std::vector<std::string_view> declared = declare(element);
    rename(element);
    for (const pugi::xml_attribute& attribute : element.attributes()) {
      // An attribute with no prefix is in no namespace.
      if (!split_name(attribute.name()).first.empty()) rename(attribute);
    }
    for (const pugi::xml_node& child : element.children()) {
      if (child.type() == pugi::node_element) visit(child, depth + 1);
    }
    for (const std::string_view prefix : declared) scopes_[prefix].pop_back();
  }

 private:
  std::vector<std::string_view> declare(const pugi::xml_node& element) {
    std::vector<std::string_view> declared;
    for (const pugi::xml_attribute& attribute : element.attributes()) {
      const std::string_view name = attribute.name();
      if (name != "xmlns" && !name.starts_with("xmlns:")) continue;
      const XmlNamespace* known = find_namespace(&XmlNamespace::uri, attribute.value());
      declared.push_back(name == "xmlns" ? "" : split_name(name).second);
      scopes_[declared.back()].push_back(known != nullptr ? known->prefix : "?");
    }
    return declared;
  }

  /// A prefix that was not declared is left as it is.
  void rename(auto named) {
    const auto [prefix, local] = split_name(named.name());
    const auto scope = scopes_.find(prefix);
    if (prefix == "xmlns" || scope == scopes_.end() || scope->second.empty()) return;
    const std::string_view normal = scope->second.back();
    if (normal == prefix) return;
    const std::string name = fmt::format("{}{}{}", normal, normal.empty() ? "" : ":", local);
    if (!named.set_name(name.c_str()) && !name.empty()) throw std::bad_alloc();
  }

  /// For each of the document's prefixes, ours by the declarations in force. The last is innermost.
  std::map<std::string_view, std::vector<std::string_view>> scopes_;
};

/// The names of the extensions that an attribute of the model lists, and that are not read.
std::vector<std::string> unread_extensions(const pugi::xml_node& model, const char* list) {
  std::vector<std::string> names;
  Words prefixes(model.attribute(list).value());
  for (auto prefix = prefixes.word(); !prefix.empty(); prefix = prefixes.word()) {
    const std::string_view uri = model.attribute(fmt::format("xmlns:{}", prefix).c_str()).value();
    const XmlNamespace* known = find_namespace(&XmlNamespace::uri, uri);
    if (uri.empty() || known == nullptr) {
      names.push_back(fmt::format("extension '{}'", readable_name(uri.empty() ? prefix : uri)));
    } else if (!known->unread.empty()) {
      names.push_back(fmt::format("{} extension ({})", known->unread, uri));
    }
  }
  return names;
}

}  // namespace

void normalize_prefixes(const pugi::xml_node& root) { PrefixNormalizer().visit(root, 0); }

std::vector<std::string> check_extensions(const pugi::xml_node& model) {
  if (const auto names = unread_extensions(model, "requiredextensions"); !names.empty()) {
    throw InputError(fmt::format("it requires the 3MF {}, which is not supported", names[0]));
  }
  std::vector<std::string> notices = unread_extensions(model, "recommendedextensions");
  for (std::string& name : notices) {
    name = fmt::format("the file recommends the 3MF {}, which was ignored", name);
  }
  return notices;
}

void check_shape(const pugi::xml_node& object) {
  const auto refuse = [&](std::string_view fault) {
    throw InputError(
        fmt::format("its object '{}' {}", readable_name(object.attribute("id").value()), fault));
  };
  const bool has_core_shape = !object.child("mesh").empty() || !object.child("components").empty();
  for (const pugi::xml_node& parent : {object, object.child("mesh")}) {
    for (const pugi::xml_node& child : parent.children()) {
      const auto [prefix, local] = split_name(child.name());
      const XmlNamespace* known = find_namespace(&XmlNamespace::prefix, prefix);
      if (known != nullptr && !known->unread.empty()) {
        refuse(fmt::format("uses the 3MF {} extension, which is not supported", known->unread));
      }
      if (known == nullptr && !has_core_shape) {
        refuse(fmt::format("is a '{}', which is not supported", readable_name(local)));
      }
    }
  }
  if (std::string_view(object.attribute("s:meshresolution").value()) == "lowres") {
    refuse("has only a preview as its mesh, and the 3MF slice extension is not supported");
  }
  if (std::string_view(object.attribute("pa:modelresolution").as_string("fullres")) != "fullres") {
    refuse("is only a preview, and the 3MF alternatives extension is not supported");
  }
}

}  // namespace orbpack
