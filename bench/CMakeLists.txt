enable_language(C)
find_package(benchmark REQUIRED)
find_library(MDSFORGE_ISAL_LIBRARY isal REQUIRED)

function(mdsforge_benchmark name)
  add_executable(bench_${name} ${name}.cpp)
  set_target_properties(bench_${name} PROPERTIES UNITY_BUILD OFF)
  target_include_directories(bench_${name} PRIVATE "${PROJECT_SOURCE_DIR}")
  target_link_libraries(bench_${name} PRIVATE mdsforge::flow fmt::fmt ${ARGN})
endfunction()

mdsforge_benchmark(records CLI11::CLI11)
mdsforge_benchmark(targets CLI11::CLI11)
mdsforge_benchmark(census benchmark::benchmark)
mdsforge_benchmark(primes benchmark::benchmark)
mdsforge_quick_build(bench_records)
mdsforge_quick_build(bench_targets)
mdsforge_quick_build(bench_census)

mdsforge_add_layer(aes_mix MATRIX aes EFFORT 4e7 NO_TEST)
target_compile_options(aes_mix PRIVATE -march=native)
mdsforge_benchmark(bitsliced aes_mix benchmark::benchmark "${MDSFORGE_ISAL_LIBRARY}")
# The baseline is scalar: without this, the compiler would turn its look-ups into vector code.
target_compile_options(bench_bitsliced PRIVATE -march=native -fno-tree-vectorize)
