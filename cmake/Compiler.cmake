set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

# Most compile time goes into library headers, so each folder is compiled as one unit.
option(CMAKE_UNITY_BUILD "Compile each folder as one unit" ON)

add_compile_options(-Wall -Wextra -Wpedantic -ffp-contract=off -fno-semantic-interposition)
# GCC 12 sees overlaps in plain std::string concatenation (its bug 105329), and takes the value of an empty
# std::optional for read when it is only copied (its bug 80635). Clang and the sanitizers cover both.
add_compile_options("$<$<CXX_COMPILER_ID:GNU>:-Wno-restrict;-Wno-maybe-uninitialized>")
if(MDSFORGE_WERROR)
  add_compile_options(-Werror)
endif()
if(MDSFORGE_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()
if(MDSFORGE_SANITIZE_THREADS)
  add_compile_options(-fsanitize=thread)
  add_link_options(-fsanitize=thread)
endif()
if(MDSFORGE_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# Adds every source below the folders to a target, one unity group a folder.
function(mdsforge_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  foreach(folder IN LISTS ARGN)
    cmake_path(ABSOLUTE_PATH folder)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*.cpp")
    target_sources(${target} PRIVATE ${sources})
    foreach(source IN LISTS sources)
      cmake_path(GET source PARENT_PATH parent)
      cmake_path(GET parent FILENAME group)
      set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${group}")
    endforeach()
  endforeach()
endfunction()

# Adds the parts of a source root, below which each header has the path that it is included by.
function(mdsforge_parts target root)
  mdsforge_folders(${target} "${PROJECT_SOURCE_DIR}/${root}/mdsforge")
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/${root}>")
endfunction()

# Code that spends its time waiting for tools or text gains nothing from -O3, and builds faster without.
function(mdsforge_quick_build target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()
