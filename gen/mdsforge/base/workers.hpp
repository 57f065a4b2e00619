#pragma once

#include <functional>
#include <string>
#include <vector>

namespace mdsforge {

/// The threads of this process, and the other processes that make the same call with the same arguments.
struct Workers {
  int threads = 1;  ///< Threads in each process.
  int rank = 0;     ///< This process, from 0.
  int ranks = 1;    ///< Number of processes.
  /// Hands every rank the messages of all ranks, in rank order. Needed when ranks > 1.
  std::function<std::vector<std::string>(const std::string&)> exchange{};

  [[nodiscard]] int total() const { return threads * ranks; }

  /// Runs, on this process's threads, the tasks of 0 .. count-1 that fall to this rank.
  void run_share(int count, const std::function<void(int)>& task) const;

  /// Whether `vote` holds on any rank. Decisions that read a clock go through this to keep ranks in step.
  [[nodiscard]] bool any(bool vote) const;

  /// Rank 0's value, on every rank.
  [[nodiscard]] double agree(double value) const;
  /// What `read` gives on rank 0, the only one that runs it, on every rank.
  [[nodiscard]] std::string from_first(const std::function<std::string()>& read) const;
};

}  // namespace mdsforge
