// GHDL 2.0 prints three things wrongly in Verilog: it writes a constant of more than 32 bits as a string,
// leaves out the `when others` of a selection, and does not escape a name such as `input`. Later versions
// pass through unchanged.
#include "mdsforge/user/ghdl_verilog.hpp"

#include <fmt/format.h>

#include <map>
#include <sstream>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/design/names.hpp"
#include "mdsforge/emit/module_ports.hpp"

namespace mdsforge {
namespace {

std::string_view unindented(std::string_view line) {
  return line.substr(std::min(line.find_first_not_of(' '), line.size()));
}

// A name, '1', "0101" or (7 downto 0 => 'X').
std::string operand_in_verilog(std::string_view operand) {
  if (operand.starts_with('"') || operand.starts_with('\''))
    return fmt::format("{}'b{}", operand.size() - 2, operand.substr(1, operand.size() - 2));
  if (!operand.starts_with('(')) return verilog::identifier(std::string(operand));
  return fmt::format("{{{} + 1{{1'b{}}}}}", operand.substr(1, operand.find(' ') - 1),
                     operand.substr(operand.size() - 3, 1));
}

// From "with S select NAME <=" to "VALUE when others;". GHDL's names are different in all modules.
std::map<std::string, std::string> defaults_in(const std::string& vhdl) {
  std::map<std::string, std::string> defaults;
  std::istringstream lines(vhdl);
  std::string name;
  for (std::string line; std::getline(lines, line);) {
    const std::string_view text = unindented(line);
    if (text.starts_with("with ") && text.ends_with(" <=")) {
      const std::string_view head = text.substr(0, text.rfind(' '));
      name = head.substr(head.rfind(' ') + 1);
    }
    if (text.ends_with(" when others;"))
      defaults[name] = operand_in_verilog(text.substr(0, text.rfind(" when")));
  }
  return defaults;
}

// GHDL starts a line with a keyword, but for a few that VHDL reserves too or that only follow an @.
bool serves_as_keyword(std::string_view word, std::string_view before, std::string_view after) {
  if (is_one_of(word, {"or", "if", "else", "begin", "end", "posedge", "negedge"}) || before.ends_with('$'))
    return true;
  return before.find_first_not_of(" (") == std::string_view::npos && !after.starts_with(" =") &&
         !after.starts_with(" <=") && !after.starts_with('[');
}

std::string with_tokens_mended(std::string_view line) {
  std::string result;
  for (std::size_t at = 0, size = 0; at < line.size(); at += size) {
    const std::string_view rest = line.substr(at);
    size = std::find_if_not(rest.begin(), rest.end(), is_name_character) - rest.begin();
    const std::string_view word = rest.substr(0, size);
    if (rest.starts_with("/*") || rest.starts_with("//")) return result.append(rest);
    if (const std::size_t close = rest[0] == '"' ? rest.find('"', 1) : std::string_view::npos;
        close != std::string_view::npos) {
      result += operand_in_verilog(rest.substr(0, size = close + 1));
    } else if (size == 0) {
      result += rest.substr(0, size = 1);
    } else {
      const bool as_it_is = !is_verilog_keyword(word) || result.ends_with('\\') ||
                            serves_as_keyword(word, result, rest.substr(size));
      result += as_it_is ? std::string(word) : verilog::identifier(std::string(word));
    }
  }
  return result;
}

}  // namespace

std::string mended_ghdl_verilog(const std::string& verilog, const std::string& vhdl) {
  const std::map<std::string, std::string> defaults = defaults_in(vhdl);
  // GHDL's warnings come before the first module.
  std::istringstream lines(verilog.substr(
      verilog.starts_with("module ") ? 0 : std::min(verilog.find("\nmodule "), verilog.size())));
  std::string result;
  std::string last;
  for (std::string line; std::getline(lines, line); last = unindented(line)) {
    if (unindented(line) == "endcase" && !last.starts_with("default")) {
      // The line before is "LABEL: NAME <= VALUE;".
      std::string name;
      std::istringstream(last) >> name >> name;
      if (defaults.contains(name))
        result += fmt::format("      default: {} <= {};\n", name, defaults.at(name));
    }
    result += with_tokens_mended(line) + "\n";
  }
  return result;
}

}  // namespace mdsforge
