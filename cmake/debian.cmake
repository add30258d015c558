# `cpack` in the build folder makes a Debian package of all that is installed.
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The orbpack project" CACHE STRING "Maintainer of the Debian package")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
"Finds dense packings and random beds of spheres, and nests of parts, in a CAD
solid or a mesh, and writes them as STEP and in other formats. Contains the
command, a plugin for OpenCASCADE's DRAW, a FreeCAD workbench, a Python package
and the C++ libraries.")

# The shared libraries are read off the binaries. DRAW starts from the scripts in occt-misc.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "occt-draw, occt-misc")
if(TARGET orbpack_python)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS
         ", python${Python_VERSION_MAJOR}.${Python_VERSION_MINOR}, python3-numpy")
endif()
# DRAW's `pload MODELING` opens libraries by names that only the development package provides.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "freecad, libocct-draw-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, libeigen3-dev, libfmt-dev, libhwy-dev, libtbb-dev, \
libocct-data-exchange-dev, nlohmann-json3-dev, libarchive-dev, libdraco-dev, \
libmeshoptimizer-dev, libpolyclipping-dev, libpugixml-dev, libutf8proc-dev")

# Python leaves caches beside the add-on and the package, which would keep their folders after a removal.
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${CMAKE_CURRENT_LIST_DIR}/prerm)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)

include(CPack)
