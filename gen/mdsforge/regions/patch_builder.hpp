#pragma once

#include "mdsforge/regions/patches.hpp"

namespace mdsforge {

/// Adds gates to a patch. It never adds the same gate twice, or one that a constant decides.
class PatchBuilder {
 public:
  explicit PatchBuilder(std::vector<NamedWire> wires) : patch_{std::move(wires)} {}

  int read(WireBit bit);
  int gate(GateKind kind, std::vector<int> operands = {}, bool rigid = false);
  int negated(int operand, bool really = true) {
    return really ? gate(GateKind::invert, {operand}) : operand;
  }
  /// Adds a datapath with its constants, its inverters and the logic that decodes its modes. Returns its
  /// outputs.
  std::vector<int> add(const AffineLogic& logic, std::vector<int> inputs, const std::vector<int>& modes,
                       Rigidity rigidity, int cell_inputs);

  /// The gates that are added from now on are described by this sentence.
  void remark(const std::string& text);
  void write(WireBit bit, int value) { patch_.writes[bit] = value; }
  /// The patch, without the gates that no write needs.
  [[nodiscard]] Patch finished() const;

 private:
  int function_of(const std::vector<bool>& table, std::span<const int> modes);
  int choice_among(const std::vector<int>& options, const std::vector<int>& ways,
                   const std::vector<int>& modes);

  Patch patch_;
  std::map<std::pair<GateKind, std::vector<int>>, int> known_;
  std::map<std::pair<std::vector<bool>, std::vector<int>>, int> conditions_;  // By truth table and modes.
};

}  // namespace mdsforge
