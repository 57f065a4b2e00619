#include "mdsforge/emit/protocol.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mdsforge {

Protocol::Step Protocol::step(const State& state, const Controls& controls) const {
  const State now = controls.reset && spec_.params().reset == Reset::async ? idle() : state;
  Step step = serial_ ? serial_step(now, controls) : round_step(now, controls);
  if (controls.reset) {
    step.next = idle();
    step.new_tags = {};
  }
  return step;
}

Protocol::Step Protocol::round_step(const State& state, const Controls& controls) {
  const auto stages = static_cast<int>(state.size());
  const bool full = state.back() >= 0;
  const bool advance = !full || controls.out_ready;
  const bool takes = advance && controls.in_valid;
  Step step{advance, takes ? 0 : -1, takes, full ? 0 : -1, state.back(), stages + 1, state};
  if (advance) {
    step.next.pop_back();
    step.next.insert(step.next.begin(), takes ? static_cast<int>(controls.inverse) : -1);
  }
  for (int stage = 0; stage < stages; ++stage) step.new_tags[stage + (advance ? 1 : 2)] = stage + 2;
  return step;
}

Protocol::Step Protocol::serial_step(const State& state, const Controls& controls) const {
  const int m = spec_.layer().order();
  const int done = state[0];
  const bool loading = done < m;
  const bool takes = loading && controls.in_valid;
  Step step{loading, takes ? done : -1, takes && done == 0, loading ? -1 : done - m, state[1], 1, state};
  if (step.reads_inverse) step.next[1] = static_cast<int>(controls.inverse);
  if (takes || (!loading && controls.out_ready)) ++step.next[0];
  if (step.next[0] == 2 * m) {
    step.next = idle();
  } else {
    step.new_tags[1] = 1;
  }
  return step;
}

std::string Protocol::describe(const State& state) const {
  const int m = spec_.layer().order();
  if (serial_)
    return fmt::format("while word {} {}{}", state[0] % m, state[0] < m ? "is awaited" : "goes out",
                       state[1] == 1 ? " for the inverse" : "");
  return fmt::format("while {} vectors are in flight{}",
                     std::count_if(state.begin(), state.end(), [](int map) { return map >= 0; }),
                     state.back() == 1 ? " and an inverse is due" : "");
}

}  // namespace mdsforge
