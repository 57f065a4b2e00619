// Which seed anneals best cannot be told from the seed, so many entrants compete by successive halving
// (Jamieson and Talwalkar, AISTATS 2016). A recipe is a way to make a seed. Every recipe gets short runs, the
// best recipes get more, and each later round gives longer runs to fewer survivors.
//
// With wide cells, most entrants start their first run over gates, and all later runs are over cells.
//
// Every entrant computes the matrix within its timing, and is checked for that. A task's random choices
// depend on its number alone, so counted work gives one result on any number of threads.
#include "mdsforge/optimize/tournament.hpp"

#include <algorithm>
#include <bit>
#include <mutex>

#include "mdsforge/base/error.hpp"
#include "mdsforge/circuit/network_message.hpp"
#include "mdsforge/optimize/cells/cell_walk.hpp"
#include "mdsforge/optimize/gates/anneal.hpp"
#include "mdsforge/optimize/gates/elimination.hpp"
#include "mdsforge/optimize/gates/paar.hpp"
#include "mdsforge/optimize/gates/seeds.hpp"
#include "mdsforge/optimize/gates/widening.hpp"
#include "mdsforge/optimize/in_place/step_walk.hpp"

namespace mdsforge {
namespace {

// The second half of the entrants use the recipes of the best of the first half, one in this many.
constexpr int kEntrantsPerLeader = 4;

// These shares of an entrant's first run go to making its seed, to shortening an in-place seed as a program,
// and to annealing a late seed without deadlines before it is made to meet them.
constexpr double kShareOfSeed = 0.1;
constexpr double kShareOfSteps = 0.2;
constexpr double kShareUnbounded = 0.25;

// With wide cells, this share of a first run, or of a large matrix's budget, goes to two-input gates.
constexpr double kShareOfGates = 0.3;
// The warmth scales a temperature for cells but a probability for gates, so cells need values nearer to 1.
constexpr double kCoolWarmthOfCells = 0.8;
constexpr double kWarmthOfCellPolish = 0.75;
// A network of more cells than this seldom has the time to recover from a warm start, so its warmth is scaled
// down.
constexpr int kMostCellsOfWarmWalk = 300;
constexpr double kWarmthOfManyCells = 0.55;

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

// A first run needs a few thousand moves a gate to say anything about its seed.
constexpr double kOpeningMovesPerGate = 4000;
// Each round halves the entrants, so more rounds would leave the first too little work.
constexpr int kMostRounds = 6;
// The field is the number of entrants. Up to kSmallField, they are too few to try the recipes first and then
// follow the best.
constexpr int kLeastField = 2;
constexpr int kSmallField = 8;
constexpr double kLargestField = 256;
// A survivor goes on in several runs, because runs from one network spread widely.
constexpr int kRunsPerSurvivor = 3;

struct Recipe {
  enum class Start { seed, baseline, cells, symmetric, symmetric_transposed, folded };
  Start start;
  gates::SeedKind seed = gates::SeedKind::paar;
};

struct Entrant {
  int recipe = 0;
  int origin = 0;  // The task that made it; this seeds its choice of subgroup.
  XorNetwork network;
  XorNetwork symmetric;  // The network before its symmetry was broken. It is empty for other recipes.
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Entrant, recipe, origin, network, symmetric)

// Each different sum among the outputs takes a cell, and the widest takes a gate for each term but one.
bool is_cheapest(const XorNetwork& network, const BitMatrix& matrix, const Price& price) {
  if (!price.wide()) return network.xors() <= xor_lower_bound(matrix);
  const double least = std::min(price.gate, *std::ranges::min_element(price.wider));
  return price.of(network) <= least * distinct_sums(matrix);
}

class Tournament {
 public:
  Tournament(const BitMatrix& matrix, const Timing& timing, const XorNetwork& baseline,
             const OptimizeParams& params)
      : meter_(params.budget),
        matrix_(matrix),
        timing_(timing),
        gate_timing_(params.price.wide() ? Timing{timing.arrival} : timing),
        baseline_(baseline),
        params_(params),
        least_seen_(baseline.cells()) {
    const bool small = std::max(matrix.rows(), matrix.columns()) <= gates::kMaxEliminationSize;
    if (params.start || !small) recipes_.push_back({Recipe::Start::baseline});
    if (params.price.wide()) recipes_.push_back({Recipe::Start::cells});
    if (small && matrix.inverse()) recipes_.push_back({Recipe::Start::seed, gates::SeedKind::in_place});
    recipes_.push_back({Recipe::Start::seed, gates::SeedKind::paar});
    recipes_.push_back({Recipe::Start::seed, gates::SeedKind::paar_transposed});
    if (!small) return;
    recipes_.push_back({Recipe::Start::seed, gates::SeedKind::elimination});
    generators_[0] = find_symmetry(matrix, timing).generators;
    if (generators_[0].empty()) return;
    recipes_.push_back({Recipe::Start::symmetric});
    if (timing.bounded()) return;
    if (!params.price.wide()) {
      generators_[1] = find_symmetry(matrix.transposed()).generators;
      recipes_.push_back({Recipe::Start::symmetric_transposed});
    }
    if (Random random(params.seed); !random_subgroup(generators_[0], 2, random).empty())
      recipes_.push_back({Recipe::Start::folded});
  }

