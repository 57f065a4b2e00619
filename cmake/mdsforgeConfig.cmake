# find_package(mdsforge) gives the library mdsforge::mdsforge, the program mdsforge::program and mdsforge_add_layer().
# With COMPONENTS program it leaves out the library, and so needs none of that one's dependencies.
if(NOT mdsforge_FIND_COMPONENTS STREQUAL "program")
  include("${CMAKE_CURRENT_LIST_DIR}/MdsforgeLibraries.cmake")
  include("${CMAKE_CURRENT_LIST_DIR}/mdsforge-library.cmake")
endif()
include("${CMAKE_CURRENT_LIST_DIR}/mdsforge-program.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/MdsforgeLayer.cmake")
