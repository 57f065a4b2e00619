// Each seed is one way to write the map as a chain of linear stages.
#include "mdsforge/software/register_seeds.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>

#include "mdsforge/design/software.hpp"
#include "mdsforge/read/matrix_reader.hpp"
#include "mdsforge/read/words/equations.hpp"
#include "mdsforge/software/orbit_seed.hpp"
#include "mdsforge/software/seed_builder.hpp"

namespace mdsforge {
namespace {

// A sum of more terms than this is split by baby steps and giant steps, each of so many bits.
constexpr std::size_t kFewestTermsSplit = 12;
constexpr int kBabySteps = 4;

using Places = SeedBuilder::Places;

MaskedSums by_diagonals(const Layer& map, int register_bits, int loaded_bits) {
  SeedBuilder builder(map, register_bits, loaded_bits);
  return builder.finish(builder.stage(map.bits, builder.input(map.width(), false), false), false);
}

// Each rotation is split into a short one before the masks and a long one after their sum, so that a
// processor without rotations needs far fewer. The diagonals' sums are all outputs, or copied to them.
MaskedSums in_two_turns(const MaskedSums& diagonals) {
  const int giants = diagonals.register_bits / kBabySteps;
  const auto renumbered = [&](int value) {
    const int inputs = diagonals.inputs();
    return value < inputs ? value : value + (std::min(value + 1, diagonals.first_output()) - inputs) * giants;
  };
  MaskedSums split{diagonals.register_bits, diagonals.loaded, renumbered(diagonals.values - 1) + 1};
  for (int value = diagonals.inputs(); value < diagonals.values; ++value) {
    const int to = renumbered(value);
    const auto terms = diagonals.terms_of(value);
    const bool splits = terms.size() >= kFewestTermsSplit && value < diagonals.first_output();
    for (const MaskedSums::Term& term : terms) {
      const int giant = term.turn / kBabySteps;
      split.terms.push_back(splits ? MaskedSums::Term{to - giants + giant, term.from, term.turn % kBabySteps,
                                                      split.turned(term.mask, -giant * kBabySteps)}
                                   : MaskedSums::Term{to, renumbered(term.from), term.turn, term.mask});
    }
    for (int giant = 0; splits && giant < giants; ++giant)
      split.terms.push_back({to, to - giants + giant, giant * kBabySteps, split.all_bits()});
  }
  split.tidy();
  return split;
}

// Horner's rule on the bits of a matrix's entries, which doubles all words of a register at once.
MaskedSums by_doubling(const Layer& map, const Matrix& matrix, int register_bits) {
  const int n = map.word_bits;
  const BitMatrix twice = on_each_word(multiplier_bits(matrix.field(), 2), map.width());
  SeedBuilder builder(map, register_bits, register_bits);
  const Places input = builder.input(map.width(), false);
  Places sum(map.width());
  for (int bit = n; bit-- > 0;) {
    Places operands = builder.stage(twice, sum, false);
    operands.insert(operands.end(), input.begin(), input.end());
    BitMatrix step(map.width(), 2 * map.width());
    for (int k = 0; k < map.width(); ++k) {
      step[k].set(k);
      for (int j = 0; j < map.order(); ++j)
        step[k][map.width() + j * n + k % n] = (matrix(k / n, j) >> bit & 1) != 0;
    }
    sum = builder.stage(step, operands, false);
  }
  return builder.finish(sum, false);
}

// The matrix of one step of a vector program on its operand's first bytes, by the model of its instruction.
BitMatrix matrix_of_step(ByteProgram::Step step, int bytes) {
  const bool takes_nibbles = step.op == ByteProgram::Op::look_up;
  step.left = 0;
  const ByteProgram alone{{{ByteProgram::Op::input}, step}, {1}};
  BitMatrix matrix(8 * bytes, 8 * bytes);
  for (int j = 0; j < 8 * bytes; ++j) {
    if (takes_nibbles && j % 8 >= 4) continue;
    ByteProgram::Lane unit{};
    unit[j / 8] = 1 << j % 8;
    const ByteProgram::Lane image = alone.run({unit})[0];
    for (int i = 0; i < 8 * bytes; ++i) matrix[i][j] = (image[i / 8] >> i % 8 & 1) != 0;
  }
  return matrix;
}

MaskedSums by_vector_steps(const Layer& map, const ByteProgram& program, int register_bits) {
  const int all_bits = 8 * map.order() * stored_bytes(map.word_bits);
  const int bits = all_bits / static_cast<int>(program.outputs.size());
  SeedBuilder builder(map, register_bits, std::min(bits, register_bits));
  const Places input = builder.input(all_bits, true);
  BitMatrix sum(bits, 2 * bits);
  for (int k = 0; k < bits; ++k) sum[k].set(k).set(bits + k);
  std::vector<Places> values;
  for (const ByteProgram::Step& step : program.steps) {
    if (step.op == ByteProgram::Op::input) {
      const auto first = input.begin() + std::ptrdiff_t{step.left} * bits;
      values.emplace_back(first, first + bits);
      continue;
    }
    Places operands = values[step.left];
    const bool adds = step.op == ByteProgram::Op::sum;
    if (adds) operands.insert(operands.end(), values[step.right].begin(), values[step.right].end());
    values.push_back(builder.stage(adds ? sum : matrix_of_step(step, bits / 8), operands, true));
  }
  Places output;
  for (const int step : program.outputs)
    output.insert(output.end(), values[step].begin(), values[step].end());
  return builder.finish(output, true);
}

// A register holds one variable, or a part of one.
std::optional<MaskedSums> by_equations(const Layer& map, int register_bits) {
  const auto& built = map.construction;
  const bool has_recipe = built && built->origin;
  const std::string text =
      has_recipe ? fmt::to_string(fmt::join(built->origin->recipe, "\n")) : map.equations;
  const std::vector<BitMatrix> stages = read::words::stages_of(text);
  const int copies = has_recipe ? built->copies : 1;
  if (stages.empty() ||
      read_matrix({"equations", text}).bits != (has_recipe ? to_bits(built->matrix) : map.bits))
    return std::nullopt;
  const int bits = stages[0].rows() * copies;
  const int stored =
      bits % map.word_bits == 0 ? bits / map.word_bits * 8 * stored_bytes(map.word_bits) : bits;
  if (stored < 8 || !std::has_single_bit(static_cast<unsigned>(stored))) return std::nullopt;

  SeedBuilder builder(map, register_bits, std::min(stored, register_bits));
  Places known = builder.input(map.width(), false);
  if (has_recipe) known = builder.stage(side_by_side(built->right, 1, copies), known, false);
  Places last;
  for (const BitMatrix& stage : stages) {
    last = builder.stage(side_by_side(stage, 1, copies), known, false);
    known.insert(known.end(), last.begin(), last.end());
  }
  return builder.finish(has_recipe ? builder.stage(side_by_side(built->left, 1, copies), last, false) : last,
                        false);
}

}  // namespace

std::vector<MaskedSums> register_seeds(const Layer& map, const XorNetwork& network,
                                       const std::vector<ByteProgram>& programs, int register_bits) {
  std::vector<MaskedSums> seeds;
  const auto offer = [&](const auto& make) {
    try {
      if (std::optional<MaskedSums> seed = make()) seeds.push_back(std::move(*seed));
    } catch (const SeedBuilder::TooLong&) {
      return;
    }
  };
  offer([&] { return by_diagonals(map, register_bits, register_bits); });
  if (!seeds.empty()) seeds.push_back(in_two_turns(seeds[0]));
  if (const int word = 8 * stored_bytes(map.word_bits); word < register_bits)
    offer([&] { return by_diagonals(map, register_bits, word); });
  for (const ByteProgram& program : programs)
    offer([&] { return by_vector_steps(map, program, register_bits); });
  if (const auto field = map.small_field(); field && map.word_bits > 1 && !field->is_tower())
    offer([&] { return by_doubling(map, narrowed(map.matrix.value()).value(), register_bits); });
  offer([&] { return by_equations(map, register_bits); });
  offer([&] { return by_orbits(map, network, register_bits); });
  std::erase_if(seeds, [](const MaskedSums& seed) { return seed.terms.size() > kMostTermsInRegisters; });
  return seeds;
}

}  // namespace mdsforge
