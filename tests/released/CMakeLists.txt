# A user's project, as it was written against release 0.1.0 (commit 7a842ea). It is never changed.
cmake_minimum_required(VERSION 3.25)
project(released LANGUAGES CXX)

find_package(mdsforge REQUIRED)
add_executable(program program.cpp)
target_link_libraries(program PRIVATE mdsforge::mdsforge fmt::fmt)

enable_testing()
add_test(NAME program COMMAND program)
