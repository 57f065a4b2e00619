#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "mdsforge/tools/diagnostics.hpp"

namespace mdsforge {

/// A program that mdsforge runs.
struct Tool {
  const char* program;
  const char* package;  ///< The Debian package that has it.
  const char* purpose;
  const char* version_option;
};

inline constexpr Tool kVerilator{"verilator", "verilator", "co-simulation", "--version"};
inline constexpr Tool kCxxCompiler{"c++", "g++", "building Verilator's models", "--version"};
inline constexpr Tool kCCompiler{"cc", "gcc", "checking the C", "--version"};
inline constexpr Tool kRustCompiler{"rustc", "rustc", "checking the Rust of a layer over a prime field",
                                    "--version"};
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

/// A tool crashed, or lacks a part of the language. Another form of the same design may get through.
class BeyondTool : public ToolError {
 public:
  using ToolError::ToolError;
};

/// A tool ran past its time limit.
class ToolTimeout : public ToolError {
 public:
  using ToolError::ToolError;
};

/// The user asked to stop while a tool or a proof ran.
class Interrupted : public std::runtime_error {
 public:
  Interrupted() : std::runtime_error("interrupted; nothing was written") {}
};

struct ToolLimits {
  double seconds = 600;                            ///< The limit for each run of a tool, and for each proof.
  int threads = 1;                                 ///< How many tools may run at once.
  const std::atomic<bool>* stop = nullptr;         ///< When it turns true, the tools are killed.
  std::function<void(const std::string&)> note{};  ///< Is called now and then while a tool runs.

  /// Throws Interrupted once a stop has been asked for.
  void heed_stop() const {
    if (stop != nullptr && *stop) throw Interrupted();
  }
};

struct ToolRun {
  int status;
  std::string output;  ///< Standard output and standard error together.

  /// The first line that reports an error, or else the last line.
  [[nodiscard]] std::string complaint() const { return first_diagnostic(output).line; }
};

std::optional<std::filesystem::path> find_program(const std::string& name);
/// Throws MissingTool, naming the packages of all that are missing.
void require_tools(const std::vector<Tool>& tools);

/// Runs a program in `folder`, which also takes its temporary files. No shell is involved, and no process
/// that the program starts outlives the call. Throws BeyondTool if it dies of a signal, ToolTimeout and
/// Interrupted.
ToolRun run_program(const std::vector<std::string>& command, const std::filesystem::path& folder,
                    const ToolLimits& limits);
/// Decides whose fault it is that a tool has refused a design. This returns only if the design is to blame,
/// and otherwise throws ToolError. The tool must have reported an error in its input, and the command
/// `control` must succeed in a folder with a control.v, a control.c and a control.rs that are known to be
/// correct.
void rule_out_tool_failure(const ToolRun& refusal, const std::vector<std::string>& control,
                           const ToolLimits& limits);

/// Runs a program that must succeed, and returns its output. Otherwise this throws the kind of ToolError that
/// fits the program's first error.
std::string output_of(const std::vector<std::string>& command, const std::filesystem::path& folder,
                      const ToolLimits& limits);

}  // namespace mdsforge
