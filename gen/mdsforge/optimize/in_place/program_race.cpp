// Recipes for seeds compete by successive halving for one aim, which is a bound on the layers. A program that
// is deeper is ranked by its layers, and any other by its steps. A survivor is either refined further or made
// again from its recipe, with a wider beam. Whatever any run finds joins one front.
//
// A task's random choices depend on its number alone, so counted work gives one result on any number of
// threads.
#include "mdsforge/optimize/in_place/program_race.hpp"

#include <set>

#include "mdsforge/base/error.hpp"
#include "mdsforge/circuit/network_message.hpp"
#include "mdsforge/optimize/in_place/layer_beam.hpp"
#include "mdsforge/optimize/in_place/program_seeds.hpp"
#include "mdsforge/optimize/in_place/refinement.hpp"

namespace mdsforge::in_place {
namespace {

// The shares of the budget for the two ends of a whole front. The rest goes to the points between.
constexpr double kShareOfShallowEnd = 0.45;
constexpr double kShareOfShortEnd = 0.35;
// Without a bound, this share goes to the layers of the shortest program.
constexpr double kShareOfFewerLayers = 0.04;
// Under a bound, the first of these shares shows whether the shortest programs meet it anyway. The others
// follow while they do.
constexpr std::array kSharesWhileLoose{0.08, 0.3, 0.58};

// A run needs about so much work for each step of its program. That decides how many runs a budget allows.
constexpr double kWorkPerStep = 4000;
// All rounds get equal shares. Each has kShrink times the tasks of the one before, so its runs are longer.
constexpr int kRounds = 8;
constexpr double kShrink = 0.7;
constexpr double kMostTasksInRound = 512;
constexpr int kLeastTasks = 2;
constexpr double kRunsPerSurvivor = 1.5;
// The chance that a survivor starts again from its recipe, and the share of a run that a seed takes.
constexpr double kChanceOfNewSeed = 0.2;
constexpr double kShareOfSeed = 0.4;
// The points between the ends get so many rounds, and at most so many tasks in each.
constexpr int kRoundsBetween = 6;
constexpr int kMostPointsBetween = 16;

struct Outcome {
  std::uint64_t recipe = 0;
  std::vector<XorNetwork> front;
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Outcome, recipe, front)

struct Runner {
  std::uint64_t recipe;
  InPlaceProgram program;
};

class ProgramRace {
 public:
  ProgramRace(const BitMatrix& matrix, ProgramFront& front, const OptimizeParams& params,
              const std::function<void()>& on_round)
      : matrix_(matrix), front_(front), params_(params), on_round_(on_round), seeds_(matrix) {}

  void race(int aim, const Budget& budget) {
    Meter meter(budget);
    const bool shallow = aim != kUnbounded;
    const bool has_beam = matrix_.rows() <= kMostWiresOfBeam;
    const double runs = params_.workers.agree(budget.work(params_.workers.total())) /
                        (kWorkPerStep * steps_of(front_.best_for(kUnbounded)));
    const int rounds = static_cast<int>(std::clamp<double>(runs / kLeastTasks, 1, kRounds));
    double tasks = std::min(2 * runs / rounds, kMostTasksInRound);
    std::vector<Runner> runners{{0, front_.best_for(aim)}};
    for (int round = 0; round < rounds && !is_settled(aim) && !params_.workers.any(meter.spent());
         ++round, tasks *= kShrink) {
      const int count = tasks_near(tasks);
      const int survivors = std::clamp<int>(count / kRunsPerSurvivor, 1, static_cast<int>(runners.size()));
      const Budget share = meter.left().share(1.0 / (rounds - round));
      const int layers = front_.best_for(shallow ? kShallowest : aim).layers();
      const std::uint64_t first_task = tasks_played_;
      auto results = play(count, share, [&](int task, ProgramFront& found, Random& random, Meter& own) {
        const Runner& parent = runners[task % survivors];
        const bool fresh = round == 0 && task > 0;
        const std::uint64_t recipe = fresh || parent.recipe == 0 ? first_task + task + 1 : parent.recipe;
        InPlaceProgram start = parent.program;
        if (has_beam && (fresh || (round > 0 && random.chance(kChanceOfNewSeed)))) {
          Meter seeding(own.budget().share(kShareOfSeed));
          start = seeds_.make(Random(~params_.seed, recipe), shallow, layers, random, seeding);
          own.charge(seeding.work_done());
        }
        refine(std::move(start), aim, found, random, own);
        return recipe;
      });
      meter.charge(share);
      for (const auto& [recipe, found] : results)
        runners.insert(runners.begin(), {recipe, found.best_for(aim)});
      std::ranges::stable_sort(runners, {}, [&](const Runner& runner) {
        return std::pair(std::max(runner.program.layers(), aim), runner.program.steps.size());
      });
      std::set<std::uint64_t> seen;
      std::erase_if(runners, [&](const Runner& runner) { return !seen.insert(runner.recipe).second; });
    }
  }

