#include "mdsforge/tools/tools.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/version.hpp>
// From Boost 1.88 on, the plain name is another library.
#if BOOST_VERSION >= 108800
#include <boost/process/v1.hpp>
#else
#include <boost/process.hpp>
#endif
#include <csignal>
#include <cstring>
#include <mutex>
#include <thread>

#include "mdsforge/run/budget.hpp"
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

// Killed processes are gone within milliseconds, but where nothing reaps them they stay in their group.
constexpr double kSecondsToDie = 0.25;
// The time between notes then doubles, so that a long run leaves few of them.
constexpr double kSecondsToFirstNote = 4;
constexpr auto kPauseBetweenLooks = std::chrono::milliseconds(4);

[[noreturn]] void fail_on_ending(const std::string& program, const ToolRun& run) {
  const auto [blame, line] = first_diagnostic(run.output);
  const std::string text = fmt::format("{} ended with status {}: {}", program, run.status, line);
  if (blame == Diagnostic::Blame::input) throw ToolRefusal(text);
  if (blame == Diagnostic::Blame::tool) throw BeyondTool(text);
  throw ToolError(text);
}

// Waits until the processes are gone, or they might write into a scratch folder that is being removed.
void kill_all(bp::group& group, bp::child& child) {
  const pid_t id = group.native_handle();
  std::error_code ignored;
  group.terminate(ignored);
  child.wait(ignored);
  for (const Meter meter(Budget::seconds(kSecondsToDie)); ::kill(-id, 0) == 0 && !meter.spent();)
    std::this_thread::sleep_for(kPauseBetweenLooks);
}

// The timed waits of Boost.Process 1.74 are unsafe with threads.
void wait_within_limits(bp::child& child, const std::string& name, const std::filesystem::path& log,
                        const ToolLimits& limits) {
  const Meter meter(Budget::seconds(limits.seconds));
  double next_note = kSecondsToFirstNote;
  for (std::error_code error; child.running(); std::this_thread::sleep_for(kPauseBetweenLooks)) {
    limits.heed_stop();
    if (limits.note && meter.elapsed() >= next_note) {
      limits.note(
          fmt::format("note: {} has run for {} s, and may take {} s", name, next_note, limits.seconds));
      next_note *= 2;
    }
    if (meter.spent())
      throw ToolTimeout(
          fmt::format("{} did not finish within the limit of {} s; see `time_limit`", name, limits.seconds));
    if (std::filesystem::file_size(log, error) > kLongestLog / 2 && !error)
      throw ToolError(name + " prints without end");
  }
}

}  // namespace

std::optional<std::filesystem::path> find_program(const std::string& name) {
  if (std::getenv("PATH") == nullptr) return std::nullopt;
  const auto path = bp::search_path(name);
  return path.empty() ? std::nullopt : std::optional(std::filesystem::absolute(path.string()));
}

void require_tools(const std::vector<Tool>& tools) {
  std::vector<std::string> programs;
  std::vector<std::string> packages;
  for (const Tool& tool : tools) {
    if (find_program(tool.program) || std::ranges::count(programs, tool.program) > 0) continue;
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
  limits.heed_stop();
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
  try {
    wait_within_limits(child, name, log, limits);
  } catch (const std::exception&) {
    kill_all(group, child);
    throw;
  }
  // A signal sent to all processes of a job also ends the tool, and that must not count as a crash.
  limits.heed_stop();
  const int status = child.native_exit_code();
  if (!WIFEXITED(status)) throw BeyondTool(fmt::format("{} died: {}", name, strsignal(WTERMSIG(status))));
  return {WEXITSTATUS(status), read_file(log, kLongestLog)};
}

void rule_out_tool_failure(const ToolRun& refusal, const std::vector<std::string>& control,
                           const ToolLimits& limits) {
  if (first_diagnostic(refusal.output).blame != Diagnostic::Blame::input) fail_on_ending(control[0], refusal);
  const ScratchFolder folder;
  folder.write("control.v", "module control(input a, output b); assign b = a; endmodule\n");
  folder.write("control.c", "int main(void) { return 0; }\n");
  folder.write("control.rs", "fn main() {}\n");
  output_of(control, folder.path(), limits);
}

std::string output_of(const std::vector<std::string>& command, const std::filesystem::path& folder,
                      const ToolLimits& limits) {
  ToolRun run = run_program(command, folder, limits);
  if (run.status != 0) fail_on_ending(command[0], run);
  return std::move(run.output);
}

}  // namespace mdsforge
