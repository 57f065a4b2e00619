#pragma once

#include "mdsforge/regions/reachability.hpp"
#include "mdsforge/regions/region.hpp"

namespace mdsforge {

/// The logic of all instances of a design as one graph. It answers what no module can by itself, since paths
/// run through the ports.
class FlatDesign {
 public:
  /// `reach` has an entry for each module. `design` must outlive this.
  FlatDesign(const DesignLogic& design, const std::vector<Reachability>& reach);

  /// How often the design has this module.
  [[nodiscard]] int instances(int module) const { return static_cast<int>(offsets_[module].size()); }

  /// Gives each member of each module a stage, so that the members of one part and one stage can be rebuilt
  /// together without making a loop. A part that does not feed itself through other logic has only one stage.
  [[nodiscard]] std::vector<std::vector<std::size_t>> stages(const std::vector<RegionGates>& gates) const;

  /// Fills in the timing of the regions, for cells with that many inputs. A module with several instances
  /// gets the strictest timing of any.
  void time(std::vector<Region>& regions, int cell_inputs) const;

 private:
  /// A node of one instance. A vertex without a node stands for an opaque box.
  struct Vertex {
    int module;
    int node;
  };
  /// Each edge leads to an operand.
  using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, Vertex>;
  class Clock;
  class Stager;

  int add_instance(int module, const std::vector<Reachability>& reach);
  [[nodiscard]] auto operands(int vertex) const {
    return boost::make_iterator_range(boost::adjacent_vertices(vertex, graph_));
  }
  [[nodiscard]] bool is_gate(int vertex) const;
  [[nodiscard]] bool has_one_clock() const;

  const DesignLogic& design_;
  Graph graph_;
  std::vector<std::vector<int>> offsets_;  // For each module, the first vertex of each of its instances.
  std::vector<int> clocks_;                // The vertex on the clock of each register.
  std::vector<int> order_;                 // Operands come first, except where an edge closes a loop.
};

}  // namespace mdsforge
