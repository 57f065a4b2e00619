#pragma once

#include "mdsforge/design/module_interface.hpp"
#include "mdsforge/prove/cut_circuit.hpp"
#include "mdsforge/prove/readings.hpp"
#include "mdsforge/user/ghdl/netlist.hpp"
#include "mdsforge/user/ghdl/run.hpp"
#include "mdsforge/user/stimulus.hpp"

namespace mdsforge {

/// A design in VHDL, whose files are in a scratch folder. GHDL synthesises and simulates it.
class VhdlDesign {
 public:
  /// One target of "attribute NAME of TARGET : KIND is VALUE;".
  struct Attribute {
    std::string name;    ///< In lower case.
    std::string target;  ///< As it is written, which may be "all" or "others".
    std::string value;   ///< As it is written, with its quotes. It may be the name of a constant.

    bool operator==(const Attribute&) const = default;
  };

  /// Synthesises the design. `originals` are the user's paths of the files, beside which the files that it
  /// opens are looked for. Throws MissingTool, InputError if the design is at fault, and ToolError if GHDL
  /// is.
  VhdlDesign(const ScratchFolder& folder, const std::vector<std::string>& files, std::string top,
             std::vector<ModuleInterface::Parameter> generics, const ToolLimits& limits,
             const std::vector<std::filesystem::path>& originals = {});

  /// The file in the scratch folder that holds the design in Verilog, once readings() has been called.
  static constexpr const char* kTranslation = "from_ghdl.v";

  /// The design in Verilog, as synthesis reads it, and the name of its top module there.
  [[nodiscard]] const std::string& translation() const { return verilog_; }
  [[nodiscard]] const std::string& entity() const { return entity_; }

  /// The design as synthesis reads it, and then with what pragmas hide from synthesis, if anything.
  [[nodiscard]] std::vector<Reading> readings() const;

  /// Simulates the VHDL itself, and says what that covered. Throws CheckFailure unless it passes every
  /// vector, and ToolError when it cannot be simulated.
  [[nodiscard]] std::string simulate(const Pins& pins, const Stimulus& stimulus) const;

  /// Simulates the VHDL itself on these inputs, with the clocks among them, and judges nothing. If the inputs
  /// may come `in_any_order`, it chooses them as simulate() does.
  [[nodiscard]] Trace trace(const Pins& pins, const std::vector<BitVector>& steps, bool in_any_order) const;

  /// The name of the file that has the top entity's architecture, and that file's `text` with new logic. Both
  /// throw as vhdl::with_new_architecture() does.
  [[nodiscard]] std::string file_of_architecture() const;
  [[nodiscard]] std::string with_new_architecture(const std::string& text, const CutCircuit& circuit,
                                                  bool disabled) const;

  /// The attribute specifications in the files that the design uses, which its translation lacks.
  [[nodiscard]] std::vector<Attribute> attributes() const;

 private:
  template <class Step>
  auto with_bench(Step step) const;
  [[nodiscard]] std::vector<ghdl::Module> synthesise(const std::vector<vhdl::File>& files) const;

  const ScratchFolder& folder_;
  std::string top_;
  std::vector<ModuleInterface::Parameter> generics_;
  ghdl::Run::Params ghdl_;
  std::vector<vhdl::File> simulated_;
  bool hides_code_ = false;  // Pragmas keep some of it from synthesis.
  std::string entity_;       // The top entity's name, as it is declared.
  ghdl::Module netlist_;     // The top entity's netlist.
  std::string verilog_;
};

}  // namespace mdsforge
