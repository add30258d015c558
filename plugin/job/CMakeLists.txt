find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

orbpack_library(job)
target_link_libraries(orbpack_job PUBLIC orbpack::occ
                      PRIVATE fmt::fmt $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# GCC 12 sees an overlap in "text" + std::string where there is none (GCC bug 105329).
file(GLOB sheet_sources src/sheet/*.cpp)
set_source_files_properties(${sheet_sources} PROPERTIES COMPILE_OPTIONS
                            $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
