// The build of a 3MF file: https://3mf.io/spec/. This reads the core, and from the production
// extension the objects that stand in files of their own.

#include <fmt/format.h>

#include <algorithm>

#include "input/mesh_formats.h"
#include "input/pieces.h"
#include "input/scene_formats.h"
#include "input/three_mf/namespaces.h"
#include "input/three_mf/package.h"
#include "input/three_mf/slicer_settings.h"
#include "input/words.h"
#include "orbpack/errors.h"
#include "orbpack/input_limits.h"
#include "orbpack/length_units.h"
#include "orbpack/text_encoding.h"

namespace orbpack {
namespace {

double unit_of_3mf(const pugi::xml_node& model) {
  const std::string_view unit = model.attribute("unit").as_string("millimeter");
  if (const auto known = length_unit(unit)) return known->millimetres;
  throw InputError(fmt::format("its unit '{}' is none of 3MF's", readable_name(unit)));
}

template <std::size_t count>
std::array<double, count> numbers_in(const pugi::xml_node& node, const char* attribute) {
  Words words(node.attribute(attribute).value());
  std::array<double, count> numbers;
  try {
    for (double& number : numbers) number = words.coordinate(words.next_word());
  } catch (const InputError&) {
    throw InputError(fmt::format("it has a {} whose '{}' is missing or not made of finite numbers",
                                 node.name(), attribute));
  }
  if (!words.word().empty()) {
    throw InputError(
        fmt::format("it has a {} with too many numbers in '{}'", node.name(), attribute));
  }
  return numbers;
}

Eigen::Affine3d transform_of(const pugi::xml_node& node) {
  Eigen::Affine3d transform = Eigen::Affine3d::Identity();
  if (!node.attribute("transform").empty()) {
    transform.affine() = Eigen::Matrix<double, 3, 4>(numbers_in<12>(node, "transform").data());
  }
  return transform;
}

Mesh mesh_of_3mf(const pugi::xml_node& stored) {
  Mesh mesh;
  for (const pugi::xml_node& vertex : stored.child("vertices").children("vertex")) {
    const auto along = [&](const char* axis) { return numbers_in<1>(vertex, axis)[0]; };
    mesh.vertices.push_back({along("x"), along("y"), along("z")});
  }
  for (const pugi::xml_node& triangle : stored.child("triangles").children("triangle")) {
    const auto corner = [&](const char* name) {
      const double number = numbers_in<1>(triangle, name)[0];
      if (number < 0 || number >= double(mesh.vertices.size()) || number != std::floor(number)) {
        throw InputError("it has a triangle with a missing vertex");
      }
      return std::uint32_t(number);
    };
    mesh.triangles.push_back({corner("v1"), corner("v2"), corner("v3")});
  }
  check_mesh_size(mesh.vertices.size(), mesh.triangles.size());
  return mesh;
}

Mesh triangles_in(const Mesh& mesh, const SlicerVolume& volume) {
  const auto range = std::span(mesh.triangles).subspan(volume.first, volume.end - volume.first);
  Mesh piece{{}, {range.begin(), range.end()}};
  for (const std::uint32_t k : renumber(piece.triangles))
    piece.vertices.push_back(mesh.vertices[k]);
  return piece;
}

/// What the type of an object, or else Cura, makes of it.
SlicerPart part_by_type(const pugi::xml_node& object) {
  const std::string_view type = object.attribute("type").value();
  if (type.empty() || type == "model" || type == "surface") return cura_part(object);
  if (type != "support" && type != "solidsupport" && type != "other") {
    throw InputError(fmt::format("its type of object '{}' is none of 3MF's", readable_name(type)));
  }
  return {SlicerPart::Effect::none, fmt::format("an object of the type '{}'", type)};
}

/// A file may have any number of modifiers. The first few are named.
void add_notice(std::vector<std::string>& notices, std::string notice) {
  constexpr std::size_t most = 10;
  if (notices.size() == most) notices.emplace_back("further notices about the file are not shown");
  if (notices.size() < most && std::ranges::count(notices, notice) == 0) {
    notices.push_back(std::move(notice));
  }
}

class BuildReader {
 public:
  explicit BuildReader(const std::string& bytes) : package_(bytes), settings_(package_) {}

  Scene read() && {
    const ModelFile& root = model(package_.root_model());
    scene_.unit = root.unit;
    for (const pugi::xml_node& stored : root.top.child("build").children("item")) {
      Scene::Item item;
      item.name = add(use_of(stored, root, {}), Eigen::Affine3d::Identity(), 0, item).name;
      if (item.solids.empty()) {
        for (std::string& notice : item.notices) add_notice(scene_.notices, std::move(notice));
        continue;
      }
      if (!stored.attribute("printable").as_bool(true)) {
        item.notices.emplace_back(
            "an item that the slicer is set not to print was read all the same");
      }
      scene_.items.push_back(std::move(item));
    }
    return std::move(scene_);
  }

