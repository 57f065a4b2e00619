#include "mdsforge/regions/flat_design.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/graph/depth_first_search.hpp>
#include <boost/graph/strong_components.hpp>
#include <climits>
#include <cmath>

#include "mdsforge/base/arithmetic.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/optimize/timing.hpp"

namespace mdsforge {
namespace {

// A vertex takes about 200 bytes, so the graph stays within a few GiB.
constexpr std::size_t kMostVertices = 20'000'000;

struct FinishOrder : boost::default_dfs_visitor {
  std::vector<int>* order;

  template <class Graph>
  void finish_vertex(std::size_t vertex, const Graph& /*graph*/) const {
    order->push_back(static_cast<int>(vertex));
  }
};

}  // namespace

FlatDesign::FlatDesign(const DesignLogic& design, const std::vector<Reachability>& reach)
    : design_(design), offsets_(design.modules.size()) {
  add_instance(static_cast<int>(design.modules.size()) - 1, reach);
  boost::depth_first_search(graph_, boost::visitor(FinishOrder{{}, &order_}));
}

int FlatDesign::add_instance(int module, const std::vector<Reachability>& reach) {
  const ModuleLogic& own = design_.modules[module];
  const int offset = offsets_[module].emplace_back(boost::num_vertices(graph_));
  if (boost::num_vertices(graph_) + own.logic.size() > kMostVertices)
    throw InputError(fmt::format("the design is past the limit of {} gates and wire bits", kMostVertices));
  for (int node = 0; node < own.logic.size(); ++node) {
    boost::add_vertex({module, node}, graph_);
    if (!reach[module].live[node]) continue;
    for (const int operand : own.logic.operands(node))
      boost::add_edge(offset + node, offset + operand, graph_);
  }
  for (const Box& box : own.boxes) {
    if (box.kind == Box::Kind::instance) {
      const ModuleLogic& child = design_.modules[box.module];
      const int inner = add_instance(box.module, reach);
      for (std::size_t k = 0; k < box.inputs.size(); ++k)
        boost::add_edge(inner + child.inputs.at(k), offset + box.inputs[k], graph_);
      for (std::size_t k = 0; k < box.outputs.size(); ++k)
        boost::add_edge(offset + box.outputs[k], inner + child.outputs.at(k), graph_);
    } else if (box.kind != Box::Kind::state) {
      const auto hub = boost::add_vertex({module, -1}, graph_);
      for (const int node : box.inputs) boost::add_edge(hub, offset + node, graph_);
      for (const int node : box.outputs) boost::add_edge(offset + node, hub, graph_);
    } else if (box.clock >= 0) {
      clocks_.push_back(offset + box.inputs[box.clock]);
    }
  }
  return offset;
}

bool FlatDesign::is_gate(int vertex) const {
  const auto [module, node] = graph_[vertex];
  return node < 0 ? operands(vertex).size() > 1 : design_.modules[module].logic.is_gate(node);
}

class FlatDesign::Stager {
 public:
  Stager(const FlatDesign& flat, const std::vector<RegionGates>& gates) : flat_(flat), gates_(gates) {}

  // The stage of each vertex.
  [[nodiscard]] std::vector<int> run() const {
    std::vector<int> stages = exits_before();
    const std::vector<bool> in_loop = parts_in_loops();
    for (std::size_t vertex = 0; vertex < stages.size(); ++vertex)
      stages[vertex] = in_loop[vertex] ? stages[vertex] : 0;
    return stages;
  }

 private:
  enum class Role { other, wiring, member };

  [[nodiscard]] Role role(int vertex) const {
    const auto [module, node] = flat_.graph_[vertex];
    if (node >= 0 && gates_[module].member[node]) return Role::member;
    return node >= 0 && flat_.design_.modules[module].logic.is_wiring(node) ? Role::wiring : Role::other;
  }

  // Whether a path through operand k of a vertex has not left the members.
  [[nodiscard]] bool stays_inside(int vertex, int k) const {
    const auto [module, node] = flat_.graph_[vertex];
    return role(vertex) == Role::wiring ||
           (role(vertex) == Role::member &&
            gates_[module].is_data(flat_.design_.modules[module].logic, node, k));
  }

