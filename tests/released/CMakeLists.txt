# Files that the first release (5af34ee) wrote, and a program written against its headers.
# Add to these; never edit them to suit a change.
orbpack_tests(released orbpack::job)
target_compile_definitions(released_tests PRIVATE
                           ORBPACK_RELEASED_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
