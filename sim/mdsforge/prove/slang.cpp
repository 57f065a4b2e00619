#include "mdsforge/prove/slang.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <sstream>

#include "mdsforge/emit/templates.hpp"

namespace mdsforge {
namespace {

using SyntaxTree = nlohmann::json;

// Collects the target of each typedef, by the address with which other types refer to it.
void collect_aliases(const SyntaxTree& scope, std::map<std::string, std::string>& aliases) {
  if (scope.value("kind", "") == "TypeAlias" && scope.at("target").is_string())
    aliases[scope.at("addr").dump()] = scope.at("target");
  if (scope.value("kind", "") == "TypeParameter" && scope.at("type").is_string())
    aliases[scope.at("addr").dump()] = scope.at("type");
  if (scope.contains("body") && scope.at("body").is_object()) collect_aliases(scope.at("body"), aliases);
  if (!scope.contains("members")) return;
  for (const SyntaxTree& member : scope.at("members")) collect_aliases(member, aliases);
}

// slang prints the type of an unpacked array in the form "logic[7:0]$[0:3][1:0]".
std::vector<ModuleInterface::Range> unpacked_dimensions(std::string type,
                                                        const std::map<std::string, std::string>& aliases) {
  for (auto alias = aliases.end(); (alias = aliases.find(type.substr(0, type.find(' ')))) != aliases.end();)
    type = alias->second;
  const std::size_t start = type.rfind("$[");
  std::istringstream text(
      start == std::string::npos || type.find('}', start) != std::string::npos ? "" : type.substr(start + 1));
  std::vector<ModuleInterface::Range> dimensions;
  ModuleInterface::Range range;
  for (char mark = 0; text >> mark >> range.left >> mark >> range.right >> mark;) dimensions.push_back(range);
  return dimensions;
}

ModuleInterface interface_in(const SyntaxTree& root, const std::string& top) {
  std::map<std::string, std::string> aliases;
  collect_aliases(root, aliases);
  ModuleInterface declared{top};
  for (const SyntaxTree& instance : root.at("members")) {
    if (instance.at("kind") != "Instance" || instance.at("name") != top) continue;
    for (const SyntaxTree& member : instance.at("body").at("members")) {
      if (member.at("kind") == "Port") {
        const auto array = unpacked_dimensions(member.at("type"), aliases);
        declared.ports.push_back({member.at("name"), member.at("direction") == "In", {}, false, array});
      }
      if (member.at("kind") != "Parameter" || member.at("isLocal") == true) continue;
      const std::string value = member.at("value");
      declared.parameters.push_back({member.at("name"), value.starts_with('[') ? "" : value});
      if (const auto array = unpacked_dimensions(member.at("type"), aliases); !array.empty())
        declared.parameter_arrays[member.at("name")] = array;
    }
  }
  return declared;
}

}  // namespace

std::string slang_script(const VerilogSources& sources, const std::string& top, bool tree) {
  std::vector<std::string> arguments = sources.files;
  for (const auto& [name, value] : sources.parameters)
    arguments.push_back(fmt::format("-G {}={}", name, value));
  return render("slang.ys", {{"top", top},
                             {"tree", flag(tree)},
                             {"whole", flag(sources.whole)},
                             {"arguments", fmt::to_string(fmt::join(arguments, " "))}});
}

bool yosys_has_slang(const ToolLimits& limits) {
  const ScratchFolder folder;
  return run_program({kYosys.program, "-p", "help read_slang"}, folder.path(), limits)
             .output.find("single-unit") != std::string::npos;
}

ModuleInterface declared_to_slang(const VerilogSources& sources, const std::string& top,
                                  const ToolLimits& limits) {
  sources.folder.write("tree.ys", slang_script(sources, top, true));
  const std::string output = output_of({kYosys.program, "tree.ys"}, sources.folder.path(), limits);
  try {
    std::istringstream text(output.substr(std::min(output.find("\n{"), output.size())));
    SyntaxTree root;
    text >> root;
    return interface_in(root, top);
  } catch (const SyntaxTree::exception&) {
    throw ToolError("read_slang gave a syntax tree that cannot be read");
  }
}

ModuleInterface with_widths(ModuleInterface declared, const ModuleInterface& flat) {
  for (ModuleInterface::Port& port : declared.ports) {
    const auto same = std::ranges::find(flat.ports, port.name, &ModuleInterface::Port::name);
    if (same == flat.ports.end() || same->width() % port.width() != 0)
      throw CheckFailure(
          fmt::format("the port {} is read differently by slang and by yosys", printable(port.name)));
    port.bits.left = same->width() / port.width() - 1;
  }
  if (declared.ports.size() != flat.ports.size())
    throw CheckFailure("it has a port that is an interface, or that is made of several signals");
  return declared;
}

void adopt_declaration(Netlist& netlist, const ModuleInterface& declared) {
  std::vector<Netlist::Port> ports;
  netlist.declared = with_widths(declared, netlist.declared);
  for (const ModuleInterface::Port& port : netlist.declared.ports) {
    std::vector<int>& nets =
        ports.emplace_back(*std::ranges::find(netlist.ports, port.name, &Netlist::Port::name)).nets;
    // yosys has the leftmost element of each dimension highest.
    int span = port.width();
    for (const ModuleInterface::Range& dimension : port.array) {
      const int element = span / dimension.size();
      nets = in_word_order(nets, dimension.left < dimension.right ? WordOrder::msb : WordOrder::lsb, span,
                           element);
      span = element;
    }
  }
  netlist.ports = std::move(ports);
}

}  // namespace mdsforge
