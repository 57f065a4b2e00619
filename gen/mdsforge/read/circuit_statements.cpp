#include "mdsforge/read/circuit_statements.hpp"

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/read/circuits/circuit_lines.hpp"

namespace mdsforge {
namespace {

// A program may start with a count or a size too, but Bristol Fashion has no assignment.
bool is_bristol(CircuitLines lines) {
  const auto is_step = [](std::string_view word) {
    return is_one_of(word, {"=", "^=", "+=", "CNOT", "cnot", "cx"});
  };
  if (!is_digit(lines.words()[0][0])) return false;
  do {
    if (std::any_of(lines.words().begin(), lines.words().end(), is_step)) return false;
  } while (lines.next() && lines.words().back() != "XOR");
  return true;
}

}  // namespace

CircuitText read_statements(const SourceText& source, int inputs, int outputs) {
  CircuitLines lines(source, inputs, outputs);
  CircuitLines unread = lines;
  if (!lines.next()) return {};
  const auto& words = lines.words();
  if (words.size() > 1 && words[0] == "." && is_one_of(words[1], {"model", "inputs"})) {
    read_blif_covers(unread);
    return std::move(unread.text);
  }
  if (words.size() > 1 && words[0] == "begin" && words[1] == "circuit") {
    read_nist(lines);
  } else if (is_one_of(words[0], {"OPENQASM", "qreg", "include"})) {
    read_qasm(lines);
  } else {
    is_bristol(lines) ? read_bristol(lines) : read_assignments(lines);
  }
  return std::move(lines.text);
}

}  // namespace mdsforge
