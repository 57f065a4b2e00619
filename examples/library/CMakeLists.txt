cmake_minimum_required(VERSION 3.25)
project(lightest LANGUAGES CXX)

find_package(mdsforge REQUIRED)
add_executable(lightest lightest.cpp)
target_link_libraries(lightest PRIVATE mdsforge::mdsforge)

enable_testing()
add_test(NAME lightest COMMAND lightest)
