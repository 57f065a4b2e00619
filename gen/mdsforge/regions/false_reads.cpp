#include "mdsforge/regions/false_reads.hpp"

#include <set>

#include "mdsforge/optimize/timing.hpp"

namespace mdsforge {

XorNetwork without_false_reads(const XorNetwork& network, const DesignRegions& whole, const Region& region,
                               int cell_inputs) {
  // All single bits count as one word, since they are often the bits of a bus under separate names.
  const ModuleLogic& module = whole.design.modules[region.module];
  std::map<std::string, std::size_t> numbers;
  std::vector<std::size_t> word_of;
  for (const int input : region.inputs) {
    const int alias = whole.reach[region.module].alias(input);
    const NamedWire* wire = alias < 0 ? nullptr : &module.wires[module.logic[alias].name.wire];
    const bool is_word = wire != nullptr && wire->width > 1 && !wire->label.empty();
    word_of.push_back(numbers.try_emplace(is_word ? wire->group : "", numbers.size()).first->second);
  }
  std::vector<BitVector> words_read(network.signals(), BitVector(numbers.size()));
  for (int s = 0; s < network.signals(); ++s) {
    if (s < network.inputs()) words_read[s].set(word_of[s]);
    if (s >= network.inputs())
      words_read[s] = words_read[network.gate(s).left] | words_read[network.gate(s).right];
  }

  XorNetwork mended(network.inputs());
  XorNetwork all_signals = network;
  std::vector<int> levels = network.cell_levels(region.timing.arrival);
  std::vector<int> outputs = network.outputs();
  for (int i = 0; i < std::ssize(outputs); ++i) {
    BitVector allowed(numbers.size());
    for (const int j : ones(region.maps[0].matrix[i])) allowed.set(word_of[j]);
    if (outputs[i] == XorNetwork::kZero || words_read[outputs[i]].is_subset_of(allowed)) continue;
    // The latest term that reads too much gives way to its own terms, and equal terms cancel.
    std::set<int> pending{outputs[i]};
    std::vector<int> terms;
    while (!pending.empty()) {
      const int s = pending.extract(*pending.rbegin()).value();
      if (words_read[s].is_subset_of(allowed)) terms.push_back(s);
      for (const int term : words_read[s].is_subset_of(allowed) ? std::vector<int>() : network.terms(s)) {
        if (pending.erase(term) == 0) pending.insert(term);
      }
    }
    outputs[i] = add_shallowest_sum(all_signals, levels, terms, cell_inputs);
  }
  for (const int s : outputs) all_signals.add_output(s);
  const std::vector<int> both = mended.append(all_signals, XorNetwork::wires(network.inputs()).outputs());
  for (std::size_t i = outputs.size(); i < both.size(); ++i) mended.add_output(both[i]);
  return mended.pruned();
}

}  // namespace mdsforge
