find_package(nlohmann_json REQUIRED)

orbpack_tests(job orbpack::job nlohmann_json::nlohmann_json)
target_include_directories(job_tests PRIVATE ${PROJECT_SOURCE_DIR}/plugin/job/src)
target_compile_definitions(job_tests PRIVATE ORBPACK_JOB_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
