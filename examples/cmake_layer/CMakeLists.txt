cmake_minimum_required(VERSION 3.25)
project(cipher LANGUAGES C CXX)

find_package(mdsforge REQUIRED COMPONENTS program)
enable_testing()

# Each makes a library of the layer's C, sets NAME_VERILOG, and adds the test NAME_cosimulation.
mdsforge_add_layer(aes_mix MATRIX ../aes.txt FIELD 0x11b OPTIONS --direction both)
mdsforge_add_layer(small_mix MATRIX "circ(2,4,6,12; theta=1)" FIELD 0x13 EFFORT 1e6)

add_executable(mix_column mix_column.cpp)
target_link_libraries(mix_column PRIVATE aes_mix)
add_test(NAME mix_column COMMAND mix_column)
