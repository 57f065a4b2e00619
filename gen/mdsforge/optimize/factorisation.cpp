#include "mdsforge/optimize/factorisation.hpp"

#include "mdsforge/optimize/symmetry.hpp"

namespace mdsforge {

void Factorisation::add(int side, const std::vector<Step>& steps) {
  if (side == kColumns) core = core.transposed();
  for (const auto [target, source] : steps) core[target] ^= core[source];
  if (side == kColumns) core = core.transposed();
  additions[side].insert(additions[side].end(), steps.begin(), steps.end());
}

XorNetwork Factorisation::around(const XorNetwork& core_network) const {
  XorNetwork network(core.columns());
  std::vector<int> held = identity_permutation(core.columns());
  for (const auto [column, added] : additions[kColumns])
    held[added] = network.add_xor(held[added], held[column]);
  held = network.append(core_network, held);
  for (auto step = additions[kRows].rbegin(); step != additions[kRows].rend(); ++step)
    held[step->target] = network.add_xor(held[step->target], held[step->source]);
  for (const int s : held) network.add_output(s);
  return network;
}

InPlaceProgram Factorisation::program() const {
  InPlaceProgram program;
  for (const auto [column, added] : additions[kColumns]) program.steps.push_back({added, column});
  for (const auto& row : core) program.outputs.push_back(static_cast<int>(row.find_first()));
  for (auto step = additions[kRows].rbegin(); step != additions[kRows].rend(); ++step)
    program.steps.push_back({program.outputs[step->target], program.outputs[step->source]});
  return program;
}

}  // namespace mdsforge
