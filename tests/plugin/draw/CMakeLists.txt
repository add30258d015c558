set(launcher ${PROJECT_BINARY_DIR}/bin/orbpack-draw)

# DRAW can end early with the status 0, so a test passes by its closing line.
file(GLOB scripts CONFIGURE_DEPENDS *_test.tcl)
foreach(script ${scripts})
  cmake_path(GET script STEM name)
  string(REPLACE _test "" name draw.${name})
  add_test(NAME ${name} COMMAND ${launcher} ${script} ${CMAKE_CURRENT_BINARY_DIR}/${name} ${launcher})
  set_tests_properties(${name} PROPERTIES LABELS draw TIMEOUT 300
                       PASS_REGULAR_EXPRESSION "all checks passed")
endforeach()
