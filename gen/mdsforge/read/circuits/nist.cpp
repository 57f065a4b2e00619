#include "mdsforge/read/circuits/circuit_lines.hpp"

namespace mdsforge {

void read_nist(CircuitLines& lines) {
  const auto& words = lines.words();
  bool in_program = false;
  while (lines.next()) {
    if (words.size() == 2 && words[1] == "SLP") {
      in_program = words[0] == "begin";
    } else if (in_program) {
      if (!(words[0] == "XOR" && words.size() >= 4) && !(words[0] == "EQUAL" && words.size() == 3))
        lines.fail(words[0], "a gate looks like 'XOR y1 x1 x2' or 'EQUAL y2 t4'");
      lines.add(words[1], std::span(words).subspan(2));
    }
  }
  if (in_program) lines.fail_at_end("'end SLP' is missing");
}

}  // namespace mdsforge
