#include "mdsforge/design/datapath.hpp"

#include <algorithm>
#include <numeric>

namespace mdsforge {

namespace {

int latest_of(const std::vector<int>& outputs, const std::vector<int>& level) {
  int deepest = 0;
  for (const int s : outputs) deepest = std::max(deepest, s == XorNetwork::kZero ? 0 : level[s]);
  return deepest;
}

}  // namespace

Datapath Datapath::wires(int width) {
  Datapath path{width, {}, std::vector<int>(width)};
  std::iota(path.outputs.begin(), path.outputs.end(), 0);
  return path;
}

Datapath& Datapath::then(const XorNetwork& network) {
  return then(network, static_cast<int>(network.outputs().size() / outputs.size()));
}

Datapath& Datapath::then(const XorNetwork& network, int ways) {
  const auto add = [&](const Node& node) {
    nodes.push_back(node);
    return inputs + static_cast<int>(nodes.size()) - 1;
  };
  std::vector<int> signals = outputs;
  for (int s = network.inputs(); s < network.signals(); ++s)
    signals.push_back(
        add({signals[network.gate(s).left], signals[network.gate(s).right], false, network.is_inner(s)}));
  outputs.resize(network.outputs().size() / ways);
  for (std::size_t i = 0; i < outputs.size(); ++i) {
    const auto output = [&](int way) {
      const int s = network.outputs()[way * outputs.size() + i];
      return s == XorNetwork::kZero ? s : signals[s];
    };
    outputs[i] = output(0);
    for (int way = 1; way < ways; ++way) {
      if (output(way) != output(0)) outputs[i] = add({outputs[i], output(way), true, false, way - 1});
    }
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

int Datapath::depth() const { return latest_of(outputs, levels()); }

std::vector<int> Datapath::terms(int signal) const {
  int first = signal;
  while (is_inner(first - 1)) --first;
  std::vector<int> result{nodes[first - inputs].left};
  for (int s = first; s <= signal; ++s) result.push_back(nodes[s - inputs].right);
  return result;
}

std::vector<int> Datapath::cell_counts() const {
  std::vector<int> counts(kMaxCellInputs + 1);
  for (int taken = 2; const Node& node : nodes) {
    if (!node.inner && !node.selects) ++counts.at(taken);
    taken = node.inner ? taken + 1 : 2;
  }
  return counts;
}

double Datapath::price(const Price& price) const {
  return price.of_counts(cell_counts()) + price.of(0, multiplexers());
}

int Datapath::cell_depth() const {
  std::vector<int> level(inputs, 0);
  for (const Node& node : nodes)
    level.push_back(std::max(level[node.left] + (is_inner(node.left) ? 0 : 1), level[node.right] + 1));
  return latest_of(outputs, level);
}

XorNetwork Datapath::network(int way) const {
  XorNetwork result(inputs);
  std::vector<int> signals = wires(inputs).outputs;
  for (int s = inputs; s < inputs + std::ssize(nodes); ++s) {
    std::vector<int> cell = is_inner(s) ? std::vector<int>() : terms(s);
    if (nodes[s - inputs].selects) cell = {cell[way == nodes[s - inputs].control + 1 ? 1 : 0]};
    for (int& term : cell) term = signals[term];
    signals.push_back(result.add_cell(cell));
  }
  for (const int s : outputs) result.add_output(s == XorNetwork::kZero ? s : signals[s]);
  return result.pruned();
}

XorNetwork beside(const XorNetwork& first, const XorNetwork& second) {
  XorNetwork both = first;
  for (const int s : both.append(second, Datapath::wires(first.inputs()).outputs)) both.add_output(s);
  return both;
}

}  // namespace mdsforge
