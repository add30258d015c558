#include "input/three_mf/slicer_settings.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "input/files.h"
#include "orbpack/errors.h"
#include "orbpack/text_encoding.h"

namespace orbpack {
namespace {

struct SlicerType {
  std::string_view prusa, bambu, cura;
  SlicerPart::Effect effect;
  std::string_view noun;
};

constexpr auto slicer_types = [] {
  using enum SlicerPart::Effect;
  return std::to_array<SlicerType>(
      {{"ModelPart", "normal_part", {}, adds, "part"},
       {"NegativeVolume", "negative_part", {}, subtracts, "negative part"},
       {"ParameterModifier", "modifier_part", "cura:infill_mesh", none, "modifier"},
       {{}, {}, "cura:cutting_mesh", none, "modifier"},
       {"SupportBlocker", "support_blocker", "cura:anti_overhang_mesh", none, "support blocker"},
       {"SupportEnforcer", "support_enforcer", {}, none, "support enforcer"},
       {{}, {}, "cura:support_mesh", none, "support"}});
}();

SlicerPart slicer_part(const SlicerType& type, std::string_view name) {
  if (name.empty()) return {type.effect, fmt::format("a slicer's {}", type.noun)};
  return {type.effect, fmt::format("the slicer's {} '{}'", type.noun, readable_name(name))};
}

std::string_view slicer_setting(const pugi::xml_node& owner, const char* key) {
  return owner.find_child_by_attribute("metadata", "key", key).attribute("value").value();
}

/// Of a <volume> or a <part> in the settings.
SlicerPart slicer_part(const pugi::xml_node& stored) {
  std::string_view type = stored.attribute("subtype").value();
  if (type.empty()) type = slicer_setting(stored, "volume_type");
  // The first releases had only this flag.
  if (type.empty())
    type = slicer_setting(stored, "modifier") == "1" ? "ParameterModifier" : "ModelPart";
  for (const SlicerType& known : slicer_types) {
    if (type == known.prusa || type == known.bambu) {
      return slicer_part(known, slicer_setting(stored, "name"));
    }
  }
  throw InputError(
      fmt::format("it has a slicer's part of the unknown type '{}'", readable_name(type)));
}

bool adds_material(const SlicerPart& part) { return part.effect == SlicerPart::Effect::adds; }

/// Another program has changed the model and kept the settings.
InputError stale_settings(const pugi::xml_node& object) {
  return InputError(
      fmt::format("its slicer's settings do not fit its object '{}'; save it from the slicer again",
                  readable_name(object.attribute("id").value())));
}

}  // namespace

SlicerSettings::SlicerSettings(Package& package) {
  for (const char* path : {"Metadata/model_settings.config", "Metadata/Slic3r_PE_model.config"}) {
    if (!package.contains(Package::key(path))) continue;
    for (const pugi::xml_node& object : package.top(Package::key(path)).children("object")) {
      objects_[object.attribute("id").value()].push_back(object);
    }
  }
}

std::vector<pugi::xml_node> SlicerSettings::entries(const pugi::xml_node& object,
                                                    const char* name) const {
  std::vector<pugi::xml_node> found;
  const auto settings = objects_.find(object.attribute("id").value());
  if (settings == objects_.end()) return found;
  for (const pugi::xml_node& stored : settings->second) {
    if (found.empty()) found.assign(stored.children(name).begin(), stored.children(name).end());
  }
  return found;
}

std::string SlicerSettings::name(const pugi::xml_node& object) const {
  const auto settings = objects_.find(object.attribute("id").value());
  return settings == objects_.end() ? ""
                                    : readable_name(slicer_setting(settings->second[0], "name"));
}

std::vector<SlicerVolume> SlicerSettings::volumes(const pugi::xml_node& object,
                                                  std::size_t triangles) const {
  std::vector<SlicerVolume> volumes;
  for (const pugi::xml_node& stored : entries(object, "volume")) {
    volumes.push_back({stored.attribute("firstid").as_uint(),
                       stored.attribute("lastid").as_uint() + std::size_t(1), slicer_part(stored)});
  }
  std::ranges::sort(volumes, {}, &SlicerVolume::first);
  const auto has_gap = [](const SlicerVolume& a, const SlicerVolume& b) {
    return a.end != b.first || b.end <= b.first;
  };
  if (!volumes.empty() && volumes[0].first == 0 && volumes.back().end == triangles &&
      std::ranges::adjacent_find(volumes, has_gap) == volumes.end()) {
    return volumes;
  }
  if (!std::ranges::all_of(volumes, adds_material, &SlicerVolume::part))
    throw stale_settings(object);
  return {{0, triangles}};
}

std::vector<SlicerPart> SlicerSettings::components(const pugi::xml_node& object) const {
  // Parts that share a mesh have one id, and come in the order of the components.
  std::multimap<std::string_view, SlicerPart> unused;
  for (const pugi::xml_node& stored : entries(object, "part")) {
    unused.emplace(stored.attribute("id").value(), slicer_part(stored));
  }
  std::vector<SlicerPart> parts;
  for (const pugi::xml_node& component : object.child("components").children("component")) {
    const std::string_view id = component.attribute("objectid").value();
    const auto next = unused.lower_bound(id);
    const bool is_listed = next != unused.end() && next->first == id;
    parts.push_back(is_listed ? unused.extract(next).mapped() : SlicerPart());
  }
  for (const auto& [id, part] : unused) {
    if (!adds_material(part)) throw stale_settings(object);
  }
  return parts;
}

SlicerPart cura_part(const pugi::xml_node& object) {
  for (const pugi::xml_node& setting : object.child("metadatagroup").children("metadata")) {
    const std::string_view name = setting.attribute("name").value();
    const auto type = std::ranges::find(slicer_types, name, &SlicerType::cura);
    if (!name.empty() && type != slicer_types.end() &&
        lower_case(setting.child_value()) == "true") {
      return slicer_part(*type, object.attribute("name").value());
    }
  }
  return {};
}

}  // namespace orbpack
