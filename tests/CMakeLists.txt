find_package(Catch2 2.13 REQUIRED)
include(Catch)

add_library(test_support STATIC support/main.cpp)
target_link_libraries(test_support PUBLIC Catch2::Catch2 mdsforge::mdsforge fmt::fmt)
target_include_directories(test_support PUBLIC "${PROJECT_SOURCE_DIR}")
target_compile_definitions(test_support PUBLIC MDSFORGE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(test_support PUBLIC -O0)
# The linker keeps the first copy of each template. Were that a test's own, the library would run unoptimised code.
target_link_options(test_support INTERFACE "LINKER:--whole-archive,$<TARGET_FILE:mdsforge_library>,--no-whole-archive")

# The library alone.
add_executable(unit_tests)
mdsforge_folders(unit_tests base run algebra families circuit read library design optimize software search plan regions map emit store report)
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
set(common SKIP_RETURN_CODE 77 TIMEOUT 1500 ENVIRONMENT OBJCACHE=ccache)
# docs/code.md says what each label means.
set(short "~[slow]~[sweep]~[full]")
catch_discover_tests(unit_tests TEST_SPEC "${short}" PROPERTIES ${common} LABELS quick-library)
catch_discover_tests(tool_tests TEST_SPEC "[quick]" PROPERTIES ${common} LABELS quick)
catch_discover_tests(tool_tests TEST_SPEC "~[quick]${short}" PROPERTIES ${common} LABELS tools)
foreach(program IN ITEMS unit_tests tool_tests)
  catch_discover_tests(${program} TEST_SPEC "[slow]" PROPERTIES ${common} LABELS slow COST 10)
  catch_discover_tests(${program} TEST_SPEC "[sweep],[full]" PROPERTIES ${common} LABELS full COST 20)
endforeach()
catch_discover_tests(tool_tests TEST_SPEC "[sweep]" TEST_SUFFIX " (a sample)"
  PROPERTIES ${common} ENVIRONMENT_MODIFICATION MDSFORGE_SAMPLE=set:1 LABELS slow COST 10)

# mdsforge_script_test(NAME LABEL SCRIPT [ARGUMENT...])
function(mdsforge_script_test name label script)
  add_test(NAME ${name} COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/scripts/${script}.sh" ${ARGN})
  set_tests_properties(${name} PROPERTIES ${common} LABELS ${label} COST 100
    ENVIRONMENT_MODIFICATION "MDSFORGE_BUILD=set:${PROJECT_BINARY_DIR}")
endfunction()
mdsforge_script_test(layout quick layout)
foreach(script IN ITEMS compiler_cache installed json_keys long_runs mpi processors python qiskit)
  mdsforge_script_test(${script} slow ${script})
endforeach()
foreach(script IN ITEMS help package released)
  mdsforge_script_test(${script} full ${script})
endforeach()

# Each page of the manual that shows commands is a test. These pages spend most of their time measuring areas.
set(long_pages docs/guide-cipher-designer.md docs/guide-rtl-engineer.md docs/hardware.md docs/long-runs.md docs/replace.md docs/targets.md)
file(GLOB pages CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}/README.md" "${PROJECT_SOURCE_DIR}/docs/*.md")
foreach(page IN LISTS pages)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${page}")
  file(STRINGS "${PROJECT_SOURCE_DIR}/${page}" blocks REGEX "^```console$")
  if(page IN_LIST long_pages)
    mdsforge_script_test(manual:${page} full manual ${page})
  elseif(blocks)
    mdsforge_script_test(manual:${page} slow manual ${page})
  endif()
endforeach()

# The files that have tests tagged [threads].
if(MDSFORGE_SANITIZE_THREADS)
  add_executable(thread_tests run/workers_test.cpp run/runner_test.cpp optimize/optimize_test.cpp search/search_test.cpp search/race_test.cpp
    search/long_check_test.cpp search/entry_search_test.cpp map/mapping_test.cpp flow/jobs_test.cpp)
  target_link_libraries(thread_tests PRIVATE test_support mdsforge::flow hwy::hwy nlohmann_json::nlohmann_json)
  set_target_properties(thread_tests PROPERTIES UNITY_BUILD_MODE BATCH UNITY_BUILD_BATCH_SIZE 0)
endif()

# layout.sh looks at what this links.
add_executable(prover_alone layout/prover_alone.cpp)
target_link_libraries(prover_alone PRIVATE mdsforge::flow)

# What scripts/test builds. The targets below are compiled by scripts/lint, for the warnings and for clang-tidy.
add_custom_target(test_programs)
add_dependencies(test_programs product unit_tests tool_tests prover_alone)

# Two types of one name in different units would break the one-definition rule, and no compiler or linker need say so.
# So one unit includes every header, and clang-tidy keeps all other types in anonymous namespaces.
file(GLOB_RECURSE headers CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/gen/*.hpp" "${PROJECT_SOURCE_DIR}/sim/*.hpp"
  "${PROJECT_SOURCE_DIR}/flow/*.hpp" "${PROJECT_SOURCE_DIR}/cli/*.hpp" "${PROJECT_SOURCE_DIR}/python/*.hpp" *.hpp)
list(TRANSFORM headers REPLACE ".+" "#include \"\\0\"\n")
string(JOIN "" includes ${headers})
file(CONFIGURE OUTPUT all_headers.cpp CONTENT "@includes@" @ONLY)
add_library(all_headers OBJECT "${CMAKE_CURRENT_BINARY_DIR}/all_headers.cpp")
target_link_libraries(all_headers PRIVATE test_support mdsforge_commands hwy::hwy)
target_compile_definitions(all_headers PRIVATE MDSFORGE_PROGRAM="")

if(MDSFORGE_FUZZ)
  add_executable(fuzzer fuzz/fuzzer.cpp)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
else()
  add_library(fuzzer OBJECT fuzz/fuzzer.cpp)
endif()
target_include_directories(fuzzer PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(fuzzer PRIVATE mdsforge::mdsforge)
file(GLOB examples CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/examples/library/*.cpp")
add_library(library_examples OBJECT ${examples})
set_target_properties(library_examples PROPERTIES UNITY_BUILD OFF)
target_link_libraries(library_examples PRIVATE mdsforge::flow)
foreach(target IN ITEMS fuzzer prover_alone library_examples)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O0>)
endforeach()
if(TARGET aes_mix)
  add_library(example_layer OBJECT "${PROJECT_SOURCE_DIR}/examples/cmake_layer/mix_column.cpp")
  target_link_libraries(example_layer PRIVATE aes_mix)
endif()
