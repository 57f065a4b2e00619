// Each seed is a chain of linear stages. A stage's bits lie in registers as a vector's do in memory, a few
// bytes to each, and every one in its matrix adds a bit to the mask of one term.
#include "mdsforge/software/register_seeds.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>
#include <map>

#include "mdsforge/design/software.hpp"
#include "mdsforge/read/matrix_reader.hpp"
#include "mdsforge/read/words/equations.hpp"

namespace mdsforge {
namespace {

// A sum of more terms than this is split by baby steps and giant steps, each of so many bits.
constexpr std::size_t kFewestTermsSplit = 12;
constexpr int kBabySteps = 4;
// A larger network has too many orbits to beat the diagonals.
constexpr int kMostGatesInOrbits = 600;

class SeedBuilder {
 public:
  // A bit of a value. A negative value stands for a bit that is always zero.
  struct Place {
    int value = -1;
    int bit = 0;
  };
  using Places = std::vector<Place>;

  // `word_bits` of each `stored_bits` are used, and a register loads `loaded_bits`.
  SeedBuilder(const Layer& map, int register_bits, int loaded_bits)
      : word_bits_(map.word_bits), stored_bits_(8 * stored_bytes(word_bits_)), loaded_bits_(loaded_bits) {
    sums_.register_bits = register_bits;
    for (int left = map.order() * stored_bits_; left > 0; left -= loaded_bits)
      sums_.loaded.push_back(~MaskedSums::Bits{0} >> (64 - std::min(left, loaded_bits)));
    sums_.values = sums_.inputs();
  }

  // The bits of the input, with or without those that no word uses.
  [[nodiscard]] Places input(int bits, bool padded) const {
    Places places;
    for (int k = 0; k < bits; ++k) places.push_back(place(0, k, padded));
    return places;
  }

  Places stage(const BitMatrix& matrix, const Places& sources, bool padded) {
    const int first = sums_.values;
    std::map<std::array<int, 3>, MaskedSums::Bits> masks;
    Places places(matrix.rows());
    for (int i = 0; i < matrix.rows(); ++i) {
      const Place to = place(first, i, padded);
      sums_.values = to.value + 1;
      for (const int j : ones(matrix[i])) {
        if (sources[j].value < 0) continue;
        places[i] = to;
        masks[{to.value, sources[j].value, (to.bit - sources[j].bit) & (sums_.register_bits - 1)}] ^=
            MaskedSums::Bits{1} << to.bit;
      }
    }
    for (const auto& [key, mask] : masks) sums_.terms.push_back({key[0], key[1], key[2], mask});
    return places;
  }

  MaskedSums finish(const Places& output, bool padded) {
    const int first = sums_.values;
    stage(BitMatrix::identity(static_cast<int>(output.size())), output, padded);
    sums_.values = first + sums_.inputs();
    sums_.tidy();
    return std::move(sums_);
  }

 private:
  [[nodiscard]] Place place(int first_value, int k, bool padded) const {
    const int stored = padded ? k : k / word_bits_ * stored_bits_ + k % word_bits_;
    return {first_value + stored / loaded_bits_, stored % loaded_bits_};
  }

  int word_bits_;
  int stored_bits_;
  int loaded_bits_;
  MaskedSums sums_{};
};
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

// If rotating the input by some words rotates the output alike, then one XOR of whole registers computes a
// gate and all its rotations. The other bits of that register are of no use, and are masked only at the end.
class OrbitSeed {
 public:
  OrbitSeed(const Layer& map, const XorNetwork& network, int register_bits, int period)
      : map_(map),
        network_(network),
        period_(period),
        stored_bits_(8 * stored_bytes(map.word_bits)),
        all_bits_(map.order() * stored_bits_),
        builder_(map, register_bits, register_bits),
        values_{builder_.input(all_bits_, true)} {
    for (int k = 0; k < map.width(); ++k) {
      sums_.push_back(BitVector(map.width()).set(k));
      held_[sums_[k]] = {0, k / map.word_bits * stored_bits_ + k % map.word_bits};
    }
    for (int s = network.inputs(); s < network.signals(); ++s)
      sums_.push_back(sums_[network.gate(s).left] ^ sums_[network.gate(s).right]);
  }

  static BitVector rotated(const BitVector& sum, int bits) {
    return sum << bits | sum >> (sum.size() - bits);
  }

