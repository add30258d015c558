find_package(rapidcheck REQUIRED)
find_package(hwy REQUIRED)

orbpack_tests(core orbpack::core rapidcheck hwy::hwy)
target_include_directories(core_tests PRIVATE ${PROJECT_SOURCE_DIR}/core/src)
