#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "mdsforge/design/design_spec.hpp"

namespace mdsforge {

/// How the data ports hold several columns.
enum class Layout {
  columns,  ///< Each column has its words together.
  rows      ///< Word i of every column is together.
};

/// A user's own module in Verilog, SystemVerilog or VHDL, and the roles of its ports.
struct UserRtl {
  /// NAME=VALUE.
  struct Setting {
    std::string name;
    std::string value;

    bool operator==(const Setting&) const = default;
  };

  std::vector<std::filesystem::path> files;
  std::string top;

  std::vector<std::filesystem::path> file_lists{};  ///< Lists in the form of Verilator's -f.
  /// The folders in which headers and missing modules are looked for.
  std::vector<std::filesystem::path> include_folders{};
  std::vector<Setting> defines{};
  std::vector<Setting> parameters{};             ///< The parameters or generics of `top`.
  std::vector<std::filesystem::path> liberty{};  ///< The cell libraries of a gate-level netlist.

  /// The data ports, lowest bits first. By default they are all ports but the clock and the tied or unused
  /// ones, in the order of their declaration. For a proof against a matrix, they may also be inner nets, such
  /// as `round.mixed`.
  std::vector<std::string> inputs{};
  std::vector<std::string> outputs{};
  /// Inputs that are held constant, at numbers written as in C or Verilog.
  std::vector<Setting> ties{};
  int columns = 1;  ///< The number of vectors side by side in the data ports.
  WordOrder word_order = WordOrder::lsb;
  std::string clock{};
  /// The latency in rising edges. It is 1 by default if there is a clock.
  std::optional<int> latency{};

  /// Files whose modules are used only where no other file defines them.
  std::vector<std::filesystem::path> libraries{};
  /// A missing module is looked for in a file of its own name, with one of these extensions.
  std::vector<std::string> module_extensions{".v", ".sv"};

  Layout layout = Layout::columns;
  /// A function of the module or package `top`, which is then taken in place of that module. Its arguments
  /// are the inputs, and its value is the output `result`.
  std::string function{};
};

/// No core has a deeper pipeline in one layer, and the proof copies the logic for each clock.
inline constexpr int kMaxLatency = 64;

}  // namespace mdsforge
