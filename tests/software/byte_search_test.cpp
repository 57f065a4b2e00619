#include "mdsforge/software/byte_search.hpp"

#include "mdsforge/design/software.hpp"
#include "tests/support/fixtures.hpp"

namespace mdsforge {
namespace {

ByteMatrix bytes_of(const Matrix& matrix) { return {to_bits(matrix), matrix.field().degree()}; }

int steps_of(const ByteProgram& program, ByteProgram::Op op) {
  return static_cast<int>(std::count_if(program.steps.begin(), program.steps.end(),
                                        [&](const auto& step) { return step.op == op; }));
}

TEST_CASE("the model of GFNI has Intel's order of rows, by which 0x0102040810204080 is the identity") {
  using Op = ByteProgram::Op;
  const ByteProgram::Lane identity{0x80, 0x40, 0x20, 0x10, 8, 4, 2, 1};
  const ByteProgram::Lane x{0x57, 0x83, 1, 0xfe};
  CHECK(ByteProgram{{{Op::input}, {Op::affine, 0, 0, identity}}, {1}}.run({x})[0] == x);
}

TEST_CASE("AES on whole vectors is one product and two shuffles, and maps db 13 53 45 to 8e 4d a1 bc") {
  using Op = ByteProgram::Op;
  Random random(1);
  const ByteProducts method = GENERATE(ByteProducts::shuffles, ByteProducts::gfni);
  const ByteProgram program =
      program_on_vectors(bytes_of(named("aes")), method, random, Budget::effort(1e4)).value();
  CHECK(steps_of(program, method == ByteProducts::gfni ? Op::affine : Op::twice) == 1);
  CHECK(steps_of(program, Op::pick) == 2);
  CHECK(steps_of(program, Op::sum) == 3);
  CHECK(program.run({{0, 0, 0, 0, 0xdb, 0x13, 0x53, 0x45}})[0] ==
        ByteProgram::Lane{0, 0, 0, 0, 0x8e, 0x4d, 0xa1, 0xbc});
}

TEST_CASE("a dense circulant or Hadamard matrix needs fewer shuffles than it has diagonals") {
  Random random(4);
  const bool hadamard = GENERATE(false, true);
  const auto [order, shuffles] = GENERATE(table<int, int>({{4, 2}, {8, 4}, {16, 6}}));
  const int word_bits = GENERATE(5, 8);
  std::vector<BitMatrix> first_row;
  first_row.reserve(order);
  for (int k = 0; k < order; ++k) first_row.push_back(random_bits(word_bits, word_bits, random, 0.5));
  BitMatrix bits(order * word_bits, order * word_bits);
  for (int i = 0; i < order; ++i) {
    for (int j = 0; j < order; ++j)
      bits.set_block(i * word_bits, j * word_bits, first_row[hadamard ? i ^ j : (order + j - i) % order]);
  }
  const ByteMatrix matrix(bits, word_bits);
  const ByteProgram program =
      program_on_vectors(matrix, ByteProducts::gfni, random, Budget::effort(1e3)).value();
  CHECK(matrix.computed_by(program));
  CHECK(steps_of(program, ByteProgram::Op::pick) <= shuffles);
  CHECK(steps_of(program, ByteProgram::Op::affine) <= order);
}

TEST_CASE("a random matrix needs fewer products than it has entries") {
  Random random(2);
  Matrix matrix = named("aes");
  for (int k = 0; k < 16; ++k) matrix(k / 4, k % 4) = 2 + random.below(254);
  const ByteProgram program =
      program_on_bytes(bytes_of(matrix), ByteProducts::gfni, random, Budget::effort(2e4));
  CHECK(bytes_of(matrix).computed_by(program));
  CHECK(steps_of(program, ByteProgram::Op::affine) <= 13);
}

TEST_CASE("programs on bytes are right for any words, and the check refuses any change to one") {
  Random random(3);
  for (int trial = 0; trial < 120; ++trial) {
    const int word_bits = random.pick(std::array{1, 3, 4, 5, 8, 8, 9, 12, 16, 17});
    const int width = word_bits * (1 + random.below(word_bits > 8 ? 4 : 8));
    const ByteMatrix matrix(random_bits(width, width, random, random.pick(std::array{0.0, 0.03, 0.5})),
                            word_bits);
    const ByteProducts method = trial % 2 == 0 ? ByteProducts::shuffles : ByteProducts::gfni;
    const Budget budget = Budget::effort(300);
    for (auto program : {std::optional(program_on_bytes(matrix, method, random, budget)),
                         program_on_vectors(matrix, method, random, budget)}) {
      if (!program) continue;
      REQUIRE(matrix.computed_by(*program));
      // The input itself, added to an output.
      program->steps.push_back({ByteProgram::Op::input});
      program->steps.push_back(
          {ByteProgram::Op::sum, program->outputs.back(), static_cast<int>(program->steps.size()) - 1});
      program->outputs.back() = static_cast<int>(program->steps.size()) - 1;
      REQUIRE_FALSE(matrix.computed_by(*program));
    }
  }
}

}  // namespace
}  // namespace mdsforge