 private:
  struct ModelFile {
    pugi::xml_node top;
    double unit;
    std::map<std::string_view, pugi::xml_node> objects = {};
  };

  /// An object as an item or a component places it.
  struct Use {
    const ModelFile* model;
    pugi::xml_node object;
    Eigen::Affine3d transform;
    SlicerPart part;
  };

  struct Object {
    std::string name;
    SlicerPart part;
    std::vector<std::pair<SlicerPart, Mesh>> volumes = {};
    std::vector<Use> components = {};
  };

  const ModelFile& model(const std::string& key) {
    if (const auto known = models_.find(key); known != models_.end()) return known->second;
    const pugi::xml_node top = package_.top(key);
    if (std::string_view(top.name()) != "model") {
      throw InputError(
          fmt::format("its '{}' is no model in the namespace of 3MF", readable_name(key)));
    }
    for (std::string& notice : check_extensions(top)) add_notice(scene_.notices, std::move(notice));
    ModelFile& file = models_[key] = {top, unit_of_3mf(top)};
    for (const pugi::xml_node& object : top.child("resources").children("object")) {
      if (!file.objects.emplace(object.attribute("id").value(), object).second) {
        throw InputError(fmt::format("it has two objects with the id '{}'",
                                     readable_name(object.attribute("id").value())));
      }
    }
    return file;
  }

  Use use_of(const pugi::xml_node& stored, const ModelFile& from, SlicerPart part) {
    const std::string_view path = stored.attribute("p:path").value();
    const ModelFile& to = path.empty() ? from : model(Package::key(path));
    const std::string_view id = stored.attribute("objectid").value();
    const auto found = to.objects.find(id);
    if (found == to.objects.end()) {
      throw InputError(fmt::format("its object '{}' is missing", readable_name(id)));
    }
    if (to.unit != from.unit) {
      add_notice(scene_.notices,
                 "the file's models differ in their units, and each was read in its own");
    }
    return {&to, found->second, transform_of(stored) * Eigen::Scaling(to.unit / from.unit),
            std::move(part)};
  }

  /// Each is read once, however often it is placed.
  const Object& object_of(const Use& use) {
    const pugi::xml_node& stored = use.object;
    if (const auto known = objects_.find(stored); known != objects_.end()) return known->second;
    const bool is_in_root = use.model == &model(package_.root_model());
    const SlicerSettings& settings = is_in_root ? settings_ : no_settings_;
    Object& object =
        objects_[stored] = {readable_name(stored.attribute("name").value()), part_by_type(stored)};
    if (object.name.empty()) object.name = settings.name(stored);
    if (object.part.effect == SlicerPart::Effect::none) return object;

    check_shape(stored);
    if (const Mesh mesh = mesh_of_3mf(stored.child("mesh")); !mesh.triangles.empty()) {
      for (const SlicerVolume& volume : settings.volumes(stored, mesh.triangles.size())) {
        object.volumes.emplace_back(volume.part, triangles_in(mesh, volume));
      }
    }
    const std::vector<SlicerPart> parts = settings.components(stored);
    for (const pugi::xml_node& component : stored.child("components").children("component")) {
      object.components.push_back(use_of(component, *use.model, parts[object.components.size()]));
    }
    return object;
  }

  /// Whether a part has a bearing on the shape. Any but a plain one gets its notice.
  static bool takes(const SlicerPart& part, Scene::Item& item) {
    using enum SlicerPart::Effect;
    if (part.effect == none) add_notice(item.notices, part.description + " was left out");
    if (part.effect == subtracts) add_notice(item.notices, part.description + " was subtracted");
    return part.effect != none;
  }

  const Object& add(const Use& use, Eigen::Affine3d place, std::size_t depth, Scene::Item& item,
                    bool is_negative = false) {
    if (depth > max_assembly_depth) {
      throw InputError(fmt::format(
          "it has an object that is a component of itself, or nested beyond the limit of {} levels",
          max_assembly_depth));
    }
    const Object& object = object_of(use);
    placer_.count_parts(std::max<std::size_t>(object.volumes.size(), 1));
    if (!takes(use.part, item) || !takes(object.part, item)) return object;
    place = place * use.transform;
    is_negative |= use.part.effect == SlicerPart::Effect::subtracts;
    for (const auto& [part, mesh] : object.volumes) {
      if (!takes(part, item)) continue;
      const bool subtracts = is_negative || part.effect == SlicerPart::Effect::subtracts;
      (subtracts ? item.negatives : item.solids).push_back(placer_.placed(mesh, place));
    }
    for (const Use& component : object.components)
      add(component, place, depth + 1, item, is_negative);
    return object;
  }

  Package package_;
  const SlicerSettings settings_;
  const SlicerSettings no_settings_{};
  std::map<std::string, ModelFile> models_;
  std::map<pugi::xml_node, Object> objects_;
  Placer placer_;
  Scene scene_;
};

}  // namespace

Scene parse_3mf(const std::string& bytes) { return BuildReader(bytes).read(); }

}  // namespace orbpack
