#pragma once

#include <atomic>
#include <filesystem>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace mdsforge {

/// A program that mdsforge runs.
struct Tool {
  const char* program;
  const char* package;  ///< Debian's.
  const char* purpose;
  const char* version_option;
};

inline constexpr Tool kVerilator{"verilator", "verilator", "co-simulation", "--version"};
inline constexpr Tool kCxxCompiler{"c++", "g++", "building Verilator's models", "--version"};
inline constexpr Tool kCCompiler{"cc", "gcc", "checking the C", "--version"};
inline constexpr Tool kYosys{"yosys", "yosys", "proofs, area and LUTs", "-V"};
inline constexpr Tool kSta{"sta", "opensta", "critical paths", "-version"};
inline constexpr Tool kIcarus{"iverilog", "iverilog", "four-state simulation", "-V"};
inline constexpr Tool kGhdl{"ghdl", "ghdl", "reading and simulating VHDL", "--version"};
inline constexpr Tool kIcarusRuntime{"vvp", "iverilog", "running Icarus's models", "-V"};

/// A tool or a cell library is not installed. The text names the package.
class MissingTool : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A tool hung, died or gave no answer, which says nothing about the design.
class ToolError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A tool ran, and ended by reporting an error in what it was given.
class ToolRefusal : public ToolError {
 public:
  using ToolError::ToolError;
};

/// The user asked to stop while a tool ran.
struct Interrupted {};

struct ToolLimits {
  double seconds = 600;                     ///< For each run of a tool, and for each proof.
  int threads = 1;                          ///< Tools that run at once.
  const std::atomic<bool>* stop = nullptr;  ///< When it turns true, the tools are killed.
};

struct ToolRun {
  int status;
  std::string output;  ///< Standard output and error together.

  /// The first line that reports an error, or else the last line.
  [[nodiscard]] std::string complaint() const;
  /// Whether it tells of a full disk, a lack of memory or a crash.
  [[nodiscard]] bool blames_machine() const;
  /// Whether it reports an error, and not the machine's.
  [[nodiscard]] bool blames_input() const;
};

std::optional<std::filesystem::path> find_program(const std::string& name);
/// Throws MissingTool, naming the packages of all that are missing.
void require_tools(const std::vector<Tool>& tools);

/// Runs a program, never through a shell, in `folder`, which also takes its temporary files.
/// Throws ToolError when it is killed or passes the time limit; its own children are killed with it.
ToolRun run_program(const std::vector<std::string>& command, const std::filesystem::path& folder,
                    const ToolLimits& limits);
/// A tool has refused a design. This throws ToolError unless the design is at fault: the tool must give a
/// reason that is not the machine, and `control` must succeed beside a control.v and a control.c that are
/// surely right.
void rule_out_tool_failure(const ToolRun& refusal, const std::vector<std::string>& control,
                           const ToolLimits& limits);

/// The output of a program that must succeed; anything else is a ToolError, or a ToolRefusal.
std::string output_of(const std::vector<std::string>& command, const std::filesystem::path& folder,
                      const ToolLimits& limits);

}  // namespace mdsforge
