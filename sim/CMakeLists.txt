find_library(MDSFORGE_BDD_LIBRARY bdd REQUIRED)

add_library(mdsforge_sim STATIC)
mdsforge_folders(mdsforge_sim .)
mdsforge_quick_build(mdsforge_sim)
target_include_directories(mdsforge_sim PUBLIC "${PROJECT_SOURCE_DIR}")
target_link_libraries(mdsforge_sim
  PUBLIC mdsforge::mdsforge fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE Boost::filesystem "${MDSFORGE_BDD_LIBRARY}")
