#pragma once

#include <string>

#include "cli/budget_options.hpp"
#include "mdsforge/search/entry_search.hpp"
#include "mdsforge/search/program_search.hpp"
#include "mdsforge/search/search.hpp"

namespace mdsforge::cli {

/// What search and design look for.
class SearchOptions {
 public:
  SearchOptions(CLI::App& command, int default_limit, bool builds = false);

  /// Only a command that builds offers this objective.
  [[nodiscard]] bool wants_area_delay() const { return objective_ == kAreaDelay; }
  [[nodiscard]] bool lifts_depth() const { return depth_.lifted; }

  [[nodiscard]] bool limit_given() const { return limit_option_->count() > 0; }
  [[nodiscard]] std::size_t limit() const { return limit_; }
  [[nodiscard]] bool frees_field_or_cells() const { return word_bits_ != 0 || cells_.price != Price(); }
  [[nodiscard]] bool lists_by_ranking() const { return pareto_ || (branch_ != 0 && branch_ != order_ + 1); }
  /// Whether any option is given that only a ranking by gates can serve.
  [[nodiscard]] bool ranks_by_gates() const {
    return word_bits_ != 0 || objective_ != 0 || cells_.given || depth_.bound || depth_.least ||
           lists_by_ranking();
  }

  /// With `count`, a parameter that is not given has its plainest value.
  [[nodiscard]] AnySearchSpec spec(const Invocation& invocation, bool count = false) const;
  /// Throws InputError over a large field.
  [[nodiscard]] SearchRequest request(const Invocation& invocation, const AnySearchSpec& wanted,
                                      const BudgetOptions& budget, bool count = false) const;
  /// Gives the request for the family of programs over a prime field, and nothing for any other.
  [[nodiscard]] std::optional<ProgramRequest> program_request(const Invocation& invocation,
                                                              const AnySearchSpec& wanted,
                                                              const BudgetOptions& budget) const;
  [[nodiscard]] EntryRequest entry_request(const Invocation& invocation, const AnySearchSpec& wanted,
                                           const BudgetOptions& budget, bool negatives = false) const;

 private:
  static constexpr int kAreaDelay = static_cast<int>(Objective::serial) + 1;

  std::string field_;
  std::string family_;
  std::string g_;
  std::string lambda_;
  std::string theta_;
  int order_ = 0;
  int word_bits_ = 0;
  int branch_ = 0;
  bool pareto_ = false;
  bool small_entries_ = false;
  int limit_;
  CLI::Option* limit_option_;
  Conditions conditions_;
  int objective_ = 0;
  CellsOption cells_;
  DepthOption depth_;
};

}  // namespace mdsforge::cli
