// Anneals a set of steps a ^= b by the identities between them. Equal steps cancel. Two opposite steps are
// one step and an exchange of the wires' names. Any other two that do not commute can be swapped at the price
// of a third step.
//
// Each step has a time, and may move freely between the steps that it does not commute with. Under a bound,
// time is cut into so many layers, and two steps on one wire in one layer are a clash. Clashes cost energy
// too, and a program without any is within the bound.
//
// Every move is such an identity, so the program's matrix never changes.
#include "mdsforge/optimize/in_place/step_walk.hpp"

#include <algorithm>

#include "mdsforge/base/annealing.hpp"
#include "mdsforge/base/arithmetic.hpp"
#include "mdsforge/optimize/in_place/timed_steps.hpp"

namespace mdsforge::in_place {
namespace {

// The chance of accepting a move that costs a step. Without a bound, a program grows faster than it shrinks
// above about 0.07. Under a bound few steps find room, so the walk can be warmer. Matrices differ, so each
// run draws a warmth that scales these.
constexpr Schedule kChanceOfStep{0.03, 0.011};
constexpr Schedule kChanceOfStepBounded{0.06, 0.02};
constexpr double kMostWarmth = 2;
constexpr double kMostWarmthBounded = 3;
// The energy of a clash over the temperature. At the end, hardly any is left.
constexpr Schedule kWeightOfClash{2.5, 8};
// This share of the moves that cost a step exchange two wires, which no swap of steps can do.
constexpr double kChanceOfExchange = 0.5;

// A move counts as so much of a move over gates, and one more for every kStepsOfWirePerWork steps on a wire.
constexpr double kWorkOfMove = 0.4;
constexpr double kStepsOfWirePerWork = 100;

class StepWalk {
 public:
  StepWalk(const InPlaceProgram& start, std::optional<int> max_layers, Random& random)
      : random_(random),
        warmth_(1 + ((max_layers ? kMostWarmthBounded : kMostWarmth) - 1) * random.fraction()),
        steps_(start.wires(), max_layers.value_or(0)),
        outputs_(start.outputs) {
    // A start that is too deep is squeezed evenly.
    const int layers = max_layers.value_or(1);
    const Time each = kLayer / std::max(start.layers(), layers) * layers & ~Time{1};
    const std::vector<int> layer_of = start.layer_of_steps();
    for (std::size_t k = 0; k < layer_of.size(); ++k)
      steps_.add({start.steps[k].target, start.steps[k].source,
                  between(layer_of[k] * each, (layer_of[k] + 1) * each)});
  }

  [[nodiscard]] const TimedSteps& steps() const { return steps_; }
  [[nodiscard]] const std::vector<int>& outputs() const { return outputs_; }

  void cool_to(double progress) {
    step_chance_ = warmth_ * (steps_.layers() > 0 ? kChanceOfStepBounded : kChanceOfStep).at(progress);
    const double chance = exponential(-kWeightOfClash.at(progress));
    for (int k = 0; k < std::ssize(clash_chances_); ++k) clash_chances_[k] = to_the_power(chance, k);
  }

  void move() {
    const std::uint64_t draw = random_.next();
    const int id = static_cast<int>((draw >> 32) * steps_.size() >> 32);
    const TimedStep step = steps_.all()[id];
    const Room room = steps_.room(step);
    if (const int twin = steps_.most_between(step) > 1 ? steps_.twin(step, room, id) : kNone; twin != kNone) {
      steps_.remove(std::max(id, twin));
      return steps_.remove(std::min(id, twin));
    }
    const int way = static_cast<int>(draw & 1);
    const int met = room.obstacles[way];
    if (opposite(step, met)) {
      steps_.remove(id);
      return absorb(step, met == steps_.size() ? id : met);
    }
    if (met == kNone || !pass(id, met, way)) move_within(room, id);
  }

 private:
  using Room = TimedSteps::Room;
  static constexpr int kNone = TimedSteps::kNone;

  [[nodiscard]] bool opposite(const TimedStep& step, int other) const {
    return other != kNone && steps_.all()[other].target == step.source &&
           steps_.all()[other].source == step.target;
  }

  Time between(Time first, Time end) {
    return (first + static_cast<Time>(random_.fraction() * static_cast<double>(end - first - 1))) & ~Time{1};
  }

  // Draws a time in the room, and prefers the layers where the step has fewer clashes. A narrow room may have
  // none.
  std::optional<Time> draw_time(const TimedStep& step, const Room& room) {
    const auto [after, before] = room.ends;
    Time layer = (after + 1) & -kLayer;
    if (steps_.layers() > 0 && layer + kLayer < before) {
      double total = 0;
      for (Time other = layer; other < before; other += kLayer)
        total += clash_chances_[steps_.clashes_of(step.target, step.source, other)];
      for (total *= random_.fraction(); layer + kLayer < before; layer += kLayer) {
        total -= clash_chances_[steps_.clashes_of(step.target, step.source, layer)];
        if (total < 0) break;
      }
    }
    const Time time = between(std::max(after + 1, layer), std::min(before, layer + kLayer));
    return time > after && time < before ? std::optional(time) : std::nullopt;
  }

  bool move_within(const Room& room, int id) {
    const TimedStep& step = steps_.all()[id];
    steps_.lift(id);
    const auto time = draw_time(step, room);
    steps_.put_down(id, time.value_or(step.time));
    return time.has_value();
  }

  // Whether a move is made that adds so many clashes, and that would otherwise have this chance.
  [[nodiscard]] bool accepts(int clashes, double chance, double draw) const {
    return clashes >= 0 ? draw < chance * clash_chances_[clashes] : draw * clash_chances_[-clashes] < chance;
  }

