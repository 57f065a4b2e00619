#include "mdsforge/optimize/optimize.hpp"
#include "mdsforge/plan/make_replacement.hpp"
#include "mdsforge/regions/describe.hpp"
#include "mdsforge/regions/equal_regions.hpp"
#include "mdsforge/regions/false_reads.hpp"
#include "mdsforge/regions/patches.hpp"
#include "tests/support/fixtures.hpp"

namespace mdsforge {
namespace {

// Builds one module, in which every wire may be read and driven.
class ModuleSketch {
 public:
  using Word = std::vector<int>;

  Word input(const std::string& name, int width) {
    Word sources(width);
    for (int& source : sources) source = module_.inputs.emplace_back(gate(GateKind::source, {}));
    return named(name, sources);
  }
  void output(const std::string& name, const Word& word) {
    std::ranges::copy(named(name, word), std::back_inserter(module_.outputs));
  }
  int gate(GateKind kind, std::initializer_list<int> operands) { return module_.logic.add({kind}, operands); }

  Word bitwise(GateKind kind, Word a, const Word& b) {
    for (std::size_t k = 0; k < a.size(); ++k) a[k] = gate(kind, {a[k], b[k]});
    return a;
  }
  Word product(const BitMatrix& matrix, const Word& x) {
    Word y(matrix.rows(), Logic::kZero);
    for (int i = 0; i < matrix.rows(); ++i) {
      for (const int j : ones(matrix[i])) y[i] = gate(GateKind::sum, {y[i], x[j]});
    }
    return y;
  }
  Word named(const std::string& name, Word word) {
    const auto wire = static_cast<int>(module_.wires.size());
    module_.wires.push_back({name, static_cast<int>(word.size()), NamedWire::Use::writable, name, name});
    for (int k = 0; k < std::ssize(word); ++k)
      word[k] = module_.logic.add({GateKind::copy, -1, {wire, k}}, {word[k]});
    return word;
  }

  [[nodiscard]] DesignLogic design() const { return {{module_}}; }

