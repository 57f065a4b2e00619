#include "mdsforge/design/module_interface.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "mdsforge/base/source_text.hpp"

namespace mdsforge {

int ModuleInterface::Port::width() const {
  int total = bits.size();
  for (const Range& dimension : array) total *= dimension.size();
  return total;
}

std::vector<std::string> index_lists(const std::vector<ModuleInterface::Range>& array) {
  std::vector<std::string> lists{""};
  for (const ModuleInterface::Range& range : array) {
    std::vector<std::string> longer;
    for (const std::string& outer : lists) {
      for (int k = 0; k < range.size(); ++k)
        longer.push_back(fmt::format("{}[{}]", outer, std::min(range.left, range.right) + k));
    }
    lists = std::move(longer);
  }
  return lists;
}

Pins all_ports(const ModuleInterface& module) {
  Pins pins;
  for (const ModuleInterface::Port& port : module.ports)
    (port.input ? pins.inputs : pins.outputs).push_back(port);
  return pins;
}

int width_of(const Pins::Ports& ports) {
  int total = 0;
  for (const auto& port : ports) total += port.width();
  return total;
}

std::string names_of(const Pins::Ports& ports) {
  std::vector<std::string> names;
  for (const auto& port : ports) names.insert(names.begin(), port.name);
  return printable(names.size() == 1 ? names[0] : fmt::format("{{{}}}", fmt::join(names, ", ")), 200);
}

}  // namespace mdsforge
