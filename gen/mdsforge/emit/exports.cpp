#include "mdsforge/emit/exports.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>
#include <utility>

namespace mdsforge {
namespace {

// Names inputs x and gates t, counting from `base`.
std::string signal_name(const XorNetwork& network, int signal, int base = 0) {
  return signal < network.inputs() ? fmt::format("x{}", signal + base)
                                   : fmt::format("t{}", signal - network.inputs() + base);
}

// `format` takes the gate's name and those of its operands.
std::string gate_lines(const XorNetwork& network, const char* format, int base = 0) {
  std::string text;
  for (int s = network.inputs(); s < network.signals(); ++s) {
    text += fmt::format(fmt::runtime(format), signal_name(network, s, base),
                        signal_name(network, network.gate(s).left, base),
                        signal_name(network, network.gate(s).right, base));
  }
  return text;
}

// The formats take the output's number and, for a copy, the name of its signal.
std::string output_lines(const XorNetwork& network, const char* copy, const char* zero, int base = 0) {
  std::string text;
  int number = base;
  for (const int s : network.outputs()) {
    text += s == XorNetwork::kZero ? fmt::format(fmt::runtime(zero), number)
                                   : fmt::format(fmt::runtime(copy), number, signal_name(network, s, base));
    ++number;
  }
  return text;
}

// The steps under a heading for each layer, and then the outputs. The formats take a step's target and
// source, and an output's number and wire.
std::string program_lines(const InPlaceProgram& given, const std::string& comment_mark,
                          std::string_view step_format, std::string_view output_format) {
  const InPlaceProgram program = given.in_layer_order();
  const std::vector<int> layer_of = program.layer_of_steps();
  std::string text;
  for (std::size_t k = 0; k < layer_of.size(); ++k) {
    if (k == 0 || layer_of[k] != layer_of[k - 1])
      text += fmt::format("{} Layer {}\n", comment_mark, layer_of[k] + 1);
    text += fmt::format(fmt::runtime(step_format), program.steps[k].target, program.steps[k].source);
  }
  text += comment_mark + " The final permutation, which only renames the wires and is not counted\n";
  for (int i = 0; i < program.wires(); ++i)
    text += fmt::format(fmt::runtime(output_format), i, program.outputs[i]);
  return text;
}

}  // namespace

std::string as_comment(const std::string& text, const std::string& marker) {
  std::istringstream lines(text);
  std::string result;
  for (std::string line; std::getline(lines, line);) {
    std::replace_if(
        line.begin(), line.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
    // In C, a line that ends in a backslash or its trigraph goes on to the next.
    for (auto at = line.find("??"); at != std::string::npos; at = line.find("??", at))
      line.insert(at + 1, " ");
    line.erase(line.find_last_not_of(' ') + 1);
    result +=
        fmt::format("{}{}{}{}\n", marker, line.empty() ? "" : " ", line, line.ends_with('\\') ? "." : "");
  }
  return result;
}

std::string to_slp(const XorNetwork& network, const std::string& comment) {
  std::string text = as_comment(comment, "#");
  for (int s = network.inputs(); s < network.signals(); ++s) {
    if (network.is_inner(s)) continue;
    text += signal_name(network, s);
    for (const char* sign = " = "; const int term : network.terms(s))
      (text += std::exchange(sign, " + ")) += signal_name(network, term);
    text += '\n';
  }
  return text + output_lines(network, "y{} = {}\n", "y{} = 0\n");
}

std::string to_slp(const InPlaceProgram& program, const std::string& comment) {
  std::istringstream lines(to_slp(program.network()));
  std::string text = as_comment(comment, "#");
  std::size_t k = 0;
  for (std::string line; std::getline(lines, line); ++k) {
    text += k < program.steps.size()
                ? fmt::format("{}  # x{} ^= x{}\n", line, program.steps[k].target, program.steps[k].source)
                : line + "\n";
  }
  return text;
}

std::string to_in_place_text(const InPlaceProgram& program, const std::string& comment) {
  return as_comment(comment, "#") + program_lines(program, "#", "x{} ^= x{}\n", "y{} = x{}\n");
}

std::string to_blif(const XorNetwork& network, const std::string& name) {
  std::string text = ".model " + name + "\n.inputs";
  for (int j = 0; j < network.inputs(); ++j) text += fmt::format(" x{}", j);
  text += "\n.outputs";
  for (std::size_t i = 0; i < network.outputs().size(); ++i) text += fmt::format(" y{}", i);
  return text + "\n" + gate_lines(network, ".names {1} {2} {0}\n01 1\n10 1\n") +
         output_lines(network, ".names {1} y{0}\n1 1\n", ".names y{}\n") + ".end\n";
}

std::string to_bristol(const XorNetwork& network) {
  // The outputs must be the last wires. A gate drives the first output that it is; any other output is a
  // copy.
  const auto outputs = static_cast<int>(network.outputs().size());
  std::vector<int> output_of(network.signals(), -1);
  int copies = 0;
  int zeros = 0;
  for (int i = 0; i < outputs; ++i) {
    const int s = network.outputs()[i];
    if (s >= network.inputs() && output_of[s] < 0) {
      output_of[s] = i;
    } else {
      ++(s == XorNetwork::kZero ? zeros : copies);
    }
  }
  const int gates = network.xors() + 2 * copies + zeros;
  const int first_output = network.inputs() + gates - outputs;
  std::string text =
      fmt::format("{} {}\n1 {}\n1 {}\n\n", gates, first_output + outputs, network.inputs(), outputs);

  std::vector<int> wire(network.signals());
  int inner = 0;
  for (int s = 0; s < network.signals(); ++s) {
    wire[s] = output_of[s] < 0 ? inner++ : first_output + output_of[s];
    if (s >= network.inputs())
      text +=
          fmt::format("2 1 {} {} {} XOR\n", wire[network.gate(s).left], wire[network.gate(s).right], wire[s]);
  }
  // emp-tool takes every gate of one input for INV, and MP-SPDZ skips EQW, so a copy is two inversions.
  for (int i = 0; i < outputs; ++i) {
    const int s = network.outputs()[i];
    if (s == XorNetwork::kZero) {
      text += fmt::format("2 1 0 0 {} XOR\n", first_output + i);
    } else if (output_of[s] != i) {
      text += fmt::format("1 1 {0} {1} INV\n1 1 {1} {2} INV\n", wire[s], inner++, first_output + i);
    }
  }
  return text;
}

std::string to_nist(const XorNetwork& network, const std::string& name) {
  // The format has no constant, so a zero output is x1 + x1.
  return fmt::format("begin circuit {}\nInputs: x1:x{}\nOutputs: y1:y{}\nInternal:{}\n", name,
                     network.inputs(), network.outputs().size(),
                     network.xors() == 0 ? "" : fmt::format(" t1:t{}", network.xors())) +
         "GateSyntax: GateName Output Inputs\nbegin SLP\n" + gate_lines(network, "XOR {} {} {}\n", 1) +
         output_lines(network, "EQUAL y{} {}\n", "XOR y{} x1 x1\n", 1) + "end SLP\nend circuit\n";
}

std::string to_qasm(const InPlaceProgram& program) {
  // A register may not be named like a gate of qelib1.inc, which rules out x and y.
  const std::string text = fmt::format(
      "OPENQASM 2.0;\ninclude \"qelib1.inc\";\n// {1} CNOT gates in {2} layers, before the "
      "measurements.\nqreg q[{0}];\ncreg c[{0}];\n",
      program.wires(), program.steps.size(), program.layers());
  return text + program_lines(program, "//", "cx q[{1}],q[{0}];\n", "measure q[{1}] -> c[{0}];\n");
}

}  // namespace mdsforge