  MaskedSums seed() {
    Places output;
    for (const int s : network_.outputs()) {
      const auto [value, bit] = s == XorNetwork::kZero ? SeedBuilder::Place() : made(s);
      output.push_back(value < 0 ? SeedBuilder::Place() : values_[value][bit]);
    }
    return builder_.finish(output, false);
  }

 private:
  SeedBuilder::Place made(int signal) {
    if (const auto known = held_.find(sums_[signal]); known != held_.end()) return known->second;
    const SeedBuilder::Place left = made(network_.gate(signal).left);
    const SeedBuilder::Place right = made(network_.gate(signal).right);
    BitMatrix sum(all_bits_, 2 * all_bits_);
    for (int k = 0; k < all_bits_; ++k)
      sum[k].set(k).set(all_bits_ + (k + right.bit - left.bit + all_bits_) % all_bits_);
    Places operands = values_[left.value];
    operands.insert(operands.end(), values_[right.value].begin(), values_[right.value].end());
    for (int words = 0; words < map_.order(); words += period_) {
      held_.try_emplace(rotated(sums_[signal], words * map_.word_bits),
                        SeedBuilder::Place{static_cast<int>(values_.size()),
                                           (left.bit + words * stored_bits_) % all_bits_});
    }
    values_.push_back(builder_.stage(sum, operands, true));
    return held_.at(sums_[signal]);
  }

  const Layer& map_;
  const XorNetwork& network_;
  int period_;  // In words.
  int stored_bits_;
  int all_bits_;
  SeedBuilder builder_;
  std::vector<Places> values_;                    // Whole vectors, of which the first is the input.
  std::vector<BitVector> sums_;                   // For each signal, the inputs that it sums.
  std::map<BitVector, SeedBuilder::Place> held_;  // For each sum so far, one of those vectors and its bit.
};

std::optional<MaskedSums> by_orbits(const Layer& map, const XorNetwork& network, int register_bits) {
  if (network.xors() > kMostGatesInOrbits) return std::nullopt;
  for (int period = 1; 2 * period <= map.order(); ++period) {
    const int bits = period * map.word_bits;
    bool commutes = map.order() % period == 0;
    for (int i = 0; commutes && i < map.width(); ++i)
      commutes = OrbitSeed::rotated(map.bits[i], bits) == map.bits[(i + bits) % map.width()];
    if (commutes) return OrbitSeed(map, network, register_bits, period).seed();
  }
  return std::nullopt;
}

// Gives so many copies of a matrix, whose bits alternate.
BitMatrix interleaved(const BitMatrix& matrix, int copies) {
  BitMatrix whole(matrix.rows() * copies, matrix.columns() * copies);
  for (int i = 0; i < whole.rows(); ++i) {
    for (const int j : ones(matrix[i / copies])) whole[i].set(j * copies + i % copies);
  }
  return whole;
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
  if (has_recipe) known = builder.stage(interleaved(built->right, copies), known, false);
  Places last;
  for (const BitMatrix& stage : stages) {
    last = builder.stage(interleaved(stage, copies), known, false);
    known.insert(known.end(), last.begin(), last.end());
  }
  return builder.finish(has_recipe ? builder.stage(interleaved(built->left, copies), last, false) : last,
                        false);
}

}  // namespace

std::vector<MaskedSums> register_seeds(const Layer& map, const XorNetwork& network,
                                       const std::vector<ByteProgram>& programs, int register_bits) {
  std::vector<MaskedSums> seeds{by_diagonals(map, register_bits, register_bits)};
  seeds.push_back(in_two_turns(seeds[0]));
  if (const int word = 8 * stored_bytes(map.word_bits); word < register_bits)
    seeds.push_back(by_diagonals(map, register_bits, word));
  for (const ByteProgram& program : programs) seeds.push_back(by_vector_steps(map, program, register_bits));
  if (const auto field = map.small_field(); field && map.word_bits > 1 && !field->is_tower())
    seeds.push_back(by_doubling(map, narrowed(map.matrix.value()).value(), register_bits));
  if (auto seed = by_equations(map, register_bits)) seeds.push_back(std::move(*seed));
  if (auto seed = by_orbits(map, network, register_bits)) seeds.push_back(std::move(*seed));
  return seeds;
}

}  // namespace mdsforge