 private:
  ModuleLogic module_{"m", {"m"}};
};

BitVector patch_output(const Patch& patch, const BitVector& x) {
  std::vector<bool> values;
  for (const Patch::Gate& gate : patch.gates) {
    const auto high = std::ranges::count_if(gate.operands, [&](int operand) { return values[operand]; });
    const std::map<GateKind, bool> results{{GateKind::one, true},          {GateKind::invert, high == 0},
                                           {GateKind::sum, high % 2 == 1}, {GateKind::both, high == 2},
                                           {GateKind::either, high > 0},   {GateKind::zero, false}};
    values.push_back(gate.kind == GateKind::source ? x[gate.read.bit]
                     : gate.kind == GateKind::select
                         ? bool(values[gate.operands[values[gate.operands[0]] ? 2 : 1]])
                         : results.at(gate.kind));
  }
  BitVector y;
  for (const auto& [bit, value] : patch.writes) y.push_back(values[value]);
  return y;
}

TEST_CASE("a table is a region if it is affine, and not if one entry differs") {
  const bool spoilt = GENERATE(false, true);
  const BitMatrix matrix = multiplier_bits(Field::binary(0x11b), 0x53);
  ModuleSketch sketch;
  const auto x = sketch.input("x", 8);
  ModuleSketch::Word y(8, Logic::kZero);
  for (unsigned row = 0; row < 256; ++row) {
    int hit = Logic::kOne;
    for (int k = 0; k < 8; ++k)
      hit = sketch.gate(GateKind::both,
                        {hit, (row >> k & 1) != 0 ? x[k] : sketch.gate(GateKind::invert, {x[k]})});
    for (const int i : ones(matrix * BitVector(8, row) ^ BitVector(8, spoilt && row == 0xa7 ? 0x9c : 0x63)))
      y[i] = sketch.gate(GateKind::either, {y[i], hit});
  }
  sketch.output("y", y);
  const DesignRegions whole(sketch.design(), 2);
  REQUIRE(whole.regions.size() == (spoilt ? 0 : 1));
  if (spoilt) return;
  CHECK(whole.regions[0].maps[0].matrix == matrix);
  CHECK(original_alone(whole, whole.regions[0]).gates_and_depth().first > 500);
}

TEST_CASE("two rounds that share a key are two equal regions, and each is named as the layer in it") {
  const BitMatrix aes = to_bits(named("aes"));
  ModuleSketch sketch;
  const auto key = sketch.input("key", 32);
  auto state = sketch.input("state", 32);
  for (const std::string round : {"first", "second"}) {
    auto turned = state;
    std::rotate(turned.begin(), turned.begin() + 1, turned.end());
    const auto sub = sketch.named(round + "_sub", sketch.bitwise(GateKind::both, state, turned));
    state = sketch.named(round, sketch.bitwise(GateKind::sum, sketch.product(aes, sub), key));
  }
  sketch.output("y", state);
  const DesignRegions whole(sketch.design(), 4);
  REQUIRE(whole.regions.size() == 2);
  CHECK(equal_regions(whole).size() == 1);
  // The key is there from the start, and the second round's other inputs come later.
  CHECK((whole.regions[1].timing.arrival.front() == 0 && whole.regions[1].timing.arrival.back() >= 2));
  for (const RegionReport& region : describe_regions(whole, std::identity())) {
    CHECK((region.inputs == 64 && region.identity.name == "aes" && region.identity.has_more));
    CHECK((region.identity.mds && region.identity.branch_number == 5));
  }
}

TEST_CASE("a region off the slowest path has slack, and one on it has none") {
  ModuleSketch sketch;
  const BitMatrix layer = to_bits(named("led"));
  sketch.output("early", sketch.product(layer, sketch.input("a", 16)));
  auto slow = sketch.input("b", 16);
  for (int round = 0; round < 12; ++round) {
    auto turned = slow;
    std::rotate(turned.begin(), turned.begin() + 1, turned.end());
    slow = sketch.bitwise(round % 2 == 0 ? GateKind::both : GateKind::either, slow, turned);
  }
  sketch.output("late", sketch.product(layer, sketch.named("slow", slow)));
  const DesignRegions whole(sketch.design(), 2);
  REQUIRE(whole.regions.size() == 2);
  CHECK((whole.regions[0].timing.slack >= 4 && whole.regions[1].timing.slack == 0));
}

TEST_CASE("sums that multiplexers choose among are one region, which steering rebuilds") {
  // The output is the register of a CRC after as many bytes as the highest enable says.
  const BitMatrix step = multiplier_bits(Field::binary(0x11d), 0x1d);
  ModuleSketch sketch;
  const auto enables = sketch.input("enables", 4);
  auto running = sketch.input("crc", 8);
  auto chosen = running;
  for (int byte = 0; byte < 4; ++byte) {
    running = sketch.product(
        step, sketch.bitwise(GateKind::sum, running, sketch.input("data" + std::to_string(byte), 8)));
    for (int k = 0; k < 8; ++k)
      chosen[k] = sketch.gate(GateKind::select, {enables[byte], chosen[k], running[k]});
  }
  sketch.output("y", chosen);
  const DesignRegions whole(sketch.design(), 2);
  const Region& region = whole.regions.back();
  REQUIRE((region.modes.size() == 4 && region.outputs.size() == 8));
  AffineLogic logic = logic_without_datapath(region.maps);
  logic.datapath = steered_datapath(matrices_of(logic, region.maps), {Budget::effort(1e4)}).value().network;
  const Patch before = original_alone(whole, region);
  const Patch after = rebuilt_alone(logic, Rigidity::none, 2);
  CHECK(after.gates_and_depth().second < before.gates_and_depth().second);
  Random random(3);
  for (int k = 0; k < 300; ++k) {
    const BitVector x(44, random.next());
    REQUIRE(patch_output(after, x) == patch_output(before, x));
  }
}

TEST_CASE("no output comes to read a word on which it does not depend") {
  ModuleSketch sketch;
  auto x = sketch.input("a", 4);
  std::ranges::copy(sketch.input("b", 4), std::back_inserter(x));
  const BitMatrix matrix = BitMatrix::from_strings({"11111100", "11110000", "01101011"});
  sketch.output("y", sketch.product(matrix, x));
  const DesignRegions whole(sketch.design(), 2);
  // The second output is the first with two bits of b taken off again.
  XorNetwork network(8);
  const int of_b = network.add_xor(4, 5);
  const int first = network.add_xor(network.add_xor(network.add_xor(0, 1), network.add_xor(2, of_b)), 3);
  for (const int output : {first, network.add_xor(first, of_b), network.add_cell(std::vector{1, 2, 4, 6, 7})})
    network.add_output(output);
  REQUIRE(network.computes(matrix));
  const XorNetwork mended = without_false_reads(network, whole, whole.regions.at(0), 2);
  CHECK(mended.computes(matrix));
  // An input that arrives late delays exactly the outputs that read it.
  CHECK(mended.levels({0, 0, 0, 0, 100, 100, 100, 100})[mended.outputs()[1]] < 100);
}

TEST_CASE("each output meets its own deadline") {
  const BitMatrix aes = to_bits(named("aes"));
  OptimizeParams params{.budget = Budget::effort(2e5), .max_depth = 6};
  params.lead.resize(32);
  std::fill_n(params.lead.begin(), 8, 3);
  CHECK(least_levels(aes, params) == 6);
  const XorNetwork network = optimize(aes, params).network;
  for (int i = 0; i < 32; ++i) CHECK(network.levels()[network.outputs()[i]] <= (i < 8 ? 3 : 6));
  CHECK(network.depth() > 3);
}

}  // namespace
}  // namespace mdsforge
