find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
add_executable(orbpack ${sources})
orbpack_configure(orbpack)
target_link_libraries(orbpack PRIVATE orbpack::job CLI11::CLI11 fmt::fmt)
target_compile_definitions(orbpack PRIVATE ORBPACK_VERSION="${PROJECT_VERSION}")
