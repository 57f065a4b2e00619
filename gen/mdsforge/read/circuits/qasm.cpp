// OpenQASM 2 and 3 with cx and swap. The first register holds the inputs, and without measure the outputs
// too.
#include "mdsforge/base/ascii.hpp"
#include "mdsforge/read/circuits/circuit_lines.hpp"
#include "mdsforge/read/names.hpp"

namespace mdsforge {

void read_qasm(CircuitLines& lines) {
  const auto& words = lines.words();
  const auto stem = [](std::string_view word) { return word.substr(0, word.find('[')); };
  std::string_view qubits;
  std::string_view bits;
  bool measures = false;
  do {
    const bool pair = words.size() == 4 && words[2] == ",";
    if (pair && is_one_of(words[0], {"cx", "CX", "cnot", "swap"})) {
      if (words[1] == words[3]) lines.fail(words[3], "a step needs two different qubits");
      lines.add(words[3], std::span(words).subspan(1, 1), words[0] != "swap").swaps = words[0] == "swap";
    } else if (words.size() == 4 &&
               (words[0] == "measure" ? words[2] == "->" : words[1] == "=" && words[2] == "measure")) {
      lines.add(words[words[0] == "measure" ? 3 : 0],
                std::span(words).subspan(words[0] == "measure" ? 1 : 3, 1));
      measures = true;
    } else if (words.size() == 2 && is_one_of(stem(words[0]), {"qreg", "qubit", "creg", "bit"})) {
      // A second register would be scratch space, whose names then count as temporaries.
      const bool quantum = words[0][0] == 'q';
      std::string_view& declared = quantum ? qubits : bits;
      if (!declared.empty()) continue;
      declared = words[stem(words[0]) == words[0] ? 1 : 0];
      (quantum ? lines.text.input_register : lines.text.output_register) = stem(words[1]);
    } else if (!is_one_of(words[0], {"OPENQASM", "include", "barrier"})) {
      lines.fail(words[0], "a step looks like 'cx q[1],q[2];', 'swap q[1],q[2];' or 'measure q[2] -> c[0];'");
    }
  } while (lines.next());
  if (const auto size = indexed_name(qubits); size && !measures) lines.check_ports(qubits, true, size->index);
}

}  // namespace mdsforge
