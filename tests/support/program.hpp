#pragma once

#include <iterator>
#include <nlohmann/json.hpp>
#include <sstream>

#include "mdsforge/store/files.hpp"
#include "mdsforge/tools/tools.hpp"
#include "tests/support/fixtures.hpp"

namespace mdsforge {

struct ProgramRun {
  int status;
  std::string out;
  std::string err;
};

/// A folder in which to run the program as a user would.
class Desk : public ScratchFolder {
 public:
  /// `environment` is a setting such as PATH=...
  [[nodiscard]] ProgramRun run(const std::vector<std::string>& arguments,
                               const std::string& environment = "LC_ALL=C") const {
    std::vector<std::string> command{
        "sh", "-c", R"(exec "$@" 2>errors.txt)", "sh", "env", environment, MDSFORGE_PROGRAM};
    command.insert(command.end(), arguments.begin(), arguments.end());
    const ToolRun finished = run_program(command, path(), {});
    return {finished.status, finished.output, read_file(path() / "errors.txt")};
  }

  /// The object that a command prints with --json, which must end with that status.
  [[nodiscard]] nlohmann::json json(std::vector<std::string> arguments, int status = 0) const {
    arguments.emplace_back("--json");
    const ProgramRun finished = run(arguments);
    INFO(finished.out << finished.err);
    REQUIRE(finished.status == status);
    return nlohmann::json::parse(finished.out);
  }

  /// Puts tests/cli/modules/NAME.in here as NAME, and gives its text.
  std::string fetch(const std::string& name) const {  // NOLINT(modernize-use-nodiscard)
    return read_file(write(name, read_file(kSourceFolder / "tests/cli/modules" / (name + ".in"))));
  }

  /// As run(), for a command line whose words have no blanks.
  [[nodiscard]] ProgramRun run_line(const std::string& line) const {
    std::istringstream words(line);
    return run({std::istream_iterator<std::string>(words), {}});
  }

  [[nodiscard]] bool has(const std::string& name) const { return std::filesystem::exists(path() / name); }
};

}  // namespace mdsforge
