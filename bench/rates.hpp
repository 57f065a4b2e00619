#pragma once

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <functional>
#include <iostream>
#include <map>
#include <string>

namespace mdsforge {

/// Runs benchmarks a few times each, and keeps the median rate of each for ratios within the run.
class Rates : public benchmark::ConsoleReporter {
 public:
  Rates() : ConsoleReporter(OO_None) {}

  /// `work` does that many items a call.
  static void add(const std::string& name, double items, const std::function<void()>& work) {
    const auto body = [=](benchmark::State& state) {
      while (state.KeepRunning()) work();
      state.counters["rate"] = benchmark::Counter(items, benchmark::Counter::kIsIterationInvariantRate);
    };
    benchmark::RegisterBenchmark(name.c_str(), body)
        ->UseRealTime()
        ->MinTime(0.3)
        ->Repetitions(3)
        ->ReportAggregatesOnly();
  }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.aggregate_name != "median") continue;
      rates_[run.run_name.function_name] = run.counters.at("rate");
      ConsoleReporter::ReportRuns({run});
    }
  }

  /// Prints nothing when either was filtered out, or is not for this processor.
  void compare(const std::string& faster, const std::string& slower) const {
    if (rates_.contains(faster) && rates_.contains(slower))
      fmt::print("{} / {} = {:.2f}\n", faster, slower, rates_.at(faster) / rates_.at(slower));
  }

 private:
  std::map<std::string, double> rates_;
};

/// The whole of a benchmark's main().
inline int benchmark_main(int argc, char** argv, void (*run)()) try {
  benchmark::Initialize(&argc, argv);
  run();
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

}  // namespace mdsforge
