#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "mdsforge/base/limits.hpp"
#include "mdsforge/families/layer.hpp"

namespace mdsforge {

/// The most bits of a layer that is emitted and verified.
inline constexpr int kMaxHardwareBits = kMaxBinarySide;
/// The most bits of a layer that may be dense. The text of a module, and so the work of every tool that reads
/// it, grows with the ones of the matrix.
inline constexpr int kMaxDenseBits = 1024;
/// The most ones in the matrix of a direction that is built.
inline constexpr int kMaxHardwareOnes = kMaxDenseBits * kMaxDenseBits;
/// The most bits of all columns and shares together.
inline constexpr int kMaxStateBits = 4096;
/// The proof visits 3^(cuts + 1) states of a pipeline that runs both ways.
inline constexpr int kMaxPipelineCuts = 8;
/// Each share is proved by a pass of its own over the whole module.
inline constexpr int kMaxShares = 16;

/// This file is written beside a netlist, and says what its cells compute.
inline constexpr const char* kCellModelsFile = "syn/cell_models.v";

/// This subfolder holds faster forms of the comb module, under the paths that the usual ones have.
inline constexpr const char* kFastFolder = "fast/";

enum class Reset { async, sync };
/// The one list of architectures. Each has a file in emit/architectures/, and a template.
enum class Architecture { comb, round, serial, pipe, accumulate, row };
inline constexpr std::array kAllArchitectures{Architecture::comb,       Architecture::round,
                                              Architecture::serial,     Architecture::pipe,
                                              Architecture::accumulate, Architecture::row};
/// The architectures that are written unless others are asked for.
inline constexpr std::array kArchitectures{Architecture::comb, Architecture::round, Architecture::serial};

/// Where word 0 lies in each column of a Verilog port: in the lowest bits, or in the highest.
enum class WordOrder { lsb, msb };

/// Reorders the bits of whole columns into those of a port, or back. A vector of another length, such as one
/// word, is returned unchanged.
template <class Bits>
Bits in_word_order(const Bits& bits, WordOrder order, int column_bits, int word_bits) {
  Bits result = bits;
  if (order == WordOrder::lsb || bits.size() % column_bits != 0) return result;
  for (int k = 0; k < static_cast<int>(bits.size()); ++k)
    result[k] = bits[k + column_bits - word_bits - 2 * (k % column_bits / word_bits * word_bits)];
  return result;
}

std::string to_string(Direction direction);
std::string to_string(Reset reset);
std::string to_string(Architecture architecture);
std::string to_string(WordOrder order);

struct HardwareParams {
  std::string name = "mds";                  ///< The prefix of every file, module and function.
  Direction direction = Direction::forward;  ///< With both, the modules have an inverse_i input.
  int columns = 1;   ///< The number of vectors side by side in the comb, round and pipe modules.
  int pipeline = 0;  ///< The pipeline registers of the round and pipe modules, besides the output register.
  Reset reset = Reset::async;
  std::vector<Architecture> modules{};  ///< The modules to write. An empty list means kArchitectures.
  WordOrder word_order = WordOrder::lsb;
  int shares = 1;  ///< For masking, each module holds this many copies, side by side in its data ports.

  /// Whether `modules` has it, or is empty and it is one of the usual three.
  [[nodiscard]] bool wants(Architecture architecture) const;
  /// Throws InputError on a name that Verilog or C cannot take, or a number past its limit.
  void check(int layer_bits) const;
};

/// What the emitted files must do. Verification reads this and never a network.
class DesignSpec {
 public:
  /// Throws InputError when the layer is not square, is past a limit, or lacks an inverse that is asked for.
  DesignSpec(Layer layer, HardwareParams params);

  [[nodiscard]] const Layer& layer() const { return layer_; }
  [[nodiscard]] const HardwareParams& params() const { return params_; }
  /// What the modules compute: one map, or two that inverse_i chooses between.
  [[nodiscard]] const std::vector<Layer>& maps() const { return maps_; }
  [[nodiscard]] bool two_way() const { return maps_.size() == 2; }
  /// Whether both directions are built and differ, which they do not for an involution.
  [[nodiscard]] bool maps_differ() const { return maps_.front().bits != maps_.back().bits; }
  [[nodiscard]] bool is_inverse(std::size_t map) const {
    return map == 1 || params_.direction == Direction::inverse;
  }
  /// The modules that are written, each once, in the order of kAllArchitectures.
  [[nodiscard]] const std::vector<Architecture>& modules() const { return modules_; }
  [[nodiscard]] bool has(Architecture architecture) const {
    return std::ranges::find(modules_, architecture) != modules_.end();
  }
  /// The bits in all columns of one share.
  [[nodiscard]] int state_bits() const { return layer_.width() * params_.columns; }
  /// The columns of all shares.
  [[nodiscard]] int all_columns() const { return params_.columns * params_.shares; }
  template <class Bits>
  [[nodiscard]] Bits in_word_order(const Bits& bits) const {
    return mdsforge::in_word_order(bits, params_.word_order, layer_.width(), layer_.word_bits);
  }
  [[nodiscard]] std::string module_name(Architecture architecture) const {
    return params_.name + "_" + to_string(architecture);
  }
  /// The path of the comb module as a netlist of library cells, in a design that has one.
  [[nodiscard]] std::string netlist_file() const { return "syn/" + module_name(Architecture::comb) + ".v"; }
  /// The path of the comb module with the fewest levels.
  [[nodiscard]] std::string fast_module_file() const {
    return kFastFolder + module_name(Architecture::comb) + ".v";
  }
  /// The prefix of a map's circuit files and C functions: "NAME", or "NAME_inverse" for the second map.
  [[nodiscard]] std::string prefix(std::size_t map) const {
    return params_.name + (map == 0 ? "" : "_inverse");
  }
  /// The clock edges from the first word going in to the last coming out, without stalls.
  [[nodiscard]] int latency(Architecture architecture) const;
  /// The clock cycles from one input, of all columns, to the next.
  [[nodiscard]] int cycles(Architecture architecture) const;

 private:
  Layer layer_;
  HardwareParams params_;
  std::vector<Layer> maps_;
  std::vector<Architecture> modules_;
};

}  // namespace mdsforge
