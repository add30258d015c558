orbpack_tests(occ orbpack::occ TKFillet TKOffset)
target_include_directories(occ_tests PRIVATE ${PROJECT_SOURCE_DIR}/occ-adapter/src
                           ${PROJECT_SOURCE_DIR}/core/src)
find_package(LibArchive REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(draco REQUIRED)
find_package(meshoptimizer REQUIRED)
target_link_libraries(occ_tests PRIVATE LibArchive::LibArchive fmt::fmt draco::draco
                      meshoptimizer::meshoptimizer nlohmann_json::nlohmann_json)
