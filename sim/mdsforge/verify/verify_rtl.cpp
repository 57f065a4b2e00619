#include "mdsforge/verify/verify_rtl.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "mdsforge/emit/module_ports.hpp"
#include "mdsforge/user/user_module.hpp"
#include "mdsforge/verify/inner_nets.hpp"
#include "mdsforge/verify/layer_pins.hpp"

namespace mdsforge {
namespace {

// Gives a hint such as "it passes with `word_order=msb`".
std::string hint_at(const UserRtl& passing, const UserRtl& given) {
  std::string text = "it passes with";
  for (const auto& [name, value] : changed_settings(passing, given))
    text += fmt::format(" `{}={}`", name, value);
  return text;
}

Pins pins_or_mismatch(const Layer& layer, const UserModule& module, const UserRtl& rtl,
                      const ToolLimits& limits) {
  try {
    return pins_for(layer, module.netlist(), rtl);
  } catch (const InputError& error) {
    throw PortMismatch(error.what(), find_passing(layer, module.readings(), rtl, limits));
  }
}

// Refuses a very wide module early if no choice among its ports could fit, since mapping it to gates can take
// minutes.
void refuse_wide_ports(const Layer& layer, const ModuleInterface& module, const UserRtl& rtl) {
  for (const bool input : {true, false}) {
    const int wanted = (input ? layer.bits.columns() : layer.bits.rows()) * rtl.columns;
    int fitting = 0;
    int widest = 0;
    for (const ModuleInterface::Port& port : module.ports) {
      fitting += port.input == input && port.width() <= wanted ? port.width() : 0;
      widest = std::max(widest, port.width());
    }
    if (widest > kMaxStateBits && fitting < wanted)
      throw PortMismatch(fmt::format("no ports of {} add up to the {} bits of the matrix; it has {}",
                                     module.name, wanted, port_list(module)),
                         std::nullopt);
  }
}

// `directed` gets the inputs that are worth simulating.
std::string prove_user_module(const Layer& layer, const UserModule& module, const Pins& pins,
                              const UserRtl& rtl, const ToolLimits& limits,
                              std::vector<BitVector>& directed) {
  prove_each(module.readings(), [&](const Netlist& netlist) {
    prove_combinational(as_layer(layer, netlist, pins, rtl), layer, limits,
                        [&](const BitVector& x) { directed.push_back(x); });
  });
  return fmt::format(
      "equal to the matrix for every input{}; yosys counts {} XOR gates",
      pins.latency > 0 ? fmt::format(", from any state, {} rising edge(s) later", pins.latency) : "",
      cone_of(module.netlist(), pins).xors);
}

// The checks are the proof, the simulation of the translation, and the simulation of the VHDL itself, which
// has run the proof's counterexample. If the VHDL passed, GHDL's synthesis is at fault, so the failures
// become errors. The design is still not verified.
void excuse_translation(std::vector<Check>& checks) {
  if (checks.back().status != Check::Status::passed) return;
  for (Check& check : checks) {
    if (check.status != Check::Status::failed) continue;
    check.status = Check::Status::error;
    check.detail.insert(
        0, "GHDL's synthesis differs from its own simulation of the VHDL, which is right here: ");
  }
}

std::string describe_pins(const Pins& pins, const std::vector<std::string>& unused) {
  return fmt::format(
      "; x is {}, y is {}{}{}", names_of(pins.inputs), names_of(pins.outputs),
      pins.ties.empty() ? "" : ", with " + verilog::settings(pins.ties),
      unused.empty() ? "" : printable(fmt::format("; unused: {}", fmt::join(unused, ", ")), 200));
}

}  // namespace

std::vector<UserRtl::Setting> changed_settings(const UserRtl& rtl, const UserRtl& before) {
  std::vector<UserRtl::Setting> settings;
  if (rtl.word_order != before.word_order) settings.push_back({"word_order", to_string(rtl.word_order)});
  if (rtl.layout != before.layout)
    settings.push_back({"layout", rtl.layout == Layout::rows ? "rows" : "columns"});
  if (rtl.columns != before.columns) settings.push_back({"columns", std::to_string(rtl.columns)});
  if (rtl.clock != before.clock) settings.push_back({"clock", rtl.clock});
  if (rtl.latency && rtl.latency != before.latency)
    settings.push_back({"latency", std::to_string(*rtl.latency)});
  for (const UserRtl::Setting& tie : rtl.ties) {
    if (std::ranges::count(before.ties, tie) == 0) settings.push_back({"tie", tie.name + "=" + tie.value});
  }
  for (const std::string& port : rtl.outputs == before.outputs ? std::vector<std::string>() : rtl.outputs)
    settings.push_back({"output", port});
  return settings;
}

RtlVerdict judge_rtl(const Layer& layer, const UserRtl& rtl, const ToolLimits& limits,
                     std::string* waveform) {
  if (rtl.columns < 1 || rtl.columns > kMaxStateBits)
    throw InputError(fmt::format("`columns` must be 1 to {}", kMaxStateBits));
  std::optional<UserModule> read;
  try {
    read.emplace(
        rtl, limits,
        [&](const ModuleInterface& module) {
          if (rtl.inputs.empty() || rtl.outputs.empty()) refuse_wide_ports(layer, module, rtl);
        },
        InnerNets{rtl.inputs, rtl.outputs});
  } catch (const CheckFailure& failure) {
    return {{{"proof", Check::Status::failed, failure.what()}}};
  } catch (const ToolError& error) {
    return {{{"proof", Check::Status::error, error.what()}}};
  }
  const UserModule& module = *read;
  const Pins pins = pins_or_mismatch(layer, module, rtl, limits);

  // The simulations, and so the waveform, start with the inputs that the proof suggests.
  std::vector<BitVector> directed;
  Check proof =
      run_check("proof", [&] { return prove_user_module(layer, module, pins, rtl, limits, directed); });
  RtlVerdict verdict;
  for (const auto& port : module.netlist().has_inner_ports ? Pins::Ports() : pins.unused)
    verdict.unused_ports.push_back(port.name);
  if (proof.status == Check::Status::failed) {
    verdict.passing = find_passing(layer, module.readings(), rtl, limits);
    if (const auto unequal = unequal_latencies(module.netlist(), pins))
      proof.detail.insert(0, *unequal + "; ");
  }
  if (verdict.passing)
    proof.detail = fmt::format("{}; as it was given: {}", hint_at(*verdict.passing, rtl), proof.detail);
  proof.detail = module.with_real_names(proof.detail) + describe_pins(pins, verdict.unused_ports);

  const DataOrder of_x(rtl, layer.bits.columns(), layer.word_bits);
  const DataOrder of_y(rtl, layer.bits.rows(), layer.word_bits);
  const auto expected = [&](const BitVector& x) {
    return of_y.to_ports(apply_to_columns(layer, of_x.from_ports(x)));
  };
  const auto draw = [&](int random) -> Stimulus::Vectors {
    std::vector<TestVector> vectors = test_vectors({layer}, rtl.columns, random);
    for (auto x = directed.rbegin(); x != directed.rend(); ++x)
      vectors.insert(vectors.begin(), {0, *x, apply_to_columns(layer, *x)});
    for (TestVector& vector : vectors) vector = {0, of_x.to_ports(vector.x), of_y.to_ports(vector.y)};
    return {vectors,
            fmt::format("zero, {} unit{} and {} random vectors", width_of(pins.inputs),
                        directed.empty() ? "" : fmt::format(", {} directed", directed.size()), random)};
  };
  verdict.checks = module.netlist().has_inner_ports ? watch_inner_nets(rtl, pins, expected, limits)
                                                    : module.simulate(pins, {draw, expected}, waveform);
  verdict.checks.insert(verdict.checks.begin(), proof);
  if (module.is_translated() && module.readings().size() == 1 && pins.latency == 0 &&
      proof.status == Check::Status::failed && !directed.empty())
    excuse_translation(verdict.checks);
  return verdict;
}

}  // namespace mdsforge
