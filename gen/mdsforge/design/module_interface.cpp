#include "mdsforge/design/module_interface.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "mdsforge/read/source_text.hpp"

namespace mdsforge {

int ModuleInterface::Port::width() const {
  int total = bits.size();
  for (const Range& dimension : array) total *= dimension.size();
  return total;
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
