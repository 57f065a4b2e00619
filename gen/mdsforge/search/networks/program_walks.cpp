// Searches programs of sums of words and multiplications by one light map L, the model of Duval and Leurent
// ("MDS Matrices with Lightweight Circuits", ToSC 2018). Two annealing walks take turns. The first rewires a
// program until no minor is zero for every choice of multipliers, drops a step, and repeats until it fails.
// The second places as few powers of L as it can in the shortest program, such that no minor is zero.
//
// Programs of one length differ widely in the powers that they need, so they compete by asynchronous
// successive halving (Li et al., MLSys 2020). A program in the best quarter of its rung moves up to the next,
// where its run is four times as long.
#include "mdsforge/search/networks/program_walks.hpp"

#include "mdsforge/base/annealing.hpp"

namespace mdsforge::networks {
namespace {

// The wiring walk judges a rise in the zero minors relative to their number plus this offset, so that one
// temperature serves from thousands of them down to none. Moves under a symmetry are coarser, and need a
// higher one.
constexpr double kMinorsOffset = 5;
constexpr Temperature kWiringTemperature(1 / 31.0);
constexpr Temperature kSymmetricWiringTemperature(1 / 15.0);
// One length gets so many moves, times the cube of that length. Many short tries beat a few long ones.
constexpr int kWiringMoves = 3;
// Programs that need few powers have relatives that do too, so this share of the tries starts a few moves
// from one.
constexpr double kChanceOfRelative = 0.65;
constexpr int kMovesToRelative = 4;
// Shortening a program below the shortest so far is the dearest step, and mostly fails.
constexpr double kChanceOfShorter = 0.5;

// The walk over powers counts its temperature and the price of a multiplication in zero minors. The price
// falls during a run, so that the few multiplications that do most are placed first.
constexpr Temperature kPowerTemperature(0.85);
constexpr Schedule kPriceOfPower{2.5, 0.6};
constexpr double kChanceOfSecondPower = 0.3;
constexpr double kChanceOfOtherMultiplier = 0.03;
constexpr double kChanceOfSign = 0.35;
// A first run makes so many moves, times the square of the length.
constexpr int kPowerMoves = 30;
constexpr std::size_t kPromotedOneIn = 4;

// A level past the depth counts as so many zero minors.
constexpr int kMinorsPerLevel = 4;
// A program that leaves its spare wire idle is one of another form. It counts as more minors than any has.
constexpr int kMinorsOfIdleWire = 20000;
constexpr double kWorkOfSketchMove = 0.45;
// Wiring is what finds the rare good programs, so it gets so many times the work of placing powers.
constexpr double kWiringPerPowers = 2;

// Reading the clock takes as long as a move, so it is done once in so many.
constexpr int kMovesPerClockRead = 64;

}  // namespace

std::vector<ProgramForm> program_forms(const Quest& quest) {
  std::vector<ProgramForm> forms;
  for (int turns = 1; 2 * turns <= quest.order; ++turns) {
    if (quest.order % turns == 0) forms.push_back({quest.order, turns, quest.involutory});
  }
  if (!quest.involutory && quest.slack == 0 && quest.order < kMaxProgramOrder)
    forms.push_back({.order = quest.order, .spare = true});
  return forms;
}

void ProgramWalks::advance(Random& random, Meter& meter) {
  while (!meter.spent()) {
    if (lead_ > 0 || !promote(random, meter)) enter(random, meter);
  }
}

int ProgramWalks::zeros(const WordProgram& program, std::uint32_t modulus, Meter& meter) {
  if (modulus != ProgramRules::kIntegers) return minors_.zero_modulo(program, modulus);
  return (integer_minors_ ? *integer_minors_ : integer_minors_.emplace(form_)).zeros(program, meter);
}

int ProgramWalks::lateness(const WordProgram& program) const {
  const auto depth = rules_.depth;
  return depth ? kMinorsPerLevel * std::max(program.depth() - *depth, 0) : 0;
}

// Returns whether it reached a program with no minor that is always zero.
bool ProgramWalks::wire(ProgramSketch& sketch, Random& random, Meter& meter) {
  WordProgram program;
  const auto faults = [&](const ProgramSketch& tried) {
    tried.expand(program);
    return program.uses_all_wires() ? minors_.always_zero(program) + lateness(program) : kMinorsOfIdleWire;
  };
  int now = faults(sketch);
  const int length = sketch.length();
  for (int move = 0; now > 0 && move < kWiringMoves * length * length * length; ++move) {
    ProgramSketch next = sketch;
    next.rewire(random);
    const int then = faults(next);
    const Temperature temperature =
        length < std::ssize(program.steps) ? kSymmetricWiringTemperature : kWiringTemperature;
    if (temperature.accepts((then - now) / (now + kMinorsOffset), random))
      std::tie(sketch, now) = std::tie(next, then);
    meter.charge(minors_.take_work() + kWorkOfSketchMove);
    if (move % kMovesPerClockRead == 0 && meter.spent()) break;
  }
  return now == 0;
}

// Drops the choice that leaves the fewest minors zero.
void ProgramWalks::shorten(ProgramSketch& sketch) {
  std::pair best{std::numeric_limits<int>::max(), 0};
  WordProgram program;
  for (int choice = 0; choice < sketch.length(); ++choice) {
    ProgramSketch shorter = sketch;
    shorter.drop(choice);
    shorter.expand(program);
    if (program.uses_all_wires()) best = std::min(best, {minors_.always_zero(program), choice});
  }
  sketch.drop(best.second);
}

// Returns a random program, or a relative of one that has done well.
ProgramSketch ProgramWalks::start(Random& random) const {
  const std::size_t leaders = rungs_[0].size() / kPromotedOneIn;
  if (leaders == 0 || !random.chance(kChanceOfRelative)) return {form_, random};
  ProgramSketch sketch = rungs_[0][random.below(1 + random.below(leaders))].sketch;
  sketch.clear_multiplications();
  for (int k = 0; k < kMovesToRelative; ++k) sketch.rewire(random);
  return sketch;
}

void ProgramWalks::enter(Random& random, Meter& meter) {
  std::vector<ProgramSketch> wired;
  lead_ += meter.work_done();
  for (ProgramSketch sketch = start(random); wire(sketch, random, meter); shorten(sketch)) {
    wired.push_back(sketch);
    if (sketch.length() == 1 || (sketch.length() == shortest_ && !random.chance(kChanceOfShorter))) break;
    shortest_ = std::min(shortest_, sketch.length());
  }
  lead_ -= meter.work_done();
  // On small words, a step more can save more multiplications than it costs.
  for (int tried = 0; tried < 2 && !wired.empty(); ++tried, wired.pop_back()) {
    WordProgram program;
    wired.back().expand(program);
    fewest_sums_ = std::min(fewest_sums_, program.sums());
    const double least = rules_.price_of_sum * program.sums() + (rules_.slack == 0 ? form_.order / 2.0 : 0);
    if (least > expected_price_ || (lead_ > 0 && program.sums() > fewest_sums_)) return;
    for (const auto& [price, light] : rules_.moduli)
      run(0, {wired.back(), {price, random.below(light.size())}}, random, meter);
  }
}

bool ProgramWalks::promote(Random& random, Meter& meter) {
  for (std::size_t rung = kRungs - 1; rung-- > 0;) {
    auto& trials = rungs_[rung];
    const auto end = trials.begin() + static_cast<std::ptrdiff_t>(trials.size() / kPromotedOneIn);
    const auto next = std::find_if(trials.begin(), end, [](const Trial& trial) { return !trial.promoted; });
    if (next == end) continue;
    Trial trial = *next;
    next->promoted = true;
    run(rung + 1, trial, random, meter);
    return true;
  }
  return false;
}

void ProgramWalks::run(std::size_t rung, Trial trial, Random& random, Meter& meter) {
  const int length = trial.sketch.length();
  lead_ -= kWiringPerPowers * meter.work_done();
  place_powers(trial, (kPowerMoves * length * length) << (2 * rung), random, meter);
  lead_ += kWiringPerPowers * meter.work_done();
  expected_price_ = std::min(expected_price_, trial.score);
  auto& trials = rungs_[rung];
  trials.insert(std::partition_point(trials.begin(), trials.end(),
                                     [&](const Trial& other) { return other.score < trial.score; }),
                trial);
}

void ProgramWalks::place_powers(Trial& trial, int moves, Random& random, Meter& meter) {
  const auto& light = rules_.moduli.at(trial.multiplier.price);
  const bool has_signs = light[0][0] == ProgramRules::kIntegers;
  WordProgram program;
  trial.sketch.expand(program);
  int powers = rules_.multiplications(program);
  int faults = std::numeric_limits<int>::max() / 2;
  for (int move = 0; move < moves && !(move % kMovesPerClockRead == 0 && meter.spent()); ++move) {
    meter.charge(minors_.take_work() + 2 * kWorkOfSketchMove);
    ProgramSketch next = trial.sketch;
    next.shift_level(random);
    if (!rules_.depth && next.expand(program)) {
      if (const int fewer = rules_.multiplications(program); fewer <= powers)
        std::tie(trial.sketch, powers) = std::tie(next, fewer);
    }

    std::size_t multiplier = trial.multiplier.index;
    if (random.chance(0.5)) next = trial.sketch;
    if (has_signs && random.chance(kChanceOfSign)) {
      next.negate(random);
    } else if (!has_signs && random.chance(kChanceOfOtherMultiplier)) {
      multiplier = random.below(light.size());
    } else {
      next.multiply(random);
      if (random.chance(kChanceOfSecondPower)) next.multiply(random);
    }
    if (!next.expand(program)) continue;
    const int next_powers = rules_.multiplications(program);
    const double price = kPriceOfPower.at(1.0 * move / moves);
    const double draw = random.fraction();
    int next_faults = lateness(program);
    const auto bearable = [&] {
      return kPowerTemperature.accepts(next_faults - faults + price * (next_powers - powers), draw);
    };
    for (const std::uint32_t modulus : light[multiplier]) {
      if (bearable()) next_faults += zeros(program, modulus, meter);
    }
    if (!bearable()) continue;
    std::tie(trial.sketch, trial.multiplier.index, powers, faults) =
        std::tie(next, multiplier, next_powers, next_faults);

    const int total = rules_.price_of_sum * program.sums() + trial.multiplier.price * powers;
    trial.score = std::min<double>(trial.score, total + trial.multiplier.price * faults);
    if (faults == 0) rules_.offer(program, total, trial.multiplier, random);
  }
}

}  // namespace mdsforge::networks