  // Counts how often a path to each vertex has left members for other logic, or for another module.
  [[nodiscard]] std::vector<int> exits_before() const {
    const std::vector<int>& order = flat_.order_;
    std::vector<int> exits(order.size());
    std::vector<bool> from_member(order.size());
    for (const int vertex : order) {
      from_member[vertex] = role(vertex) == Role::member;
      for (int k = 0; const int operand : flat_.operands(vertex)) {
        exits[vertex] = std::max(exits[vertex],
                                 exits[operand] + (from_member[operand] && !stays_inside(vertex, k) ? 1 : 0));
        if (role(vertex) == Role::wiring) from_member[vertex] = from_member[operand];
        ++k;
      }
    }
    // A member that only members read joins the earliest of them, as a sum of two key bits joins its layer.
    std::vector<int> latest(order.size(), INT_MAX);
    for (auto vertex = order.rbegin(); vertex != order.rend(); ++vertex) {
      if (latest[*vertex] != INT_MAX) exits[*vertex] = std::max(exits[*vertex], latest[*vertex]);
      for (int k = 0; const int operand : flat_.operands(*vertex))
        latest[operand] = std::min(latest[operand], stays_inside(*vertex, k++) ? exits[*vertex] : 0);
    }
    return exits;
  }

  // Contracts each part to one vertex, and marks the members of those that then lie on a cycle.
  [[nodiscard]] std::vector<bool> parts_in_loops() const {
    const auto count = static_cast<int>(flat_.order_.size());
    std::vector<int> contracted(count);
    for (int vertex = 0; vertex < count; ++vertex) {
      const auto [module, node] = flat_.graph_[vertex];
      const int root = node < 0 ? node : flat_.design_.modules[module].logic.root(node);
      contracted[vertex] =
          root >= 0 && gates_[module].member[root] ? vertex - node + gates_[module].part[root] : vertex;
    }
    boost::adjacency_list<> graph(count);
    std::vector<bool> in_loop(count);
    for (int vertex = 0; vertex < count; ++vertex) {
      for (int k = 0; const int operand : flat_.operands(vertex)) {
        if (contracted[operand] != contracted[vertex])
          boost::add_edge(contracted[vertex], contracted[operand], graph);
        if (contracted[operand] == contracted[vertex] && !stays_inside(vertex, k))
          in_loop[contracted[vertex]] = true;
        ++k;
      }
    }
    std::vector<int> component(count);
    std::vector<int> sizes(boost::strong_components(graph, component.data()));
    for (const int each : component) ++sizes[each];
    for (int vertex = 0; vertex < count; ++vertex)
      in_loop[vertex] = in_loop[contracted[vertex]] || sizes[component[contracted[vertex]]] > 1;
    return in_loop;
  }

  const FlatDesign& flat_;
  const std::vector<RegionGates>& gates_;
};

std::vector<std::vector<std::size_t>> FlatDesign::stages(const std::vector<RegionGates>& gates) const {
  const std::vector<int> stage = Stager(*this, gates).run();
  // Two members share a stage only if they do in every instance.
  std::vector<std::vector<std::size_t>> all(offsets_.size());
  for (std::size_t module = 0; module < all.size(); ++module) {
    all[module].resize(gates[module].member.size());
    for (const int offset : offsets_[module]) {
      for (std::size_t node = 0; node < all[module].size(); ++node)
        boost::hash_combine(all[module][node], stage[offset + node]);
    }
  }
  return all;
}

bool FlatDesign::has_one_clock() const {
  std::vector<int> origin(order_.size());
  for (const int vertex : order_)
    origin[vertex] = operands(vertex).size() == 1 ? origin[operands(vertex).front()] : vertex;
  return std::ranges::all_of(clocks_, [&](int vertex) { return origin[vertex] == origin[clocks_[0]]; });
}

// Times the design as if each region had its least depth. Other logic has not been mapped yet, so a gate gets
// the level that a balanced tree of cells would need for all the paths into it. In other words, a signal at
// level t weighs K^t for cells of K inputs, and weights add up.
class FlatDesign::Clock {
 public:
  Clock(const FlatDesign& flat, const std::vector<Region>& regions, int cell_inputs)
      : flat_(flat), cell_inputs_(cell_inputs), times_(flat.order_.size()) {
    for (const Region& region : regions) {
      if (!region.modes.empty() || !region.obstacle.empty()) continue;
      for (const int offset : flat.offsets_[region.module]) {
        for (const int gate : region.gates) times_[offset + gate].inner = true;
        for (int i = 0; i < std::ssize(region.outputs); ++i) {
          rows_[offset + region.outputs[i]] = {&region, i, offset};
          times_[offset + region.outputs[i]].inner = false;
        }
      }
    }
    for (const int vertex : flat.order_) arrive(vertex);
    for (auto vertex = flat.order_.rbegin(); vertex != flat.order_.rend(); ++vertex) depart(*vertex);
  }

