find_package(OpenCASCADE REQUIRED)
find_package(TCL REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

# The plugin and its resource file lie in lib/orbpack, in the build tree as under a prefix, so that
# one launcher serves both.
file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
add_library(orbpack_draw MODULE ${sources})
orbpack_configure(orbpack_draw)
target_link_libraries(orbpack_draw PRIVATE orbpack::job TKDraw ${TCL_LIBRARY} fmt::fmt
                      nlohmann_json::nlohmann_json)
target_include_directories(orbpack_draw SYSTEM PRIVATE ${TCL_INCLUDE_PATH})

set(plugin_dir ${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_LIBDIR}/orbpack)
set_target_properties(orbpack_draw PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${plugin_dir})

add_executable(draw-shell shell.cpp)
orbpack_configure(draw-shell)
target_link_libraries(draw-shell PRIVATE TKDraw TKernel)
target_include_directories(draw-shell SYSTEM PRIVATE ${OpenCASCADE_INCLUDE_DIR})
set_target_properties(draw-shell PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${plugin_dir})
add_dependencies(orbpack_draw draw-shell)

configure_file(OrbpackPlugin ${plugin_dir}/OrbpackPlugin COPYONLY)
configure_file(start.tcl ${plugin_dir}/start.tcl COPYONLY)

file(RELATIVE_PATH bin_to_plugin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/orbpack)
configure_file(orbpack-draw.in ${PROJECT_BINARY_DIR}/bin/orbpack-draw @ONLY)
