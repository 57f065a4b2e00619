// The gates are copied once for each clock. A copy that is constant, unknown or the same as an earlier gate
// is not made, so the result is little larger than the logic between x and y. Every simplification here also
// holds when an operand is unknown.
#include "mdsforge/prove/unrolling.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mdsforge/base/source_text.hpp"

namespace mdsforge {

Unrolling::Unrolling(const Netlist& source, int width_of_x, std::optional<int> clock)
    : source_(source), clock_(clock), x_(width_of_x), clock_net_(result_.nets++) {
  result_.causes[clock_net_] = "the clock is used as data";
  for (int& net : x_) net = result_.nets++;
  state_.assign(source.registers.size(), unknown("a register still holds an earlier, unknown value"));
  begin_clock();
}

Unrolling::Nets Unrolling::part_of_x(int first, std::size_t count) const {
  return {x_.begin() + first, x_.begin() + first + static_cast<int>(count)};
}

void Unrolling::reset() {
  for (std::size_t k = 0; k < state_.size(); ++k) {
    const Netlist::Register& bit = source_.registers[k];
    if (bit.reset != Netlist::kHigh && bit.reset_value <= Netlist::kHigh) state_[k] = bit.reset_value;
  }
}

void Unrolling::drive(const Nets& port, const Nets& values) {
  for (std::size_t k = 0; k < port.size(); ++k) values_[port[k]] = values.at(k);
}

void Unrolling::hold(const Nets& port, const BitVector& value) {
  for (std::size_t k = 0; k < port.size(); ++k) values_[port[k]] = value[k] ? Netlist::kHigh : Netlist::kLow;
}

void Unrolling::add_to_y(const Nets& port) { std::ranges::copy(read(port), std::back_inserter(y_)); }

Unrolling::Nets Unrolling::read(const Nets& port) {
  settle();
  Nets values = port;
  for (int& net : values) net = values_[net];
  return values;
}

void Unrolling::advance() {
  settle();
  for (std::size_t k = 0; k < state_.size(); ++k) {
    const Netlist::Register& bit = source_.registers[k];
    const bool steady = values_[bit.clock] == clock_net_ && values_[bit.reset] == Netlist::kHigh;
    if (steady) state_[k] = values_[bit.next];
  }
  begin_clock();
}

CombLogic Unrolling::finish(const BitVector& offset) {
  for (const int k : ones(offset))
    y_[k] = gate(Gate::Kind::exclusive_or, y_[k], Netlist::kHigh, Netlist::kLow);
  const Cone cone(result_, {}, y_);
  const auto idle = std::stable_partition(result_.gates.begin(), result_.gates.end(),
                                          [&](const Gate& each) { return cone.nets[each.output]; });
  result_.idle_gates.assign(idle, result_.gates.end());
  result_.gates.erase(idle, result_.gates.end());
  return {std::move(result_), x_, y_};
}

void Unrolling::begin_clock() {
  values_.assign(source_.nets, unknown("a net has no known value"));
  values_[Netlist::kLow] = Netlist::kLow;
  values_[Netlist::kHigh] = Netlist::kHigh;
  for (const auto& [net, cause] : source_.causes) values_[net] = unknown(cause);
  for (const Netlist::Port& port : source_.ports) {
    if (port.input)
      drive(port.nets,
            Nets(port.nets.size(),
                 unknown(fmt::format("the input {} is read in a clock in which it may have any value",
                                     printable(port.name)))));
  }
  if (clock_) values_[*clock_] = clock_net_;
  settled_ = false;
}

// A register on another clock, or whose reset may act, can change at any time.
void Unrolling::settle() {
  while (!std::exchange(settled_, true)) {
    for (std::size_t k = 0; k < state_.size(); ++k) values_[source_.registers[k].output] = state_[k];
    for (const auto* gates : {&source_.gates, &source_.idle_gates}) {
      for (const Gate& each : *gates)
        values_[each.output] = gate(each.kind, values_[each.a], values_[each.b], values_[each.select]);
    }
    for (std::size_t k = 0; k < state_.size(); ++k) {
      const Netlist::Register& bit = source_.registers[k];
      const char* fault = values_[bit.clock] != clock_net_
                              ? "a register is not on the rising edge of the clock"
                          : values_[bit.reset] != Netlist::kHigh ? "a register's reset is not held inactive"
                                                                 : nullptr;
      if (fault == nullptr) continue;
      settled_ &= result_.causes.contains(state_[k]);
      state_[k] = unknown(fault);
    }
  }
}

int Unrolling::unknown(const std::string& cause) {
  const auto [place, fresh] = unknowns_.try_emplace(cause, result_.nets);
  if (fresh) result_.causes[result_.nets++] = cause;
  return place->second;
}

int Unrolling::gate(Gate::Kind kind, int a, int b, int select) {
  if (kind != Gate::Kind::select && a > b) std::swap(a, b);
  const Gate made{kind, result_.nets, a, b, select};
  if (const auto net = made.folded()) return *net;
  for (const int operand : {a, b}) {
    if (kind == Gate::Kind::exclusive_or && operand != clock_net_ && result_.causes.contains(operand))
      return operand;
  }
  const auto [place, fresh] = made_.try_emplace({static_cast<int>(kind), a, b, select}, result_.nets);
  if (fresh) result_.gates.push_back({kind, result_.nets++, a, b, select});
  return place->second;
}

Cone::Cone(const Netlist& netlist, const AffineValues::Held& held, const std::vector<int>& ends)
    : nets(netlist.nets) {
  const auto values = held.empty() ? AffineValues::blank(netlist) : AffineValues::constants(netlist, held);
  for (const int net : ends) nets[net] = true;
  for (bool grew = true; std::exchange(grew, false);) {
    AffineValues::mark_sources(netlist, values, nets);
    for (const Netlist::Register& bit : netlist.registers) {
      if (!nets[bit.output]) continue;
      has_registers = true;
      for (const int net : {bit.next, bit.clock, bit.reset}) {
        grew |= !nets[net];
        nets[net] = true;
      }
    }
  }
  for (const Netlist::Gate& gate : netlist.gates) {
    const bool varies = values[gate.a] == AffineValues::kUnknown && values[gate.b] == AffineValues::kUnknown;
    xors += nets[gate.output] && varies && gate.kind == Netlist::Gate::Kind::exclusive_or ? 1 : 0;
  }
}

bool Cone::has_any(const std::vector<int>& port) const {
  return std::ranges::any_of(port, [&](int net) { return nets[net]; });
}

}  // namespace mdsforge
