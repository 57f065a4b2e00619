#include "mdsforge/design/datapath.hpp"

#include <algorithm>
#include <numeric>

namespace mdsforge {
Datapath Datapath::wires(int width) {
  Datapath path{width, {}, std::vector<int>(width)};
  std::iota(path.outputs.begin(), path.outputs.end(), 0);
  return path;
}

Datapath& Datapath::then(const XorNetwork& network) {
  const auto add = [&](int left, int right, bool selects) {
    nodes.push_back({left, right, selects});
    return inputs + static_cast<int>(nodes.size()) - 1;
  };
  std::vector<int> signals = outputs;
  for (int s = network.inputs(); s < network.signals(); ++s) {
    signals.push_back(add(signals[network.gate(s).left], signals[network.gate(s).right], false));
  }
  const auto output = [&](std::size_t i) {
    return network.outputs()[i] == XorNetwork::kZero ? XorNetwork::kZero : signals[network.outputs()[i]];
  };
  for (std::size_t i = 0; i < outputs.size(); ++i) {
    const int other = output(network.outputs().size() - outputs.size() + i);
    outputs[i] = other == output(i) ? other : add(output(i), other, true);
  }
  return *this;
}

int Datapath::multiplexers() const {
  return static_cast<int>(
      std::count_if(nodes.begin(), nodes.end(), [](const Node& node) { return node.selects; }));
}

std::vector<int> Datapath::levels() const {
  std::vector<int> level(inputs, 0);
  for (const Node& node : nodes) level.push_back(std::max(level[node.left], level[node.right]) + 1);
  return level;
}

int Datapath::depth() const {
  const auto level = levels();
  int deepest = 0;
  for (const int s : outputs) deepest = std::max(deepest, s == XorNetwork::kZero ? 0 : level[s]);
  return deepest;
}

XorNetwork beside(const XorNetwork& first, const XorNetwork& second) {
  XorNetwork both = first;
  for (const int s : both.append(second, Datapath::wires(first.inputs()).outputs)) both.add_output(s);
  return both;
}

}  // namespace mdsforge
