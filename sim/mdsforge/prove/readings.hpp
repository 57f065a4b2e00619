#pragma once

#include <functional>

#include "mdsforge/prove/netlist.hpp"
#include "mdsforge/store/files.hpp"
#include "mdsforge/tools/failure.hpp"

namespace mdsforge {

/// yosys cannot parse or elaborate the source.
class Unreadable : public CheckFailure {
 public:
  using CheckFailure::CheckFailure;
};

/// Verilog files in a scratch folder, under names that a script can hold.
struct VerilogSources {
  const ScratchFolder& folder;
  std::vector<std::string> files;
  std::vector<std::string> include_folders{};
  bool system_verilog = false;
  bool by_slang = false;                                 ///< yosys reads them with read_slang.
  std::vector<ModuleInterface::Parameter> parameters{};  ///< Of the top module.

  /// The arguments that yosys, Verilator and Icarus all take for them.
  [[nodiscard]] std::vector<std::string> arguments() const;
};

/// A module as one kind of tool sees it.
struct Reading {
  std::string reader;  ///< Empty when all tools see the same, and for synthesis.
  Netlist netlist;
  bool trusts_sensitivity_lists = false;  ///< It has some, and takes them for complete.
};

/// The module as synthesis reads it, and then as each simulator does where that differs: without SYNTHESIS
/// defined, without pragmas, and with an unknown value for each read that may be stale.
/// Throws Unreadable, or CheckFailure as netlist_of() does.
std::vector<Reading> read_verilog(const VerilogSources& sources, const std::string& top,
                                  const ToolLimits& limits);

/// The module `top` as synthesis reads it, in plain Verilog as yosys writes that.
std::string translated(const VerilogSources& sources, const std::string& top, const ToolLimits& limits);

/// Runs `prove` on every reading. A CheckFailure then says whose reading failed.
void prove_each(const std::vector<Reading>& readings, const std::function<void(const Netlist&)>& prove);

Netlist read_blif(const std::string& blif, const std::string& top, const ToolLimits& limits);

}  // namespace mdsforge
