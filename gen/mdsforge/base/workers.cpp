#include "mdsforge/base/workers.hpp"

#include <fmt/format.h>
#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <sstream>

namespace mdsforge {

void Workers::run_share(int count, const std::function<void(int)>& task) const {
  // Tasks start in index order, which keeps the finished ones of a long run nearly contiguous.
  std::atomic<int> next = rank;
  const auto drain = [&](int) {
    for (int index = next.fetch_add(ranks); index < count; index = next.fetch_add(ranks)) task(index);
  };
  if (threads <= 1 || count <= 1) return drain(0);
  const tbb::global_control allow(tbb::global_control::max_allowed_parallelism, threads);
  tbb::task_arena(threads).execute([&] { tbb::parallel_for(0, threads, drain, tbb::simple_partitioner()); });
}

std::vector<std::string> Workers::map(int count, const std::function<std::string(int)>& task) const {
  std::vector<std::string> results(count);
  run_share(count, [&](int index) { results[index] = task(index); });
  if (ranks == 1) return results;

  std::string mine;
  for (int index = rank; index < count; index += ranks) {
    mine += fmt::format("{}:{}", results[index].size(), results[index]);
  }
  const auto messages = exchange(mine);
  for (int sender = 0; sender < ranks; ++sender) {
    std::istringstream in(messages[sender]);
    for (int index = sender; index < count; index += ranks) {
      std::streamsize size = 0;
      (in >> size).ignore();
      results[index].resize(size);
      in.read(results[index].data(), size);
    }
  }
  return results;
}

bool Workers::any(bool vote) const {
  if (ranks == 1) return vote;
  const auto votes = exchange(vote ? "1" : "0");
  return std::find(votes.begin(), votes.end(), "1") != votes.end();
}

double Workers::agree(double value) const {
  return ranks == 1 ? value : std::stod(exchange(fmt::format("{}", value)).front());
}

}  // namespace mdsforge
