#include "mdsforge/optimize/tournament.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <mutex>
#include <sstream>

#include "mdsforge/base/error.hpp"
#include "mdsforge/optimize/anneal.hpp"
#include "mdsforge/optimize/elimination.hpp"
#include "mdsforge/optimize/in_place_walk.hpp"
#include "mdsforge/optimize/paar.hpp"
#include "mdsforge/optimize/seeds.hpp"
#include "mdsforge/optimize/widening.hpp"

namespace mdsforge {
namespace {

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

  [[nodiscard]] std::string encode() const {
    return fmt::format("{} {}\n{}\n{}", recipe, origin, network.encode(), symmetric.encode());
  }

  static Entrant decode(const std::string& text) {
    std::istringstream in(text);
    Entrant entrant;
    (in >> entrant.recipe >> entrant.origin).ignore();
    for (XorNetwork* network : {&entrant.network, &entrant.symmetric}) {
      std::string line;
      std::getline(in, line);
      *network = XorNetwork::decode(line);
    }
    return entrant;
  }
};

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
    // A first run needs a few thousand moves a gate to say anything about its seed.
    // An in-place program gains more from one slow cooling than from choice among seeds.
    const double moves_per_gate = params_.in_place ? 200000 : 4000;
    constexpr int kMostRounds = 6;
    const double work = params_.workers.agree(params_.budget.work(params_.workers.total()));
    const double affordable = work / (moves_per_gate * std::max(baseline_.xors(), 1));
    const int field = static_cast<int>(std::bit_floor(static_cast<unsigned>(
        std::clamp(affordable / kMostRounds, std::clamp(affordable, 2.0, 8.0), 256.0))));
    const int rounds =
        std::clamp(static_cast<int>(std::bit_width(static_cast<unsigned>(field))) - 1, 1, kMostRounds);

    // Half the field tries the recipes in turn; the other half follows those that did best.
    const int opening = field <= 8 ? field : field / 2;
    const double round_share = params_.in_place && field <= 8 ? 0.7 : 1.0 / (rounds + 1);
    play(opening, round_share, [&](int task, Random& random, const Budget& budget) {
      return enter(task % static_cast<int>(recipes_.size()), task, random, budget);
    });
    if (opening < field && std::ssize(entrants_) == opening) {
      const std::vector<Entrant> leaders(entrants_.begin(), entrants_.begin() + opening / 4);
      play(field - opening, round_share, [&](int task, Random& random, const Budget& budget) {
        return enter(leaders[task % leaders.size()].recipe, opening + task, random, budget);
      });
    }
    for (int round = 1, left = rounds - (opening < field ? 1 : 0); left > 0; ++round, --left) {
      if (params_.workers.any(meter_.spent() || entrants_[0].network.xors() <= xor_lower_bound(matrix_)))
        break;
      const int tasks =
          std::max(field >> round, params_.budget.counted ? 2 : std::max(params_.workers.total(), 2));
      const int survivors = std::clamp((tasks + 2) / 3, 1, static_cast<int>(entrants_.size()));
      const std::vector<Entrant> leaders(entrants_.begin(), entrants_.begin() + survivors);
      entrants_.clear();
      play(tasks, (1 - meter_.progress()) / left, [&](int task, Random& random, const Budget& budget) {
        return advance(leaders[task % survivors], left > 1, random, budget);
      });
    }
    return entrants_[0].network.xors() <= baseline_.xors() ? entrants_[0].network : baseline_;
  }

 private:
  // Runs the tasks on `fraction` of the whole budget, and ranks their results among the entrants.
  void play(int tasks, double fraction, const std::function<Entrant(int, Random&, const Budget&)>& task) {
    const Budget share = params_.budget.share(fraction);
    const Budget each = share.per_task(tasks, params_.workers.total());
    const auto results = params_.workers.map(tasks, [&](int index) {
      Random random(params_.seed, tasks_played_ + index);
      if (index > 0 && tasks_played_ == 0 && meter_.overdue()) return std::string();
      Budget budget = each;
      budget.amount = std::min(each.amount, meter_.left().amount);
      Entrant entrant = task(index, random, budget);
      // Two vectors with one sketch are possible in principle; this is where that would show.
      ensure(entrant.network.computes(matrix_) && timing_.met_by(entrant.network),
             "an entrant's network fails its exact check");
      report(entrant.network.xors());
      return entrant.encode();
    });
    meter_.charge(share);
    tasks_played_ += tasks;
    for (const auto& text : results) {
      if (!text.empty()) entrants_.push_back(Entrant::decode(text));
    }
    std::stable_sort(entrants_.begin(), entrants_.end(), [&](const Entrant& a, const Entrant& b) {
      if (a.network.xors() != b.network.xors()) return a.network.xors() < b.network.xors();
      return a.network.depth(timing_.arrival) < b.network.depth(timing_.arrival);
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
    return random_subgroup(generators_[turned(entrant) ? 1 : 0], 2 << random.below(4), random);
  }

  Entrant enter(int recipe_index, int origin, Random& random, const Budget& budget) const {
    const Recipe& recipe = recipes_[recipe_index];
    Entrant entrant{recipe_index, origin, baseline_, XorNetwork()};
    Meter meter(budget);
    if (meter.spent()) return entrant;
    Meter seeding(budget.share(params_.in_place ? 0.05 : 0.1));
    if (recipe.start == Recipe::Start::seed) {
      XorNetwork seed = make_seed(matrix_, timing_, recipe.seed, random, seeding);
      if (!params_.in_place && seed.xors() > 1.7 * baseline_.xors()) return entrant;
      if (!params_.in_place && recipe.seed == SeedKind::in_place) {
        Meter steps(budget.share(0.2));
        seed = anneal_in_place(InPlaceProgram::from_network(seed).value(), random, steps).network();
        meter.charge(steps.budget());
      }
      if (!timing_.met_by(seed)) {
        Meter unbounded(budget.share(0.25));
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
    // Some matrices want a hotter walk than others, so that is raced too.
    AnnealParams annealing{timing_, {}, Random(params_.seed, entrant.origin).chance(0.5) ? 1 : 0.35};
    if (keep_symmetry && entrant.symmetric.inputs() > 0) {
      Meter orbits(budget.share(0.7));
      entrant.symmetric = anneal(entrant.symmetric, {turned(entrant) ? Timing{} : timing_, group_of(entrant)},
                                 random, orbits);
      meter.charge(orbits.budget());
      start = turned(entrant) ? entrant.symmetric.transposed() : entrant.symmetric;
      annealing.warmth = 0.3;
    }
    XorNetwork result = anneal(start, annealing, random, meter);
    if (result.xors() <= entrant.network.xors()) entrant.network = std::move(result);
    return entrant;
  }

  Meter meter_;
  const BitMatrix& matrix_;
  const Timing& timing_;
  const XorNetwork& baseline_;
  const OptimizeParams& params_;
  std::vector<Recipe> recipes_;
  std::array<std::vector<Permutation>, 2> generators_;  // Of the matrix, and of its transpose.
  std::vector<Entrant> entrants_;
  std::uint64_t tasks_played_ = 0;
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
