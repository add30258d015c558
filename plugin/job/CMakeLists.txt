find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PNG REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)

orbpack_library(job)
target_link_libraries(orbpack_job PUBLIC orbpack::occ
                      PRIVATE fmt::fmt PNG::PNG ${UTF8PROC_LIBRARY}
                              $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
