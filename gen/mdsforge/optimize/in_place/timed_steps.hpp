#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace mdsforge::in_place {

/// The order of steps. The high bits are the layer, and the others leave room to place a step between any
/// two.
using Time = std::int64_t;
inline constexpr int kBitsOfLayer = 40;
inline constexpr Time kLayer = Time{1} << kBitsOfLayer;

struct TimedStep {
  int target;
  int source;
  Time time;
};

/// A program as a set of steps with times, for the walk. It lists the steps that read and write each wire,
/// and counts clashes: the steps beyond the first that use one wire in one layer.
class TimedSteps {
 public:
  static constexpr int kNone = -1;

  /// The open interval around a time in which a step can move.
  struct Room {
    std::array<Time, 2> ends;
    std::array<int, 2> obstacles{kNone, kNone};  ///< The step at each end, if there is exactly one.
  };

  /// With 0 layers, no clashes are counted.
  TimedSteps(int wires, int layers)
      : layers_(layers),
        end_(std::max(layers, 1) * kLayer),
        writes_(wires),
        reads_(wires),
        load_(static_cast<std::size_t>(wires) * layers) {}

  [[nodiscard]] const std::vector<TimedStep>& all() const { return steps_; }
  [[nodiscard]] int size() const { return static_cast<int>(steps_.size()); }
  [[nodiscard]] int clashes() const { return clashes_; }
  [[nodiscard]] int layers() const { return layers_; }
  /// No more steps than this lie between two wires, in either direction.
  [[nodiscard]] int most_between(const TimedStep& step) const { return between_[slot_of(step)]; }
  /// The clashes that one more step would add.
  [[nodiscard]] int clashes_of(int target, int source, Time time) const {
    return layers_ == 0 ? 0
                        : (load_[cell(target, time)] > 0 ? 1 : 0) + (load_[cell(source, time)] > 0 ? 1 : 0);
  }

  [[nodiscard]] Room room(const TimedStep& step) const {
    // Distances are unsigned, so that a step on the other side is very far away.
    std::array<std::uint64_t, 2> nearest{static_cast<std::uint64_t>(step.time),
                                         static_cast<std::uint64_t>(end_ - step.time - 1)};
    Room room{};
    for (const auto* list : {&reads_[step.target], &writes_[step.source]}) {
      for (const int id : *list) {
        const auto before = static_cast<std::uint64_t>(step.time - steps_[id].time - 1);
        const auto after = static_cast<std::uint64_t>(steps_[id].time - step.time - 1);
        if (before == nearest[0] && id != room.obstacles[0]) room.obstacles[0] = kNone;
        if (after == nearest[1] && id != room.obstacles[1]) room.obstacles[1] = kNone;
        room.obstacles[0] = before < nearest[0] ? id : room.obstacles[0];
        room.obstacles[1] = after < nearest[1] ? id : room.obstacles[1];
        nearest = {std::min(before, nearest[0]), std::min(after, nearest[1])};
      }
    }
    room.ends = {step.time - static_cast<Time>(nearest[0]) - 1,
                 step.time + static_cast<Time>(nearest[1]) + 1};
    return room;
  }

  /// Another step that equals this one and lies in its room.
  [[nodiscard]] int twin(const TimedStep& step, const Room& room, int itself) const {
    for (const int id : writes_[step.target]) {
      if (steps_[id].source == step.source && id != itself && steps_[id].time > room.ends[0] &&
          steps_[id].time < room.ends[1])
        return id;
    }
    return kNone;
  }

  void add(const TimedStep& step) {
    writes_[step.target].push_back(size());
    reads_[step.source].push_back(size());
    steps_.push_back(step);
    ++between_[slot_of(step)];
    count(step, 1);
  }

  /// The last step takes the number of the removed one.
  void remove(int id) {
    const auto forget = [](std::vector<int>& list, int gone) {
      *std::ranges::find(list, gone) = list.back();
      list.pop_back();
    };
    count(steps_[id], -1);
    --between_[slot_of(steps_[id])];
    forget(writes_[steps_[id].target], id);
    forget(reads_[steps_[id].source], id);
    if (const int last = size() - 1; id != last) {
      steps_[id] = steps_[last];
      *std::ranges::find(writes_[steps_[id].target], last) = id;
      *std::ranges::find(reads_[steps_[id].source], last) = id;
    }
    steps_.pop_back();
  }

  /// A step that is lifted causes no clashes until it is put down again.
  void lift(int id) { count(steps_[id], -1); }
  void put_down(int id, Time time) {
    steps_[id].time = time;
    count(steps_[id], 1);
  }

  /// Exchanges the names of two wires in all steps after a time.
  void exchange_names(int a, int b, Time time) {
    for (auto [lists, wire] : {std::pair{&writes_, &TimedStep::target}, {&reads_, &TimedStep::source}}) {
      moved_.clear();
      for (const int each : {a, b}) {
        std::erase_if((*lists)[each],
                      [&](int id) { return steps_[id].time > time && (moved_.push_back(id), true); });
      }
      for (const int id : moved_) {
        count(steps_[id].*wire, steps_[id].time, -1);
        --between_[slot_of(steps_[id])];
        steps_[id].*wire ^= a ^ b;
        ++between_[slot_of(steps_[id])];
        count(steps_[id].*wire, steps_[id].time, 1);
        (*lists)[steps_[id].*wire].push_back(id);
      }
    }
  }

 private:
  static constexpr int kSlots = 4096;
  static int slot_of(const TimedStep& step) {
    return (std::min(step.target, step.source) * 64 + std::max(step.target, step.source)) % kSlots;
  }
  [[nodiscard]] std::size_t cell(int wire, Time time) const {
    return static_cast<std::size_t>(wire) * layers_ + (time >> kBitsOfLayer);
  }
  void count(int wire, Time time, int change) {
    if (layers_ == 0) return;
    int& load = load_[cell(wire, time)];
    clashes_ += std::max(load + change, 1) - std::max(load, 1);
    load += change;
  }
  void count(const TimedStep& step, int change) {
    count(step.target, step.time, change);
    count(step.source, step.time, change);
  }

  int layers_;
  Time end_;
  std::vector<TimedStep> steps_;  // Their times are even, and differ for two that do not commute.
  std::vector<std::vector<int>> writes_;
  std::vector<std::vector<int>> reads_;
  std::vector<int> load_;              // The steps on each wire in each layer.
  std::array<int, kSlots> between_{};  // The steps by their pair of wires. Past 64 wires, pairs share a slot.
  int clashes_ = 0;
  std::vector<int> moved_;
};

}  // namespace mdsforge::in_place
