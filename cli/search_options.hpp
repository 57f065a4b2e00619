#pragma once

#include <string>

#include "cli/budget_options.hpp"
#include "mdsforge/search/search.hpp"

namespace mdsforge::cli {

/// What search and design look for.
class SearchOptions {
 public:
  SearchOptions(CLI::App& command, int default_limit, bool builds = false);

  /// Only a command that builds offers this objective.
  [[nodiscard]] bool wants_area_delay() const { return objective_ == kAreaDelay; }

  [[nodiscard]] SearchRequest request(const Invocation& invocation, const BudgetOptions& budget,
                                      bool count = false) const;

 private:
  static constexpr int kAreaDelay = static_cast<int>(Objective::serial) + 1;

  std::string field_;
  std::string family_;
  std::string g_;
  std::string lambda_;
  std::string theta_;
  int order_ = 0;
  int word_bits_ = 0;
  int limit_;
  Conditions conditions_;
  int objective_ = 0;
  CellsOption cells_;
  DepthOption depth_;
};

}  // namespace mdsforge::cli
