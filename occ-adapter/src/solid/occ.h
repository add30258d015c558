#pragma once

#include <Standard_Failure.hxx>
#include <Standard_OutOfMemory.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <gp_XYZ.hxx>
#include <string>
#include <vector>

#include "orbpack/errors.h"
#include "orbpack/geometry.h"

namespace orbpack {

/// A point, vector or direction of OpenCASCADE's.
template <class Xyz>
Vec3 vec3(const Xyz& xyz) {
  return {xyz.X(), xyz.Y(), xyz.Z()};
}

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

/// Runs `work`, and turns a failure of OpenCASCADE, which is no std::exception, into InputError.
template <class Work>
auto guarded(const char* fault, const Work& work) {
  try {
    return work();
  } catch (const Standard_OutOfMemory&) {
    throw std::bad_alloc();
  } catch (const Standard_Failure& failure) {
    const std::string detail = failure.GetMessageString();
    throw InputError(std::string(fault) + " (" +
                     (detail.empty() ? failure.DynamicType()->Name() : detail) + ")");
  }
}

}  // namespace orbpack
