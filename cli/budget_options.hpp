#pragma once

#include <optional>

#include "cli/command.hpp"
#include "mdsforge/optimize/optimize.hpp"
#include "mdsforge/optimize/optimize_prime.hpp"

namespace mdsforge::cli {

/// --time, --effort, --seed, --threads and --progress.
class BudgetOptions {
 public:
  BudgetOptions(CLI::App& command, double default_seconds);

  [[nodiscard]] bool given() const { return seconds_ > 0 || effort_ > 0; }
  /// It ends early on Ctrl-C.
  [[nodiscard]] Budget budget(const Invocation& invocation) const;
  [[nodiscard]] std::uint64_t seed() const { return seed_; }
  [[nodiscard]] bool logs_progress() const { return progress_; }
  [[nodiscard]] Workers workers(const Invocation& invocation) const;
  [[nodiscard]] OptimizeParams optimizer(const Invocation& invocation) const {
    return {budget(invocation), seed_, workers(invocation)};
  }
  [[nodiscard]] PrimeOptimizeParams prime_optimizer(const Invocation& invocation) const {
    return {budget(invocation), seed_, workers(invocation)};
  }

 private:
  double default_seconds_;
  double seconds_ = 0;
  double effort_ = 0;
  std::uint64_t seed_ = 1;
  int threads_ = 0;
  bool progress_ = false;
};

/// --max-depth.
struct DepthOption {
  explicit DepthOption(CLI::App& command);
  std::optional<int> bound;
  bool least = false;   ///< "min": as shallow as the matrix allows.
  bool lifted = false;  ///< "none": not even the bound that the command would set by default.
};

/// --cells.
struct CellsOption {
  explicit CellsOption(CLI::App& command);
  Price price;
  bool given = false;
};

/// --arrival.
class ArrivalOption {
 public:
  explicit ArrivalOption(CLI::App& command);

  /// A list with a time for each word is spread over its bits.
  [[nodiscard]] std::vector<int> times(int inputs, int word_bits) const;

 private:
  std::string list_;
};

/// Adds --in-place and --max-layers.
void add_in_place(CLI::App& command, bool& in_place, std::optional<int>& max_layers);
/// Adds --threads; 0 stands for all the processors that this process may use.
void add_threads(CLI::App& command, int& threads);
int threads_or_all(int threads);
/// Adds --time-limit.
void add_time_limit(CLI::App& command, double& seconds);

}  // namespace mdsforge::cli
