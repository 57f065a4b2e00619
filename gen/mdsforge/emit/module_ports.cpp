#include "mdsforge/emit/module_ports.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/design/names.hpp"
#include "mdsforge/emit/hex.hpp"
#include "mdsforge/emit/templates.hpp"
#include "mdsforge/read/source_text.hpp"

namespace mdsforge::verilog {
namespace {

using UserPort = ModuleInterface::Port;

// Each by its indices, lowest first. A port that is no array has one, without any.
std::vector<std::string> elements_of(const UserPort& port) {
  std::vector<std::string> elements{""};
  for (const ModuleInterface::Range& range : port.array) {
    std::vector<std::string> longer;
    for (const std::string& outer : elements) {
      for (int k = 0; k < range.size(); ++k)
        longer.push_back(bit(outer, std::min(range.left, range.right) + k));
    }
    elements = std::move(longer);
  }
  return elements;
}

// Joins each port to bits of a vector, and an array through wires of its own.
class Connections {
 public:
  void join(const UserPort& port, const Expression& vector, int at) {
    join(port, [&](int low, int width) { return slice(vector, at + low + width - 1, at + low); });
  }

  void hold(const UserPort& port, const BitVector& value) {
    join(port, [&](int low, int width) {
      BitVector part = value >> low;
      part.resize(width);
      return literal(part);
    });
  }

  void join(const UserPort& port, const std::function<Expression(int low, int width)>& part) {
    UserPort local = port;
    local.name = fmt::format("array{}", list.size());
    list.push_back(fmt::format("      .{}({})", identifier(port.name),
                               port.array.empty() ? part(0, port.width()) : local.name));
    if (port.array.empty()) return;
    arrays += fmt::format("  wire {};\n", declaration(local));
    for (int low = 0; const std::string& element : elements_of(port)) {
      const Expression inside = local.name + element;
      const Expression outside = part(low, port.bits.size());
      arrays +=
          fmt::format("  assign {} = {};\n", port.input ? inside : outside, port.input ? outside : inside);
      low += port.bits.size();
    }
  }

  std::string arrays;
  std::vector<std::string> list;
};

}  // namespace

Expression identifier(const std::string& name) {
  const bool plain = consists_of(name, is_name_character) && !is_digit(name[0]) && !is_verilog_keyword(name);
  return plain ? name : fmt::format("\\{} ", name);
}

Expression literal(const BitVector& value) { return fmt::format("{}'h{}", value.size(), format_hex(value)); }

std::string declaration(const UserPort& port) {
  const auto range = [](const ModuleInterface::Range& of) {
    return fmt::format("[{}:{}]", of.left, of.right);
  };
  std::string text =
      fmt::format("{}{}{}", port.is_signed ? "signed " : "",
                  port.bits == ModuleInterface::Range() ? "" : range(port.bits) + " ", identifier(port.name));
  for (const auto& dimension : port.array) text += " " + range(dimension);
  return text;
}

std::vector<Expression> bits(const Pins::Ports& ports) {
  std::vector<Expression> all;
  for (const UserPort& port : ports) {
    const auto [left, right] = port.bits;
    for (const std::string& element : elements_of(port)) {
      const Expression whole = identifier(port.name) + element;
      for (int k = 0; k < port.bits.size(); ++k)
        all.push_back(left == 0 && right == 0 ? whole : bit(whole, left > right ? right + k : right - k));
    }
  }
  return all;
}

std::string settings(const std::vector<Pins::Tie>& ties) {
  std::vector<std::string> all;
  all.reserve(ties.size());
  for (const auto& [port, value] : ties)
    all.push_back(fmt::format("{} = {}", printable(port.name), literal(value)));
  return fmt::to_string(fmt::join(all, ", "));
}

std::string overrides(const std::vector<ModuleInterface::Parameter>& parameters) {
  std::vector<std::string> all;
  all.reserve(parameters.size());
  for (const auto& [name, value] : parameters) all.push_back(fmt::format(".{}({})", name, value));
  return all.empty() ? "" : fmt::format("#({}) ", fmt::join(all, ", "));
}

std::string wrapper(const std::string& name, const ModuleInterface& module, const Pins& pins,
                    const std::vector<ModuleInterface::Parameter>& parameters) {
  Connections connections;
  wire_up(pins, connections, "x_i", "y_o");
  if (!pins.clock.empty())
    connections.list.push_back(fmt::format("      .{}(clk_i)", identifier(pins.clock)));
  return render("wrapper.v",
                {{"name", name},
                 {"inputs_top", std::to_string(width_of(pins.inputs) + width_of(pins.modes) - 1)},
                 {"outputs_top", std::to_string(width_of(pins.outputs) - 1)},
                 {"arrays", connections.arrays},
                 {"module", identifier(module.name)},
                 {"overrides", overrides(parameters)},
                 {"connections", fmt::to_string(fmt::join(connections.list, ",\n"))}});
}

}  // namespace mdsforge::verilog
