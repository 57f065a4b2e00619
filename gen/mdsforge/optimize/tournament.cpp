// Which seed anneals best cannot be told from the seed, so many are raced: every recipe gets short runs, the
// best recipes get more, and each later round gives fewer survivors longer runs.
//
// Every entrant computes the matrix within its timing, and is checked for that. A task's random choices
// depend on its number alone, so counted work gives one result on any number of threads.
#include "mdsforge/optimize/tournament.hpp"

#include <algorithm>
#include <bit>
#include <mutex>

#include "mdsforge/base/error.hpp"
#include "mdsforge/circuit/network_message.hpp"
#include "mdsforge/optimize/anneal.hpp"
#include "mdsforge/optimize/elimination.hpp"
#include "mdsforge/optimize/in_place_walk.hpp"
#include "mdsforge/optimize/paar.hpp"
#include "mdsforge/optimize/seeds.hpp"
#include "mdsforge/optimize/widening.hpp"

namespace mdsforge {
namespace {

// The second half of the field follows the recipes of the best one in this many of the first.
constexpr int kEntrantsPerLeader = 4;

// With few in-place entrants, nearly all the gain is in the first cooling.
constexpr double kShareOfOpeningInPlace = 0.7;

// Shares of an entrant's first run: for its seed; for shortening an in-place seed as a program; and for
// annealing a late seed without deadlines before it is made to meet them.
constexpr double kShareOfSeed = 0.1;
constexpr double kShareOfSeedInPlace = 0.05;
constexpr double kShareOfSteps = 0.2;
constexpr double kShareUnbounded = 0.25;

// A seed this many times the baseline is not worth a run.
constexpr double kHopelessSeed = 1.7;

// Subgroups have at most 2, 4, 8 or 16 elements; larger orbits make each move too coarse.
constexpr int kSubgroupSizes = 4;

// Some matrices want a cooler walk than others, so this share of the entrants gets one.
constexpr double kChanceOfHotWalk = 0.5;
constexpr double kCoolWarmth = 0.35;

// A symmetric entrant walks by orbits for this share of a run, and is then polished gently without them.
constexpr double kShareOfOrbits = 0.7;
constexpr double kWarmthOfPolish = 0.3;

// A first run needs a few thousand moves a gate to say anything about its seed. An in-place program gains
// more from one slow cooling than from choice among seeds.
constexpr double kOpeningMovesPerGate = 4000;
constexpr double kOpeningMovesInPlace = 200000;
// Each round halves the field, so more rounds would leave the first too little work.
constexpr int kMostRounds = 6;
// Runs side by side. A small field is too small to try the recipes first and then follow the best.
constexpr int kLeastField = 2;
constexpr int kSmallField = 8;
constexpr double kLargestField = 256;
// A survivor goes on in several runs, because runs from one network spread widely.
constexpr int kRunsPerSurvivor = 3;

struct Recipe {
  enum class Start { seed, baseline, symmetric, symmetric_transposed };
  Start start;
  SeedKind seed = SeedKind::paar;
};

struct Entrant {
  int recipe = 0;
  int origin = 0;  // The task that made it; this seeds its choice of subgroup.
  XorNetwork network;
  XorNetwork symmetric;  // Before the polish that broke its symmetry; without inputs for other recipes.
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Entrant, recipe, origin, network, symmetric)

class Tournament {
 public:
  Tournament(const BitMatrix& matrix, const Timing& timing, const XorNetwork& baseline,
             const OptimizeParams& params)
      : meter_(params.budget),
        matrix_(matrix),
        timing_(timing),
        baseline_(baseline),
        params_(params),
        least_seen_(baseline.xors()) {
    const bool small = std::max(matrix.rows(), matrix.columns()) <= kMaxEliminationSize;
    if (params.start || !small) recipes_.push_back({Recipe::Start::baseline});
    if (params.in_place || (small && matrix.inverse()))
      recipes_.push_back({Recipe::Start::seed, SeedKind::in_place});
    if (params.in_place) return;
    recipes_.push_back({Recipe::Start::seed, SeedKind::paar});
    recipes_.push_back({Recipe::Start::seed, SeedKind::paar_transposed});
    if (!small) return;
    recipes_.push_back({Recipe::Start::seed, SeedKind::elimination});
    generators_[0] = find_symmetry(matrix, timing).generators;
    if (generators_[0].empty()) return;
    recipes_.push_back({Recipe::Start::symmetric});
    if (timing.bounded()) return;
    generators_[1] = find_symmetry(matrix.transposed()).generators;
    recipes_.push_back({Recipe::Start::symmetric_transposed});
  }

