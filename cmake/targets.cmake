# The language level and the warnings that every target of the project shares.
function(orbpack_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wnon-virtual-dtor
                         $<$<BOOL:${ORBPACK_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE -Wno-restrict)  # False alarms: GCC bug 105329.
  endif()
endfunction()

# Compiles the sources under each folder of `root` as one batch, so that an edit or a new file
# rebuilds its own folder only. A batch size of 0 still means the whole target.
function(orbpack_batch_by_folder target root)
  if(NOT CMAKE_UNITY_BUILD_BATCH_SIZE)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${root} OUTPUT_VARIABLE relative)
    string(REGEX MATCH "^[^/.]+" folder ${relative})
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
endfunction()

# The library orbpack::<name>, from the calling folder: include/ is public, src/ is private.
function(orbpack_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
  add_library(orbpack_${name} STATIC ${sources})
  add_library(orbpack::${name} ALIAS orbpack_${name})
  set_target_properties(orbpack_${name} PROPERTIES EXPORT_NAME ${name})
  target_include_directories(orbpack_${name}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE src)
  orbpack_configure(orbpack_${name})
  orbpack_batch_by_folder(orbpack_${name} ${CMAKE_CURRENT_SOURCE_DIR}/src)
endfunction()
