// 3MF is XML in a ZIP archive. This reads its core, and from its production extension the objects
// that stand in files of their own, as slicers store them.

#include <fmt/format.h>

#include <pugixml.hpp>

#include "input/archive.h"
#include "input/files.h"
#include "input/mesh_formats.h"
#include "input/scene_formats.h"
#include "input/words.h"
#include "orbpack/errors.h"
#include "orbpack/input_limits.h"
#include "orbpack/text_encoding.h"

namespace orbpack {
namespace {

constexpr std::array<std::pair<std::string_view, double>, 6> units_of_3mf{{{"micron", 1e-3},
                                                                           {"millimeter", 1},
                                                                           {"centimeter", 10},
                                                                           {"inch", 25.4},
                                                                           {"foot", 304.8},
                                                                           {"meter", 1000}}};

/// Paths in the archive have no letter case, and may begin with a slash.
std::string member_key(std::string_view path) {
  return lower_case(std::string(path.substr(path.starts_with('/') ? 1 : 0)));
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
  return numbers;
}

Eigen::Affine3d transform_of(const pugi::xml_node& node) {
  Eigen::Affine3d transform = Eigen::Affine3d::Identity();
  if (!node.attribute("transform").empty()) {
    transform.affine() = Eigen::Matrix<double, 3, 4>(numbers_in<12>(node, "transform").data());
  }
  return transform;
}

void add_3mf_mesh(const pugi::xml_node& stored, const Eigen::Affine3d& place, Mesh& mesh) {
  const std::uint32_t first = mesh.vertices.size();
  for (const pugi::xml_node& vertex : stored.child("vertices").children("vertex")) {
    const auto along = [&](const char* axis) { return numbers_in<1>(vertex, axis)[0]; };
    mesh.vertices.push_back(place * Vec3{along("x"), along("y"), along("z")});
  }
  for (const pugi::xml_node& triangle : stored.child("triangles").children("triangle")) {
    const auto corner = [&](const char* name) {
      const double number = numbers_in<1>(triangle, name)[0];
      if (number < 0 || number >= double(mesh.vertices.size() - first)) {
        throw InputError("it has a triangle with a missing vertex");
      }
      return first + std::uint32_t(number);
    };
    mesh.triangles.push_back({corner("v1"), corner("v2"), corner("v3")});
  }
}

class Package {
 public:
  explicit Package(const std::string& bytes) {
    const auto wanted = [](const std::string& path) {
      return member_key(path).ends_with(".model") || member_key(path) == relations;
    };
    for (auto& [path, text] : unpack(bytes, wanted))
      members_[member_key(path)].text = std::move(text);
  }

  Scene scene() {
    std::string root = "3d/3dmodel.model";
    for (const pugi::xml_node& relation :
         members_.contains(relations) ? member(relations).top() : pugi::xml_node()) {
      if (std::string_view(relation.attribute("Type").value()).ends_with("/3dmodel")) {
        root = member_key(relation.attribute("Target").value());
      }
    }
    const pugi::xml_node model = member(root).top();
    Scene scene{{}, unit_of(model)};
    for (const pugi::xml_node& item : model.child("build").children("item")) {
      Mesh mesh;
      const pugi::xml_node object = add(item, root, Eigen::Affine3d::Identity(), 0, mesh);
      if (mesh.triangles.empty()) continue;
      scene.items.push_back({readable_name(object.attribute("name").value()), std::move(mesh)});
    }
    return scene;
  }

 private:
  static constexpr const char* relations = "_rels/.rels";

  struct Member {
    std::string text;
    pugi::xml_document document;
    std::map<std::string_view, pugi::xml_node> objects;

    pugi::xml_node top() const { return document.document_element(); }
  };

  static double unit_of(const pugi::xml_node& model) {
    const std::string_view unit = model.attribute("unit").as_string("millimeter");
    for (const auto& [name, length] : units_of_3mf) {
      if (unit == name) return length;
    }
    throw InputError(fmt::format("its unit '{}' is none of 3MF's", readable_name(unit)));
  }

  const Member& member(const std::string& key) {
    const auto found = members_.find(key);
    if (found == members_.end()) {
      throw InputError(
          fmt::format("it is not a whole 3MF file: '{}' is missing", readable_name(key)));
    }
    Member& it = found->second;
    if (!it.top().empty()) return it;
    const pugi::xml_parse_result result =
        it.document.load_buffer_inplace(it.text.data(), it.text.size());
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result)
      throw InputError(fmt::format("it is damaged: the XML of '{}' is broken", readable_name(key)));
    for (const pugi::xml_node& object : it.top().child("resources").children("object")) {
      it.objects.emplace(object.attribute("id").value(), object);
    }
    return it;
  }

  /// Adds the object that an item or a component names, and returns it.
  pugi::xml_node add(const pugi::xml_node& use, std::string key, Eigen::Affine3d place,
                     std::size_t depth, Mesh& mesh) {
    if (depth > max_assembly_depth)
      throw InputError("it has an object that is a component of itself");
    check_placed_parts(++placed_);
    for (const pugi::xml_attribute& attribute : use.attributes()) {
      if (std::string_view(attribute.name()).ends_with(":path"))
        key = member_key(attribute.value());
    }
    const auto& objects = member(key).objects;
    const auto found = objects.find(use.attribute("objectid").value());
    if (found == objects.end()) {
      throw InputError(fmt::format("its object '{}' is missing",
                                   readable_name(use.attribute("objectid").value())));
    }
    const pugi::xml_node object = found->second;
    const std::string_view type = object.attribute("type").value();
    if (type == "support" || type == "solidsupport" || type == "other") return object;

    place = place * transform_of(use);
    const std::pair before{mesh.vertices.size(), mesh.triangles.size()};
    add_3mf_mesh(object.child("mesh"), place, mesh);
    check_mesh_size(vertices_ += mesh.vertices.size() - before.first,
                    triangles_ += mesh.triangles.size() - before.second);
    for (const pugi::xml_node& component : object.child("components").children("component")) {
      add(component, key, place, depth + 1, mesh);
    }
    return object;
  }

  std::map<std::string, Member> members_;
  std::size_t placed_ = 0, vertices_ = 0, triangles_ = 0;  ///< Of all items together.
};

}  // namespace

Scene parse_3mf(const std::string& bytes) {
  if (!bytes.starts_with("PK") || !is_archive(bytes)) throw InputError("it is not a 3MF file");
  return Package(bytes).scene();
}

}  // namespace orbpack
