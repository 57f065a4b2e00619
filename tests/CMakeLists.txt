find_package(Catch2 2.13 REQUIRED)
include(Catch)

add_library(test_support STATIC support/main.cpp)
target_link_libraries(test_support PUBLIC Catch2::Catch2 mdsforge::mdsforge fmt::fmt)
target_include_directories(test_support PUBLIC "${PROJECT_SOURCE_DIR}")
target_compile_definitions(test_support PUBLIC MDSFORGE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(test_support PUBLIC -O0)

# The library alone.
add_executable(unit_tests)
mdsforge_folders(unit_tests base algebra families circuit read library design optimize discover search plan map emit store)
target_link_libraries(unit_tests PRIVATE test_support hwy::hwy nlohmann_json::nlohmann_json)

# Whatever starts a tool or the program.
add_executable(tool_tests)
mdsforge_folders(tool_tests sim flow cli)
target_link_libraries(tool_tests PRIVATE test_support mdsforge::flow nlohmann_json::nlohmann_json)
target_compile_definitions(tool_tests PRIVATE MDSFORGE_PROGRAM="$<TARGET_FILE:mdsforge>")
add_dependencies(tool_tests mdsforge)

# Catch2's header is most of the compile time, so each program is one unit.
set_target_properties(unit_tests tool_tests PROPERTIES UNITY_BUILD_MODE BATCH UNITY_BUILD_BATCH_SIZE 0)
# The status with which skip() of support/fixtures.hpp, and of scripts/common.sh, ends a test.
set(common SKIP_RETURN_CODE 77 TIMEOUT 1500)
catch_discover_tests(unit_tests TEST_SPEC "~[slow]" PROPERTIES ${common} LABELS quick)
catch_discover_tests(unit_tests TEST_SPEC "[slow]" PROPERTIES ${common} LABELS slow)
catch_discover_tests(tool_tests TEST_SPEC "[quick]" PROPERTIES ${common} LABELS quick)
catch_discover_tests(tool_tests TEST_SPEC "~[quick]~[slow]" PROPERTIES ${common} ENVIRONMENT OBJCACHE=ccache LABELS tools)
catch_discover_tests(tool_tests TEST_SPEC "[slow]" PROPERTIES ${common} ENVIRONMENT OBJCACHE=ccache LABELS slow)

# The files that have tests tagged [threads].
if(MDSFORGE_SANITIZE_THREADS)
  add_executable(thread_tests base/workers_test.cpp optimize/optimize_test.cpp search/search_test.cpp search/race_test.cpp
    search/long_check_test.cpp search/entry_search_test.cpp map/mapping_test.cpp flow/jobs_test.cpp)
  target_link_libraries(thread_tests PRIVATE test_support mdsforge::flow hwy::hwy nlohmann_json::nlohmann_json)
  set_target_properties(thread_tests PROPERTIES UNITY_BUILD_MODE BATCH UNITY_BUILD_BATCH_SIZE 0)
endif()

foreach(script IN ITEMS package manual long_runs mpi processors python qiskit released_commands layout)
  add_test(NAME ${script} COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/scripts/${script}.sh")
  set_tests_properties(${script} PROPERTIES ${common} COST 100
    ENVIRONMENT "OBJCACHE=ccache;MDSFORGE_BUILD=${PROJECT_BINARY_DIR}")
endforeach()
set_tests_properties(layout PROPERTIES LABELS quick)

# layout.sh looks at what this links.
add_executable(prover_alone layout/prover_alone.cpp)
target_link_libraries(prover_alone PRIVATE mdsforge::flow)

# Without libFuzzer, the target is still compiled, for the warnings and for clang-tidy. So are the programs that
# package.sh builds against the installed library.
if(MDSFORGE_FUZZ)
  add_executable(fuzzer fuzz/fuzzer.cpp)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
else()
  add_library(fuzzer OBJECT fuzz/fuzzer.cpp)
endif()
target_include_directories(fuzzer PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(fuzzer PRIVATE mdsforge::mdsforge)
file(GLOB library_examples CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/examples/library/*.cpp")
add_library(outside_programs OBJECT released/program.cpp ${library_examples})
set_target_properties(outside_programs PROPERTIES UNITY_BUILD OFF)
target_link_libraries(outside_programs PRIVATE mdsforge::flow)
foreach(target IN ITEMS fuzzer prover_alone outside_programs)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O0>)
endforeach()
if(TARGET aes_mix)
  add_library(example_layer OBJECT "${PROJECT_SOURCE_DIR}/examples/cmake_layer/mix_column.cpp")
  target_link_libraries(example_layer PRIVATE aes_mix)
endif()
