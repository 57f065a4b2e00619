#include "mdsforge/circuit/xor_network.hpp"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <numeric>
#include <sstream>

#include "mdsforge/base/error.hpp"

namespace mdsforge {

// Edges run from a gate to its two operands.
struct XorNetwork::Graph {
  boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS> dag;
};

XorNetwork::XorNetwork(int inputs) : inputs_(inputs), graph_(std::make_unique<Graph>()) {
  for (int i = 0; i < inputs; ++i) boost::add_vertex(graph_->dag);
}

XorNetwork::XorNetwork(const XorNetwork& other) : XorNetwork(other.inputs_) {
  for (int s = inputs_; s < other.signals(); ++s) add_xor(other.gate(s).left, other.gate(s).right);
  outputs_ = other.outputs_;
}

XorNetwork::XorNetwork(XorNetwork&& other) noexcept = default;
XorNetwork& XorNetwork::operator=(XorNetwork&& other) noexcept = default;
XorNetwork& XorNetwork::operator=(const XorNetwork& other) { return *this = XorNetwork(other); }
XorNetwork::~XorNetwork() = default;

int XorNetwork::signals() const { return static_cast<int>(boost::num_vertices(graph_->dag)); }

int XorNetwork::add_xor(int a, int b) {
  ensure(std::min(a, b) >= kZero && std::max(a, b) < signals(), "a gate reads a signal that does not exist");
  if (a == b) return kZero;
  if (a == kZero || b == kZero) return std::max(a, b);
  const auto vertex = boost::add_vertex(graph_->dag);
  boost::add_edge(vertex, a, graph_->dag);
  boost::add_edge(vertex, b, graph_->dag);
  return static_cast<int>(vertex);
}

XorNetwork::Gate XorNetwork::gate(int signal) const {
  const auto operands = boost::adjacent_vertices(signal, graph_->dag).first;
  return {static_cast<int>(*operands), static_cast<int>(*std::next(operands))};
}

std::vector<int> XorNetwork::append(const XorNetwork& part, const std::vector<int>& sources) {
  ensure(std::ssize(sources) == part.inputs_, "a part needs one source for each input");
  std::vector<int> renamed = sources;
  for (int s = part.inputs_; s < part.signals(); ++s) {
    const auto [a, b] = part.gate(s);
    renamed.push_back(add_xor(renamed[a], renamed[b]));
  }
  std::vector<int> results = part.outputs_;
  for (int& s : results) s = s == kZero ? kZero : renamed[s];
  return results;
}

std::vector<int> XorNetwork::levels(const std::vector<int>& arrival) const {
  std::vector<int> level = arrival;
  level.resize(signals(), 0);
  for (int s = inputs_; s < signals(); ++s) {
    const auto [a, b] = gate(s);
    level[s] = std::max(level[a], level[b]) + 1;
  }
  return level;
}

int XorNetwork::depth(const std::vector<int>& arrival) const {
  const auto level = levels(arrival);
  int deepest = 0;
  for (const int s : outputs_) deepest = std::max(deepest, s == kZero ? 0 : level[s]);
  return deepest;
}

BitMatrix XorNetwork::matrix() const {
  std::vector<BitVector> value(signals(), BitVector(inputs_));
  for (int s = 0; s < inputs_; ++s) value[s].set(s);
  for (int s = inputs_; s < signals(); ++s) {
    const auto [a, b] = gate(s);
    (value[s] = value[a]) ^= value[b];
  }
  BitMatrix result(static_cast<int>(outputs_.size()), inputs_);
  for (int i = 0; i < result.rows(); ++i) {
    if (outputs_[i] != kZero) result[i] = value[outputs_[i]];
  }
  return result;
}

XorNetwork XorNetwork::transposed() const {
  XorNetwork result(static_cast<int>(outputs_.size()));
  std::vector<int> sum(signals(), kZero);
  for (int i = 0; i < result.inputs_; ++i) {
    if (outputs_[i] != kZero) sum[outputs_[i]] = result.add_xor(sum[outputs_[i]], i);
  }
  for (int s = signals() - 1; s >= inputs_; --s) {
    const auto [a, b] = gate(s);
    sum[a] = result.add_xor(sum[a], sum[s]);
    sum[b] = result.add_xor(sum[b], sum[s]);
  }
  result.outputs_.assign(sum.begin(), sum.begin() + inputs_);
  return result;
}

XorNetwork XorNetwork::pruned() const {
  std::vector<bool> needed(signals(), false);
  for (const int s : outputs_) {
    if (s != kZero) needed[s] = true;
  }
  for (int s = signals() - 1; s >= inputs_; --s) {
    if (needed[s]) needed[gate(s).left] = needed[gate(s).right] = true;
  }
  XorNetwork result(inputs_);
  std::vector<int> renamed(signals());
  std::iota(renamed.begin(), renamed.end(), 0);
  for (int s = inputs_; s < signals(); ++s) {
    if (needed[s]) renamed[s] = result.add_xor(renamed[gate(s).left], renamed[gate(s).right]);
  }
  for (const int s : outputs_) result.add_output(s == kZero ? kZero : renamed[s]);
  return result;
}

std::string XorNetwork::encode() const {
  std::ostringstream out;
  out << inputs_ << ' ' << xors();
  for (int s = inputs_; s < signals(); ++s) out << ' ' << gate(s).left << ' ' << gate(s).right;
  for (const int s : outputs_) out << ' ' << s;
  return out.str();
}

XorNetwork XorNetwork::decode(const std::string& text) {
  std::istringstream in(text);
  const auto next = [&](int least, int end) {
    int value = 0;
    if (!(in >> value) || value < least || value >= end) throw InputError("a stored network is damaged");
    return value;
  };
  XorNetwork result(next(0, 1 << 16));
  for (int gates = next(0, 1 << 24); gates > 0; --gates) {
    const int a = next(0, result.signals());
    result.add_xor(a, next(0, result.signals()));
  }
  while (!in.eof()) result.add_output(next(kZero, result.signals()));
  return result;
}

XorNetwork compose(const XorNetwork& first, const XorNetwork& second) {
  XorNetwork result(first.inputs());
  std::vector<int> inputs(first.inputs());
  std::iota(inputs.begin(), inputs.end(), 0);
  for (const int s : result.append(second, result.append(first, inputs))) result.add_output(s);
  return result;
}

}  // namespace mdsforge
