find_program(ORBPACK_PYTEST NAMES pytest-3 pytest REQUIRED)

file(GLOB files CONFIGURE_DEPENDS test_*.py)
foreach(file ${files})
  cmake_path(GET file STEM name)
  string(REPLACE test_ cli. name ${name})
  add_test(NAME ${name} COMMAND ${ORBPACK_PYTEST} -q -p no:cacheprovider ${file})
  set_tests_properties(${name} PROPERTIES LABELS cli TIMEOUT 300 ENVIRONMENT
                       "ORBPACK=$<TARGET_FILE:orbpack>;PYTHONDONTWRITEBYTECODE=1")
endforeach()
