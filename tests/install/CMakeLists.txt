find_program(ORBPACK_PYTEST NAMES pytest-3 pytest REQUIRED)

set(environment ORBPACK_BUILD=${PROJECT_BINARY_DIR} CMAKE=${CMAKE_COMMAND}
                CXX=${CMAKE_CXX_COMPILER} PYTHONDONTWRITEBYTECODE=1)
foreach(name prefix fetch_content)
  add_test(NAME install.${name} COMMAND ${ORBPACK_PYTEST} -q -p no:cacheprovider
                                        ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py)
  set_tests_properties(install.${name} PROPERTIES LABELS install TIMEOUT 2400
                       ENVIRONMENT "${environment}")
endforeach()
