find_package(fmt REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
pybind11_add_module(orbpack_python NO_EXTRAS ${sources})
orbpack_configure(orbpack_python)
target_link_libraries(orbpack_python PRIVATE orbpack::job fmt::fmt)
target_compile_definitions(orbpack_python PRIVATE ORBPACK_VERSION="${PROJECT_VERSION}")
target_link_options(orbpack_python PRIVATE LINKER:--exclude-libs,ALL)

# The build folder holds a whole package, for PYTHONPATH=build/python.
set(package ${PROJECT_BINARY_DIR}/python/orbpack)
set_target_properties(orbpack_python PROPERTIES OUTPUT_NAME _native
                      LIBRARY_OUTPUT_DIRECTORY ${package})
file(MAKE_DIRECTORY ${package})
file(GLOB files CONFIGURE_DEPENDS orbpack/*.py orbpack/*.pyi orbpack/py.typed)
foreach(file ${files})
  cmake_path(GET file FILENAME name)
  file(CREATE_LINK ${file} ${package}/${name} COPY_ON_ERROR SYMBOLIC)
endforeach()
