#pragma once

#include <filesystem>

#include "mdsforge/design/replacement.hpp"
#include "mdsforge/emit/design_files.hpp"
#include "mdsforge/store/json.hpp"

namespace mdsforge {

/// This suffix follows the module's name. Each module has its own manifest, so one folder takes many
/// replacements.
inline constexpr const char* kReplacementManifest = ".replace.json";

Json json_of(const RegionReport& region);

/// The text of that file, with a checksum of each of `files`.
std::string to_replacement_json(const ReplacementReport& report, const FileSet& files);

/// The checksums that such a file lists. Throws InputError when mdsforge did not write it.
std::map<std::string, std::string> files_of_replacement(const std::filesystem::path& path);

}  // namespace mdsforge
