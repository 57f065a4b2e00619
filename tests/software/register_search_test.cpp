#include "mdsforge/optimize/optimize.hpp"
#include "mdsforge/software/byte_search.hpp"
#include "mdsforge/software/register_seeds.hpp"
#include "mdsforge/software/register_walk.hpp"
#include "tests/support/reading.hpp"

namespace mdsforge {
namespace {

int steps_in_registers(const Layer& map, int register_bits, double effort) {
  Random random(1);
  const XorNetwork network = optimize(map.bits, {Budget::effort(1e3)}).network;
  const ByteProgram program =
      program_in_registers(map, network, {}, register_bits, random, Budget::effort(effort)).value();
  return static_cast<int>(std::ranges::count_if(program.steps, [](const ByteProgram::Step& step) {
    return step.op == ByteProgram::Op::sum || step.op == ByteProgram::Op::mask;
  }));
}

TEST_CASE("every seed for ordinary registers is the layer, and stays so on a walk") {
  const auto [words, word_bits] =
      GENERATE(table<int, int>({{1, 1}, {4, 8}, {3, 5}, {6, 4}, {2, 17}, {1, 70}}));
  Random random(words, word_bits);
  const int bits = words * word_bits;
  BitMatrix matrix = random_bits(bits, bits, random, 4.0 / (bits + 4));
  // Rotating the words of the input rotates those of the output.
  for (int i = word_bits; i < bits; ++i)
    matrix[i] = matrix[i - word_bits] << word_bits | matrix[i - word_bits] >> (bits - word_bits);
  const ByteMatrix bytes(matrix, word_bits);
  const std::vector programs{program_on_bytes(bytes, ByteProducts::shuffles, random, Budget::effort(1e3))};
  const XorNetwork network = optimize(matrix, {Budget::effort(1e3)}).network;
  for (const int register_bits : {32, 64}) {
    for (const MaskedSums& seed : register_seeds({matrix, word_bits}, network, programs, register_bits)) {
      CHECK(bytes.computed_by(seed.program()));
      Meter meter(Budget::effort(5e3));
      const MaskedSums walked = anneal_sums(
          seed, [](const MaskedSums&) { return 0.0; }, random, meter);
      CHECK((bytes.computed_by(walked.program()) && walked.cost() <= seed.cost()));
    }
  }
}

TEST_CASE("the check of a program for ordinary registers sees a wrong distance and a missing mask") {
  const Layer map = reading_of("y = x ^ (x >> 3)", {.width = 7}).layer(7);
  const ByteMatrix bytes(map.bits, 7);
  Random random(1);
  const ByteProgram right = program_in_registers(map, optimize(map.bits, {Budget::effort(1)}).network, {}, 32,
                                                 random, Budget::effort(1e4))
                                .value();
  for (const ByteProgram::Op op : {ByteProgram::Op::shift, ByteProgram::Op::mask}) {
    ByteProgram wrong = right;
    const auto step = std::ranges::find(wrong.steps, op, &ByteProgram::Step::op);
    REQUIRE(step != wrong.steps.end());
    *step = {op, step->left, step->right - 1, ByteProgram::lane_of_register(0xffffffff)};
    CHECK_FALSE(bytes.computed_by(wrong));
  }
}

TEST_CASE("circulants, rotations and word programs take few steps in ordinary registers", "[slow]") {
  CHECK(steps_in_registers(find_in_catalog("aes")->layer(), 32, 1e6) <= 9);
  CHECK(steps_in_registers(find_in_catalog("sm4")->layer(), 32, 1e5) <= 4);
  // As written, these have 8 and 50 sums of words.
  CHECK(steps_in_registers(reading_of(std::string(find_in_catalog("serpent")->text)).layer(32), 32, 1e4) <=
        8);
  CHECK(steps_in_registers(find_in_catalog("keccak-theta")->layer(), 64, 1e4) <= 50);
}

}  // namespace
}  // namespace mdsforge
