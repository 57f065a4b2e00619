#pragma once

#include "mdsforge/emit/testbench.hpp"
#include "mdsforge/prove/readings.hpp"

namespace mdsforge {

/// A design with its test bench, the module NAME_tb. Each run adds its own files to the folder of the
/// sources.
struct Simulation {
  VerilogSources sources;
  std::string name;
  std::function<std::string(std::size_t vectors)> bench;
  std::vector<TestVector> vectors;
  /// Verilator takes every unknown value for 0, and not for a random one, so that two designs can be
  /// compared.
  bool unknown_is_zero = false;
};

/// A simulation ended before its bench had passed or failed. Either the tool or the design may have ended it.
class NoVerdict : public ToolError {
 public:
  using ToolError::ToolError;
};

/// At most this many compilers run at once, however many threads there are, since each may take a gigabyte.
inline constexpr int kMostCompilers = 4;
/// Runs a compiler's command behind the cache that OBJCACHE names, as Verilator's own makefiles do, or behind
/// `default_cache` if that variable is not set. False when there is no such cache, or when the command fails.
/// The caller then runs the command alone, so that a cache that cannot be written is never taken for a fault
/// of the design.
bool compiles_through_cache(std::vector<std::string> command, const std::filesystem::path& folder,
                            const ToolLimits& limits, const std::string& default_cache = "");

/// Prefixes a test bench's PASS and FAIL messages, so that nothing that a design prints is taken for them.
std::string with_marked_verdicts(std::string bench);
/// Throws CheckFailure if such a bench printed FAIL, and ToolError unless it printed a line that starts with
/// `word`.
void expect_pass(const ToolRun& run, const std::string& word);
/// Does the same, and requires that the bench passed exactly this many vectors.
void expect_verdict(const ToolRun& run, std::size_t vectors);

/// Simulates with Verilator, which is fast but knows only 0 and 1. Throws CheckFailure unless every vector
/// passes, and BeyondTool if the simulator crashes on the source or lacks a feature of its language. If
/// `waveform` is given, it receives a VCD of a failure.
void simulate_two_states(const Simulation& simulation, const ToolLimits& limits,
                         std::string* waveform = nullptr);

/// Simulates with Icarus, which shows x and z and follows the standard's order of events. It throws the same
/// errors.
void simulate_four_states(const Simulation& simulation, const ToolLimits& limits);

}  // namespace mdsforge