  XorNetwork run() {
    const double work = params_.workers.agree(params_.budget.work(params_.workers.total()));
    const double affordable = work / (kOpeningMovesPerGate * std::max(baseline_.xors(), 1));
    const int field = static_cast<int>(std::bit_floor(static_cast<unsigned>(std::clamp(
        affordable / kMostRounds, std::clamp<double>(affordable, kLeastField, kSmallField), kLargestField))));
    const int rounds =
        std::clamp(static_cast<int>(std::bit_width(static_cast<unsigned>(field))) - 1, 1, kMostRounds);

    // Half the field tries the recipes in turn; the other half follows those that did best.
    const int opening = field <= kSmallField ? field : field / 2;
    const double round_share = 1.0 / (rounds + 1);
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
      if (params_.workers.any(meter_.spent() || is_cheapest(entrants_[0].network, matrix_, params_.price)))
        break;
      const int tasks =
          std::max(field >> round,
                   params_.budget.counted ? kLeastField : std::max(params_.workers.total(), kLeastField));
      const int survivors = std::clamp((tasks + kRunsPerSurvivor - 1) / kRunsPerSurvivor, 1,
                                       static_cast<int>(entrants_.size()));
      const std::vector<Entrant> leaders(entrants_.begin(), entrants_.begin() + survivors);
      entrants_.clear();
      play(tasks, (1 - meter_.progress()) / left, [&](int task, Random& random, const Budget& budget) {
        return advance(params_.price, leaders[task % survivors], left > 1, random, budget);
      });
    }
    const XorNetwork& best = entrants_[0].network;
    return params_.price.of(best) <= params_.price.of(baseline_) ? best : baseline_;
  }

 private:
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
      report(entrant.network.cells());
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

  void report(int cells) {
    const std::lock_guard lock(progress_mutex_);
    if (cells >= least_seen_) return;
    least_seen_ = cells;
    if (params_.on_progress) params_.on_progress(cells);
  }

  [[nodiscard]] bool turned(const Entrant& entrant) const {
    return recipes_[entrant.recipe].start == Recipe::Start::symmetric_transposed;
  }

  [[nodiscard]] std::vector<Permutation> group_of(const Entrant& entrant) const {
    Random random(~params_.seed, entrant.origin);
    return random_subgroup(generators_[turned(entrant) ? 1 : 0], 2 << random.below(kSubgroupSizes), random);
  }

  Entrant enter(int recipe, int origin, Random& random, const Budget& budget) const {
    if (!params_.price.wide()) return enter_with_gates(recipe, origin, random, budget);
    Meter meter(budget);
    Entrant entrant{recipe, origin, baseline_, XorNetwork()};
    const Recipe::Start start = meter.spent() ? Recipe::Start::baseline : recipes_[recipe].start;
    if (start == Recipe::Start::cells) {
      Meter seeding(budget.share(kShareOfSeed));
      entrant.network = gates::paar(matrix_, timing_, random, seeding, params_.price.cell_inputs());
      meter.charge(seeding.work_done());
    } else if (start != Recipe::Start::baseline) {
      entrant = enter_with_gates(recipe, origin, random, budget.share(kShareOfGates));
      meter.charge(budget.share(kShareOfGates));
      for (XorNetwork* network : {&entrant.network, &entrant.symmetric}) {
        if (network->inputs() > 0)
          *network = cells::into_cells(*network, matrix_, params_.price, timing_, random);
      }
    }
    return advance(params_.price, std::move(entrant), true, random, meter.left());
  }

