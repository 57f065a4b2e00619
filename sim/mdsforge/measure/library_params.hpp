#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace mdsforge {

/// The cells in which area and delay are measured, and what a module has around it.
struct LibraryParams {
  std::vector<std::filesystem::path> files{};  ///< Liberty, perhaps gzipped. OSU 0.18 when there are none.
  std::vector<std::string> dont_use{};         ///< Names of cells to leave out, with * and ?.
  std::string driver{};          ///< The cell before each input; by default the smallest buffer.
  std::optional<double> load{};  ///< On each output, in pF; by default that of about two small inverters.

  [[nodiscard]] bool given() const { return !files.empty() || !dont_use.empty() || !driver.empty() || load; }
};

}  // namespace mdsforge
