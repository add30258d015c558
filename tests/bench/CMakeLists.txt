# Each source here is a benchmark program, bench-<name>. See docs/benchmarks.md.
find_package(benchmark REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)

file(GLOB programs CONFIGURE_DEPENDS *.cpp)
if(NOT ORBPACK_CAD)
  list(FILTER programs EXCLUDE REGEX "/(oracle|output|shapes)\\.cpp$")
endif()
foreach(program ${programs})
  cmake_path(GET program STEM name)
  add_executable(bench-${name} ${program})
  orbpack_configure(bench-${name})
  target_include_directories(bench-${name} PRIVATE ${PROJECT_SOURCE_DIR}/core/src
                             ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(bench-${name} PRIVATE orbpack::core $<TARGET_NAME_IF_EXISTS:orbpack::occ>
                        benchmark::benchmark CLI11::CLI11 fmt::fmt hwy::hwy)
endforeach()
