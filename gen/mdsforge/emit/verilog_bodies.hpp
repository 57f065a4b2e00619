#pragma once

#include <fmt/format.h>

#include <string>
#include <vector>

#include "mdsforge/emit/templates.hpp"
#include "mdsforge/plan/make_design.hpp"

namespace mdsforge {

/// The gates of the comb module, or, `registered`, of the round module with its cuts.
TemplateFields parallel_fields(const Design& design, bool registered);
/// The gates and multiplexers of the serial module.
TemplateFields serial_fields(const Design& design);

/// Icarus takes time that grows with the square of the selects from one vector. In a network of more gates
/// than this, each input bit is therefore selected once, into a wire of its own.
inline constexpr int kMostGatesOnSelects = 20000;

/// A Verilog concatenation of `bits`, given lowest first; long ones go over several lines.
inline std::string concatenation(const std::vector<std::string>& bits, const std::string& indent) {
  constexpr std::size_t kBitsPerLine = 8;
  std::string text = "{";
  for (std::size_t k = 0; k < bits.size(); ++k) {
    if (k > 0) text += ",";
    text += bits.size() > kBitsPerLine && k % kBitsPerLine == 0 ? "\n" + indent + "    " : k > 0 ? " " : "";
    text += bits[bits.size() - 1 - k];
  }
  return text + "}";
}

/// Linters take a wire with "unused" in its name as a statement that these bits are left over on purpose.
inline std::string unused_wire(const std::string& name, std::vector<std::string> bits,
                               const std::string& indent) {
  if (bits.empty()) return "";
  bits.emplace_back("1'b0");
  return fmt::format("{}wire unused_{} = &{};\n", indent, name, concatenation(bits, indent));
}

}  // namespace mdsforge
