# pytest runs inside the real FreeCAD, which exits 0 after a failure: only the closing line counts.
foreach(host console window)
  add_test(NAME freecad.${host}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run ${host} $<TARGET_FILE:orbpack>)
  set_tests_properties(freecad.${host} PROPERTIES LABELS freecad TIMEOUT 600 COST 100
                       PASS_REGULAR_EXPRESSION "All tests in FreeCAD passed")
endforeach()
