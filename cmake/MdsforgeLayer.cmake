# mdsforge_add_layer(NAME MATRIX matrix [FIELD field] [EFFORT n] [OPTIONS argument...] [NO_TEST])
#
# Generates a layer into ${CMAKE_CURRENT_BINARY_DIR}/NAME at build time, and sets NAME_VERILOG to its modules.
# Where C is enabled, the target NAME is a static library of its C. The test NAME_cosimulation verifies it.
# The budget is counted work, so every build gets the same circuit.
function(mdsforge_add_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "NO_TEST" "MATRIX;FIELD;EFFORT" "OPTIONS")
  if(NOT DEFINED arg_MATRIX OR DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "usage: mdsforge_add_layer(NAME MATRIX matrix [FIELD field] [EFFORT n] [OPTIONS argument...] [NO_TEST])")
  endif()
  if(NOT DEFINED arg_EFFORT)
    set(arg_EFFORT 1e7)
  endif()
  if(DEFINED arg_FIELD)
    list(APPEND arg_OPTIONS --field "${arg_FIELD}")
  endif()
  set(inputs mdsforge::program)
  cmake_path(ABSOLUTE_PATH arg_MATRIX OUTPUT_VARIABLE file)
  if(EXISTS "${file}" AND NOT IS_DIRECTORY "${file}")
    set(arg_MATRIX "${file}")
    list(APPEND inputs "${file}")
  endif()
  string(REPLACE ";" "$<SEMICOLON>" matrix "${arg_MATRIX}")

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  set(verilog "${folder}/${name}_comb.v" "${folder}/${name}_round.v" "${folder}/${name}_serial.v")
  # design.json is not listed: it must outlive a clean, to say which of the other files mdsforge wrote.
  add_custom_command(OUTPUT "${folder}/${name}.c" "${folder}/${name}.h" ${verilog}
    COMMAND mdsforge::program generate "${matrix}" --name ${name} --effort ${arg_EFFORT} --no-verify ${arg_OPTIONS} -o "${folder}"
    DEPENDS ${inputs} COMMENT "Generating the diffusion layer ${name}" VERBATIM)
  get_property(languages GLOBAL PROPERTY ENABLED_LANGUAGES)
  if("C" IN_LIST languages)
    add_library(${name} STATIC "${folder}/${name}.c")
    set_target_properties(${name} PROPERTIES UNITY_BUILD OFF)
    target_include_directories(${name} SYSTEM INTERFACE "${folder}")
  else()
    add_custom_target(${name} ALL DEPENDS ${verilog})
  endif()
  if(NOT arg_NO_TEST)
    add_test(NAME ${name}_cosimulation COMMAND mdsforge::program verify "${folder}")
  endif()
  set(${name}_VERILOG ${verilog} PARENT_SCOPE)
endfunction()
