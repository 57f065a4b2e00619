// This is exact synthesis by SAT, after Fuhs and Schneider-Kamp ("Synthesizing Shortest Linear Straight-Line
// Programs over GF(2) Using SAT", SAT 2010). It asks for a network of k gates, for each k from a lower bound
// up to the heuristic's count. Each gate picks two earlier signals, and has a variable for each input.
//
// Every count below the lower bound has been refuted, so the first that is satisfied is the minimum.
#include "mdsforge/optimize/exact.hpp"

#include <algorithm>
#include <cadical.hpp>

#include "mdsforge/base/error.hpp"

namespace mdsforge {
namespace {

// The heuristic gets at most this share, and no more than this much work for each direct gate: on matrices
// that a proof can reach, it finds its best at once.
constexpr double kShareOfHeuristic = 0.3;
constexpr double kHeuristicWorkPerGate = 2e4;

// One conflict in the solver counts as so many moves of the annealer.
constexpr double kWorkOfConflict = 100.0;

// The formula grows with gates^2 * inputs, and proofs are out of reach long before this.
constexpr int kMaxExactSignals = 96;

// This formula says that some network of exactly `gates` gates, each of them used, computes the matrix.
class GateFormula : CaDiCaL::Terminator {
 public:
  enum Outcome { kUnknown = 0, kFound = 10, kImpossible = 20 };

  GateFormula(const BitMatrix& matrix, const Timing& timing, bool in_place, int gates, Meter& meter)
      : matrix_(matrix), meter_(meter), inputs_(matrix.columns()), signals_(inputs_ + gates), true_(fresh()) {
    clause({true_});
    for (int s = 0; s < signals_; ++s) add_signal(s);
    for (const auto& row : matrix) add_output(row);
    for (int s = inputs_; s < signals_; ++s) clause(readers(s, s + 1));
    if (timing.bounded()) require_depth(timing);
    if (in_place) {
      require_in_place();
    } else {
      break_symmetry();
    }
  }

  Outcome solve() {
    constexpr int kConflictsPerCall = 20000;
    solver_.connect_terminator(this);
    int outcome = kUnknown;
    while (outcome == kUnknown && !meter_.spent()) {
      solver_.limit("conflicts", kConflictsPerCall);
      outcome = solver_.solve();
      if (outcome == kUnknown) meter_.charge(kWorkOfConflict * kConflictsPerCall);
    }
    solver_.disconnect_terminator();
    return static_cast<Outcome>(outcome);
  }

  XorNetwork network() {
    const auto chosen = [&](const Literals& options) {
      const auto found = std::ranges::find_if(options, [&](int x) { return solver_.val(x) > 0; });
      return found == options.end() ? XorNetwork::kZero : static_cast<int>(found - options.begin());
    };
    XorNetwork result(inputs_);
    for (int s = inputs_; s < signals_; ++s) result.add_xor(chosen(operand_[0][s]), chosen(operand_[1][s]));
    for (const auto& options : output_) result.add_output(chosen(options));
    return result;
  }

 private:
  using Literals = std::vector<int>;

  bool terminate() override { return meter_.spent(); }
  int fresh() { return ++variables_; }

  Literals fresh(int count) {
    Literals literals(count);
    std::generate(literals.begin(), literals.end(), [&] { return fresh(); });
    return literals;
  }

  void clause(const Literals& literals) {
    for (const int x : literals) solver_.add(x);
    solver_.add(0);
  }

  Literals one_of(int count) {
    Literals options = fresh(count);
    clause(options);
    for (int a = 0; a < count; ++a) {
      for (int b = 0; b < a; ++b) clause({-options[a], -options[b]});
    }
    return options;
  }

  void add_signal(int s) {
    if (s < inputs_) {
      value_.emplace_back(inputs_, -true_)[s] = true_;
      for (auto& side : operand_) side.emplace_back();
      return;
    }
    const std::array read{fresh(inputs_), fresh(inputs_)};
    for (int side = 0; side < 2; ++side) {
      const Literals& options = operand_[side].emplace_back(one_of(s));
      for (int a = 0; a < s; ++a) {
        for (int j = 0; j < inputs_; ++j) {
          clause({-options[a], -value_[a][j], read[side][j]});
          clause({-options[a], value_[a][j], -read[side][j]});
        }
      }
    }
    const Literals& sum = value_.emplace_back(fresh(inputs_));
    clause(sum);
    for (int j = 0; j < inputs_; ++j) {
      for (const int a : {1, -1}) {
        for (const int b : {1, -1}) clause({a * read[0][j], b * read[1][j], -a * b * sum[j]});
      }
    }
  }

