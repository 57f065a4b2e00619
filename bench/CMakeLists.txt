function(mdsforge_benchmark name)
  add_executable(bench_${name} ${name}.cpp)
  set_target_properties(bench_${name} PROPERTIES UNITY_BUILD OFF)
  target_link_libraries(bench_${name} PRIVATE mdsforge_sim ${ARGN})
endfunction()

mdsforge_benchmark(records CLI11::CLI11)
mdsforge_quick_build(bench_records)
