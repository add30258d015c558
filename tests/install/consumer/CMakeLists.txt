# A user's project. It takes orbpack from the git repository REPOSITORY, or else as installed.
cmake_minimum_required(VERSION 3.25)
project(consumer CXX)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(orbpack GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(orbpack)
else()
  find_package(orbpack 0.1 REQUIRED COMPONENTS ${COMPONENTS})
endif()

add_executable(with_core with_core.cpp)
target_link_libraries(with_core PRIVATE orbpack::core)

if(TARGET orbpack::occ)
  add_executable(with_occ with_occ.cpp)
  target_link_libraries(with_occ PRIVATE orbpack::occ)
endif()
