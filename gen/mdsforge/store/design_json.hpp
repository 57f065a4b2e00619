#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "mdsforge/design/design_report.hpp"
#include "mdsforge/emit/design_files.hpp"

namespace mdsforge {

inline constexpr int kDesignFormat = 1;
/// Of a design with other than the usual modules, word order or one share. A release that knows only format 1
/// would call it verified without having looked at all of it.
inline constexpr int kDesignFormatWithModules = 2;
/// Of a design whose matrix lies over a tower, which a release that knows only format 2 cannot read. It
/// always lists its modules.
inline constexpr int kDesignFormatWithTower = 3;
/// Of a layer over a prime field, which prime_design_json.hpp writes and reads.
inline constexpr int kDesignFormatWithPrime = 4;

/// The checksums of the files of a folder, by their paths.
using Checksums = std::map<std::string, std::string>;

/// The text of design.json, with a checksum of each of `files`, and one of its own.
std::string to_design_json(const DesignReport& report, const FileSet& files, int threads = 1);

/// What design.json says that a folder holds.
struct StoredDesign {
  struct Circuit {
    int xors;
    int depth;
  };
  DesignSpec spec;
  std::vector<Circuit> circuits;  ///< One for each of spec.maps().
  int comb_xors = 0;              ///< In one column of the comb module.
  bool verified = false;
  std::string mds{};              ///< "yes", "no" or "unknown".
  std::vector<double> area_ge{};  ///< By Architecture, once measured; 0 for a module that is not written.
  std::string library{};          ///< Of those areas.
  Checksums files{};
  int comb_multiplexers = 0;         ///< In one column.
  std::optional<int> comb_levels{};  ///< Not known for an older design with multiplexers.
};

/// Throws InputError when the text is damaged, contradicts itself or has a later format.
StoredDesign parse_design_json(const std::string& name, std::string_view text);
StoredDesign read_design(const std::filesystem::path& folder);

/// Whether a file has the checksum that design.json lists. Version control may have changed its line ends.
bool is_as_written(std::string content, const std::string& sum);
/// The files that design.json lists and that are missing from the folder, or not as they were written.
std::vector<std::string> changed_files(const Checksums& listed, const std::filesystem::path& folder);

}  // namespace mdsforge
