#pragma once

#include <functional>

#include "mdsforge/prove/netlist_reader.hpp"
#include "mdsforge/store/files.hpp"
#include "mdsforge/tools/failure.hpp"

namespace mdsforge {

/// The RTLIL of a dense layer of 1024 bits takes a tenth of this.
inline constexpr std::size_t kLargestNetlist = std::size_t{1} << 30;

/// yosys cannot parse or elaborate the source.
class Unreadable : public CheckFailure {
 public:
  using CheckFailure::CheckFailure;
};

/// yosys's own reader did not elaborate the source in time. It is very slow at constant functions.
class SlowElaboration : public ToolTimeout {
 public:
  using ToolTimeout::ToolTimeout;
};

/// Verilog files in a scratch folder, under names that a script can hold.
struct VerilogSources {
  const ScratchFolder& folder;
  std::vector<std::string> files;
  bool system_verilog = false;
  bool by_slang = false;                                 ///< yosys reads them with read_slang.
  std::vector<ModuleInterface::Parameter> parameters{};  ///< Overrides for the top module.
  std::optional<double> seconds_to_elaborate{};          ///< A shorter time limit for elaboration alone.
  /// Is called with the ports before the logic is mapped to gates, which takes far longer. It may throw to
  /// refuse the module.
  std::function<void(const ModuleInterface&)> check_ports{};
  /// The design is read for its own sake, and not as one flat module: its hierarchy and its memories stay,
  /// and an empty module is a black box.
  bool whole = false;
  InnerNets inner{};
};

/// A module as one kind of tool understands it. Macros and pragmas can make that differ between synthesis and
/// each simulator, and every reading is proved.
struct Reading {
  std::string reader;  ///< The tool's name. It is empty for synthesis, and when all tools agree.
  Netlist netlist;
  /// The source has sensitivity lists that this reading cannot check.
  bool trusts_sensitivity_lists = false;
  std::filesystem::path elaborated{};  ///< Its RTLIL, in the scratch folder of its sources.
};

/// Returns the module as synthesis reads it, and then as each simulator reads it if that differs. A simulator
/// does not define SYNTHESIS, ignores pragmas, and gets an unknown value from a read that may be stale or out
/// of range. Throws Unreadable, or CheckFailure as netlist_of() does.
std::vector<Reading> read_verilog(const VerilogSources& sources, const std::string& top,
                                  const ToolLimits& limits);

/// Makes one more reading for synthesis with yosys's own reader. The caller has removed from the sources
/// whatever translate_off hides.
Reading read_with_pragmas_obeyed(const VerilogSources& sources, const std::string& top,
                                 const ToolLimits& limits);

/// Elaborates the sources as synthesis reads them, and returns the file of RTLIL in their folder. It still
/// has its processes. Throws Unreadable and SlowElaboration.
std::filesystem::path elaborate(const VerilogSources& sources, const std::string& top,
                                const ToolLimits& limits);

/// The sources as each simulator's preprocessor gives them, without pragmas, printing and assertions. Each
/// comes with the name of its reader.
std::vector<std::pair<std::string, VerilogSources>> as_simulators_read(const VerilogSources& sources,
                                                                       const ToolLimits& limits);

inline constexpr const char* kReaderWithPragmas = "a tool whose preprocessor obeys translate_off";

/// Runs a script of yosys in a folder, and returns the file `result` that it writes. Throws Unreadable if
/// yosys refuses the design. A script that calls read_slang needs `with_log`, because that command gives the
/// cause of a refusal only in yosys's log.
std::string run_yosys(const std::string& script, const std::string& result, const ScratchFolder& folder,
                      const ToolLimits& limits, bool with_log = false);

/// Runs the script of a template on an elaborated design, which it finds as elaborated.il. It gets `top`
/// among its fields, and may read the file above.v.
std::string run_on_elaborated(const std::filesystem::path& elaborated, const std::string& script,
                              const std::string& top, const std::string& result, const ToolLimits& limits,
                              const std::string& above = "");

/// Has yosys write an elaborated design as plain Verilog, flattened into the module `top`. That is either the
/// design's own module or a wrapper in the Verilog text `above`. The wrapper sees each array port as a
/// vector.
inline std::string translated(const std::filesystem::path& elaborated, const std::string& above,
                              const std::string& top, const ToolLimits& limits) {
  return run_on_elaborated(elaborated, "translate.ys", top, "translated.v", limits, above);
}

/// Runs a step, and adds the name of a reader to any failure.
void as_read_by(const std::string& reader, const std::function<void()>& step);

/// Runs `prove` on every reading. A CheckFailure then says whose reading failed.
void prove_each(const std::vector<Reading>& readings, const std::function<void(const Netlist&)>& prove);

Netlist read_blif(const std::string& blif, const std::string& top, const ToolLimits& limits);

}  // namespace mdsforge
