#pragma once

#include "mdsforge/design/datapath.hpp"
#include "mdsforge/emit/verilog_body.hpp"

namespace mdsforge {

/// The registers within a datapath.
struct Cuts {
  int count = 0;
  bool stall = false;  ///< As in the round module, whose template says why the first has no enable.

  [[nodiscard]] bool waits_before(int stage) const { return stall && stage > 1; }
};

/// Prints a datapath, stage by stage.
class DatapathPrinter {
 public:
  using Expression = verilog::Expression;
  /// A node's control, as it reaches a stage beside its vector.
  using ControlName = std::function<Expression(int control, int stage)>;

  DatapathPrinter(const Datapath& path, Cuts cuts);

  /// The last stage that reads a control; negative when none does.
  [[nodiscard]] int last_select() const { return last_select_; }
  /// Gives the outputs. Each cell is an instance of `cell_module`, unless that is empty.
  std::vector<Expression> print(verilog::Body& body, const std::vector<Expression>& inputs,
                                const ControlName& control, const std::string& cell_module);

 private:
  static constexpr int kNever = -1;

  void cut_before(int stage, verilog::Body& body);

  const Datapath& path_;
  Cuts cuts_;
  // For each signal: the stage that makes it, the last that reads it, and its name in the stage being
  // printed.
  std::vector<int> stage_;
  std::vector<int> last_use_;
  std::vector<Expression> names_;
  int last_select_ = kNever;
};

}  // namespace mdsforge