  [[nodiscard]] RegionTiming timing_of(const Region& region) const {
    RegionTiming timing{std::vector<int>(region.inputs.size()), std::vector<int>(region.outputs.size()),
                        INT_MAX};
    for (const int offset : flat_.offsets_[region.module]) {
      raise(timing.arrival, region.inputs, offset, &Times::level);
      raise(timing.lead, region.outputs, offset, &Times::tail);
      // The regions along one path share its slack equally.
      for (const int output : region.outputs) {
        const Times& at = times_[offset + output];
        const double spare =
            (slowest_ - at.level - at.tail) / std::max(at.regions_before + at.regions_after, 1);
        timing.slack = std::min(timing.slack, region.modes.empty() ? static_cast<int>(spare) : 0);
      }
    }
    return timing;
  }

 private:
  // A chain of gates cannot always be balanced, so each gate takes at least this much of a level.
  static constexpr double kLeastDelay = 0.25;
  // Among two-input gates, an XOR takes about twice as long as any other.
  static constexpr double kShareOfOtherGate = 0.5;
  // A term that comes this many levels before the latest is as good as one that comes any earlier.
  static constexpr int kHorizon = 16;

  struct Times {
    double level = 0;
    double delay = 0;
    double tail = 0;         // The levels from here to the end of the longest path.
    int regions_before = 0;  // This counts the vertex's own region too.
    int regions_after = 0;
    bool inner = false;  // It lies within a region, and so on no path once that is rebuilt.
  };
  struct Row {
    const Region* region;
    int row;
    int offset;
  };

  // The output of a region depends on the terms of its row, whatever gates lie between.
  [[nodiscard]] std::vector<int> terms_of(int vertex) const {
    const auto found = rows_.find(vertex);
    if (found == rows_.end()) return {flat_.operands(vertex).begin(), flat_.operands(vertex).end()};
    const auto& [region, row, offset] = found->second;
    std::vector<int> terms = ones(region->maps[0].matrix[row]);
    for (int& term : terms) term = offset + region->inputs[term];
    return terms;
  }

  void arrive(int vertex) {
    const std::vector<int> terms = terms_of(vertex);
    Times& own = times_[vertex];
    double latest = 0;
    std::vector<int> levels;
    for (const int term : terms) {
      latest = std::max(latest, times_[term].level);
      own.regions_before = std::max(own.regions_before, times_[term].regions_before);
    }
    if (rows_.contains(vertex)) {
      for (const int term : terms)
        levels.push_back(std::max(0, kHorizon - static_cast<int>(std::lround(latest - times_[term].level))));
      own.delay = std::max(0, least_depth(BitVector(terms.size()).set(), levels, cell_inputs_) - kHorizon);
      ++own.regions_before;
    } else if (flat_.is_gate(vertex)) {
      double weight = 0;
      for (const int term : terms)
        weight += exponential((times_[term].level - latest) * logarithm(cell_inputs_));
      own.delay = std::max(kLeastDelay, logarithm(weight) / logarithm(cell_inputs_) *
                                            (cell_inputs_ == 2 ? kShareOfOtherGate : 1));
    }
    own.level = latest + own.delay;
    if (!flat_.is_gate(vertex) && terms.size() == 1) own.inner = times_[terms[0]].inner;
  }

  void depart(int vertex) {
    const Times& own = times_[vertex];
    if (own.inner) return;
    slowest_ = std::max(slowest_, own.level);
    for (const int term : terms_of(vertex)) {
      times_[term].tail = std::max(times_[term].tail, own.tail + own.delay);
      times_[term].regions_after =
          std::max(times_[term].regions_after, own.regions_after + (rows_.contains(vertex) ? 1 : 0));
    }
  }

  void raise(std::vector<int>& levels, const std::vector<int>& nodes, int offset, double Times::*time) const {
    double least = HUGE_VAL;
    for (const int node : nodes) least = std::min(least, times_[offset + node].*time);
    for (std::size_t k = 0; k < nodes.size(); ++k)
      levels[k] = std::max(levels[k], static_cast<int>(std::lround(times_[offset + nodes[k]].*time - least)));
  }

  const FlatDesign& flat_;
  int cell_inputs_;
  std::vector<Times> times_;
  std::unordered_map<int, Row> rows_;
  double slowest_ = 0;
};

void FlatDesign::time(std::vector<Region>& regions, int cell_inputs) const {
  const Clock clock(*this, regions, cell_inputs);
  // A long path under a slow clock says nothing of the time that a path under a fast one has.
  const bool shares_slack = has_one_clock();
  for (Region& region : regions) {
    region.timing = clock.timing_of(region);
    if (!shares_slack) region.timing.slack = 0;
  }
}

}  // namespace mdsforge
