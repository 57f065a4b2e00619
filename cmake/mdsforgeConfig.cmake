# find_package(mdsforge) gives the library mdsforge::mdsforge, the program mdsforge::program and mdsforge_add_layer(),
# and mdsforge::flow where what that links to is installed. COMPONENTS flow insists on it. COMPONENTS program leaves
# out both libraries, and so needs none of their dependencies.
if(NOT mdsforge_FIND_COMPONENTS STREQUAL "program")
  include("${CMAKE_CURRENT_LIST_DIR}/MdsforgeLibraries.cmake")
  include("${CMAKE_CURRENT_LIST_DIR}/mdsforge-library.cmake")
  include("${CMAKE_CURRENT_LIST_DIR}/MdsforgeFlowLibraries.cmake")
  if(MDSFORGE_FLOW_LIBRARIES_FOUND)
    include("${CMAKE_CURRENT_LIST_DIR}/mdsforge-flow.cmake")
  elseif(mdsforge_FIND_REQUIRED_flow)
    set(mdsforge_FOUND FALSE)
    set(mdsforge_NOT_FOUND_MESSAGE "${MDSFORGE_FLOW_LIBRARIES_MISSING}")
  endif()
endif()
include("${CMAKE_CURRENT_LIST_DIR}/mdsforge-program.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/MdsforgeLayer.cmake")
