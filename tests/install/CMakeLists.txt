find_program(ORBPACK_PYTEST NAMES pytest-3 pytest REQUIRED)

set(environment ORBPACK_BUILD=${PROJECT_BINARY_DIR} CMAKE=${CMAKE_COMMAND}
                ORBPACK_CORE=$<TARGET_FILE:orbpack_core> CXX=${CMAKE_CXX_COMPILER}
                PYTHONDONTWRITEBYTECODE=1)
set(names prefix fetch_content)
if(TARGET orbpack_python)
  list(APPEND names python)
  list(APPEND environment ORBPACK_PYTHON=${Python_EXECUTABLE})
endif()
foreach(name ${names})
  add_test(NAME install.${name} COMMAND ${ORBPACK_PYTEST} -q -p no:cacheprovider
                                        ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py)
  set_tests_properties(install.${name} PROPERTIES LABELS install TIMEOUT 600
                       ENVIRONMENT "${environment}")
endforeach()
