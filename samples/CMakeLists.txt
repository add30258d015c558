# `cmake --build build --target samples` writes the STEP files and the tables of this folder anew.
add_executable(make-samples EXCLUDE_FROM_ALL make_samples.cpp)
orbpack_configure(make-samples)
target_link_libraries(make-samples PRIVATE orbpack::occ)
add_custom_target(samples make-samples WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})

if(ORBPACK_TESTS)
  add_executable(hollow-ball hollow_ball.cpp)
  orbpack_configure(hollow-ball)
  target_link_libraries(hollow-ball PRIVATE orbpack::core)
endif()
