#pragma once

#include <optional>

#include "mdsforge/design/patch.hpp"
#include "mdsforge/source/kept_marks.hpp"
#include "mdsforge/source/parameter_values.hpp"
#include "mdsforge/source/variable_uses.hpp"

namespace mdsforge {

/// New text in place of a part of a source file. An empty part is a place to insert at.
struct TextEdit {
  std::string_view part;
  std::string text;
};

/// Puts new logic into the text of one module. The old logic stays, and computes into variables that nothing
/// reads unless the parameters or macros differ from those that the new logic was made for.
class ModuleEditor {
 public:
  /// One elaboration of the module, as its probes show it.
  struct Variant {
    std::string settings{};  ///< Its parameters in words, such as "WIDTH=8".
    std::string obstacle{};  ///< Why no condition in Verilog would single it out, or an empty string.
    ParameterValues parameters{};
    /// The indices of each element of each array that yosys has as one wire, lowest bits first.
    std::map<std::string, std::vector<std::string>> arrays{};
  };
  struct VariantPatch {
    const Variant* variant;
    const Patch* patch;
    std::string label;  ///< The name of the generate block that holds its logic.
  };

  /// The arguments must outlive this. No name in the sources may start with `prefix`. Only the top module has
  /// `given`, the values that a user has set for its parameters.
  ModuleEditor(const ModuleDeclarations& module, const VariableUses::IsInput& is_input, std::string prefix,
               bool by_slang, std::optional<std::map<std::string, std::string>> given);

  [[nodiscard]] const KeptMarks& marks() const { return marks_; }

  /// The edits for a reading that shows the parameters, and the value of each assignment to a register. They
  /// keep the numbers of the lines.
  [[nodiscard]] std::vector<TextEdit> with_probes() const;
  [[nodiscard]] Variant variant_of(const Probes& probes) const;
  /// Says what new logic may do with a wire of that reading.
  void classify(NamedWire& wire, const Variant& variant) const;

  /// The edits that add the new logic. `macros` has the conditions on those. With `disabled`, the conditions
  /// are never met, so that the way back to the old logic can be proved.
  [[nodiscard]] std::vector<TextEdit> with_patches(const std::vector<VariantPatch>& patches,
                                                   const ProvedSettings& macros, bool disabled) const;

 private:
  /// A wire of the netlist, as the source names it.
  struct Signal {
    std::string path{};  ///< The generate blocks that hold it, as in "stage[2].".
    const SourceVariable* variable = nullptr;
    std::vector<std::string> elements{""};  ///< The indices of the elements that it holds, lowest bits first.
    int assignment = -1;  ///< The number of the assignment whose stand-in it is, if it is one.
  };
  class Branch;

  [[nodiscard]] std::optional<Signal> signal_of(std::string_view wire, const Variant& variant) const;
  [[nodiscard]] bool is_nameable(const SourceVariable& variable) const;
  [[nodiscard]] bool has_plain_type(const SourceVariable& variable) const;
  [[nodiscard]] bool can_redirect(const SourceVariable& variable) const;
  [[nodiscard]] std::string name_of(const SourceVariable& variable, const std::string& role = "") const;
  [[nodiscard]] std::string declaration(const SourceVariable& like, const std::string& name,
                                        bool as_net) const;
  [[nodiscard]] std::string switch_of(int assignment) const;
  [[nodiscard]] std::string stand_in_role(int assignment) const;
  [[nodiscard]] TextEdit after(std::size_t token, std::string text) const;
  [[nodiscard]] TextEdit before(std::size_t token, std::string text) const;
  void add_stand_in(int assignment, const std::string& separator, std::vector<TextEdit>& edits) const;
  void redirect(const SourceVariable& variable, std::vector<TextEdit>& edits) const;

  const ModuleDeclarations& module_;
  const VerilogTokens& tokens_;
  VariableUses uses_;
  KeptMarks marks_;
  std::string prefix_;
  bool by_slang_;
  bool is_top_;
  std::map<std::string, std::string> given_;
  std::vector<VariableUses::RegisterAssignment> assignments_;  // Those whose targets can have stand-ins.
};

}  // namespace mdsforge
