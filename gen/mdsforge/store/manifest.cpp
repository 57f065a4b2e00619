#include "mdsforge/store/manifest.hpp"

#include <fmt/format.h>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/design/design_spec.hpp"
#include "mdsforge/run/workers.hpp"
#include "mdsforge/store/files.hpp"

namespace mdsforge {
namespace {

// These paths may be removed when the folder is written again, so none may lead out of it.
bool is_inner_path(std::string_view path) {
  if (path.starts_with(kFastFolder)) path.remove_prefix(path.find('/') + 1);
  if (path.starts_with("tb/") || path.starts_with("syn/")) path.remove_prefix(path.find('/') + 1);
  return consists_of(path, [](char c) { return is_name_character(c) || c == '.'; }) && path[0] != '.';
}

}  // namespace

Json checksums_json(const FileSet& files, int threads) {
  std::vector<std::string> sums(files.size());
  Workers{threads}.run_share(static_cast<int>(files.size()), [&](int k) {
    sums[k] = checksum_of_lines(std::next(files.begin(), k)->second);
  });
  Json json = Json::object();
  for (auto sum = sums.begin(); const auto& file : files) json[file.first] = *sum++;
  return json;
}

std::map<std::string, std::string> stored_checksums(const nlohmann::json& manifest) {
  auto files = manifest.at("files").get<std::map<std::string, std::string>>();
  for (const auto& file : files) {
    if (!is_inner_path(file.first))
      throw InputError(fmt::format("'{}' is no file of a design", printable(file.first)));
  }
  return files;
}

}  // namespace mdsforge