  void exchange_names_after(const TimedStep& step) {
    steps_.exchange_names(step.target, step.source, step.time);
    for (int& wire : outputs_)
      wire ^= wire == step.target || wire == step.source ? step.target ^ step.source : 0;
  }

  // A step has reached its opposite. What is left is the later of the two, and an exchange of names.
  void absorb(const TimedStep& step, int opposite) {
    const TimedStep met = steps_.all()[opposite];
    if (met.time < step.time) {
      steps_.remove(opposite);
      steps_.add({step.target, step.source, met.time});
    }
    exchange_names_after(met);
  }

  // a ^= b is also b ^= a, a ^= b, and an exchange of names. No other step on those wires may come between
  // the two.
  void split(int id, double draw) {
    const TimedStep step = steps_.all()[id];
    const int clashes = steps_.clashes();
    steps_.remove(id);
    const Room own = steps_.room({step.target, step.source, step.time + 1});
    const Room other = steps_.room({step.source, step.target, step.time + 1});
    const Room room{{std::max(own.ends[0], other.ends[0]), std::min(own.ends[1], other.ends[1])}};
    const Time time = draw_time(step, room).value_or(step.time);
    const auto [first, second] = std::minmax(time, step.time);
    steps_.add({step.target, step.source, second});
    const int rise = steps_.clashes() + steps_.clashes_of(step.source, step.target, first) - clashes;
    if (first == second || !accepts(rise, step_chance_, draw)) {
      steps_.lift(steps_.size() - 1);
      return steps_.put_down(steps_.size() - 1, step.time);
    }
    steps_.add({step.source, step.target, first});
    exchange_names_after({step.target, step.source, second});
  }

  // Swapping a ^= b and b ^= c costs the extra step a ^= c, which commutes with both, and which may vanish
  // again. Returns false if it has not touched the step.
  bool pass(int id, int met_id, int way) {
    const TimedStep step = steps_.all()[id];
    const TimedStep met = steps_.all()[met_id];
    TimedStep extra = step.target == met.source ? TimedStep{met.target, step.source, met.time}
                                                : TimedStep{step.target, met.source, met.time};
    const double draw = random_.fraction();
    if (draw >= step_chance_ && steps_.most_between(extra) == 0) return false;
    const Room room = steps_.room(extra);
    const int twin = steps_.twin(extra, room, kNone);
    const int end = room.obstacles[opposite(extra, room.obstacles[way]) ? way : 1 - way];
    const bool grows = twin == kNone && !opposite(extra, end);
    if (grows && draw >= step_chance_) return false;
    if (grows && random_.chance(kChanceOfExchange)) {
      split(id, draw);
      return true;
    }

    const int clashes = steps_.clashes();
    const auto extra_time = draw_time(extra, room);
    if (!extra_time || !move_within(steps_.room({step.target, step.source, met.time + 2 * way - 1}), id))
      return false;
    // The other step may now give way.
    for (const int each : {met_id, id}) {
      if (steps_.clashes() > clashes) move_within(steps_.room(steps_.all()[each]), each);
    }
    const int rise =
        steps_.clashes() - clashes + (grows ? steps_.clashes_of(extra.target, extra.source, *extra_time) : 0);
    if (!accepts(rise, grows ? step_chance_ : twin != kNone ? 1 / step_chance_ : 1, draw)) {
      for (const auto& [each, time] : {std::pair{id, step.time}, {met_id, met.time}}) {
        steps_.lift(each);
        steps_.put_down(each, time);
      }
    } else if (grows) {
      steps_.add({extra.target, extra.source, *extra_time});
    } else if (twin != kNone) {
      steps_.remove(twin);
    } else {
      absorb(extra, end);
    }
    return true;
  }

  Random& random_;
  double warmth_;
  TimedSteps steps_;
  std::vector<int> outputs_;
  double step_chance_ = 0;
  std::array<double, 7> clash_chances_{};  // By the number of clashes. Three steps cause six at most.
};

std::optional<InPlaceProgram> anneal(const InPlaceProgram& start, std::optional<int> max_layers,
                                     Random& random, Meter& meter) {
  StepWalk walk(start, max_layers, random);
  const TimedSteps& now = walk.steps();
  std::vector<TimedStep> best;
  InPlaceProgram program;
  const auto note = [&] {
    if (now.clashes() > 0 || (program.wires() > 0 && now.size() >= std::ssize(best))) return false;
    best = now.all();
    program.outputs = walk.outputs();
    return true;
  };
  note();
  std::int64_t idle = 0;
  for (double progress = 0; (progress = meter.progress()) < 1 && now.size() > 0;) {
    walk.cool_to(progress);
    for (int move = 0; move < kMovesPerBatch && now.size() > 0; ++move) {
      walk.move();
      // A large program improves all the time, so its copies are spaced out.
      ++idle;
      if (idle > now.size() / kMovesPerBatch * kMovesPerBatch && note()) idle = 0;
    }
    meter.charge(kMovesPerBatch * (kWorkOfMove + now.size() / kStepsOfWirePerWork / start.wires()));
  }
  note();
  if (program.wires() == 0) return std::nullopt;
  std::ranges::stable_sort(best, {}, &TimedStep::time);
  for (const TimedStep& step : best) program.steps.push_back({step.target, step.source});
  return program;
}

}  // namespace

InPlaceProgram anneal_steps(const InPlaceProgram& start, Random& random, Meter& meter) {
  return meter.spent() ? start : anneal(start, std::nullopt, random, meter).value();
}

std::optional<InPlaceProgram> anneal_within(const InPlaceProgram& start, int layers, Random& random,
                                            Meter& meter) {
  return layers < 1 || meter.spent() ? std::nullopt : anneal(start, layers, random, meter);
}

}  // namespace mdsforge::in_place
