#pragma once

#include "input/three_mf/package.h"

// Slicers store their modifiers and negative parts as plain meshes, and tell apart which is which
// in settings of their own.

namespace orbpack {

/// What a slicer does with a piece of an object.
struct SlicerPart {
  enum class Effect { adds, subtracts, none };

  Effect effect = Effect::adds;
  std::string description = {};  ///< Such as "the slicer's modifier 'Boss'".
};

/// The triangles of an object's mesh from `first` up to `end`, which is not one of them.
struct SlicerVolume {
  std::size_t first, end;
  SlicerPart part = {};
};

/// Objects are those of the root model. Throws InputError.
class SlicerSettings {
 public:
  SlicerSettings() = default;
  explicit SlicerSettings(Package& package);

  /// Empty if the settings give none.
  std::string name(const pugi::xml_node& object) const;

  /// What PrusaSlicer makes of an object's mesh. Each triangle is in one volume.
  std::vector<SlicerVolume> volumes(const pugi::xml_node& object, std::size_t triangles) const;

  /// What Bambu Studio and OrcaSlicer make of each of an object's components.
  std::vector<SlicerPart> components(const pugi::xml_node& object) const;

 private:
  /// The elements of this name in the settings of the first slicer that has any for the object.
  std::vector<pugi::xml_node> entries(const pugi::xml_node& object, const char* name) const;

  /// By the id of an object, its settings in each slicer.
  std::map<std::string_view, std::vector<pugi::xml_node>> objects_;
};

/// What Cura, which keeps its settings in the model, makes of a whole object.
SlicerPart cura_part(const pugi::xml_node& object);

}  // namespace orbpack
