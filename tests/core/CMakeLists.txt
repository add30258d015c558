find_package(rapidcheck REQUIRED)
find_package(TBB REQUIRED)

orbpack_tests(core orbpack::core rapidcheck TBB::tbb)
target_include_directories(core_tests PRIVATE ${PROJECT_SOURCE_DIR}/core/src)
