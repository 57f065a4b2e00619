#include "mdsforge/store/output_folder.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <utility>

#include "mdsforge/base/error.hpp"
#include "mdsforge/run/workers.hpp"
#include "mdsforge/store/design_json.hpp"
#include "mdsforge/store/files.hpp"
#include "mdsforge/store/json.hpp"
#include "mdsforge/store/prime_design_json.hpp"
#include "mdsforge/store/replacement_json.hpp"

namespace mdsforge {
namespace {

namespace fs = std::filesystem;

constexpr const char* kEditedFile =
    "has been edited since mdsforge wrote it; choose another folder, or give `replace_edited`";

// The file that lists the others: a design's, or among these files a replacement's.
std::string manifest_of(const FileSet& files) {
  const auto found = std::ranges::find_if(
      files, [](const auto& file) { return file.first.ends_with(kReplacementManifest); });
  return found == files.end() ? "design.json" : found->first;
}

bool is_there(const fs::path& path) {
  std::error_code error;
  return fs::exists(fs::symlink_status(path, error));
}

fs::path nearest_existing(const fs::path& folder) {
  fs::path path = fs::absolute(folder);
  while (!is_there(path)) path = path.parent_path();
  return path;
}

// The subfolders in which a file of the folder lies, the innermost first.
std::vector<fs::path> folders_above(const fs::path& folder, const fs::path& name) {
  std::vector<fs::path> folders;
  for (fs::path inner = name.parent_path(); !inner.empty(); inner = inner.parent_path())
    folders.push_back(folder / inner);
  return folders;
}

// For each listed file that is still there, whether it has been edited.
std::map<std::string, bool> edits(const fs::path& folder, const std::map<std::string, std::string>& listed,
                                  int threads) {
  std::map<std::string, bool> edited;
  for (const auto& [name, sum] : listed) {
    if (fs::is_regular_file(fs::symlink_status(folder / name))) edited[name] = false;
  }
  Workers{threads}.run_share(static_cast<int>(edited.size()), [&](int k) {
    auto& [name, differs] = *std::next(edited.begin(), k);
    differs = fs::file_size(folder / name) > kMaxDesignFileBytes ||
              !is_as_written(read_file(folder / name, kMaxDesignFileBytes), listed.at(name));
  });
  return edited;
}

// What an earlier design in the folder lists. It must have the name of the one in `files`.
std::map<std::string, std::string> files_of_same_design(const fs::path& folder, const FileSet& files) {
  const auto [name, listed] = [&] {
    if (const auto prime = read_prime_design(folder)) return std::pair(prime->spec.name, prime->files);
    const StoredDesign earlier = read_design(folder);
    return std::pair(earlier.spec.params().name, earlier.files);
  }();
  const auto manifest = files.find("design.json");
  if (manifest != files.end() && parse_json(manifest->first, manifest->second).at("name") != name) {
    throw InputError(
        fmt::format("{0} holds the design named {1}; choose another folder, or give `name={1}` to replace it",
                    printable_path(folder), name));
  }
  return listed;
}

// The files of an earlier design that go, its manifest first.
std::vector<std::string> files_to_retire(const fs::path& folder, const FileSet& files, bool replace_edited,
                                         int threads) {
  const auto refuse = [](const fs::path& path, const char* cause) {
    throw InputError(fmt::format("{} {}", printable_path(path), cause));
  };
  if (folder.empty()) throw InputError("the output folder has no name");
  const fs::path anchor = nearest_existing(folder);
  if (!fs::is_directory(anchor)) refuse(anchor, "is not a folder");
  if (::access(anchor.c_str(), W_OK | X_OK) != 0) refuse(anchor, "cannot be written to");

  const std::string manifest = manifest_of(files);
  std::vector<std::string> retired;
  std::map<std::string, std::string> listed;
  if (fs::is_regular_file(fs::symlink_status(folder / manifest))) {
    listed = manifest.ends_with(kReplacementManifest) ? files_of_replacement(folder / manifest)
                                                      : files_of_same_design(folder, files);
    listed.erase(manifest);
    // A manifest without a seal is taken to be unedited.
    if (!replace_edited && seal_of(read_file(folder / manifest, kMaxDesignFileBytes)) == Seal::broken)
      refuse(folder / manifest, kEditedFile);
    retired.emplace_back(manifest);
  }
  for (const FileSet* named : {&files, &std::as_const(listed)}) {
    for (const auto& file : *named) {
      for (const fs::path& inner : folders_above(folder, file.first)) {
        if (is_there(inner) && !fs::is_directory(fs::symlink_status(inner)))
          refuse(inner, "is in the way of a folder of the design");
      }
    }
  }
  for (const auto& [name, edited] : edits(folder, listed, threads)) {
    if (edited && files.contains(name) && !replace_edited) refuse(folder / name, kEditedFile);
    if (!edited || files.contains(name)) retired.push_back(name);
  }
  for (const auto& file : files) {
    if (!is_there(folder / file.first) || std::ranges::find(retired, file.first) != retired.end()) continue;
    refuse(folder / file.first, "exists and mdsforge did not write it; remove it or choose another folder");
  }
  return retired;
}

}  // namespace

void check_output_folder(const fs::path& folder, const FileSet& files, bool replace_edited,
                         const InputFiles& inputs) {
  for (const auto& file : files) refuse_input(folder / file.first, inputs);
  for (const std::string& name : files_to_retire(folder, files, replace_edited, 1))
    refuse_input(folder / name, inputs);
}

void write_output_folder(const fs::path& folder, const FileSet& files, bool replace_edited, int threads) {
  const auto retired = files_to_retire(folder, files, replace_edited, threads);
  const ScratchFolder staging(nearest_existing(folder));
  const fs::path fresh = staging.path() / "new";
  const fs::path old = staging.path() / "old";
  for (const auto& [name, content] : files) {
    fs::create_directories((fresh / name).parent_path());
    write_new_file(fresh / name, content);
  }
  if (!is_there(folder)) {
    const fs::path target = fs::weakly_canonical(fs::absolute(folder) / "x").parent_path();
    fs::create_directories(target.parent_path());
    return fs::rename(fresh, target);
  }
  const std::string manifest = manifest_of(files);
  // The manifest leaves first and arrives last, so it never vouches for a mixture of two designs.
  std::vector<std::pair<fs::path, fs::path>> moves;
  moves.reserve(retired.size() + files.size());
  for (const std::string& name : retired) moves.emplace_back(folder / name, old / name);
  for (const auto& file : files) {
    if (file.first != manifest) moves.emplace_back(fresh / file.first, folder / file.first);
  }
  if (files.contains(manifest)) moves.emplace_back(fresh / manifest, folder / manifest);
  std::size_t done = 0;
  try {
    for (; done < moves.size(); ++done) {
      fs::create_directories(moves[done].second.parent_path());
      fs::rename(moves[done].first, moves[done].second);
    }
  } catch (const fs::filesystem_error&) {
    std::error_code ignored;
    while (done-- > 0) fs::rename(moves[done].second, moves[done].first, ignored);
    throw;
  }
  // This fails, as it should, for a folder that still holds anything.
  for (const std::string& name : retired) {
    for (const fs::path& inner : folders_above(folder, name)) ::rmdir(inner.c_str());
  }
}

}  // namespace mdsforge
