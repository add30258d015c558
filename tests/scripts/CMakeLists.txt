find_program(ORBPACK_PYTEST NAMES pytest-3 pytest REQUIRED)

add_test(NAME scripts.check_layers COMMAND ${ORBPACK_PYTEST} -q -p no:cacheprovider
                                           ${CMAKE_CURRENT_SOURCE_DIR}/test_check_layers.py)
set_tests_properties(scripts.check_layers PROPERTIES LABELS scripts ENVIRONMENT PYTHONDONTWRITEBYTECODE=1)
