#include "mdsforge/measure/statistics.hpp"

#include <regex>
#include <sstream>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/tools/tools.hpp"

namespace mdsforge {

// Below the line that counts all cells, each has a type and a number. Later versions put the number first.
std::map<std::string, int> read_cell_counts(const ScratchFolder& folder, const std::string& name) {
  const std::string text =
      std::filesystem::exists(folder.path() / name) ? read_file(folder.path() / name) : "";
  if (text.find("===") == std::string::npos) throw ToolError("yosys gave no statistics");
  std::map<std::string, int> counts;
  std::istringstream lines(text);
  bool listing = false;
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line);
    std::string type;
    std::string count;
    words >> type >> count;
    if (read_digits(type)) std::swap(type, count);
    if (line.find("Number of cells") != std::string::npos || is_one_of(type, {"cells", "submodules"})) {
      listing = true;
    } else if (const auto number = read_digits(count); listing && number && type != "$scopeinfo") {
      counts[type] += static_cast<int>(*number);
    }
  }
  return counts;
}

int read_longest_path(const ScratchFolder& folder, const std::string& name) {
  const std::string path = read_file(folder.path() / name);
  std::smatch length;
  if (!std::regex_search(path, length, std::regex(R"(\(length=(-?\d{1,9})\))")))
    throw ToolError("yosys gave no longest path");
  return std::max(std::stoi(length[1]), 0);
}

}  // namespace mdsforge
