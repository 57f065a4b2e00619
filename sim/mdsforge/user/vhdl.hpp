#pragma once

#include "mdsforge/design/module_interface.hpp"
#include "mdsforge/emit/testbench.hpp"
#include "mdsforge/store/files.hpp"
#include "mdsforge/tools/tools.hpp"

namespace mdsforge {

/// VHDL files in a scratch folder, and GHDL at work on them.
class VhdlDesign {
 public:
  /// Synthesises it. Throws MissingTool, or InputError when GHDL refuses it.
  VhdlDesign(const ScratchFolder& folder, std::vector<std::string> files, const std::string& top,
             std::vector<ModuleInterface::Parameter> generics, const ToolLimits& limits);

  /// Spelt as it is declared.
  [[nodiscard]] const std::string& top() const { return top_; }
  [[nodiscard]] const std::string& verilog() const { return verilog_; }
  /// The same with what pragmas hide from synthesis; nothing when there are none. Throws ToolError when that
  /// cannot be synthesised.
  [[nodiscard]] std::optional<std::string> verilog_without_pragmas() const;

  /// Simulates the VHDL itself, and throws CheckFailure unless it passes every vector. Gives false, having
  /// done nothing, when a port or a generic has a type that the bench cannot drive.
  [[nodiscard]] bool simulate(const Pins& pins, const std::vector<TestVector>& vectors) const;

 private:
  [[nodiscard]] ToolRun synthesise(const std::vector<std::string>& files, const std::string& form) const;
  [[nodiscard]] std::string translate(const std::vector<std::string>& files) const;
  [[nodiscard]] std::vector<std::string> command(const std::string& step) const;

  const ScratchFolder& folder_;
  std::vector<std::string> files_;
  std::string top_;
  std::vector<ModuleInterface::Parameter> generics_;
  const ToolLimits& limits_;
  std::string standard_ = "08";
  std::string netlist_;  // The top entity and its architecture as GHDL prints them, in lower case.
  std::string verilog_;
};

}  // namespace mdsforge
