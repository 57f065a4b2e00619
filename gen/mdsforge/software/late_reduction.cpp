// Follows a program with the exact integer multiples that each value has of the residues before it. An
// operand is reduced only when the step's result could otherwise no longer be reduced.
//
// The factors of a circulant divide by its order, and such a fraction is a residue of full size. So a program
// may be scaled: every product then gives a multiple of its true value, and the outputs are divided exactly
// at the end.
#include "mdsforge/software/late_reduction.hpp"

#include <bit>

#include "mdsforge/base/error.hpp"

namespace mdsforge {
namespace {

// A round of reduction takes about as long as so many steps, and a step on 128 bits as so many on 64.
constexpr int kStepsOfQuotient = 4;
constexpr int kStepsOfWideStep = 3;
// Few processors multiply vectors of 64 bits, so a product of halves is made of so many steps.
constexpr int kStepsOfVectorProduct = 5;

class LateReducer {
 public:
  LateReducer(const AnyField& field, int scale, bool halves) : prime_(field.size()), scale_(scale) {
    result_.word_bits = bit_length(prime_) > 32 ? 64 : 32;
    result_.halves = halves;
    most_of_input_ = (halves ? raised(2, IntegerProgram::kBitsOfHalf) : prime_) - 1;
  }

  // Gives nothing if the scale or the halves do not suit the program. Whether halves suit the prime is left
  // to the proof.
  std::optional<IntegerProgram> lowered(const PrimeProgram& program) {
    result_.sums.inputs = program.inputs;
    std::vector<int> now;
    now.reserve(program.inputs + program.steps.size());
    for (int j = 0; j < program.inputs; ++j) now.push_back(add_value({{{j, 1}}}));
    const auto at = [&](int value) { return value == PrimeProgram::kZero ? value : now[value]; };
    for (const auto& [kind, left, right, factor] : program.steps) {
      now.push_back(kind == Kind::product ? product(at(left), factor)
                                          : add_step({kind, in_scale_of(at(left), at(right)),
                                                      in_scale_of(at(right), at(left))}));
      if (!suits_) return std::nullopt;
    }
    for (const int output : program.outputs) result_.outputs.push_back(residue(at(output)));
    if (!suits_) return std::nullopt;
    if (result_.halves) {
      result_.quotients = {{2 * IntegerProgram::kBitsOfHalf}};
      return result_;
    }
    while (most_ >= 2 * prime_) most_ = result_.quotients.emplace_back(quotient()).most_left(most_, prime_);
    return result_;
  }

 private:
  using Kind = PrimeProgram::Step::Kind;
  struct Value {
    std::map<int, Integer> multiples;  // By the values that are inputs or results of reductions.
    bool scaled = false;
    int reduced = PrimeProgram::kZero;  // Its residue, once that has been made.
  };

  [[nodiscard]] Value value_of(int value) const {
    return value == PrimeProgram::kZero ? Value() : values_[value];
  }
  int add_value(Value value) {
    values_.push_back(std::move(value));
    return static_cast<int>(values_.size()) - 1;
  }

  // How far a value can be below zero, and how far above.
  [[nodiscard]] std::pair<Integer, Integer> reach(const Value& value) const {
    std::pair<Integer, Integer> reach;
    for (const auto& [source, times] : value.multiples)
      (times < 0 ? reach.first : reach.second) += abs(times) * most_of_input_;
    return reach;
  }
  [[nodiscard]] Integer span(const Value& value) const {
    const auto [below, above] = reach(value);
    return below + above;
  }

  int product(int operand, const Integer& factor) {
    const bool scaled = value_of(operand).scaled;
    return add_step({Kind::product, operand, PrimeProgram::kZero,
                     nearest_zero(residue_of(factor * (scaled ? 1 : scale_), prime_), prime_)});
  }

  int in_scale_of(int value, int other) {
    return value != PrimeProgram::kZero && !values_[value].scaled && value_of(other).scaled
               ? product(value, 1)
               : value;
  }

