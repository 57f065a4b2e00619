#include "mdsforge/emit/exports.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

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
  return as_comment(comment, "#") + gate_lines(network, "{} = {} + {}\n") +
         output_lines(network, "y{} = {}\n", "y{} = 0\n");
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
  std::string text = as_comment(comment, "#");
  for (const auto [target, source] : program.steps) text += fmt::format("x{} ^= x{}\n", target, source);
  for (int i = 0; i < program.wires(); ++i) text += fmt::format("y{} = x{}\n", i, program.outputs[i]);
  return text;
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
  const auto outputs = static_cast<int>(network.outputs().size());
  std::string text = fmt::format("{} {}\n1 {}\n1 {}\n\n", network.xors() + outputs,
                                 network.signals() + outputs, network.inputs(), outputs);
  int wire = network.inputs();
  for (; wire < network.signals(); ++wire) {
    text += fmt::format("2 1 {} {} {} XOR\n", network.gate(wire).left, network.gate(wire).right, wire);
  }
  for (const int s : network.outputs()) {
    text +=
        s == XorNetwork::kZero ? fmt::format("1 1 0 {} EQ\n", wire) : fmt::format("1 1 {} {} EQW\n", s, wire);
    ++wire;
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
  std::string text =
      fmt::format("OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg x[{0}];\ncreg y[{0}];\n", program.wires());
  for (const auto [target, source] : program.steps) text += fmt::format("cx x[{}],x[{}];\n", source, target);
  for (int i = 0; i < program.wires(); ++i)
    text += fmt::format("measure x[{}] -> y[{}];\n", program.outputs[i], i);
  return text;
}

}  // namespace mdsforge
