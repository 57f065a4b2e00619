cmake_minimum_required(VERSION 3.25)
project(library_examples LANGUAGES CXX)

find_package(mdsforge REQUIRED COMPONENTS flow)
add_executable(lightest lightest.cpp)
target_link_libraries(lightest PRIVATE mdsforge::mdsforge)
add_executable(design_and_verify design_and_verify.cpp)
target_link_libraries(design_and_verify PRIVATE mdsforge::flow)

enable_testing()
add_test(NAME lightest COMMAND lightest)
add_test(NAME design_and_verify COMMAND design_and_verify)
