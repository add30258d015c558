# Adds the Python package if it is wanted and can be built.
if(NOT ORBPACK_PYTHON)
  return()
endif()

# The system's Python has the system's NumPy, and is the one that the Debian package serves.
find_program(Python_EXECUTABLE python3 PATHS /usr/bin NO_DEFAULT_PATH)
find_program(Python_EXECUTABLE python3)
find_package(Python 3.10 QUIET COMPONENTS Interpreter Development.Module)
if(Python_FOUND)
  find_package(pybind11 2.10 QUIET CONFIG)
endif()

set(missing "The Python package needs the headers of Python 3.10 or later, and pybind11")
if(pybind11_FOUND)
  add_subdirectory(plugin/python)
elseif(ORBPACK_PYTHON STREQUAL REQUIRED OR ORBPACK_TESTS)
  message(FATAL_ERROR "${missing}. scripts/setup installs them.")
else()
  message(NOTICE "${missing}, and is left out.")
endif()
