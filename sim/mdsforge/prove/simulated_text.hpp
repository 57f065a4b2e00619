#pragma once

#include <string>
#include <string_view>

#include "mdsforge/source/verilog_tokens.hpp"

namespace mdsforge {

/// These attributes tell mark_stale_reads() what yosys forgets about an always block. The first holds the
/// names in its sensitivity list, or "*". The second holds the names that it assigns with <=. Each name has a
/// space on both sides, and a constant select is written bit by bit, as in " p[2] p[3] ".
inline constexpr std::string_view kSensesAttribute = "mdsforge_senses";
inline constexpr std::string_view kDeferredAttribute = "mdsforge_deferred";

/// Verilog rewritten so that yosys reads it as a simulator does. Its lines keep their numbers.
struct SimulatedText {
  std::string text{};
  bool has_macros = false;  ///< It must go through a simulator's preprocessor first.
  bool has_hints = false;   ///< Synthesis may read the source differently from this text.
  bool has_combinational_blocks = false;
  bool has_sensitivity_lists = false;  ///< One of those blocks has an explicit sensitivity list.
};

/// Drops what only synthesis obeys (translate_off, full_case, unique and all attributes) and what drives
/// nothing (printing and assertions). Each combinational always block gets the attributes above. Array
/// indices get index_guards(), unless they are to stay `unguarded`, as for read_slang, which checks them
/// itself.
SimulatedText as_simulated(std::string_view verilog, bool unguarded);

/// Whether a text has pragmas, or tests macros, by which synthesis may read it otherwise than a simulator.
bool tells_simulation_from_synthesis(const VerilogTokens& tokens);

}  // namespace mdsforge
