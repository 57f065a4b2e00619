#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "mdsforge/design/design.hpp"

namespace mdsforge {

/// One step of a verification.
struct Check {
  enum class Status {
    passed,
    failed,  ///< The design is wrong, or could not be shown right.
    error,   ///< A tool hung or died.
  };
  std::string name;
  Status status;
  std::string detail;
};

inline std::string to_string(Check::Status status) {
  return std::array{"passed", "FAILED", "ERROR"}[static_cast<int>(status)];
}

/// An empty list has not passed, because nothing was verified.
inline bool all_passed(const std::vector<Check>& checks) {
  return !checks.empty() &&
         std::ranges::all_of(checks, [](const Check& c) { return c.status == Check::Status::passed; });
}

/// What the tools measured of one module.
struct ModuleCost {
  double area_ge = 0;
  int flip_flops = 0;
  double critical_path_ns = 0;
  int ice40_luts = 0;
  int ecp5_luts = 0;
  int xilinx_luts = 0;
  int xors = 0;  ///< The XOR gates in its Verilog, before synthesis.

  /// The throughput in Mbit/s for each gate equivalent. It is 0 for a module that is only wires.
  [[nodiscard]] double throughput_per_area(const DesignSpec& spec, Architecture architecture) const {
    const double product = area_ge * critical_path_ns * spec.cycles(architecture);
    return product > 0 ? 1000.0 * spec.state_bits() / product : 0;
  }
};

/// The costs are in the order of Architecture. That of a module which was not measured is all zero.
using ModuleCosts = std::array<ModuleCost, kAllArchitectures.size()>;

/// One way to build the comb module, as the tools measured it.
struct MeasuredPoint {
  enum class Kind {
    netlist,     ///< mdsforge's own mapping to the library, which a clock target gives.
    emitted,     ///< The Verilog that was written. This and the rest go through synthesis.
    shallowest,  ///< The Verilog of the datapath with the fewest levels.
    plain,       ///< The baseline in which each output is a tree of its own.
    word_level,  ///< The baseline in which sums of whole words are shared.
  };
  Kind kind;
  double area_ge = 0;
  double path_ns = 0;
  int xors = 0;
  int depth = 0;
  bool chosen = false;  ///< Whether the comb module's reported cost is that of this point.
  bool fast = false;    ///< Whether it is the netlist in the folder of fast circuits.

  [[nodiscard]] bool is_baseline() const { return kind == Kind::plain || kind == Kind::word_level; }
  [[nodiscard]] bool beats(const MeasuredPoint& other) const {
    return area_ge <= other.area_ge && path_ns <= other.path_ns &&
           (area_ge < other.area_ge || path_ns < other.path_ns);
  }
};

/// A pin on a path, and when the signal gets there.
struct PathStep {
  std::string pin;
  std::string cell;  ///< It is empty for a port.
  double time_ns = 0;
};

/// The instances of one library cell.
struct CellUse {
  std::string cell;
  int count = 0;
  double area_ge = 0;  ///< The area of all those instances together.
};

struct CostTable {
  std::string library;
  ModuleCosts optimised{};
  ModuleCosts plain{};                     ///< The same modules, built from the plain equations.
  std::optional<ModuleCost> word_level{};  ///< The comb module, built from shared sums of words.
  std::string driver{};                    ///< The cell that drives each input.
  double load_pf = 0;                      ///< The load on each output.
  std::vector<MeasuredPoint> points{};     ///< The ways to build the comb module, fastest first.
  std::vector<PathStep> critical_path{};   ///< The critical path of the chosen point.
  std::vector<CellUse> cells{};            ///< The cells of the chosen point.

  /// The cost of a module, or of its plain equations.
  [[nodiscard]] const ModuleCost& of(Architecture architecture, bool is_plain = false) const {
    return (is_plain ? plain : optimised)[static_cast<std::size_t>(architecture)];
  }

  /// The Pareto front of the points that are not baselines.
  [[nodiscard]] std::vector<MeasuredPoint> front() const {
    std::vector<MeasuredPoint> best;
    for (const MeasuredPoint& point : points) {
      const auto beats = [&](const MeasuredPoint& other) {
        return !other.is_baseline() && other.beats(point);
      };
      if (!point.is_baseline() && std::ranges::none_of(points, beats)) best.push_back(point);
    }
    return best;
  }
};

/// The option that gives a point, as a user would type it. It is empty for the Verilog that was written, and
/// for a baseline.
std::string option_of(const MeasuredPoint& point);
std::string to_string(MeasuredPoint::Kind kind);

/// A layer that a search found, with the size and depth of its network.
struct FrontLayer {
  FrontPoint point;
  BitMatrix bits;
};

/// Everything that the reports and design.json say.
struct DesignReport {
  Design design;
  Properties properties;
  std::string search{};  ///< A sentence on how the matrix was found. It is empty for a given matrix.
  std::vector<Check> checks{};
  std::optional<CostTable> cost{};
  std::vector<FrontLayer>
      layers{};  ///< From a search for the lightest layer of each depth, shallowest first.
};

/// The family of a layer's matrix, or of the matrix that it was built from.
inline std::optional<Shape> shape_of(const Layer& layer) {
  if (layer.construction && layer.construction->shape) return layer.construction->shape;
  const auto built = layer.from_field();
  const auto shapes = built ? find_shapes(built->matrix) : std::vector<Shape>();
  return shapes.empty() ? std::nullopt : std::optional(shapes[0]);
}

}  // namespace mdsforge
