#include "mdsforge/circuit/in_place_program.hpp"

#include <algorithm>
#include <numeric>

namespace mdsforge {

std::vector<int> InPlaceProgram::layer_of_steps() const {
  std::vector<int> busy_until(wires(), 0);
  std::vector<int> layer_of;
  for (const auto [target, source] : steps) {
    layer_of.push_back(std::max(busy_until[target], busy_until[source]));
    busy_until[target] = busy_until[source] = layer_of.back() + 1;
  }
  return layer_of;
}

int InPlaceProgram::layers() const { return steps.empty() ? 0 : std::ranges::max(layer_of_steps()) + 1; }

InPlaceProgram InPlaceProgram::in_layer_order() const {
  const std::vector<int> layer_of = layer_of_steps();
  std::vector<std::size_t> order(steps.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t k) { return layer_of[k]; });
  InPlaceProgram result{{}, outputs};
  for (const std::size_t k : order) result.steps.push_back(steps[k]);
  return result;
}

XorNetwork InPlaceProgram::network() const {
  XorNetwork result(wires());
  std::vector<int> held(wires());
  std::iota(held.begin(), held.end(), 0);
  for (const auto [target, source] : steps) held[target] = result.add_xor(held[target], held[source]);
  for (const int wire : outputs) result.add_output(held[wire]);
  return result;
}

InPlaceProgram InPlaceProgram::inverse() const {
  InPlaceProgram result{{steps.rbegin(), steps.rend()}, outputs};
  for (int i = 0; i < wires(); ++i) result.outputs[outputs[i]] = i;
  for (Step& step : result.steps) step = {result.outputs[step.target], result.outputs[step.source]};
  return result;
}

InPlaceProgram InPlaceProgram::transposed() const {
  InPlaceProgram result = inverse();
  for (Step& step : result.steps) std::swap(step.target, step.source);
  return result;
}

std::optional<InPlaceProgram> InPlaceProgram::from_network(const XorNetwork& network) {
  if (std::ssize(network.outputs()) != network.inputs() || network.multiplexers() > 0) return std::nullopt;
  constexpr int kOverwritten = -1;
  std::vector<int> wire(network.signals());
  std::iota(wire.begin(), wire.end(), 0);
  InPlaceProgram program;
  for (int s = network.inputs(); s < network.signals(); ++s) {
    const auto [a, b] = network.gate(s);
    if (wire[a] == kOverwritten || wire[b] == kOverwritten) return std::nullopt;
    program.steps.push_back({wire[a], wire[b]});
    wire[s] = std::exchange(wire[a], kOverwritten);
  }
  for (const int s : network.outputs()) {
    if (s == XorNetwork::kZero || wire[s] == kOverwritten) return std::nullopt;
    program.outputs.push_back(std::exchange(wire[s], kOverwritten));
  }
  return program;
}

}  // namespace mdsforge
