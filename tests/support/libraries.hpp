#pragma once

#include <fmt/format.h>

#include "mdsforge/library/liberty.hpp"

namespace mdsforge {

/// A Liberty file in ps and fF. Its cells are made by toy_cell().
inline std::string toy_file(const std::string& name, const std::string& cells) {
  return fmt::format(R"(library ({}) {{
  delay_model : table_lookup;
  time_unit : "1ps"; capacitive_load_unit (1, ff); voltage_unit : "1V"; current_unit : "1mA";
  pulling_resistance_unit : "1kohm"; leakage_power_unit : "1pW";
  input_threshold_pct_rise : 50; input_threshold_pct_fall : 50;
  output_threshold_pct_rise : 50; output_threshold_pct_fall : 50;
  slew_lower_threshold_pct_rise : 10; slew_lower_threshold_pct_fall : 10;
  slew_upper_threshold_pct_rise : 90; slew_upper_threshold_pct_fall : 90;
  lu_table_template (delays) {{
    variable_1 : input_net_transition; variable_2 : total_output_net_capacitance;
    index_1 ("0, 100"); index_2 ("0, 10");
  }}
{}}}
)",
                     name, cells);
}

/// Each delay is `base` ps, a fifth of the input's slew, and 3 ps for each fF. Each slew is 5 ps and 4 for
/// each fF.
inline std::string toy_delays(int base) {
  const std::string delay =
      fmt::format(R"((delays) {{ values ("{}, {}", "{}, {}"); }})", base, base + 30, base + 20, base + 50);
  const std::string slew = R"((delays) { values ("5, 45", "5, 45"); })";
  return fmt::format("cell_rise {0}\n cell_fall {0}\n rise_transition {1}\n fall_transition {1}\n", delay,
                     slew);
}

/// `pins` has a letter for each input, of 1 fF. The output is Y.
inline std::string toy_cell(const std::string& name, double area, const std::string& pins,
                            const std::string& function, const std::string& sense, int base = 10) {
  std::string inputs;
  std::string arcs;
  for (const char pin : pins) {
    inputs += fmt::format("pin ({}) {{ direction : input; capacitance : 1; }}\n", pin);
    arcs += fmt::format("timing () {{ related_pin : \"{}\"; timing_sense : {}_unate;\n{}}}\n", pin, sense,
                        toy_delays(base));
  }
  return fmt::format(
      "cell ({}) {{ area : {};\n{}pin (Y) {{ direction : output; function : \"{}\";\n{}}}\n}}\n", name, area,
      inputs, function, arcs);
}

/// The least that ABC can map to.
inline std::string toy_gates() {
  return toy_cell("INV", 2, "A", "!A", "negative", 5) + toy_cell("BUF", 3, "A", "A", "positive") +
         toy_cell("NAND", 4, "AB", "!(A B)", "negative") + toy_cell("NOR", 4, "AB", "(A+B)'", "negative");
}

inline std::string toy_xors() {
  return toy_cell("XOR", 10, "AB", "A^B", "non", 25) + toy_cell("XNOR", 9, "AB", "!(A^B)", "non", 25) +
         toy_cell("MUX", 9, "ABS", "(A&!S)|(B&S)", "non", 25);
}

/// With a reset that is active low.
inline std::string toy_flip_flop() {
  return fmt::format(R"(cell (DFF) {{ area : 20;
  ff (IQ, IQN) {{ next_state : "D"; clocked_on : "CK"; clear : "!RN"; }}
  pin (CK) {{ direction : input; capacitance : 1; clock : true; }}
  pin (RN) {{ direction : input; capacitance : 1; }}
  pin (D) {{ direction : input; capacitance : 1;
    timing () {{ related_pin : "CK"; timing_type : setup_rising;
      rise_constraint (scalar) {{ values ("15"); }} fall_constraint (scalar) {{ values ("15"); }} }} }}
  pin (Q) {{ direction : output; function : "IQ";
    timing () {{ related_pin : "CK"; timing_type : rising_edge; timing_sense : non_unate;
{}}} }}
}}
)",
                     toy_delays(40));
}

inline Liberty toy_library(const std::string& cells, const std::vector<std::string>& dont_use = {}) {
  return {{SourceText("toy.lib", toy_file("toy", cells))}, dont_use};
}

}  // namespace mdsforge
