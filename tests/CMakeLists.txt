find_package(GTest REQUIRED)
include(GoogleTest)

# Reference data and real CAD files, kept outside the project. Tests skip when it is absent.
set(ORBPACK_SHARED_DIR ${PROJECT_SOURCE_DIR}/../shared CACHE PATH "Folder of outside test data")

# The GoogleTest program <name>_tests, from the calling folder's sources and the given libraries.
function(orbpack_tests name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name}_tests ${sources})
  orbpack_configure(${name}_tests)
  orbpack_batch_by_folder(${name}_tests ${CMAKE_CURRENT_SOURCE_DIR})
  target_include_directories(${name}_tests PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(${name}_tests PRIVATE ORBPACK_SHARED_DIR="${ORBPACK_SHARED_DIR}"
                             ORBPACK_SAMPLES_DIR="${PROJECT_SOURCE_DIR}/samples")
  # The work is in the libraries; unoptimized test code compiles three times as fast.
  target_compile_options(${name}_tests PRIVATE -O0)
  # The linker keeps the first copy of each inline function, which must be the optimized one.
  target_link_options(${name}_tests PRIVATE
                      LINKER:--whole-archive,$<TARGET_FILE:orbpack_core>,--no-whole-archive)
  target_link_libraries(${name}_tests PRIVATE ${ARGN} GTest::gmock GTest::gtest_main)
  gtest_discover_tests(${name}_tests TEST_PREFIX ${name}. DISCOVERY_MODE PRE_TEST
                       DISCOVERY_TIMEOUT 60
                       PROPERTIES LABELS ${name})
endfunction()

add_subdirectory(core)
if(ORBPACK_CAD)
  foreach(part occ-adapter plugin/job plugin/cli plugin/draw plugin/freecad install released scripts)
    add_subdirectory(${part})
  endforeach()
  if(TARGET orbpack_python)
    add_subdirectory(plugin/python)
  endif()
endif()
