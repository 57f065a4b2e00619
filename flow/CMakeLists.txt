# The user's jobs, with all that they need to run tools.
add_library(mdsforge_flow STATIC)
add_library(mdsforge::flow ALIAS mdsforge_flow)
set_target_properties(mdsforge_flow PROPERTIES EXPORT_NAME flow)
mdsforge_parts(mdsforge_flow sim)
mdsforge_parts(mdsforge_flow flow)
mdsforge_quick_build(mdsforge_flow)
target_link_libraries(mdsforge_flow PUBLIC mdsforge::mdsforge PRIVATE fmt::fmt Boost::filesystem mdsforge_bdd ZLIB::ZLIB
  "$<BUILD_INTERFACE:nlohmann_json::nlohmann_json>")
