#include "mdsforge/tools/tools.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <boost/version.hpp>
// From Boost 1.88 on, the plain name is another library.
#if BOOST_VERSION >= 108800
#include <boost/process/v1.hpp>
#else
#include <boost/process.hpp>
#endif
#include <cstring>
#include <mutex>
#include <sstream>
#include <thread>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/budget.hpp"
#include "mdsforge/store/files.hpp"

namespace mdsforge {
namespace {

#if BOOST_VERSION >= 108800
namespace bp = boost::process::v1;
#else
namespace bp = boost::process;
#endif

// A design that prints without end must not fill the disk before its time is up.
constexpr std::uintmax_t kLongestLog = std::uintmax_t{1} << 28;

std::string ending_of(const std::string& program, const ToolRun& run) {
  return fmt::format("{} ended with status {}: {}", program, run.status, run.complaint());
}

}  // namespace

std::string ToolRun::complaint() const {
  std::istringstream lines(output);
  std::string found = "it gave no reason";
  for (std::string line; std::getline(lines, line);) {
    if (!line.empty()) found = line;
    if (lowered(line).find("error") != std::string::npos) break;
  }
  return printable(found, 4000);
}

bool ToolRun::blames_machine() const {
  const std::string text = lowered(output);
  const std::array signs{
      "no space left",           "quota exceeded",         "file too large",      "file size limit",
      "input/output error",      "read-only file system",  "too many open files", "out of memory",
      "memory exhausted",        "cannot allocate memory", "bad_alloc",           "killed",
      "terminated with signal",  "threw signal",           "segmentation fault",  "aborted",
      "internal compiler error", "internal error",         "internal fault",      "assert `"};
  return std::any_of(signs.begin(), signs.end(),
                     [&](const char* sign) { return text.find(sign) != std::string::npos; });
}

bool ToolRun::blames_input() const {
  return !blames_machine() && lowered(output).find("error") != std::string::npos;
}

std::optional<std::filesystem::path> find_program(const std::string& name) {
  if (std::getenv("PATH") == nullptr) return std::nullopt;
  const auto path = bp::search_path(name);
  return path.empty() ? std::nullopt : std::optional(std::filesystem::absolute(path.string()));
}

void require_tools(const std::vector<Tool>& tools) {
  std::vector<std::string> programs;
  std::vector<std::string> packages;
  for (const Tool& tool : tools) {
    if (find_program(tool.program) ||
        std::find(programs.begin(), programs.end(), tool.program) != programs.end())
      continue;
    programs.emplace_back(tool.program);
    packages.emplace_back(tool.package);
  }
  if (programs.empty()) return;
  throw MissingTool(fmt::format("cannot find {}; on Debian: apt-get install {}", fmt::join(programs, ", "),
                                fmt::join(packages, " ")));
}

ToolRun run_program(const std::vector<std::string>& command, const std::filesystem::path& folder,
                    const ToolLimits& limits) {
  static std::atomic<int> runs = 0;
  static std::mutex starting;
  const std::filesystem::path given = command.at(0);
  const std::string name = given.filename().string();
  const auto program = given.is_absolute() ? given : find_program(name);
  if (!program) throw MissingTool("cannot find " + name);
  const std::filesystem::path log = folder / fmt::format("run{}.log", runs++);

  bp::group group;
  bp::child child;
  try {
    // A child forked by another thread at the same moment would inherit this one's pipe.
    const std::lock_guard lock(starting);
    child = bp::child(bp::exe = program->string(), bp::args = std::vector(command.begin() + 1, command.end()),
                      bp::start_dir = folder.string(), bp::env["TMPDIR"] = folder.string(),
                      bp::env["LC_ALL"] = "C", (bp::std_in < bp::null),
                      ((bp::std_out & bp::std_err) > log.string()), group);
  } catch (const bp::process_error& error) {
    throw ToolError(fmt::format("{} could not be started: {}", name, error.what()));
  }
  // The timed waits of Boost.Process 1.74 are unsafe with threads. Leaving the scope kills the group.
  const Meter meter(Budget::seconds(limits.seconds));
  for (std::error_code error; child.running();) {
    if (limits.stop != nullptr && *limits.stop) throw Interrupted{};
    if (meter.spent())
      throw ToolError(
          fmt::format("{} did not finish within the limit of {} s; see `time_limit`", name, limits.seconds));
    if (std::filesystem::file_size(log, error) > kLongestLog / 2 && !error)
      throw ToolError(name + " prints without end");
    std::this_thread::sleep_for(std::chrono::milliseconds(4));
  }
  const int status = child.native_exit_code();
  if (!WIFEXITED(status)) throw ToolError(fmt::format("{} died: {}", name, strsignal(WTERMSIG(status))));
  return {WEXITSTATUS(status), read_file(log, kLongestLog)};
}

void rule_out_tool_failure(const ToolRun& refusal, const std::vector<std::string>& control,
                           const ToolLimits& limits) {
  if (!refusal.blames_input()) throw ToolError(ending_of(control[0], refusal));
  const ScratchFolder folder;
  folder.write("control.v", "module control(input a, output b); assign b = a; endmodule\n");
  folder.write("control.c", "int main(void) { return 0; }\n");
  output_of(control, folder.path(), limits);
}

std::string output_of(const std::vector<std::string>& command, const std::filesystem::path& folder,
                      const ToolLimits& limits) {
  ToolRun run = run_program(command, folder, limits);
  if (run.status != 0 && run.blames_input()) throw ToolRefusal(ending_of(command[0], run));
  if (run.status != 0) throw ToolError(ending_of(command[0], run));
  return std::move(run.output);
}

}  // namespace mdsforge
