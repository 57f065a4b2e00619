#include "mdsforge/user/ghdl/verilog.hpp"

#include <fmt/format.h>

#include <regex>
#include <set>

#include "mdsforge/base/error.hpp"
#include "mdsforge/base/source_text.hpp"
#include "mdsforge/emit/module_ports.hpp"
#include "mdsforge/tools/tools.hpp"
#include "mdsforge/user/ghdl/module_printer.hpp"

namespace mdsforge::ghdl {
namespace {

std::string verilog_name_of(const std::vector<Module>& modules, std::size_t k) {
  // The top's name keeps the modules of two translations apart.
  return fmt::format("e_{}${}${}", plain_name(modules[0].name), plain_name(modules[k].name), k);
}

// Numbers the architectures of an entity's instances in the order in which they first appear. An unknown
// architecture gets a new number, so the count is never too low.
std::vector<std::size_t> architecture_numbers(const std::vector<const Gate*>& gates) {
  std::map<std::string, std::size_t> known;
  std::vector<std::size_t> numbers;
  for (const Gate* gate : gates) {
    const std::string key = gate->architecture.empty() ? std::to_string(numbers.size()) : gate->architecture;
    numbers.push_back(known.try_emplace(key, known.size()).first->second);
  }
  return numbers;
}

}  // namespace

// An instance refers to its module by name alone, and GHDL gives the same name to all architectures and
// configurations of an entity. But it lists those modules in the order of their first instances. That settles
// which is which if the instances have as many architectures as there are modules. Otherwise the modules must
// all be identical.
std::string to_verilog(const std::vector<Module>& modules, const std::string& top) {
  std::map<std::string, std::vector<std::size_t>> namesakes;
  std::map<std::string, std::vector<const Gate*>> uses;
  for (std::size_t k = 0; k < modules.size(); ++k) {
    if (!modules[k].bound) {
      throw InputError(fmt::format("the component {} is bound to no entity; give its file with `rtl`",
                                   printable(plain_name(modules[k].name))));
    }
    if (k > 0) namesakes[modules[k].name].push_back(k);
    for (const Gate& gate : modules[k].gates) {
      if (gate.is_instance()) uses[gate.kind].push_back(&gate);
    }
  }
  std::map<const Gate*, std::string> instances;
  std::vector<std::string> unsettled;
  for (const auto& [name, found] : namesakes) {
    const std::vector<const Gate*>& gates = uses[name];
    const std::vector<std::size_t> numbers = architecture_numbers(gates);
    const bool settled = std::set(numbers.begin(), numbers.end()).size() == found.size();
    if (!settled) unsettled.push_back(name);
    for (std::size_t k = 0; k < gates.size(); ++k)
      instances[gates[k]] = verilog_name_of(modules, found[settled ? numbers[k] : 0]);
  }
  std::vector<std::string> texts;
  std::string all;
  for (std::size_t k = 0; k < modules.size(); ++k) {
    texts.push_back(print_module(modules[k], instances));
    all += "module " + (k == 0 ? verilog::identifier(top) : verilog_name_of(modules, k)) + texts.back();
  }
  for (const std::string& name : unsettled) {
    const std::vector<std::size_t>& found = namesakes[name];
    const auto without_places = [&](std::size_t k) {
      return std::regex_replace(texts[k], std::regex("  // .*"), "");
    };
    if (std::ranges::any_of(found,
                            [&](std::size_t k) { return without_places(k) != without_places(found[0]); })) {
      throw ToolError(
          fmt::format("GHDL's netlist does not say which architecture each instance of {} has; name it in "
                      "each instantiation",
                      printable(plain_name(name))));
    }
  }
  return all;
}

}  // namespace mdsforge::ghdl
