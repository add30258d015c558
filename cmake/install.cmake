# What `cmake --install` puts under a prefix. Nothing installed names the prefix, so it can be moved.
option(ORBPACK_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
if(NOT ORBPACK_INSTALL)
  return()
endif()

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/orbpack)

# Each library is exported apart, so that a project that uses the core needs no OpenCASCADE.
function(orbpack_install_library name folder)
  install(TARGETS orbpack_${name} EXPORT orbpack-${name})
  install(EXPORT orbpack-${name} NAMESPACE orbpack:: DESTINATION ${package_dir})
  install(DIRECTORY ${folder}/include/ TYPE INCLUDE)
endfunction()

orbpack_install_library(core core)
configure_file(cmake/orbpack-config.cmake.in orbpack-config.cmake @ONLY)
write_basic_package_version_file(orbpack-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/orbpack-config.cmake
              ${PROJECT_BINARY_DIR}/orbpack-config-version.cmake DESTINATION ${package_dir})
install(FILES LICENSE TYPE DOC RENAME copyright)
if(NOT ORBPACK_CAD)
  return()
endif()

orbpack_install_library(occ occ-adapter)

install(TARGETS orbpack)
install(FILES plugin/cli/orbpack.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES plugin/cli/orbpack.bash RENAME orbpack
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

set(draw_dir ${CMAKE_INSTALL_LIBDIR}/orbpack)
install(TARGETS orbpack_draw draw-shell DESTINATION ${draw_dir})
install(FILES plugin/draw/OrbpackPlugin plugin/draw/start.tcl DESTINATION ${draw_dir})
install(PROGRAMS ${PROJECT_BINARY_DIR}/bin/orbpack-draw TYPE BIN)

install(DIRECTORY plugin/freecad/ DESTINATION ${CMAKE_INSTALL_DATADIR}/freecad/Mod/orbpack
        PATTERN __pycache__ EXCLUDE PATTERN .mypy_cache EXCLUDE)

if(TARGET orbpack_python)
  set(ORBPACK_PYTHON_DIR lib/python3/dist-packages CACHE STRING "For Python packages, in the prefix")
  install(TARGETS orbpack_python DESTINATION ${ORBPACK_PYTHON_DIR}/orbpack)
  install(DIRECTORY plugin/python/orbpack DESTINATION ${ORBPACK_PYTHON_DIR}
          PATTERN __pycache__ EXCLUDE)
endif()

install(DIRECTORY samples DESTINATION ${CMAKE_INSTALL_DATADIR}/orbpack
        PATTERN CMakeLists.txt EXCLUDE PATTERN *.cpp EXCLUDE)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md TYPE DOC OPTIONAL)

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/debian.cmake)
endif()
