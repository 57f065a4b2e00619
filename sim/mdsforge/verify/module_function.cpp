#include "mdsforge/verify/module_function.hpp"

#include <fmt/format.h>

#include "mdsforge/base/error.hpp"
#include "mdsforge/emit/module_ports.hpp"
#include "mdsforge/prove/decision_diagrams.hpp"

namespace mdsforge {
namespace {

// Logic that is far from affine shows that at once, and would be too much for decision diagrams.
constexpr int kInputsTriedBeforeProof = 16;

[[noreturn]] void fail_on_width() {
  throw InputError(fmt::format("its data is past the limit of {} bits on each side", kMaxStateBits));
}

class NotAffine : public InputError {
 public:
  using InputError::InputError;
};

// `x` is an input for which the guess is wrong. Its bits are set one at a time, starting from zero, and the
// first step at which the guess fails gives four inputs that contradict affinity.
[[noreturn]] void refuse_as_not_affine(const CombLogic& logic, const AffineGuess& guess, const BitVector& x,
                                       const Pins& pins) {
  const auto output = [&](const BitVector& input) { return output_for(logic, input); };
  BitVector before(x.size());
  for (const int k : ones(x)) {
    const BitVector step = BitVector(x.size()).set(k);
    const BitVector wrong = output(before ^ step) ^ guess.matrix * (before ^ step) ^ guess.constant;
    if (const std::size_t i = wrong.find_first(); wrong.any()) {
      throw NotAffine(fmt::format(
          "the output {} is not affine: for {} = 0, {}, {} and their XOR {}, it is {:d}, {:d}, {:d} and "
          "{:d}, which do not sum to 0",
          printable(verilog::bits(pins.outputs)[i]), names_of(pins.inputs), verilog::literal(before),
          verilog::literal(step), verilog::literal(before ^ step), guess.constant.test(i),
          output(before).test(i), output(step).test(i), output(before ^ step).test(i)));
    }
    before ^= step;
  }
  throw std::logic_error("an input that shows a difference shows none");
}

AffineMap map_in_mode(const Netlist& netlist, const Pins& pins, std::size_t mode, const ToolLimits& limits) {
  const CombLogic logic = through_pins(netlist, pins, mode);
  const AffineGuess guess = guess_affine(logic);
  if (guess.certain) return {guess.matrix, guess.constant};
  Random random(1);
  for (int tries = 0; tries < kInputsTriedBeforeProof; ++tries) {
    const BitVector x = random_bits(logic.inputs.size(), random);
    if (output_for(logic, x) != (guess.matrix * x ^ guess.constant))
      refuse_as_not_affine(logic, guess, x, pins);
  }
  if (const auto x = find_difference(through_pins(netlist, pins, mode, guess.constant), guess.matrix, limits))
    refuse_as_not_affine(logic, guess, *x, pins);
  return {guess.matrix, guess.constant};
}

std::string in_mode(const Pins& pins, std::size_t mode) {
  return pins.modes.empty() ? "" : fmt::format("with {} = {}, ", names_of(pins.modes), mode);
}

std::vector<AffineMap> maps_of(const Netlist& netlist, const Pins& pins, const ToolLimits& limits) {
  std::vector<AffineMap> maps;
  try {
    while (maps.size() < std::size_t{1} << width_of(pins.modes))
      maps.push_back(map_in_mode(netlist, pins, maps.size(), limits));
  } catch (const NotAffine& refusal) {
    throw NotAffine(in_mode(pins, maps.size()) + refusal.what());
  }
  return maps;
}

// Lists the likely choices of mode inputs, with the fewest mode bits first. A mode is either an input that
// the user has tied or one that is less than half as wide as the widest. Without that rule, any gate could
// pass for a choice between maps.
std::vector<Pins> with_likely_modes(const Pins& pins, const std::vector<Pins::Tie>& ties) {
  int widest = 0;
  for (const auto& port : pins.inputs) widest = std::max(widest, port.width());
  std::vector<Pins> choices{pins};
  for (const auto& port : pins.inputs) {
    // Many single bits are data, and their subsets would be too many.
    constexpr std::size_t kMostChoices = 256;
    const bool likely = 2 * port.width() < widest || std::ranges::count(ties, port, &Pins::Tie::port) > 0;
    for (std::size_t k = choices.size(); k-- > 0 && choices.size() < kMostChoices && likely;) {
      Pins choice = choices[k];
      std::erase(choice.inputs, port);
      choice.modes.push_back(port);
      if (width_of(choice.modes) <= kMaxModeBits && !choice.inputs.empty())
        choices.push_back(std::move(choice));
    }
  }
  std::ranges::stable_sort(choices, {}, [](const Pins& choice) { return width_of(choice.modes); });
  return choices;
}

// Assigns the ports without any ties, and with every output as data. The outputs that `rtl` names come first.
Pins all_pins_free(const Netlist& netlist, UserRtl rtl) {
  const Pins named = pins_of(netlist, rtl, std::nullopt);
  rtl.ties.clear();
  rtl.outputs.clear();
  for (const ModuleInterface::Port& port : named.outputs) rtl.outputs.push_back(port.name);
  for (const ModuleInterface::Port& port : netlist.declared.ports) {
    if (!port.input && std::ranges::count(named.outputs, port) == 0) rtl.outputs.push_back(port.name);
  }
  return pins_of(netlist, rtl, std::nullopt);
}

// Proves every reading of the module. If `directed` is given, it receives for each mode the inputs that are
// worth simulating.
std::string prove_maps(const UserModule& module, const ModuleFunction& function, const ToolLimits& limits,
                       std::vector<std::vector<BitVector>>* directed = nullptr) {
  prove_each(module.readings(), [&](const Netlist& netlist) {
    if (netlist.declared.ports != function.declared.ports)
      throw CheckFailure("its ports are not the original's");
    for (std::size_t mode = 0; mode < function.maps.size(); ++mode) {
      const auto& [matrix, constant] = function.maps[mode];
      const Suggest suggest = [&](const BitVector& x) { directed->at(mode).push_back(x); };
      prove_combinational(through_pins(netlist, function.pins, mode, constant), {matrix}, limits,
                          directed != nullptr ? suggest : Suggest());
    }
  });
  return fmt::format("equal to the original's {} for every input",
                     function.maps.size() > 1 ? "matrix in each mode" : "matrix");
}

// The vectors mix the modes at random. In each input, the mode's bits are above the data.
std::vector<TestVector> vectors_of(const ModuleFunction& function,
                                   const std::vector<std::vector<BitVector>>& directed, int random) {
  std::vector<Layer> layers;
  layers.reserve(function.maps.size());
  for (const AffineMap& map : function.maps) layers.push_back({map.matrix});
  std::vector<TestVector> vectors = test_vectors(layers, 1, random / static_cast<int>(layers.size()));
  for (std::size_t mode = 0; mode < directed.size(); ++mode) {
    for (const BitVector& x : directed[mode]) vectors.push_back({mode, x, layers[mode].apply(x)});
  }
  for (auto& [mode, x, y] : vectors) {
    y ^= function.maps[mode].constant;
    for (int k = 0; k < width_of(function.pins.modes); ++k) x.push_back(((mode >> k) & 1) != 0);
    mode = 0;
  }
  return vectors;
}

}  // namespace

void refuse_wide_module(const ModuleInterface& module) {
  // Room for a clock, modes and a few unused pins beside the data.
  constexpr int kMostOtherInputs = 64;
  std::array<int, 2> bits{};
  for (const ModuleInterface::Port& port : module.ports) bits.at(port.input ? 0 : 1) += port.width();
  if (bits[0] > kMaxStateBits + kMostOtherInputs || bits[1] > kMaxStateBits) fail_on_width();
}

ModuleFunction function_of(const UserModule& module, const UserRtl& rtl, const ToolLimits& limits) {
  const Netlist& netlist = module.netlist();
  const std::string& name = netlist.declared.name;
  const std::vector<Pins::Tie> ties = pins_of(netlist, rtl, std::nullopt).ties;
  const Pins given = all_pins_free(netlist, rtl);
  if (given.inputs.empty() || given.outputs.empty())
    throw InputError(
        fmt::format("no output of {} depends on a data input; it has {}", name, port_list(netlist.declared)));
  if (std::max(width_of(given.inputs), width_of(given.outputs)) > kMaxStateBits) fail_on_width();
  if (width_of(given.modes) > kMaxModeBits) {
    throw InputError(
        fmt::format("the outputs also depend on {}, and at most {} bits can be modes; give `input` for those "
                    "that are data",
                    names_of(given.modes), kMaxModeBits));
  }
  const char* about_ties = ties.empty() ? "" : ". A replacement must serve every value of a tied pin too";
  std::string refusal;
  for (const Pins& pins : rtl.inputs.empty() ? with_likely_modes(given, ties) : std::vector{given}) {
    try {
      ModuleFunction function{netlist.declared, pins, maps_of(netlist, pins, limits)};
      // The maps come from the first reading. If another differs, that is refused now, before any
      // optimisation.
      if (module.readings().size() > 1) prove_maps(module, function, limits);
      return function;
    } catch (const NotAffine& error) {
      if (refusal.empty()) refusal = error.what();
    } catch (const CheckFailure& failure) {
      throw InputError(module.with_real_names(fmt::format(
          "{} is not affine from port to port: {}{}{}", name,
          unequal_latencies(netlist, pins).value_or(failure.what()), about_ties,
          given.clock.empty()
              ? ""
              : ". Its outputs must follow from the inputs of one clock, `latency` edges before")));
    }
  }
  throw InputError(
      fmt::format("in {}, {}{}; it has {}", name, refusal, about_ties, port_list(netlist.declared)));
}

std::vector<Check> verify_function(const UserModule& module, const ModuleFunction& function,
                                   const std::string& label, const ToolLimits& limits) {
  std::vector<std::vector<BitVector>> directed(function.maps.size());
  const Check proof = run_check("proof", [&] { return prove_maps(module, function, limits, &directed); });
  const auto draw = [&](int random) -> Stimulus::Vectors {
    std::vector<TestVector> vectors = vectors_of(function, directed, random);
    return {vectors, fmt::format("{} vectors", vectors.size())};
  };
  const auto expected = [&](BitVector x) {
    const int data = width_of(function.pins.inputs);
    const AffineMap& map = function.maps[(x >> data).to_ulong()];
    x.resize(data);
    return map.matrix * x ^ map.constant;
  };
  std::vector<Check> checks = module.simulate(function.pins, {draw, expected}, nullptr);
  checks.insert(checks.begin(), proof);
  for (Check& check : checks) check.name = label + " " + check.name;
  return checks;
}

}  // namespace mdsforge
