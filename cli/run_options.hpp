#pragma once

#include "cli/budget_options.hpp"
#include "mdsforge/flow/search.hpp"

namespace mdsforge::cli {

/// --checkpoint and --shard.
class RunOptions {
 public:
  explicit RunOptions(CLI::App& command, bool shards = true);

  [[nodiscard]] bool sharded() const { return shards_ > 1; }
  [[nodiscard]] bool checkpointed() const { return !checkpoint_.empty(); }
  [[nodiscard]] flow::RunParams params(const Invocation& invocation, const BudgetOptions& budget) const;
  /// The answer of a shard, which is only whether it has finished.
  [[nodiscard]] Exit answer_shard(const Invocation& invocation, const SearchResult& result) const;

 private:
  std::string checkpoint_;
  int shard_ = 0;
  int shards_ = 1;
};

}  // namespace mdsforge::cli