  int add_step(PrimeProgram::Step step) {
    for (;;) {
      for (int* operand : {&step.left, &step.right}) {
        if (*operand != PrimeProgram::kZero && values_[*operand].reduced != PrimeProgram::kZero)
          *operand = values_[*operand].reduced;
      }
      Value value = value_of(step.left);
      const Value right = value_of(step.right);
      value.scaled |= right.scaled || (step.kind == Kind::product && scale_ > 1);
      for (auto& [source, times] : value.multiples) times *= step.kind == Kind::product ? step.factor : 1;
      for (const auto& [source, times] : right.multiples)
        value.multiples[source] += step.kind == Kind::sum ? times : -times;
      const bool fits = bit_length(span(value) + (result_.halves ? Integer(1) : Integer(prime_ * scale_))) <=
                        result_.bits_of_sums();
      suits_ &= fits || (scale_ == 1 && !result_.halves);
      if (fits || !suits_) {
        result_.sums.steps.push_back(step);
        return add_value(std::move(value));
      }
      const int wider = span(value_of(step.left)) >= span(right) ? step.left : step.right;
      const int reduced = add_value({{{static_cast<int>(values_.size()), 1}}});
      values_[wider].reduced = reduced;
      result_.reductions[reduced] = residue(wider);
      result_.sums.steps.push_back({Kind::sum, wider});
    }
  }

  IntegerProgram::Residue residue(int index) {
    const Value value = value_of(index);
    const int divisor = value.scaled ? scale_ : 1;
    for (const auto& [source, times] : value.multiples) suits_ &= times % divisor == 0;
    const auto [below, above] = reach(value);
    const Integer unit = result_.halves ? Integer(1) : Integer(prime_ * divisor);
    const Integer bias = (below + unit - 1) / unit * unit;
    const Integer joining = result_.halves ? Integer(most_of_input_ + 2) : Integer(1);
    const Integer offset = residue_of(-bias / divisor * joining, prime_);
    most_ = std::max<Integer>(most_, (bias + above) / divisor * joining + offset);
    return {index, bias, divisor, offset};
  }

  // For a prime just below a power of two, the high bits alone may be quotient enough. A small value may need
  // no first shift. Otherwise both factors of the estimate fill a word.
  [[nodiscard]] IntegerProgram::Quotient quotient() const {
    const int word = result_.word_bits;
    const int bits = bit_length(prime_);
    const int room = 2 * word - bit_length(most_);
    const auto with = [&](int before, int bits_of_multiplier) {
      return IntegerProgram::Quotient{before, raised(2, bits_of_multiplier + bits - 1) / prime_,
                                      bits_of_multiplier + bits - 1 - before};
    };
    for (const IntegerProgram::Quotient& simple :
         {IntegerProgram::Quotient{bits}, with(0, std::min(room, word))}) {
      if (bit_length(most_) - simple.before <= 64 && simple.most_left(most_, prime_) < 2 * prime_)
        return simple;
    }
    return with(std::max(word - room, 0), word);
  }

  const Integer& prime_;
  int scale_;
  Integer most_of_input_;
  IntegerProgram result_;
  std::vector<Value> values_;
  Integer most_;  // Of anything that is reduced.
  bool suits_ = true;
};

std::size_t work_of(const IntegerProgram& program) {
  const auto products =
      program.sums.count().products + std::ranges::count_if(program.outputs, [](const auto& output) {
        return !std::has_single_bit(static_cast<unsigned>(output.divisor));
      });
  return program.sums.steps.size() * (program.bits_of_sums() > 64 ? kStepsOfWideStep : 1) +
         products * (program.halves ? kStepsOfVectorProduct - 1 : 0) +
         (program.reductions.size() + program.outputs.size()) * (program.quotients.size() + 1) *
             kStepsOfQuotient;
}

}  // namespace

IntegerProgram with_late_reduction(const AnyMatrix& matrix, const std::vector<PrimeProgram>& programs) {
  const AnyField& field = matrix.field();
  std::optional<IntegerProgram> best;
  for (const PrimeProgram& program : programs) {
    for (int scale = 1; scale <= matrix.rows(); ++scale) {
      for (const bool halves : {false, true}) {
        if (matrix.rows() % scale != 0 || scale % field.size() == 0 ||
            (halves && bit_length(field.size()) < 64))
          continue;
        auto other = LateReducer(field, scale, halves).lowered(program);
        if (other && (!best || work_of(*other) < work_of(*best)) && (!halves || other->computes(matrix)))
          best = std::move(other);
      }
    }
  }
  ensure(best && best->computes(matrix), "the bounds of a program on integers are not proved");
  return best.value();
}

}  // namespace mdsforge
