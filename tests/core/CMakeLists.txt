find_package(rapidcheck REQUIRED)
find_package(hwy REQUIRED)
find_package(TBB REQUIRED)

orbpack_tests(core orbpack::core rapidcheck hwy::hwy TBB::tbb)
target_include_directories(core_tests PRIVATE ${PROJECT_SOURCE_DIR}/core/src)

if(TARGET hollow-ball)
  add_test(NAME core.sample COMMAND hollow-ball)
  set_tests_properties(core.sample PROPERTIES LABELS core PASS_REGULAR_EXPRESSION "^12 balls")
endif()
