#include "mdsforge/search/work_units.hpp"

#include <fmt/core.h>

#include <cmath>
#include <mutex>
#include <nlohmann/json.hpp>

#include "mdsforge/base/error.hpp"

namespace mdsforge {
namespace {

// Under MPI the ranks work apart for this long, then tell each other what they found.
constexpr double kSecondsBetweenExchanges = 5;

class UnitRunner {
 public:
  UnitRunner(const Job& job, const Budget& budget, const RunControl& control,
             std::vector<Candidate>& unfinished)
      : job_(job),
        control_(control),
        workers_(control.workers),
        unfinished_(unfinished),
        meter_(budget),
        state_(control.state),
        steps_((job.units + state_.shards - 1 - state_.shard) / state_.shards),
        next_(state_.done_below / workers_.ranks * workers_.ranks + workers_.rank) {}

  RunState run() {
    do {
      const Meter epoch(Budget::seconds(workers_.ranks == 1 ? HUGE_VAL : kSecondsBetweenExchanges));
      Workers{workers_.threads}.run_share(workers_.threads, [&](int) { drain(epoch); });
      if (workers_.ranks > 1) exchange();
    } while (workers_.any(next_ < steps_) && !workers_.any(meter_.spent()));

    const bool all_done = state_.steps_done() == steps_;
    const bool interrupted = workers_.any(meter_.budget().stopped());
    state_.complete = all_done && job_.exhaustive;
    state_.finished = all_done || (job_.keep > 0 && !interrupted);
    if (state_.finished) state_.findings.merge({0, std::exchange(unfinished_, {})}, job_.keep, job_.costing);
    state_.seconds = control_.state.seconds + meter_.elapsed();
    return std::move(state_);
  }

 private:
  void drain(const Meter& epoch) {
    std::unique_lock lock(mutex_);
    while (next_ < steps_ && !failed_ && !epoch.spent() && (!meter_.spent() || !started_)) {
      const std::uint64_t step = std::exchange(next_, next_ + workers_.ranks);
      if (step < state_.done_below || state_.done_above.contains(step)) continue;
      started_ = true;
      lock.unlock();
      const double share =
          meter_.budget().counted ? meter_.budget().amount / static_cast<double>(job_.units) : HUGE_VAL;
      Job::Outcome outcome = job_.run(step * state_.shards + state_.shard, meter_.within(share));
      lock.lock();
      if (failed_) return;
      if (workers_.ranks > 1) {
        news_.push_back(encode(step, outcome));
      } else {
        failed_ = true;  // Stays so if the callback throws, which stops the other threads.
        take(step, std::move(outcome));
        report();
        failed_ = false;
      }
    }
  }

  static nlohmann::json encode(std::uint64_t step, const Job::Outcome& outcome) {
    std::vector<std::string> best;
    best.reserve(outcome.findings.best.size());
    for (const auto& candidate : outcome.findings.best) best.push_back(candidate.encode());
    return {{"step", step},
            {"finished", outcome.finished},
            {"count", outcome.findings.count.str()},
            {"best", best}};
  }

  void exchange() {
    for (const auto& message : workers_.exchange(nlohmann::json(std::exchange(news_, {})).dump())) {
      for (const auto& item : nlohmann::json::parse(message)) {
        Job::Outcome outcome{{BigCount(item.at("count").get<std::string>())}, item.at("finished")};
        for (const auto& text : item.at("best")) outcome.findings.best.push_back(Candidate::decode(text));
        take(item.at("step"), std::move(outcome));
      }
    }
    report();
  }

  void take(std::uint64_t step, Job::Outcome outcome) {
    if (!outcome.finished) {
      std::move(outcome.findings.best.begin(), outcome.findings.best.end(), std::back_inserter(unfinished_));
      keep_lightest(unfinished_, job_.keep, job_.costing);
      return;
    }
    state_.findings.merge(std::move(outcome.findings), job_.keep, job_.costing);
    state_.done_above.insert(step);
    while (state_.done_above.erase(state_.done_below) != 0) ++state_.done_below;
  }

  void report() {
    if (!control_.on_progress) return;
    const double elapsed = meter_.elapsed();
    state_.seconds = control_.state.seconds + elapsed;
    const double rate = static_cast<double>(state_.steps_done() - control_.state.steps_done()) / elapsed;
    double left =
        job_.open_ended || rate == 0 ? HUGE_VAL : static_cast<double>(steps_ - state_.steps_done()) / rate;
    if (!meter_.budget().counted) left = std::min(left, meter_.left().amount);
    control_.on_progress(state_, {rate, left, state_.seconds / (state_.seconds + left)});
  }

  const Job& job_;
  const RunControl& control_;
  const Workers& workers_;
  std::vector<Candidate>& unfinished_;
  Meter meter_;
  RunState state_;
  std::uint64_t steps_;
  std::uint64_t next_;
  bool started_ = false;
  bool failed_ = false;
  std::mutex mutex_;
  std::vector<nlohmann::json> news_;
};

}  // namespace

void Findings::merge(Findings other, std::size_t keep, const Costing& costing) {
  count += other.count;
  if (other.best.empty()) return;
  std::move(other.best.begin(), other.best.end(), std::back_inserter(best));
  keep_lightest(best, keep, costing);
}

RunState run_units(const Job& job, const Budget& budget, const RunControl& control,
                   std::vector<Candidate>& unfinished) {
  return UnitRunner(job, budget, control, unfinished).run();
}

RunState merge_shards(const std::vector<RunState>& shards, std::size_t keep, const Costing& costing) {
  if (shards.empty()) throw InputError("there are no shards to merge");
  const int count = shards[0].shards;
  RunState whole;
  whole.finished = whole.complete = true;
  std::set<int> seen;
  for (const RunState& part : shards) {
    const std::string name = fmt::format("shard {}/{}", part.shard, part.shards);
    if (part.shards != count)
      throw InputError(fmt::format("{} does not belong with shards of {}", name, count));
    if (!seen.insert(part.shard).second) throw InputError(name + " is given twice");
    if (!part.finished) throw InputError(name + " has not finished; run its command again to resume it");
    whole.complete &= part.complete;
    whole.findings.merge(part.findings, keep, costing);
  }
  for (int shard = 0; shard < count; ++shard) {
    if (!seen.contains(shard)) throw InputError(fmt::format("shard {}/{} is missing", shard, count));
  }
  return whole;
}

}  // namespace mdsforge
