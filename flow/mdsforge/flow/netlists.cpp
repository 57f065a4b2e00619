#include "mdsforge/flow/netlists.hpp"

#include <fmt/format.h>

#include "mdsforge/base/error.hpp"
#include "mdsforge/flow/build.hpp"
#include "mdsforge/plan/make_design.hpp"

namespace mdsforge::flow {

std::vector<Finalist> find_netlists(const Design& design, const CellLibrary& library,
                                    const Baselines& baselines, MapParams params) {
  for (const TimedModule& baseline : baselines.timed) params.landmarks.push_back(baseline.path_ns);
  std::vector<Datapath> starts = design.alternatives;
  starts.push_back(design.datapath);
  starts.push_back(plain_design(design.spec).datapath);
  const RecipeBook book(library.liberty(), library.surroundings(), design.spec.maps_differ());
  std::vector<Finalist> finalists;
  std::vector<CellNetlist> netlists;
  for (const Mapping& mapping : map_datapath(starts, book, params)) {
    // The walk knows its signals by sketches; this is where two with one sketch would show.
    const Datapath datapath = mapping.datapath();
    for (std::size_t k = 0; k < design.spec.maps().size(); ++k)
      ensure(datapath.network(k == 1).computes(design.spec.maps()[k].bits),
             "a mapped datapath fails its exact check");
    finalists.push_back({datapath, netlists.emplace_back(mapping.netlist()), {}});
  }
  if (params.budget.stopped()) return {};
  std::vector<TimedModule> timed = library.time(netlists, params.columns);
  for (std::size_t k = 0; k < timed.size(); ++k) finalists[k].timed = std::move(timed[k]);
  return finalists;
}

void adopt_netlist(Design& design, std::vector<Finalist>& finalists, const ClockTarget& target) {
  const auto rank = [&](const Finalist& finalist) {
    const TimedModule& timed = finalist.timed;
    const bool met = target.met_by(timed.path_ns);
    return std::tuple(!met, met ? target.cost(timed.area_ge, timed.path_ns) : 0, timed.path_ns,
                      timed.area_ge);
  };
  Finalist& best = *std::min_element(finalists.begin(), finalists.end(),
                                     [&](const Finalist& a, const Finalist& b) { return rank(a) < rank(b); });
  if (target.period && !target.met_by(best.timed.path_ns)) {
    throw PeriodUnmet(
        fmt::format("no circuit found meets `period={:g}`: the fastest takes {:.4g} ns, in {:.1f} GE; more "
                    "time may find a faster one, and nothing was written",
                    *target.period, best.timed.path_ns, best.timed.area_ge));
  }
  best.chosen = true;
  design.netlist = best.netlist;
  design.alternatives.clear();
  const std::string sharing = std::exchange(design.datapath, best.datapath).sharing;
  design.datapath.sharing = design.spec.maps_differ()
                                ? "Both directions were optimised together, in the library's cells."
                                : sharing;
  if (!design.spec.maps_differ())
    std::fill(design.networks.begin(), design.networks.end(), best.datapath.network());
}

}  // namespace mdsforge::flow
