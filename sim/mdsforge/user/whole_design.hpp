#pragma once

#include <memory>
#include <mutex>

#include "mdsforge/prove/cut_circuit.hpp"
#include "mdsforge/user/user_design.hpp"

namespace mdsforge {

/// A design with its hierarchy, its registers and its memories, as yosys has elaborated it.
class WholeDesign {
 public:
  /// Throws as UserDesign does.
  WholeDesign(const UserRtl& rtl, const ToolLimits& limits);
  /// The same Verilog, which for VHDL is its translation, with some files edited. Throws Unreadable.
  WholeDesign(const WholeDesign& original, const std::map<std::filesystem::path, std::string>& edited,
              const std::vector<UserDesign::Text>& more = {});
  /// Reads a netlist in yosys's JSON. Throws Unreadable.
  WholeDesign(std::string_view netlist, const std::string& top, ToolLimits limits);

  [[nodiscard]] const std::string& top() const { return top_; }
  [[nodiscard]] const ToolLimits& limits() const { return limits_; }
  /// Its RTLIL, as synthesis reads it.
  [[nodiscard]] const std::filesystem::path& elaborated() const { return elaborated_; }
  /// Its Verilog, or that of the translation of its VHDL. It is null for a netlist.
  [[nodiscard]] const UserDesign* verilog() const { return verilog_.get(); }
  /// It is null unless the design is VHDL.
  [[nodiscard]] const UserDesign* vhdl() const { return vhdl_.get(); }

  /// These two are made on their first use, which may be from any thread. The second throws as
  /// cut_circuit_of() does.
  [[nodiscard]] const ModuleInterface& declared() const;
  [[nodiscard]] const CutCircuit& circuit() const;

  /// The sources as each tool sees them that does not read them as synthesis does, with that tool's name.
  [[nodiscard]] std::vector<std::pair<std::string, VerilogSources>> other_views() const;
  /// Cuts an elaboration of this design, or of one of those views.
  [[nodiscard]] CutCircuit cut(const std::filesystem::path& elaborated) const;

 private:
  void elaborate_whole(const UserDesign& design);

  std::string top_;
  ToolLimits limits_;
  std::filesystem::path elaborated_;
  std::unique_ptr<ScratchFolder> netlist_folder_;
  std::unique_ptr<UserDesign> vhdl_;
  std::unique_ptr<UserDesign> verilog_;
  mutable std::mutex making_;
  mutable std::optional<ModuleInterface> declared_;
  mutable std::optional<CutCircuit> circuit_;
};

}  // namespace mdsforge
