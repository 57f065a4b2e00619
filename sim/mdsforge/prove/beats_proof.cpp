#include "mdsforge/prove/beats_proof.hpp"

#include <algorithm>

#include "mdsforge/tools/failure.hpp"

namespace mdsforge {

Unrolled through_beats(const Netlist& netlist, const std::vector<Beat>& beats, std::size_t way) {
  std::map<std::string, std::vector<int>> ports;
  for (const Netlist::Port& port : netlist.ports) ports[port.name] = port.nets;
  const bool clocked = ports.contains("clk_i");
  if (!clocked && !netlist.registers.empty())
    throw CheckFailure("it has registers, so it is not combinational");
  const std::vector<int>& data = ports.at(ports.contains("s_i") ? "s_i" : "x_i");
  int last = 0;
  for (const Beat& beat : beats) last = std::max(last, beat.x_from.value_or(0));

  Unrolling unrolling(netlist, last + static_cast<int>(data.size()),
                      clocked ? std::optional(ports["clk_i"][0]) : std::nullopt);
  const auto hold = [&](const std::vector<int>& port, std::size_t level) {
    unrolling.drive(port, Unrolling::constant(BitVector(port.size(), level)));
  };
  Unrolling::Nets y;
  Unrolling::Nets state;
  for (const Beat& beat : beats) {
    if (&beat != beats.data()) unrolling.advance();
    if (beat.x_from) unrolling.drive(data, unrolling.part_of_x(*beat.x_from, data.size()));
    if (beat.fed_back) unrolling.drive(data, state);
    if (beat.reads_inverse) hold(ports["inverse_i"], way);
    for (const auto& [name, level] : beat.levels) hold(ports.at(name), level);
    state = unrolling.read(ports["s_o"]);
    for (const int net : unrolling.read(beat.gives ? ports.at("y_o") : Unrolling::Nets())) y.push_back(net);
  }
  return unrolling.finish(y);
}

}  // namespace mdsforge
