// Cools a Walk from a given network, and keeps the smallest network that it passes. Without deadlines the
// walk goes over to the transposed network and back, where a sum becomes a fan-out and other moves are open.
//
// The network kept always computes the start's matrix, in time, with no more gates than the start.
#include "mdsforge/optimize/anneal.hpp"

#include <algorithm>
#include <cmath>

#include "mdsforge/optimize/walk.hpp"

namespace mdsforge {
namespace {

// The moves that one cooling can use, over the square of the signals.
constexpr double kMovesOfCooling = 100.0;

// flatten() must keep its count, so it walks nearly cold, and starts afresh when so many looks show no gain.
constexpr double kHeatOfFlattening = 0.002;
constexpr int kLooksOfFlattening = 1024;

constexpr int kMovesPerLook = 256;

}  // namespace

XorNetwork anneal(const XorNetwork& start, const AnnealParams& params, Random& random, Meter& meter) {
  XorNetwork best = start.pruned();
  if (best.xors() < 2 ||
      best.signals() * std::max<std::size_t>(params.group.size(), 1) > kMaxAnnealedSignals) {
    return best;
  }
  // Sums in the transposed network are fan-outs in this one, so each has moves that the other lacks.
  const bool alternate = params.group.empty() && !params.timing.bounded();
  const Timing untimed;
  // The time that one cooling can use grows with the square of the size; beyond it, cool again.
  const double coolings =
      std::ceil(meter.left().work() / (kMovesOfCooling * best.signals() * best.signals()));
  XorNetwork current = best;
  for (bool turned = false; !meter.spent(); turned = alternate && !turned) {
    Walk walk(current, alternate ? untimed : params.timing, params.group, random);
    const int offset = turned ? current.xors() - current.transposed().xors() : 0;
    walk.watch_below(best.xors() + offset);
    const double turn_at = meter.work_done() + kMovesPerTurn * current.signals();
    for (double progress = 0;
         (progress = meter.progress()) < 1 && !(alternate && meter.work_done() > turn_at);) {
      meter.charge(
          walk.run(kMovesPerLook, heat_at(std::fmod(progress * coolings, 1), params.warmth, params.timing)));
    }
    if (auto& record = walk.record()) {
      XorNetwork found = turned ? record->transposed() : std::move(*record);
      if (found.xors() < best.xors()) best = std::move(found);
    }
    // Wiring the set leaves out signals that nothing uses, which often beats the record.
    XorNetwork last = walk.set().network();
    current = last.transposed();
    if ((turned ? current : last).xors() < best.xors()) best = turned ? current : last;
  }
  return best;
}

XorNetwork flatten(const XorNetwork& start, const Timing& timing, Random& random, Meter& meter) {
  XorNetwork best = start;
  if (best.signals() > kMaxAnnealedSignals) return best;
  const int least = least_depth(start.matrix(), timing.arrival);
  // A ratchet: each output is due as it stands now, or one level under the whole network's depth.
  const auto deadlines_of = [&](const XorNetwork& network) {
    const auto level = network.levels(timing.arrival);
    const int target = network.depth(timing.arrival) - 1;
    std::vector<int> due;
    for (const int s : network.outputs()) {
      const int wanted = std::max(s == XorNetwork::kZero ? 0 : level[s], target);
      due.push_back(timing.bounded() ? std::min(wanted, timing.deadline[due.size()]) : wanted);
    }
    return due;
  };
  while (!meter.spent() && best.depth(timing.arrival) > least) {
    const Timing ratchet{timing.arrival, deadlines_of(best)};
    Walk walk(best, ratchet, {}, random);
    for (int look = 0; look < kLooksOfFlattening && !meter.spent(); ++look) {
      meter.charge(walk.run(kMovesPerLook, kHeatOfFlattening) + best.signals());
      XorNetwork now = walk.set().network();
      if (now.xors() > best.xors() || (now.xors() == best.xors() && deadlines_of(now) == ratchet.deadline))
        continue;
      best = std::move(now);
      break;
    }
  }
  return best;
}

}  // namespace mdsforge
