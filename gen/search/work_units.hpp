#pragma once

#include <set>

#include "mdsforge/families/counting.hpp"
#include "mdsforge/search/candidate.hpp"

namespace mdsforge {

/// What some work units found. Findings merge to the same thing in any order.
struct Findings {
  BigCount count = 0;  ///< Matrices counted or examined, times kCountScale.
  std::vector<Candidate> best{};

  void merge(Findings other, std::size_t keep, const Costing& costing);
};

/// A search as a list of independent units.
struct Job {
  struct Outcome {
    Findings findings;
    bool finished;  ///< False when the budget cut it short; it then does not count as done.
  };

  std::uint64_t units = 0;
  bool exhaustive = false;  ///< Doing every unit leaves nothing unexamined.
  bool open_ended = false;  ///< There are more units than any budget reaches.
  std::size_t keep = 0;
  Costing costing{};
  /// Runs a unit; `limit` carries the stop flag and the cutoff. Called from many threads.
  std::function<Outcome(std::uint64_t unit, const Budget& limit)> run{};
};

/// All that a checkpoint holds of a run. Shard i of n has the units i, i + n, ...; its k-th is step k.
struct RunState {
  int shard = 0;
  int shards = 1;
  std::uint64_t done_below = 0;          ///< Every step below this is done,
  std::set<std::uint64_t> done_above{};  ///< and so are these.
  double seconds = 0;                    ///< Wall clock spent so far.
  bool finished = false;                 ///< Nothing is left to resume.
  bool complete = false;                 ///< Every unit of an exhaustive job is done.
  Findings findings{};

  [[nodiscard]] std::uint64_t steps_done() const { return done_below + done_above.size(); }
};

struct RunProgress {
  double units_per_second;
  double seconds_left;
  double fraction;
};

struct RunControl {
  Workers workers{};
  RunState state{};  ///< Where to resume, and which shard to run.
  /// Called as units finish, and by search() once the state is finished; one call at a time. It may throw,
  /// which ends the run.
  std::function<void(const RunState&, const RunProgress&)> on_progress{};
};

/// Runs the units that `control.state` lacks, until all are done or `budget` ends.
/// Candidates from units that were cut short go to `unfinished`, never into a state that can be resumed.
RunState run_units(const Job& job, const Budget& budget, const RunControl& control,
                   std::vector<Candidate>& unfinished);

/// The state of the whole search. Throws InputError when a shard is missing, repeated or unfinished.
RunState merge_shards(const std::vector<RunState>& shards, std::size_t keep, const Costing& costing);

}  // namespace mdsforge
