#include "mdsforge/emit/replacement_verilog.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "mdsforge/emit/datapath_printer.hpp"
#include "mdsforge/emit/exports.hpp"
#include "mdsforge/emit/mapped_verilog.hpp"
#include "mdsforge/emit/module_ports.hpp"
#include "mdsforge/emit/templates.hpp"

namespace mdsforge {
namespace {

// For the module's own names; no port or parameter starts with it.
std::string free_prefix(const ModuleInterface& module) {
  for (std::string prefix = "m_";; prefix.insert(0, "m")) {
    const auto starts = [&](const auto& each) { return each.name.starts_with(prefix); };
    if (std::none_of(module.ports.begin(), module.ports.end(), starts) &&
        std::none_of(module.parameters.begin(), module.parameters.end(), starts))
      return prefix;
  }
}

std::string banner_of(const Replacement& replacement) {
  const Pins& pins = replacement.function.pins;
  std::string text =
      fmt::format("{}\nA replacement for {}: {} is an affine function of {}{}.\n",
                  banner_opening(replacement.command), replacement.name(), names_of(pins.outputs),
                  names_of(pins.inputs), pins.modes.empty() ? "" : ", chosen by " + names_of(pins.modes));
  for (const std::string& condition : conditions_of(replacement)) text += condition + "\n";
  return as_comment(text, "//");
}

std::vector<verilog::Expression> datapath_inputs(const Replacement& replacement) {
  std::vector<verilog::Expression> inputs = verilog::bits(replacement.function.pins.inputs);
  for (const bool high : replacement.constants) inputs.push_back(high ? verilog::kOne : verilog::kZero);
  return inputs;
}

// For each way but the first, a bit that is high in its modes.
std::vector<verilog::Expression> way_signals(const Replacement& replacement, verilog::Body& body) {
  std::vector<verilog::Expression> modes = verilog::bits(replacement.function.pins.modes);
  std::vector<verilog::Expression> signals(
      *std::max_element(replacement.ways.begin(), replacement.ways.end()));
  if (modes.size() == 1 && signals.size() == 1) return modes;
  for (int way = 1; way <= std::ssize(signals); ++way) {
    std::vector<verilog::Expression> cases;
    for (int mode = 0; mode < std::ssize(replacement.ways); ++mode) {
      if (replacement.ways[mode] == way)
        cases.push_back(verilog::equal(verilog::concatenation(modes, ""),
                                       verilog::number(static_cast<int>(modes.size()), mode)));
    }
    signals[way - 1] = body.wire(fmt::format("way{}", way), fmt::to_string(fmt::join(cases, " || ")));
  }
  return signals;
}

std::vector<verilog::Expression> ignored_inputs(const Replacement& replacement, bool selects) {
  const Pins& pins = replacement.function.pins;
  Pins::Ports ports = pins.unused;
  for (const Pins::Tie& tie : pins.ties) ports.push_back(tie.port);
  if (!selects) ports.insert(ports.end(), pins.modes.begin(), pins.modes.end());
  if (!pins.clock.empty() && pins.latency == 0) ports.push_back({pins.clock, true});
  return verilog::bits(ports);
}

std::string logic_of(const Replacement& replacement, const std::string& cell_module) {
  const Pins& pins = replacement.function.pins;
  verilog::Body body("  ", free_prefix(replacement.function.declared), verilog::identifier(pins.clock));
  DatapathPrinter printer(replacement.datapath, {std::max(pins.latency - 1, 0)});
  body.unused("ports", ignored_inputs(replacement, printer.last_select() >= 0));
  // By stage.
  std::vector<std::vector<verilog::Expression>> ways{way_signals(replacement, body)};
  for (int stage = 1; stage <= printer.last_select(); ++stage) {
    const auto& earlier = ways.back();
    ways.push_back(verilog::bits(body.pipeline_register(fmt::format("ways{}", stage), earlier, false),
                                 static_cast<int>(earlier.size())));
  }
  std::vector<verilog::Expression> outputs = printer.print(
      body, datapath_inputs(replacement), [&](int control, int stage) { return ways[stage][control]; },
      cell_module);
  for (const int i : ones(replacement.inverted))
    outputs[i] = outputs[i] == verilog::kZero ? verilog::kOne : verilog::negation(outputs[i]);
  if (pins.latency > 0)
    outputs =
        verilog::bits(body.pipeline_register("result", outputs, false), static_cast<int>(outputs.size()));
  body.outputs(verilog::bits(pins.outputs), outputs);
  return body.text();
}

// A value that yosys does not tell stands as 0, which a module above is unlikely to give.
std::string value_of(const ModuleInterface::Parameter& parameter) {
  return parameter.value.empty() ? "0" : parameter.value;
}

}  // namespace

std::vector<std::string> conditions_of(const Replacement& replacement) {
  const Pins& pins = replacement.function.pins;
  std::vector<std::string> conditions;
  if (!pins.ties.empty())
    conditions.push_back(fmt::format("It equals the original only while {}; it ignores what is tied.",
                                     verilog::settings(pins.ties)));
  if (pins.latency > 0) {
    conditions.push_back(fmt::format(
        "Its output follows {} rising edge(s) of {} later. Its registers have no reset and no initial value.",
        pins.latency, pins.clock));
  }
  if (!replacement.function.declared.parameters.empty())
    conditions.emplace_back(
        "Its parameters must keep the values that they have here; any other stops the elaboration.");
  return conditions;
}

std::string to_verilog(const Replacement& replacement) {
  const ModuleInterface& module = replacement.function.declared;
  const std::string cell_module = replacement.price.wide() ? module.name + "_cell" : "";
  std::vector<std::string> ports;
  ports.reserve(module.ports.size());
  for (const auto& port : module.ports)
    ports.push_back(
        fmt::format("    {} wire {}", port.input ? "input " : "output", verilog::declaration(port)));
  std::vector<std::string> parameters;
  std::vector<std::string> differences;
  for (const auto& parameter : module.parameters) {
    parameters.push_back(
        fmt::format("    parameter {} = {}", verilog::identifier(parameter.name), value_of(parameter)));
    differences.push_back(fmt::format("{} != {}", verilog::identifier(parameter.name), value_of(parameter)));
  }
  return verilog::file(
      banner_of(replacement),
      render("replacement.v", {{"module", verilog::identifier(module.name)},
                               {"name", module.name},
                               {"prefix", free_prefix(module)},
                               {"parameters", fmt::to_string(fmt::join(parameters, ",\n"))},
                               {"differences", fmt::to_string(fmt::join(differences, " || "))},
                               {"ports", fmt::to_string(fmt::join(ports, ",\n"))},
                               {"logic", logic_of(replacement, cell_module)}}),
      cell_module);
}

std::string to_netlist_verilog(const Replacement& replacement) {
  const ModuleInterface& module = replacement.function.declared;
  const Pins& pins = replacement.function.pins;
  std::vector<std::string> names;
  std::string declarations;
  for (const auto& port : module.ports) {
    names.push_back(verilog::identifier(port.name));
    declarations += fmt::format("  {} {};\n", port.input ? "input" : "output", verilog::declaration(port));
  }
  const NetlistEnds ends{datapath_inputs(replacement), verilog::bits(pins.outputs),
                         pins.modes.empty() ? verilog::kZero : verilog::bits(pins.modes)[0],
                         free_prefix(module)};
  return fmt::format("{}\nmodule {} ({});\n{}\n{}endmodule\n", banner_of(replacement),
                     verilog::identifier(module.name), fmt::join(names, ", "), declarations,
                     cells_in_verilog(replacement.netlist.value(), ends));
}

}  // namespace mdsforge