  // For each of some bounds between the two, one walk descends from the program beyond it, and one shortens
  // that within it.
  void fill(int least, int most, const Budget& budget) {
    Meter meter(budget);
    for (int round = 0; round < kRoundsBetween && front_.most_layers() > least_layers_ &&
                        !params_.workers.any(meter.spent());
         ++round) {
      const int last = std::min(most, front_.most_layers() - 1);
      const int first = std::min(std::max(least, front_.fewest_layers()), last);
      const int points = std::min(last - first + 1, kMostPointsBetween);
      const Budget share = meter.left().share(1.0 / (kRoundsBetween - round));
      play(tasks_near(2 * points), share, [&](int task, ProgramFront& found, Random& random, Meter& own) {
        // The points lie closer together near the shallow end, where the steps change most.
        const int point = task / 2 % points;
        const int aim =
            first + point +
            (last - first + 1 - points) * point * point / std::max((points - 1) * (points - 1), 1);
        refine(task % 2 == 0 || points == 1 ? *front_.beyond(aim) : front_.best_for(aim), aim, found, random,
               own);
        return 0;
      });
      meter.charge(share);
    }
  }

 private:
  using Task = std::function<std::uint64_t(int, ProgramFront&, Random&, Meter&)>;

  static int steps_of(const InPlaceProgram& program) { return static_cast<int>(program.steps.size()); }

  [[nodiscard]] bool is_settled(int aim) const {
    const InPlaceProgram& best = front_.best_for(aim);
    return steps_of(best) <= least_steps_ && best.layers() <= std::max(aim, least_layers_);
  }

  // Under a time budget, every thread gets as many tasks.
  [[nodiscard]] int tasks_near(double wanted) const {
    const int unit = params_.budget.counted ? kLeastTasks : std::max(params_.workers.total(), kLeastTasks);
    return std::max(static_cast<int>(wanted) / unit, 1) * unit;
  }

  // Runs the tasks, and gives the recipe and the front of each.
  std::vector<std::pair<std::uint64_t, ProgramFront>> play(int count, const Budget& budget,
                                                           const Task& task) {
    const Meter whole(budget);
    const Budget each = budget.per_task(count, params_.workers.total());
    const auto outcomes = map_tasks<Outcome>(params_.workers, count, [&](int index) {
      Outcome outcome;
      if (whole.overdue()) return outcome;
      Random random(params_.seed, tasks_played_ + index);
      Meter meter(each);
      ProgramFront found;
      outcome.recipe = task(index, found, random, meter);
      for (const auto& [layers, program] : found.by_layers())
        ensure(outcome.front.emplace_back(program.network()).computes(matrix_),
               "an in-place program fails its exact check");
      return outcome;
    });
    tasks_played_ += count;
    std::vector<std::pair<std::uint64_t, ProgramFront>> results;
    for (const Outcome& outcome : outcomes) {
      if (outcome.front.empty()) continue;
      ProgramFront& own = results.emplace_back(outcome.recipe, ProgramFront()).second;
      for (const XorNetwork& network : outcome.front)
        own.offer(InPlaceProgram::from_network(network).value());
      for (const auto& [layers, program] : own.by_layers()) front_.offer(program);
    }
    on_round_();
    return results;
  }

  const BitMatrix& matrix_;
  ProgramFront& front_;
  const OptimizeParams& params_;
  const std::function<void()>& on_round_;
  ProgramSeeds seeds_;
  int least_steps_ = xor_lower_bound(matrix_);
  int least_layers_ = least_layers(matrix_);
  std::uint64_t tasks_played_ = 0;
};

}  // namespace

void improve_programs(const BitMatrix& matrix, ProgramFront& front, const OptimizeParams& params,
                      bool whole_front, const std::function<void()>& on_round) {
  Meter meter(params.budget);
  if (front.most_layers() <= 1 || params.workers.any(meter.overdue())) return;
  ProgramRace race(matrix, front, params, on_round);
  const auto share = [&](double fraction) {
    const Budget part = params.budget.share(std::min(fraction, 1 - meter.progress()));
    meter.charge(part);
    return part;
  };
  const int bound = params.max_layers.value_or(kUnbounded);
  if (whole_front) {
    race.race(kShallowest, share(kShareOfShallowEnd));
    race.race(kUnbounded, share(kShareOfShortEnd));
    return race.fill(kShallowest, bound, share(1));
  }
  if (!params.max_layers) race.race(kUnbounded, share(1 - kShareOfFewerLayers));
  for (const double part : kSharesWhileLoose) {
    if (params.max_layers && (part == kSharesWhileLoose[0] || front.most_layers() <= bound))
      race.race(kUnbounded, share(part));
  }
  if (front.most_layers() > bound) return race.race(bound, share(1));
  race.fill(kUnbounded, kUnbounded, share(1));
}

}  // namespace mdsforge::in_place