  Entrant enter_with_gates(int recipe_index, int origin, Random& random, const Budget& budget) const {
    const Recipe& recipe = recipes_[recipe_index];
    Entrant entrant{recipe_index, origin, baseline_, XorNetwork()};
    Meter meter(budget);
    if (meter.spent()) return entrant;
    Meter seeding(budget.share(kShareOfSeed));
    if (recipe.start == Recipe::Start::seed) {
      XorNetwork seed = gates::make_seed(matrix_, gate_timing_, recipe.seed, random, seeding);
      if (seed.xors() > kHopelessSeed * baseline_.xors()) return entrant;
      if (recipe.seed == gates::SeedKind::in_place) {
        Meter steps(budget.share(kShareOfSteps));
        seed = in_place::anneal_steps(InPlaceProgram::from_network(seed).value(), random, steps).network();
        meter.charge(steps.budget());
      }
      if (!gate_timing_.met_by(seed)) {
        Meter unbounded(budget.share(kShareUnbounded));
        seed = gates::with_deadlines_met(gates::anneal(seed, {}, random, unbounded), matrix_, timing_, random,
                                         seeding);
        meter.charge(unbounded.budget());
      }
      entrant.network = std::move(seed);
    } else if (recipe.start == Recipe::Start::folded) {
      entrant.network = gates::folded_seed(matrix_, generators_[0], random, seeding).value_or(baseline_);
    } else if (recipe.start != Recipe::Start::baseline) {
      if (const auto group = group_of(entrant); !group.empty()) {
        entrant.symmetric = turned(entrant)
                                ? gates::symmetric_seed(matrix_.transposed(), {}, group, random, seeding)
                                : gates::symmetric_seed(matrix_, gate_timing_, group, random, seeding);
      }
    }
    meter.charge(seeding.budget());
    return advance(Price(), std::move(entrant), true, random, meter.left());
  }

  // Gives the entrant one annealing run over the cells of `price`.
  Entrant advance(const Price& price, Entrant entrant, bool keep_symmetry, Random& random,
                  const Budget& budget) const {
    Meter meter(budget);
    const bool wide = price.wide();
    const auto cool = [&](const XorNetwork& from, const gates::AnnealParams& how, Meter& spent) {
      return wide ? cells::anneal_cells(from, price, how, random, spent)
                  : gates::anneal(from, how, random, spent);
    };
    XorNetwork start = entrant.network;
    const bool hot = Random(params_.seed, entrant.origin).chance(kChanceOfHotWalk);
    gates::AnnealParams annealing{wide ? timing_ : gate_timing_};
    if (!hot) annealing.warmth = wide ? kCoolWarmthOfCells : kCoolWarmth;
    if (wide && start.cells() > kMostCellsOfWarmWalk) annealing.warmth *= kWarmthOfManyCells;
    if (keep_symmetry && entrant.symmetric.inputs() > 0) {
      Meter orbits(budget.share(kShareOfOrbits));
      entrant.symmetric =
          cool(entrant.symmetric, {turned(entrant) ? Timing{} : annealing.timing, group_of(entrant)}, orbits);
      meter.charge(orbits.budget());
      start = turned(entrant) ? entrant.symmetric.transposed() : entrant.symmetric;
      annealing.warmth = wide ? kWarmthOfCellPolish : kWarmthOfPolish;
    }
    XorNetwork result = cool(start, annealing, meter);
    if (price.of(result) <= price.of(entrant.network)) entrant.network = std::move(result);
    return entrant;
  }

  Meter meter_;
  const BitMatrix& matrix_;
  const Timing& timing_;
  Timing gate_timing_;  // It has no deadlines when those count levels of wide cells.
  const XorNetwork& baseline_;
  const OptimizeParams& params_;
  std::vector<Recipe> recipes_;
  std::array<std::vector<Permutation>, 2> generators_;  // Of the matrix, and of its transpose.
  std::vector<Entrant> entrants_;                       // Best first. Each computes the matrix in time.
  std::uint64_t tasks_played_ = 0;                      // A task's number seeds it, whichever thread runs it.
  std::mutex progress_mutex_;
  int least_seen_;
};

XorNetwork widened_cells(const BitMatrix& matrix, const Timing& timing, const XorNetwork& baseline,
                         const OptimizeParams& params, Meter& meter) {
  OptimizeParams of_gates{params.budget.share(kShareOfGates), params.seed, params.workers};
  Meter strips(of_gates.budget);
  const XorNetwork gates =
      gates::widen_strips(matrix, {timing.arrival}, baseline.in_cells_of(2), of_gates, strips);
  meter.charge(of_gates.budget);
  Random random(params.seed);
  const XorNetwork cells = cells::into_cells(gates, matrix, params.price, timing, random);
  return params.price.of(cells) < params.price.of(baseline) ? cells : baseline;
}

}  // namespace

XorNetwork run_tournament(const BitMatrix& matrix, const Timing& timing, const XorNetwork& baseline,
                          const OptimizeParams& params) {
  if (is_cheapest(baseline, matrix, params.price)) return baseline;
  Meter meter(params.budget);
  if (params.workers.any(meter.overdue())) return baseline;
  if (!(gates::paar_needs_strips(matrix) || baseline.signals() > gates::kMaxAnnealedSignals))
    return Tournament(matrix, timing, baseline, params).run();
  const XorNetwork widened = params.price.wide()
                                 ? widened_cells(matrix, timing, baseline, params, meter)
                                 : gates::widen_strips(matrix, timing, baseline, params, meter);
  OptimizeParams rest = params;
  rest.budget = meter.left();
  return params.workers.any(meter.spent()) ? widened : Tournament(matrix, timing, widened, rest).run();
}

}  // namespace mdsforge
