#pragma once

#include "mdsforge/simulate/simulation.hpp"
#include "mdsforge/user/user_design.hpp"

namespace mdsforge {

/// A user's own module as flat netlists of single-bit cells, one for each way in which tools read it.
class UserModule {
 public:
  using PortCheck = std::function<void(const ModuleInterface&)>;

  /// Throws as UserDesign does, and CheckFailure as netlist_of() does. `check_ports` may refuse a Verilog
  /// module early.
  UserModule(const UserRtl& rtl, const ToolLimits& limits, const PortCheck& check_ports = {},
             const InnerNets& inner = {});

  [[nodiscard]] const std::vector<Reading>& readings() const { return readings_; }
  /// The module as synthesis reads it.
  [[nodiscard]] const Netlist& netlist() const { return readings_[0].netlist; }
  [[nodiscard]] const ModuleInterface& declared() const { return netlist().declared; }
  /// Whether its readings are of a translation of VHDL.
  [[nodiscard]] bool is_translated() const { return design_.vhdl() != nullptr; }
  /// Replaces the names of the scratch copies in a message with the user's own paths.
  [[nodiscard]] std::string with_real_names(const std::string& text) const {
    return design_.files().explained(text);
  }

  /// Returns a check for the two-state simulation and one for the four-state simulation. If `waveform` is
  /// given, it receives a VCD of a failure.
  [[nodiscard]] std::vector<Check> simulate(const Pins& pins, const Stimulus& stimulus,
                                            std::string* waveform) const;

 private:
  [[nodiscard]] std::string simulate_under(const std::function<void(const Simulation&)>& simulator,
                                           const Pins& pins, const std::vector<TestVector>& vectors) const;

  std::vector<Reading> readings_;  // The construction of `design_` fills this.
  UserDesign design_;
};

}  // namespace mdsforge
