find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(Threads REQUIRED)
find_library(CLIPPER_LIBRARY polyclipping REQUIRED)

orbpack_library(core)
target_link_libraries(orbpack_core PUBLIC Eigen3::Eigen
                      PRIVATE TBB::tbb fmt::fmt hwy::hwy Threads::Threads ${CLIPPER_LIBRARY})
target_compile_options(orbpack_core PRIVATE -fno-math-errno)
# ARM's scalable vectors have no size, so they cannot be members of a struct. NEON serves there.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
  target_compile_definitions(orbpack_core PRIVATE
                             "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")
endif()

# Highway includes each of these once for every instruction set.
file(GLOB kernels CONFIGURE_DEPENDS src/kernels/*.cpp)
set_source_files_properties(${kernels} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
