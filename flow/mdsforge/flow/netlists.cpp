#include "mdsforge/flow/netlists.hpp"

#include <fmt/format.h>

#include "mdsforge/base/error.hpp"
#include "mdsforge/flow/build.hpp"
#include "mdsforge/measure/liberty_files.hpp"

namespace mdsforge::flow {

std::vector<Finalist> find_netlists(const std::vector<XorNetwork>& starts, const std::vector<BitMatrix>& ways,
                                    const CellLibrary& library, MapParams params,
                                    const NetlistFinish& finish) {
  // No netlist can do without the recipes, so only a stop ends their search. The annealing gets the rest of
  // the time.
  const Meter meter(params.budget);
  std::optional<RecipeBook> book;
  try {
    until_stopped(library.limits(), [&](Meter* until_stop) {
      book.emplace(library.liberty(), library.surroundings(), ways.front() != ways.back(), until_stop);
    });
  } catch (const Interrupted&) {
    return {};
  }
  book.value().delay_select(finish.decoder_depth);
  params.budget = meter.left();
  std::vector<Finalist> finalists;
  std::vector<CellNetlist> netlists;
  for (const Mapping& mapping : map_datapath(starts, book.value(), params)) {
    // The annealing knows its signals only by their hashes. This check would catch a collision.
    const XorNetwork datapath = mapping.datapath();
    ensure(datapath.computes_ways(ways), "a mapped datapath fails its exact check");
    finalists.push_back(
        {datapath,
         netlists.emplace_back(finish.add ? finish.add(mapping.netlist()) : mapping.netlist()),
         {}});
  }
  if (params.budget.stopped()) return {};
  std::vector<TimedModule> timed = library.time(netlists, params.columns);
  for (std::size_t k = 0; k < timed.size(); ++k) finalists[k].timed = std::move(timed[k]);
  return finalists;
}

std::vector<Finalist> find_netlists(const Design& design, const CellLibrary& library,
                                    const Baselines& baselines, MapParams params) {
  for (const Specimen& baseline : baselines.comb) params.landmarks.push_back(baseline.timed.value().path_ns);
  std::vector<XorNetwork> starts = design.alternatives;
  starts.push_back(design.datapath);
  starts.push_back(baselines.plain.datapath);
  return find_netlists(starts, {design.spec.maps().front().bits, design.spec.maps().back().bits}, library,
                       std::move(params));
}

const Finalist& choose_netlist(std::vector<Finalist>& finalists, const ClockTarget& target) {
  const auto rank = [&](const Finalist& finalist) {
    const TimedModule& timed = finalist.timed;
    const bool met = target.met_by(timed.path_ns);
    return std::tuple(!met, met ? target.cost(timed.area_ge, timed.path_ns) : 0, timed.path_ns,
                      timed.area_ge);
  };
  Finalist& best = *std::ranges::min_element(finalists, {}, rank);
  if (target.period && !target.met_by(best.timed.path_ns)) {
    // Longer annealing gains a few per cent, and never a whole level of gates.
    constexpr double kWithinReach = 0.9;
    // A run for another period takes another path, so it may not match this run's fastest circuit.
    constexpr double kSafeMargin = 1.08;
    throw PeriodUnmet(
        fmt::format("no circuit found meets `period={:g}`, so nothing was written: the fastest takes {:.4g} "
                    "ns, in {:.1f} GE; try `period={:.3g}`{}",
                    *target.period, best.timed.path_ns, best.timed.area_ge, kSafeMargin * best.timed.path_ns,
                    *target.period > kWithinReach * best.timed.path_ns
                        ? ", or give more time, which may find a faster one"
                        : ""));
  }
  best.chosen = true;
  return best;
}

void adopt_fast_netlist(Design& design, std::vector<Finalist>& finalists) {
  Finalist& best = *std::ranges::min_element(
      finalists, {}, [](const Finalist& one) { return one.timed.area_ge * one.timed.path_ns; });
  best.fast = true;
  design.fast_netlist = best.netlist;
}

void adopt_netlist(Design& design, std::vector<Finalist>& finalists, const ClockTarget& target) {
  const Finalist& best = choose_netlist(finalists, target);
  design.netlist = best.netlist;
  design.datapath = best.datapath;
  if (design.spec.maps_differ()) {
    design.sharing = "Both directions were optimised together, in the library's cells.";
  } else {
    std::ranges::fill(design.networks, best.datapath);
  }
}

}  // namespace mdsforge::flow
