# A project of its own, with no OpenCASCADE: the parsers under AddressSanitizer and UBSan.
# It builds their tests with any compiler, and with Clang a fuzz-<name> for each <name>_fuzzer.cpp.
# scripts/sanitize and scripts/fuzz drive it.
cmake_minimum_required(VERSION 3.25)
project(orbpack_parsers LANGUAGES CXX)
cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)

find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(LibArchive REQUIRED)
find_package(pugixml REQUIRED)
find_package(draco REQUIRED)
find_package(meshoptimizer REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)
find_package(GTest REQUIRED)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
add_compile_options(${sanitizers} -g1 -D_GLIBCXX_ASSERTIONS)
add_link_options(${sanitizers})

file(GLOB sources CONFIGURE_DEPENDS ${root}/plugin/job/src/input/parse/*.cpp
     ${root}/plugin/job/src/support/*.cpp ${root}/core/src/geometry.cpp
     ${root}/core/src/containers/container.cpp ${root}/core/src/containers/measures.cpp
     ${root}/core/src/containers/mesh/*.cpp ${root}/core/src/containers/wall/*.cpp
     ${root}/core/src/containers/combined/sideless.cpp)
set(patterns archive.cpp face_cutter.cpp files.cpp linked_files.cpp mesh_formats.cpp pieces.cpp ply.cpp
             text_encoding.cpp words.cpp gltf/*.cpp three_mf/*.cpp)
list(TRANSFORM patterns PREPEND ${root}/occ-adapter/src/input/)
file(GLOB mesh_readers CONFIGURE_DEPENDS ${patterns})
add_library(parsers STATIC ${sources} ${mesh_readers})
target_compile_options(parsers PRIVATE -O1)
target_include_directories(parsers PUBLIC ${root}/core/include ${root}/core/src
                           ${root}/plugin/job/include
                           ${root}/plugin/job/src ${root}/occ-adapter/include
                           ${root}/occ-adapter/src ${root}/tests)
target_link_libraries(parsers PUBLIC Eigen3::Eigen TBB::tbb fmt::fmt nlohmann_json::nlohmann_json
                      LibArchive::LibArchive pugixml::pugixml draco::draco
                      meshoptimizer::meshoptimizer ${UTF8PROC_LIBRARY})

enable_testing()
file(GLOB tests CONFIGURE_DEPENDS ${root}/tests/plugin/job/input/parse/*.cpp
     ${root}/tests/plugin/job/support/*.cpp)
add_executable(parser_tests ${tests} ${root}/tests/occ-adapter/input/mesh_formats_test.cpp
               ${root}/tests/occ-adapter/input/text_encoding_test.cpp)
target_link_libraries(parser_tests PRIVATE parsers GTest::gmock GTest::gtest_main)
add_test(NAME parsers COMMAND parser_tests)

if(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  target_compile_options(parsers PRIVATE -fsanitize=fuzzer-no-link)
  file(GLOB fuzzers CONFIGURE_DEPENDS *_fuzzer.cpp)
  add_custom_target(fuzzers)
  foreach(fuzzer ${fuzzers})
    cmake_path(GET fuzzer STEM name)
    string(REPLACE _fuzzer "" name fuzz-${name})
    add_executable(${name} ${fuzzer})
    target_link_libraries(${name} PRIVATE parsers -fsanitize=fuzzer)
    add_dependencies(fuzzers ${name})
  endforeach()

  # The readers of drawings need the geometry of profiles, so only their own fuzzers build them.
  find_library(CLIPPER_LIBRARY polyclipping REQUIRED)
  set(geometry arc_fitting clipping noding polygon profile region_clipping segment segment_pairs
               simplify)
  list(TRANSFORM geometry REPLACE .+ ${root}/core/src/profiles/\\0.cpp)
  file(GLOB readers CONFIGURE_DEPENDS ${root}/occ-adapter/src/drawing/*/*.cpp)
  add_library(drawings STATIC ${geometry} ${readers})
  target_compile_options(drawings PRIVATE -O1 -fsanitize=fuzzer-no-link)
  target_link_libraries(drawings PUBLIC parsers ${CLIPPER_LIBRARY})
  target_link_libraries(fuzz-dxf PRIVATE drawings)
  target_link_libraries(fuzz-svg PRIVATE drawings)
endif()
