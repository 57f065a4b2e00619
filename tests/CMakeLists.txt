find_package(Catch2 2.13 REQUIRED)
include(Catch)

add_library(test_support STATIC support/main.cpp)
target_link_libraries(test_support PUBLIC Catch2::Catch2 mdsforge::mdsforge)
target_include_directories(test_support PUBLIC "${PROJECT_SOURCE_DIR}")
target_compile_definitions(test_support PUBLIC MDSFORGE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(test_support PUBLIC -O0)

# The library alone; these also run under the sanitizers.
add_executable(unit_tests)
mdsforge_folders(unit_tests algebra families circuit optimize search emit io)
target_link_libraries(unit_tests PRIVATE test_support hwy::hwy)

# Whatever starts a tool or the program.
add_executable(tool_tests)
mdsforge_folders(tool_tests sim cli)
target_link_libraries(tool_tests PRIVATE test_support mdsforge_sim)
target_compile_definitions(tool_tests PRIVATE MDSFORGE_PROGRAM="$<TARGET_FILE:mdsforge>")
add_dependencies(tool_tests mdsforge)

foreach(target IN ITEMS unit_tests tool_tests)
  # Catch2's header is most of the compile time, so each program is one unit.
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE BATCH UNITY_BUILD_BATCH_SIZE 0)
  catch_discover_tests(${target} PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:" ENVIRONMENT OBJCACHE=ccache TIMEOUT 900)
endforeach()

foreach(script IN ITEMS package manual long_runs mpi processors qiskit)
  add_test(NAME ${script} COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/scripts/${script}.sh")
  set_tests_properties(${script} PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:" TIMEOUT 1500 COST 100
    ENVIRONMENT "OBJCACHE=ccache;MDSFORGE_BUILD=${PROJECT_BINARY_DIR}")
endforeach()

# Without libFuzzer, the target and the examples are still compiled, for the warnings and for clang-tidy.
if(MDSFORGE_FUZZ)
  add_executable(fuzzer fuzz/fuzzer.cpp)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
else()
  add_library(fuzzer OBJECT fuzz/fuzzer.cpp)
endif()
target_include_directories(fuzzer PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(fuzzer PRIVATE mdsforge::mdsforge)
mdsforge_quick_build(fuzzer)
add_library(example_library OBJECT "${PROJECT_SOURCE_DIR}/examples/library/lightest.cpp")
target_link_libraries(example_library PRIVATE mdsforge::mdsforge)
mdsforge_quick_build(example_library)
if(TARGET aes_mix)
  add_library(example_layer OBJECT "${PROJECT_SOURCE_DIR}/examples/cmake_layer/mix_column.cpp")
  target_link_libraries(example_layer PRIVATE aes_mix)
endif()
