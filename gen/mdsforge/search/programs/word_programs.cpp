// Word programs over the integers, where L doubles. A value cannot be halved, so a step that asks for a value
// below its level is raised, with both its operands. That only scales the step's result, which keeps a layer
// MDS.
//
// The forms of program compete by successive halving.
#include <list>
#include <numeric>

#include "mdsforge/algebra/mds.hpp"
#include "mdsforge/optimize/primes/draft.hpp"
#include "mdsforge/search/networks/program_walks.hpp"
#include "mdsforge/search/programs/leaders.hpp"

namespace mdsforge::programs {
namespace {

using networks::kMaxProgramOrder;
using networks::WordProgram;

// When small entries are wanted, an addition outweighs any of them.
constexpr int kPriceOfSumBeforeEntries = 100;
// After each such share of what is left, the form that is expected to be dearest drops out.
constexpr double kShareOfRound = 0.3;
// The plain check of a matrix takes so much work for each minor.
constexpr double kWorkOfMinor = 2;

// x_target = 2^target_shift x_target +- 2^source_shift x_source.
struct ShiftedStep {
  int target;
  int source;
  int target_shift;
  int source_shift;
  bool subtracts;
};
using ShiftedSteps = boost::container::static_vector<ShiftedStep, networks::kMaxWordSteps>;

// An input comes in at the lowest level at which it is used.
ShiftedSteps shifted_steps(const WordProgram& program) {
  constexpr int kFar = 1 << 20;
  std::array<int, kMaxProgramOrder> made{};
  std::array<int, kMaxProgramOrder> level{};
  made.fill(-kFar);
  level.fill(kFar);
  ShiftedSteps steps;
  for (const auto [target, source, a, b] : program.steps) {
    const int rise = std::max({0, made[target] - a, made[source] - b});
    if (made[source] == -kFar) level[source] = std::min(level[source], b + rise);
    if (made[target] == -kFar) level[target] = std::min(level[target], a + rise);
    made[target] = a + rise;
    steps.push_back({target, source, a + rise, b + rise, (program.subtractions >> steps.size() & 1) != 0});
  }
  for (ShiftedStep& step : steps) {
    step.source_shift -= level[step.source];
    step.target_shift -= std::exchange(level[step.target], step.target_shift);
  }
  return steps;
}

// A value is doubled as often as its highest use asks for.
int doublings_of(const WordProgram& program) {
  std::array<int, kMaxProgramOrder> highest{};
  int total = 0;
  for (const ShiftedStep& step : shifted_steps(program)) {
    highest[step.source] = std::max(highest[step.source], step.source_shift);
    total += std::max(std::exchange(highest[step.target], 0), step.target_shift);
  }
  return std::accumulate(highest.begin(), highest.end(), total);
}

double largest_entry_of(const WordProgram& program) {
  std::array<std::array<double, kMaxProgramOrder>, kMaxProgramOrder> rows{};
  for (int word = 0; word < program.form.order; ++word)
    rows[word < program.empty ? word : word + 1][word] = 1;
  for (const auto& [target, source, a, b, subtracts] : shifted_steps(program)) {
    const double own = std::ldexp(1.0, a);
    const double other = std::ldexp(subtracts ? -1.0 : 1.0, b);
    for (int j = 0; j < kMaxProgramOrder; ++j)
      rows[target][j] = own * rows[target][j] + other * rows[source][j];
  }
  double largest = 1;
  for (int word = 0; word < program.form.order; ++word) {
    for (const double entry : rows[word]) largest = std::max(largest, std::abs(entry));
  }
  return largest;
}

PrimeProgram as_prime_program(const WordProgram& program) {
  primes::Draft draft(program.form.order);
  primes::Terms wires = primes::Draft::input_terms(0, program.form.order);
  wires.insert(wires.begin() + program.empty, primes::Term());
  const auto doubled = [&](primes::Term term, int times) {
    for (int k = 0; k < times; ++k) term = draft.sum(term, term);
    return term;
  };
  for (const auto& [target, source, a, b, subtracts] : shifted_steps(program)) {
    const primes::Term own = doubled(wires[target], a);
    wires[target] = draft.sum(own, doubled(wires[source], b).negated(subtracts));
  }
  draft.outputs.assign(wires.begin(), wires.begin() + program.form.order);
  return draft.finished();
}

}  // namespace

void search_word_programs(const ProgramRequest& request, Leaders& leaders, Random& random, Meter& meter) {
  networks::ProgramRules rules{request.small_entries ? kPriceOfSumBeforeEntries : 1};
  rules.moduli[1] = {{networks::ProgramRules::kIntegers}};
  rules.multiplications = doublings_of;
  if (request.small_entries) {
    // An entry that is twice as large counts as three doublings.
    rules.multiplications = [](const WordProgram& program) {
      const double largest = std::min(largest_entry_of(program), 0x1p100);
      return std::ilogb(largest * largest * largest);
    };
  }
  Meter* turn = nullptr;
  rules.offer = [&](const WordProgram& program, int /*price*/, networks::ProgramRules::Choice /*choice*/,
                    Random& /*random*/) {
    if (!leaders.wants({program.sums(), doublings_of(program)}, largest_entry_of(program))) return;
    const PrimeProgram steps = as_prime_program(program);
    const AnyMatrix matrix = steps.matrix(request.field);
    turn->charge(request.order * static_cast<double>(steps.steps.size()));
    if (!leaders.wants(steps.count(), largest_entry(matrix).get_d())) return;
    turn->charge(kWorkOfMinor * binomial(2 * request.order, request.order));
    if (check_mds(matrix, Budget::effort(HUGE_VAL)).mds == Answer::yes) leaders.add(steps);
  };

  std::list<networks::ProgramWalks> forms;
  for (const auto& form : networks::program_forms({request.order})) forms.emplace_back(form, rules);
  while (!forms.empty()) {
    const Budget each =
        meter.left().share(forms.size() == 1 ? 1 : kShareOfRound / static_cast<double>(forms.size()));
    for (networks::ProgramWalks& walks : forms) {
      Meter own(each);
      turn = &own;
      walks.advance(random, own);
      meter.charge(each);
    }
    forms.erase(std::ranges::max_element(forms, {}, &networks::ProgramWalks::expected_price));
  }
}

}  // namespace mdsforge::programs
