find_package(OpenCASCADE REQUIRED)
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(draco REQUIRED)
find_package(meshoptimizer REQUIRED)
find_package(LibArchive REQUIRED)
find_package(pugixml REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)

set(toolkits TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep TKGeomAlgo TKTopAlgo TKPrim TKBO
             TKShHealing TKMesh TKHLR TKXSBase TKCDF TKLCAF TKXCAF)
if(OpenCASCADE_VERSION VERSION_LESS 7.8)
  list(APPEND toolkits TKSTEP TKSTEPBase TKSTEPAttr TKXDESTEP TKIGES TKXDEIGES)
else()
  list(APPEND toolkits TKDESTEP TKDEIGES)
endif()

orbpack_library(occ)
target_include_directories(orbpack_occ SYSTEM PUBLIC ${OpenCASCADE_INCLUDE_DIR})
target_link_libraries(orbpack_occ PUBLIC orbpack::core ${toolkits}
                      PRIVATE TBB::tbb fmt::fmt nlohmann_json::nlohmann_json
                              draco::draco meshoptimizer::meshoptimizer LibArchive::LibArchive
                              pugixml::pugixml ${UTF8PROC_LIBRARY})
