#include "cli/budget_options.hpp"

#include <fmt/format.h>
#include <sched.h>

#include "cli/arguments.hpp"
#include "mdsforge/base/ascii.hpp"

namespace mdsforge::cli {

void add_threads(CLI::App& command, int& threads) {
  constexpr int kMostThreads = 1024;
  add_integer(command, "--threads", threads, 1, kMostThreads,
              "How many threads to use (default: all processors, or one for each rank under MPI)");
}

int threads_or_all(int threads) {
  cpu_set_t allowed;
  return threads > 0                                           ? threads
         : sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed)
                                                               : 1;
}

void add_time_limit(CLI::App& command, double& seconds) {
  add_positive(command, "--time-limit", "SECONDS", seconds,
               fmt::format("The limit for each run of a tool, and for each proof (default {})", seconds));
}

BudgetOptions::BudgetOptions(CLI::App& command, double default_seconds) : default_seconds_(default_seconds) {
  auto* time = add_positive(command, "--time", "SECONDS", seconds_,
                            fmt::format("How long to search and optimise (default {})", default_seconds));
  add_positive(command, "--effort", "N", effort_,
               "A budget of counted work instead, such as 1e7, which gives the same output on any machine")
      ->excludes(time);
  add_text(command, "--seed", "N", "The seed of all random choices (default 1)",
           [this](const std::string& text) { seed_ = integer_argument("--seed", text, 0, UINT64_MAX); });
  add_threads(command, threads_);
  command.add_flag("--progress", progress_, "Log progress even when standard error is no terminal");
}

Budget BudgetOptions::budget(const Invocation& invocation) const {
  Budget budget =
      effort_ > 0 ? Budget::effort(effort_) : Budget::seconds(seconds_ > 0 ? seconds_ : default_seconds_);
  budget.stop = invocation.console.stop_flag();
  return budget;
}

Workers BudgetOptions::workers(const Invocation& invocation) const {
  Workers workers = invocation.ranks;
  // The ranks plan their tasks from this number, so they must all have the same.
  workers.threads = workers.ranks > 1 ? std::max(threads_, 1) : threads_or_all(threads_);
  return workers;
}

ArrivalOption::ArrivalOption(CLI::App& command) {
  add_text(command, "--arrival", "LIST", "When each input bit, or each word, is ready, in gate delays",
           list_);
}

std::vector<int> ArrivalOption::times(int inputs, int word_bits) const {
  std::vector<int> arrival;
  const auto times = list_argument(list_);
  for (const std::string& time : times) {
    arrival.insert(arrival.end(), std::ssize(times) * word_bits == inputs ? word_bits : 1,
                   static_cast<int>(integer_argument("--arrival", time, 0, INT32_MAX)));
  }
  return arrival;
}

CellsOption::CellsOption(CLI::App& command) {
  add_text(command, "--cells", "lut4|lut6|ternary|PRICES",
           "Minimise cells of up to 4, 6 or 3 inputs; or the price, given those of cells of 2, 3 ... inputs, "
           "as in 2,3.25,5",
           [this](const std::string& text) {
             given = true;
             if (text.empty() || is_letter(text[0])) {
               const std::size_t kind = choice_argument("--cells, unless prices such as 2,3.25,5,", text,
                                                        {"lut4", "lut6", "ternary"});
               price = Price::of_luts(std::array{4, 6, 3}.at(kind));
               return;
             }
             std::vector<double> prices;
             for (const std::string& part : list_argument(text))
               prices.push_back(positive_argument("a price in --cells", part));
             price = Price::of_cells(prices);
           });
}

void add_in_place(CLI::App& command, bool& in_place, std::optional<int>& max_layers) {
  command.add_flag("--in-place", in_place, "Use only steps a ^= b");
  add_text(command, "--max-layers", "N", "With --in-place, bound the layers of steps on disjoint wires",
           [&max_layers](const std::string& text) {
             max_layers = static_cast<int>(integer_argument("--max-layers", text, 0, 1000000));
           });
}

DepthOption::DepthOption(CLI::App& command) {
  add_text(command, "--max-depth", "D|min|none",
           "Bound the depth in XOR gates, or with --cells in cells; none lifts a default bound",
           [this](const std::string& text) {
             least = text == "min";
             lifted = text == "none";
             if (least || lifted) return;
             bound = static_cast<int>(integer_argument("--max-depth, unless min or none,", text, 0, 1000000));
           });
}

}  // namespace mdsforge::cli
