#pragma once

#include <map>
#include <pugixml.hpp>
#include <string>
#include <vector>

namespace orbpack {

/// The XML files of a 3MF archive, by the Open Packaging Conventions. Throws InputError.
class Package {
 public:
  explicit Package(const std::string& bytes);

  /// The one spelling of all that name the same file: in any letter case or form of Unicode,
  /// escaped or not, and with or without a first slash.
  static std::string key(std::string_view path);

  /// The key of the model that has the build.
  const std::string& root_model() const { return root_model_; }

  bool contains(const std::string& key) const { return members_.contains(key); }

  /// The top element of a file that must be there, after `normalize_prefixes`.
  pugi::xml_node top(const std::string& key);

 private:
  struct Member {
    std::string text;
    pugi::xml_document document;
  };

  /// The keys of the models that a file of relationships names.
  std::vector<std::string> models_in(const std::string& relationships);

  std::map<std::string, Member> members_;
  std::string root_model_ = "3d/3dmodel.model";
};

}  // namespace orbpack
