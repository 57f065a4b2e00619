cmake_minimum_required(VERSION 3.25)
project(mdsforge VERSION 0.1.0 LANGUAGES CXX DESCRIPTION "MDS matrices as small, verified XOR circuits")

option(MDSFORGE_TESTS "Build the tests" ON)
option(MDSFORGE_BENCH "Build the benchmarks" ON)
option(MDSFORGE_MPI "Use Open MPI where it is installed" ON)
option(MDSFORGE_WERROR "Treat compiler warnings as errors" OFF)
option(MDSFORGE_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(MDSFORGE_FUZZ "Build the libFuzzer targets; needs Clang and MDSFORGE_SANITIZE" OFF)

include(GNUInstallDirs)
include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)

add_subdirectory(gen)
add_subdirectory(sim)
add_subdirectory(cli)
add_subdirectory(bench)
