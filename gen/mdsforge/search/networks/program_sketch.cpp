#include "mdsforge/search/networks/program_sketch.hpp"

#include <algorithm>

namespace mdsforge::networks {
namespace {

// Each kind of rewiring is drawn below its percentile. The commonest exchanges a step's wires in all earlier
// steps, which keeps the sum and changes which operand lives on. That move most often keeps a program MDS.
constexpr int kBelowNewSource = 15;
constexpr int kBelowNewTarget = 25;
constexpr int kBelowNewStep = 40;
constexpr int kBelowSlide = 55;
constexpr int kBelowOtherSurvivor = 80;
constexpr int kBelowReversal = 85;
constexpr int kLongestSlide = 4;
constexpr double kChanceOfTurning = 0.2;

// A multiplication goes on the steps that wrap round, or on the source of one step alone, or else stays on a
// wire from then on. That wire is mostly the target.
constexpr double kChanceOfTwist = 0.03;
constexpr double kChanceOfPassingFactor = 0.4;
constexpr double kChanceOfTargetFactor = 0.67;

std::int8_t narrow(int value) { return static_cast<std::int8_t>(value); }

}  // namespace

ProgramSketch::ProgramSketch(const ProgramForm& form, Random& random)
    : form_(form),
      empty_(form.spare ? random.below(form.wires()) : form.order),
      length_(form.wires() * (form.order + 2) / 2 / form.turns / (form.mirrored ? 2 : 1) + 1),
      added_pairs_(random.below(1U << pairs())) {
  for (int k = 0; k < length_; ++k) choices_[k] = random_choice(random);
  for (int pair = 0; pair < pairs(); ++pair)
    choices_[length_ + pair] = {{narrow(2 * pair), narrow(2 * pair + 1)}};
}

bool ProgramSketch::expand(WordProgram& program) const {
  program = {form_, empty_};
  int furthest = 0;
  const auto add = [&](const Choice& choice, int target, int source) {
    const WordStep& step = choice.step;
    furthest =
        std::max({furthest, std::abs(step.target_level), std::abs(step.source_level) + std::abs(twist_)});
    for (int k = 0; k < form_.turns; ++k) {
      const int wraps = k + choice.shift >= form_.turns ? 1 : 0;
      if (choice.subtracts != (wraps == 1 && twist_negates_))
        program.subtractions |= std::uint64_t{1} << program.steps.size();
      program.steps.push_back({narrow(target * form_.turns + k),
                               narrow((source - wraps) * form_.turns + k + choice.shift), step.target_level,
                               narrow(step.source_level + wraps * twist_)});
    }
  };
  for (int k = 0; k < length_; ++k) add(choices_[k], choices_[k].step.target, choices_[k].step.source);
  if (form_.mirrored) {
    const auto moved = [&](int run) {
      return run / 2 < pairs() && ((added_pairs_ >> (run / 2)) & 1U) == 0 ? run ^ 1 : run;
    };
    for (int pair = 0; pair < pairs(); ++pair) {
      if (moved(2 * pair) == 2 * pair) add(choices_[length_ + pair], 2 * pair, 2 * pair + 1);
    }
    for (int k = length_ - 1; k >= 0; --k)
      add(choices_[k], moved(choices_[k].step.target), moved(choices_[k].step.source));
    for (int wire = 0; wire < form_.order; ++wire)
      program.outputs[wire] = narrow(moved(wire / form_.turns) * form_.turns + wire % form_.turns);
  }
  return furthest <= kMaxLevel;
}

void ProgramSketch::drop(int choice) { move_choice(choice, --length_ + pairs()); }

void ProgramSketch::rewire(Random& random) {
  const int at = random.below(length_);
  WordStep& step = choices_[at].step;
  if (form_.turns > 1 && random.chance(kChanceOfTurning)) {
    const int by = 1 + random.below(form_.turns - 1);
    if (random.chance(0.5)) return turn_run(at + 1, random.below(runs()), by);
    choices_[at].shift = narrow((choices_[at].shift + by) % form_.turns);
    return;
  }
  const int kind = random.below(100);
  if (kind < kBelowNewSource) {
    step.source = narrow(random.other_than(step.target, runs()));
  } else if (kind < kBelowNewTarget) {
    step.target = narrow(random.other_than(step.source, runs()));
  } else if (kind < kBelowNewStep) {
    choices_[at] = random_choice(random);
    move_choice(at, random.below(length_));
  } else if (kind < kBelowSlide) {
    move_choice(at, std::clamp(at + random.below(2 * kLongestSlide + 1) - kLongestSlide, 0, length_ - 1));
  } else if (kind < kBelowOtherSurvivor) {
    exchange_runs(at + random.below(2), step);
  } else if (kind < kBelowReversal) {
    std::swap(step.target, step.source);
  } else {
    exchange_runs(at + 1, random_choice(random).step);
  }
}

void ProgramSketch::clear_multiplications() {
  twist_ = 0;
  for (Choice& choice : choices_) choice.step.target_level = choice.step.source_level = 0;
}

void ProgramSketch::multiply(Random& random) {
  const int at = random.below(length_ + pairs());
  const int by = random.below(2) * 2 - 1;
  WordStep& step = choices_[at].step;
  if (form_.turns > 1 && random.chance(kChanceOfTwist)) {
    twist_ += by;
  } else if (random.chance(kChanceOfPassingFactor)) {
    step.source_level = narrow(step.source_level + by);
  } else {
    const auto run = random.chance(kChanceOfTargetFactor) ? step.target : step.source;
    for (int k = at - random.below(2); k >= 0; --k) {
      WordStep& earlier = choices_[k].step;
      if (earlier.target == run) earlier.target_level = narrow(earlier.target_level + by);
      if (earlier.source == run) earlier.source_level = narrow(earlier.source_level + by);
    }
  }
}

void ProgramSketch::negate(Random& random) {
  bool& sign = form_.turns > 1 && random.chance(kChanceOfTwist) ? twist_negates_
                                                                : choices_[random.below(length_)].subtracts;
  sign = !sign;
}

void ProgramSketch::shift_level(Random& random) {
  WordStep& step = choices_[random.below(length_ + pairs())].step;
  const int by = random.below(2) * 2 - 1;
  step.target_level = narrow(step.target_level + by);
  step.source_level = narrow(step.source_level + by);
}

ProgramSketch::Choice ProgramSketch::random_choice(Random& random) const {
  const int target = random.below(runs());
  const int source = random.other_than(target, runs());
  return {{narrow(target), narrow(source)}, narrow(random.below(form_.turns))};
}

// Exchanges two runs in the choices before `end`.
void ProgramSketch::exchange_runs(int end, WordStep runs) {
  if (empty_ == runs.target || empty_ == runs.source) empty_ ^= runs.target ^ runs.source;
  for (int k = 0; k < end; ++k) {
    for (std::int8_t* run : {&choices_[k].step.target, &choices_[k].step.source})
      *run = *run == runs.target ? runs.source : *run == runs.source ? runs.target : *run;
  }
}

void ProgramSketch::turn_run(int end, int run, int by) {
  for (int k = 0; k < end; ++k) {
    Choice& choice = choices_[k];
    choice.shift = narrow((choice.shift + (choice.step.source == run   ? by
                                           : choice.step.target == run ? form_.turns - by
                                                                       : 0)) %
                          form_.turns);
  }
}

void ProgramSketch::move_choice(int from, int to) {
  auto* const first = choices_.data();
  if (to < from) std::rotate(first + to, first + from, first + from + 1);
  if (from < to) std::rotate(first + from, first + from + 1, first + to + 1);
}

}  // namespace mdsforge::networks