  XorNetwork run() {
    const double moves_per_gate = params_.in_place ? kOpeningMovesInPlace : kOpeningMovesPerGate;
    const double work = params_.workers.agree(params_.budget.work(params_.workers.total()));
    const double affordable = work / (moves_per_gate * std::max(baseline_.xors(), 1));
    const int field = static_cast<int>(std::bit_floor(static_cast<unsigned>(std::clamp(
        affordable / kMostRounds, std::clamp<double>(affordable, kLeastField, kSmallField), kLargestField))));
    const int rounds =
        std::clamp(static_cast<int>(std::bit_width(static_cast<unsigned>(field))) - 1, 1, kMostRounds);

    // Half the field tries the recipes in turn; the other half follows those that did best.
    const int opening = field <= kSmallField ? field : field / 2;
    const double round_share =
        params_.in_place && field <= kSmallField ? kShareOfOpeningInPlace : 1.0 / (rounds + 1);
    play(opening, round_share, [&](int task, Random& random, const Budget& budget) {
      return enter(task % static_cast<int>(recipes_.size()), task, random, budget);
    });
    if (opening < field && std::ssize(entrants_) == opening) {
      const std::vector<Entrant> leaders(entrants_.begin(), entrants_.begin() + opening / kEntrantsPerLeader);
      play(field - opening, round_share, [&](int task, Random& random, const Budget& budget) {
        return enter(leaders[task % leaders.size()].recipe, opening + task, random, budget);
      });
    }
    for (int round = 1, left = rounds - (opening < field ? 1 : 0); left > 0; ++round, --left) {
      if (params_.workers.any(meter_.spent() || entrants_[0].network.xors() <= xor_lower_bound(matrix_)))
        break;
      const int tasks =
          std::max(field >> round,
                   params_.budget.counted ? kLeastField : std::max(params_.workers.total(), kLeastField));
      const int survivors = std::clamp((tasks + kRunsPerSurvivor - 1) / kRunsPerSurvivor, 1,
                                       static_cast<int>(entrants_.size()));
      const std::vector<Entrant> leaders(entrants_.begin(), entrants_.begin() + survivors);
      entrants_.clear();
      play(tasks, (1 - meter_.progress()) / left, [&](int task, Random& random, const Budget& budget) {
        return advance(leaders[task % survivors], left > 1, random, budget);
      });
    }
    return no_dearer(entrants_[0].network, baseline_) ? entrants_[0].network : baseline_;
  }

 private:
  [[nodiscard]] bool no_dearer(const XorNetwork& a, const XorNetwork& b) const {
    return params_.price.of(a) <= params_.price.of(b);
  }

  // Runs the tasks on `fraction` of the whole budget, and ranks their results among the entrants.
  void play(int tasks, double fraction, const std::function<Entrant(int, Random&, const Budget&)>& task) {
    const Budget share = params_.budget.share(fraction);
    const Budget each = share.per_task(tasks, params_.workers.total());
    auto results = map_tasks<Entrant>(params_.workers, tasks, [&](int index) {
      Random random(params_.seed, tasks_played_ + index);
      // Past the end of the time, one entrant is enough; the others are left without a network.
      if (index > 0 && tasks_played_ == 0 && meter_.overdue()) return Entrant();
      Budget budget = each;
      budget.amount = std::min(each.amount, meter_.left().amount);
      Entrant entrant = task(index, random, budget);
      // Two vectors with one sketch are possible in principle; this is where that would show.
      ensure(entrant.network.computes(matrix_) && timing_.met_by(entrant.network),
             "an entrant's network fails its exact check");
      report(entrant.network.xors());
      return entrant;
    });
    meter_.charge(share);
    tasks_played_ += tasks;
    for (Entrant& entrant : results) {
      if (entrant.network.inputs() > 0) entrants_.push_back(std::move(entrant));
    }
    std::stable_sort(entrants_.begin(), entrants_.end(), [&](const Entrant& a, const Entrant& b) {
      return params_.price.rank(a.network, timing_.arrival) < params_.price.rank(b.network, timing_.arrival);
    });
  }

  void report(int xors) {
    const std::lock_guard lock(progress_mutex_);
    if (xors >= least_seen_) return;
    least_seen_ = xors;
    if (params_.on_progress) params_.on_progress(xors);
  }

  [[nodiscard]] bool turned(const Entrant& entrant) const {
    return recipes_[entrant.recipe].start == Recipe::Start::symmetric_transposed;
  }

