#pragma once

#include <string>

#include "cli/budget_options.hpp"
#include "mdsforge/search/search.hpp"

namespace mdsforge::cli {

/// Has the run say so when it starts again because it doubts a checkpoint.
void note_restarts(const Invocation& invocation, const SearchRequest& request, RunControl& control);

/// --checkpoint and --shard, and the search that they steer.
class LongRun {
 public:
  explicit LongRun(CLI::App& command);

  [[nodiscard]] bool sharded() const { return shards_ > 1; }
  [[nodiscard]] bool checkpointed() const { return !checkpoint_.empty(); }
  /// Resumes the checkpoint if there is one, keeps it up to date, and shows progress.
  [[nodiscard]] SearchResult run(const Invocation& invocation, const SearchRequest& request,
                                 const BudgetOptions& budget) const;
  /// The answer of a shard, which is only whether it has finished.
  [[nodiscard]] Exit report_shard(const Invocation& invocation, const SearchResult& result) const;

 private:
  [[nodiscard]] RunState starting_state(const Invocation& invocation, const SearchRequest& request) const;

  std::string checkpoint_;
  int shard_ = 0;
  int shards_ = 1;
};

}  // namespace mdsforge::cli
