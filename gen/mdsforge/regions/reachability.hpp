#pragma once

#include "mdsforge/regions/logic.hpp"

namespace mdsforge {

/// Says which gates of a module new logic could take the place of. New logic can only read and drive wires
/// that have a name in the source, so it must also copy whatever lies between those wires and the gates.
class Reachability : public Liveness {
 public:
  enum class Standing {
    free,
    stuck,   ///< Logic that cannot be copied lies between the gate and the names.
    guarded  ///< It computes something that is marked to be kept.
  };

  /// `module` must be tidy, and outlive this. The rights of the modules that it instantiates are in `design`.
  Reachability(const DesignLogic& design, const ModuleLogic& module);

  [[nodiscard]] Standing standing(int gate) const { return standing_[gate]; }
  /// Whether a source comes from something that is marked to be kept.
  [[nodiscard]] bool is_kept(int source) const { return kept_[source]; }
  /// A node that equals `root` or its complement, and that new logic can read by name. It is -1 if none is.
  [[nodiscard]] int alias(int root) const { return alias_[root]; }
  /// Whether new logic can drive this node in place of its operand.
  [[nodiscard]] bool is_site(int node) const { return site_[node]; }

  /// Whether new logic for some free gates with these inputs would have to copy no more than `most` others.
  [[nodiscard]] bool copies_at_most(const std::vector<int>& inputs, const std::vector<int>& gates,
                                    std::size_t most) const;

 private:
  void find_names();
  void find_stuck_gates();
  void find_guarded_gates(const DesignLogic& design);

  const ModuleLogic& module_;
  std::vector<int> alias_;
  std::vector<bool> site_;
  std::vector<bool> can_copy_;  // It can be computed again, from operands that can be read or copied.
  std::vector<bool> kept_;
  std::vector<Standing> standing_;
};

}  // namespace mdsforge