  [[nodiscard]] std::vector<Permutation> group_of(const Entrant& entrant) const {
    Random random(~params_.seed, entrant.origin);
    return random_subgroup(generators_[turned(entrant) ? 1 : 0], 2 << random.below(kSubgroupSizes), random);
  }

  Entrant enter(int recipe_index, int origin, Random& random, const Budget& budget) const {
    const Recipe& recipe = recipes_[recipe_index];
    Entrant entrant{recipe_index, origin, baseline_, XorNetwork()};
    Meter meter(budget);
    if (meter.spent()) return entrant;
    Meter seeding(budget.share(params_.in_place ? kShareOfSeedInPlace : kShareOfSeed));
    if (recipe.start == Recipe::Start::seed) {
      XorNetwork seed = make_seed(matrix_, timing_, recipe.seed, random, seeding);
      if (!params_.in_place && seed.xors() > kHopelessSeed * baseline_.xors()) return entrant;
      if (!params_.in_place && recipe.seed == SeedKind::in_place) {
        Meter steps(budget.share(kShareOfSteps));
        seed = anneal_in_place(InPlaceProgram::from_network(seed).value(), random, steps).network();
        meter.charge(steps.budget());
      }
      if (!timing_.met_by(seed)) {
        Meter unbounded(budget.share(kShareUnbounded));
        seed = with_deadlines_met(anneal(seed, {}, random, unbounded), matrix_, timing_, random, seeding);
        meter.charge(unbounded.budget());
      }
      entrant.network = std::move(seed);
    } else if (const auto group =
                   recipe.start == Recipe::Start::baseline ? std::vector<Permutation>() : group_of(entrant);
               !group.empty()) {
      entrant.symmetric = turned(entrant) ? symmetric_seed(matrix_.transposed(), {}, group, random, seeding)
                                          : symmetric_seed(matrix_, timing_, group, random, seeding);
    }
    meter.charge(seeding.budget());
    return advance(std::move(entrant), true, random, meter.left());
  }

  Entrant advance(Entrant entrant, bool keep_symmetry, Random& random, const Budget& budget) const {
    Meter meter(budget);
    if (params_.in_place) {
      entrant.network =
          anneal_in_place(InPlaceProgram::from_network(entrant.network).value(), random, meter).network();
      return entrant;
    }
    XorNetwork start = entrant.network;

    AnnealParams annealing{
        timing_, {}, Random(params_.seed, entrant.origin).chance(kChanceOfHotWalk) ? 1 : kCoolWarmth};
    if (keep_symmetry && entrant.symmetric.inputs() > 0) {
      Meter orbits(budget.share(kShareOfOrbits));
      entrant.symmetric = anneal(entrant.symmetric, {turned(entrant) ? Timing{} : timing_, group_of(entrant)},
                                 random, orbits);
      meter.charge(orbits.budget());
      start = turned(entrant) ? entrant.symmetric.transposed() : entrant.symmetric;
      annealing.warmth = kWarmthOfPolish;
    }
    XorNetwork result = anneal(start, annealing, random, meter);
    if (no_dearer(result, entrant.network)) entrant.network = std::move(result);
    return entrant;
  }

  Meter meter_;
  const BitMatrix& matrix_;
  const Timing& timing_;
  const XorNetwork& baseline_;
  const OptimizeParams& params_;
  std::vector<Recipe> recipes_;
  std::array<std::vector<Permutation>, 2> generators_;  // Of the matrix, and of its transpose.
  std::vector<Entrant> entrants_;                       // Best first. Each computes the matrix in time.
  std::uint64_t tasks_played_ = 0;  // Numbers the tasks, which seeds each apart from the thread that runs it.
  std::mutex progress_mutex_;
  int least_seen_;
};

}  // namespace

XorNetwork run_tournament(const BitMatrix& matrix, const Timing& timing, const XorNetwork& baseline,
                          const OptimizeParams& params) {
  if (baseline.xors() <= xor_lower_bound(matrix)) return baseline;
  Meter meter(params.budget);
  if (params.workers.any(meter.overdue())) return baseline;
  if (params.in_place || !(paar_needs_strips(matrix) || baseline.signals() > kMaxAnnealedSignals))
    return Tournament(matrix, timing, baseline, params).run();
  const XorNetwork widened = widen_strips(matrix, timing, baseline, params, meter);
  OptimizeParams rest = params;
  rest.budget = meter.left();
  return params.workers.any(meter.spent()) ? widened : Tournament(matrix, timing, widened, rest).run();
}

}  // namespace mdsforge