  void add_output(const BitVector& row) {
    const Literals& options = output_.emplace_back(row.any() ? one_of(signals_) : Literals());
    for (int s = 0; s < std::ssize(options); ++s) {
      for (int j = 0; j < inputs_; ++j) clause({-options[s], row[j] ? value_[s][j] : -value_[s][j]});
    }
  }

  [[nodiscard]] Literals readers(int signal, int from) const {
    Literals literals;
    for (int s = std::max(from, inputs_); s < signals_; ++s) {
      for (const auto& side : operand_) literals.push_back(side[s][signal]);
    }
    for (const auto& options : output_) {
      if (!options.empty()) literals.push_back(options[signal]);
    }
    return literals;
  }

  void require_in_place() {
    for (int s = inputs_; s < signals_; ++s) {
      for (int a = 0; a < s; ++a) {
        for (const int later : readers(a, s + 1)) clause({-operand_[0][s][a], -later});
      }
    }
  }

  // Operands ascend within a gate, and gates ascend by their operands; any network can be listed so.
  void break_symmetry() {
    for (int s = inputs_; s < signals_; ++s) {
      for (int b = 0; b < s; ++b) {
        for (int a = b; a < s; ++a) clause({-operand_[0][s][a], -operand_[1][s][b]});
        for (int a = 0; a < b && s + 1 < signals_; ++a) clause({-operand_[1][s][b], -operand_[1][s + 1][a]});
      }
    }
  }

  // late[s][d] says that signal s is ready at depth d or later.
  void require_depth(const Timing& timing) {
    int latest = 0;
    for (int j = 0; j < inputs_; ++j) latest = std::max(latest, timing.arrival_of(j));
    const int levels = std::min(*std::ranges::max_element(timing.deadline), latest + signals_) + 2;
    std::vector<Literals> late;
    for (int s = 0; s < signals_; ++s) {
      late.push_back(fresh(levels));
      for (int d = 0; d <= std::min(s < inputs_ ? timing.arrival_of(s) : 0, levels - 1); ++d)
        clause({late[s][d]});
      for (const auto& side : operand_) {
        for (int a = 0; a < std::ssize(side[s]); ++a) {
          for (int d = 1; d < levels; ++d) clause({-side[s][a], -late[a][d - 1], late[s][d]});
        }
      }
      for (int i = 0; i < matrix_.rows(); ++i) {
        if (!output_[i].empty())
          clause({-output_[i][s], -late[s][std::min(timing.deadline[i] + 1, levels - 1)]});
      }
    }
  }

  const BitMatrix& matrix_;
  Meter& meter_;
  CaDiCaL::Solver solver_;
  int variables_ = 0;
  int inputs_;
  int signals_;
  int true_;
  std::vector<Literals> value_;
  std::array<std::vector<Literals>, 2> operand_;
  std::vector<Literals> output_;
};

}  // namespace

ExactResult exact_minimum(const BitMatrix& matrix, const OptimizeParams& params) {
  if (params.price.wide()) throw InputError("`exact` counts two-input gates, so it takes no wider `cells`");
  if (params.max_layers)
    throw InputError("`exact` counts steps in any number of layers, so it takes no `max_layers`");
  Meter meter(params.budget);
  OptimizeParams heuristic = params;
  heuristic.workers = {params.workers.threads};
  const double enough = kHeuristicWorkPerGate * (matrix.direct_xors() + 1.0);
  heuristic.budget =
      params.budget.share(std::min(kShareOfHeuristic, enough / std::max(params.budget.work(), 1.0)));
  ExactResult result{optimize(matrix, heuristic), xor_lower_bound(matrix)};
  meter.charge(heuristic.budget);

  const Timing timing = timing_for(matrix, params);
  while (!result.proved() && matrix.columns() + result.lower_bound <= kMaxExactSignals && !meter.spent()) {
    GateFormula formula(matrix, timing, params.in_place, result.lower_bound, meter);
    const auto outcome = formula.solve();
    if (outcome == GateFormula::kImpossible) ++result.lower_bound;
    if (outcome == GateFormula::kFound) result.best = checked_result(formula.network(), matrix, params);
  }
  return result;
}

}  // namespace mdsforge
