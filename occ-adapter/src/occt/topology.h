#pragma once

#include <BRep_Builder.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <string>
#include <vector>

#include "occt/failure.h"
#include "occt/points.h"
#include "orbpack/mending.h"

namespace orbpack {

/// The faces or edges of a shape, once for each use and oriented as used. Those that bound
/// nothing, being internal or external, are left out.
template <class Part>
std::vector<Part> parts_of(const TopoDS_Shape& shape, TopAbs_ShapeEnum type) {
  std::vector<Part> parts;
  for (TopExp_Explorer it(shape, type); it.More(); it.Next()) {
    const TopAbs_Orientation sense = it.Current().Orientation();
    if (sense == TopAbs_FORWARD || sense == TopAbs_REVERSED) {
      parts.push_back(static_cast<const Part&>(it.Current()));
    }
  }
  return parts;
}

inline bool has_faces(const TopoDS_Shape& shape) {
  return TopExp_Explorer(shape, TopAbs_FACE).More();
}

template <class Part>
TopoDS_Shape compound(const std::vector<Part>& parts) {
  TopoDS_Compound all;
  BRep_Builder().MakeCompound(all);
  for (const Part& part : parts) BRep_Builder().Add(all, part);
  return all;
}

/// Runs `work`, whose errors speak of "it", and says in them what that is. OpenCASCADE's failures,
/// which are no std::exception, become InputError too.
template <class Work>
auto about(const std::string& subject, const Work& work) {
  try {
    return or_throw<InputError>("it is damaged", work);
  } catch (const NotClosed& error) {
    throw NotClosed("cannot use " + subject + ": " + error.what());
  } catch (const InputError& error) {
    throw InputError("cannot use " + subject + ": " + error.what());
  }
}

}  // namespace orbpack
