#pragma once

// The list of files in a design.json, or in the JSON of a replacement.

#include "mdsforge/emit/design_files.hpp"
#include "mdsforge/store/json.hpp"

namespace mdsforge {

/// The value of the key "files".
Json checksums_json(const FileSet& files, int threads);
/// From a whole manifest. Throws InputError on a path that mdsforge never writes.
std::map<std::string, std::string> stored_checksums(const nlohmann::json& manifest);

}  // namespace mdsforge
