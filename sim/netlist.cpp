#include "sim/netlist.hpp"

#include <fmt/core.h>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/topological_sort.hpp>
#include <map>
#include <nlohmann/json.hpp>
#include <unordered_map>
#include <unordered_set>

#include "mdsforge/io/files.hpp"
#include "sim/failure.hpp"

namespace mdsforge {
namespace {

class NetlistBuilder {
 public:
  Netlist build(const std::string& text, const std::string& top) {
    const auto json = nlohmann::json::parse(text);
    const auto& module = json.at("modules").at(top);
    for (const auto& [name, port] : module.at("ports").items()) {
      if (port.at("direction") == "inout")
        throw CheckFailure(fmt::format("the port {} is inout", printable(name)));
      auto& added = netlist_.ports.emplace_back(Netlist::Port{name, port.at("direction") == "input", {}});
      for (const auto& bit : port.at("bits")) added.nets.push_back(added.input ? driven(bit) : net(bit));
    }
    // The parser sorts by name; the text has the order of declaration.
    const std::size_t start = text.find("\"ports\": {", text.find("\n    \"" + top + "\": {"));
    std::map<std::string, std::size_t> place;
    for (const auto& port : netlist_.ports)
      place[port.name] = text.find("\n        " + nlohmann::json(port.name).dump() + ": {", start);
    std::sort(netlist_.ports.begin(), netlist_.ports.end(),
              [&](const auto& a, const auto& b) { return place[a.name] < place[b.name]; });
    for (const auto& cell : module.at("cells")) add_cell(cell.at("type"), cell.at("connections"));
    sort_gates();
    return std::move(netlist_);
  }

 private:
  int net(const nlohmann::json& bit) {
    // Each x or z is a net of its own, so that two of them never cancel.
    if (bit.is_string()) return bit == "0" ? Netlist::kLow : bit == "1" ? Netlist::kHigh : netlist_.nets++;
    const auto [found, fresh] = numbers_.emplace(bit.get<int>(), netlist_.nets);
    netlist_.nets += fresh ? 1 : 0;
    return found->second;
  }

  int driven(const nlohmann::json& bit) {
    const int id = net(bit);
    if (bit.is_string() || !driven_.insert(id).second) throw CheckFailure("a net has two drivers");
    return id;
  }

  void add_cell(const std::string& type, const nlohmann::json& pins) {
    using Kind = Netlist::Gate::Kind;
    const auto in = [&](const char* pin) { return net(pins.at(pin).at(0)); };
    const auto out = [&](const char* pin) { return driven(pins.at(pin).at(0)); };
    auto& gates = netlist_.gates;
    netlist_.xors += type == "$_XOR_" || type == "$_XNOR_" ? 1 : 0;
    if (type == "$_XOR_" || type == "$_AND_" || type == "$_OR_") {
      gates.push_back({type == "$_XOR_"   ? Kind::exclusive_or
                       : type == "$_AND_" ? Kind::both
                                          : Kind::either,
                       out("Y"), in("A"), in("B")});
    } else if (type == "$_XNOR_") {
      const int sum = netlist_.nets++;
      gates.push_back({Kind::exclusive_or, sum, in("A"), in("B")});
      gates.push_back({Kind::exclusive_or, out("Y"), sum, Netlist::kHigh});
    } else if (type == "$_NOT_" || type == "$_BUF_") {
      gates.push_back(
          {Kind::exclusive_or, out("Y"), in("A"), type == "$_NOT_" ? Netlist::kHigh : Netlist::kLow});
    } else if (type == "$_MUX_") {
      gates.push_back({Kind::select, out("Y"), in("A"), in("B"), in("S")});
    } else if (type == "$_DFF_P_") {
      netlist_.registers.push_back({out("Q"), in("D"), in("C")});
    } else if (type == "$_DFF_PN0_" || type == "$_DFF_PN1_") {
      netlist_.registers.push_back(
          {out("Q"), in("D"), in("C"), in("R"), type == "$_DFF_PN1_" ? Netlist::kHigh : Netlist::kLow});
    } else if (type != "$scopeinfo") {
      throw CheckFailure(
          fmt::format("it has a cell of type {}, which is neither a gate nor a register on the rising edge",
                      printable(type)));
    }
  }

  void sort_gates() {
    boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS> reads(netlist_.nets);
    std::vector<const Netlist::Gate*> driver(netlist_.nets);
    for (const auto& gate : netlist_.gates) {
      driver[gate.output] = &gate;
      for (const int operand : {gate.a, gate.b, gate.select}) boost::add_edge(gate.output, operand, reads);
    }
    std::vector<std::size_t> order;
    std::vector<boost::default_color_type> colors(netlist_.nets);
    try {
      boost::topological_sort(reads, std::back_inserter(order), boost::color_map(colors.data()));
    } catch (const boost::not_a_dag&) {
      throw CheckFailure("it has a combinational loop");
    }
    std::vector<Netlist::Gate> sorted;
    for (const std::size_t id : order) {
      if (driver[id] != nullptr) sorted.push_back(*driver[id]);
    }
    netlist_.gates = std::move(sorted);
  }

  Netlist netlist_;
  std::unordered_map<int, int> numbers_;
  std::unordered_set<int> driven_;
};

}  // namespace

std::vector<int> Netlist::side(bool input) const {
  std::vector<int> all;
  for (const Port& port : ports) {
    if (port.input == input) all.insert(all.end(), port.nets.begin(), port.nets.end());
  }
  return all;
}

const std::vector<int>& Netlist::port(const std::string& name, bool input, int width) const {
  for (const Port& port : ports) {
    if (port.name == name && port.input == input && std::ssize(port.nets) == width) return port.nets;
  }
  throw CheckFailure(fmt::format("it has no {} {} of {} bits", input ? "input" : "output", name, width));
}

Netlist read_netlist(const std::string& reading, const std::string& top, const std::filesystem::path& folder,
                     const ToolLimits& limits) {
  constexpr std::size_t kLargestNetlist = std::size_t{1} << 30;
  const ScratchFolder own;
  const auto json = own.path() / "netlist.json";
  // Without its source positions and net names, the JSON is a third of the size.
  const ToolRun run = run_program({kYosys.program, "-q", "-p",
                                   fmt::format("{}; hierarchy -check -top {}; proc; flatten; memory_collect; "
                                               "memory_map; techmap; opt_clean -purge; "
                                               "setattr -unset src; write_json {}",
                                               reading, top, json.string())},
                                  folder, limits);
  if (run.status != 0 && run.output.find("ERROR:") != std::string::npos)
    throw CheckFailure("yosys refuses it: " + run.complaint());
  if (run.status != 0 || !std::filesystem::exists(json))
    throw ToolError("yosys gave no netlist: " + run.complaint());
  // yosys settles such a conflict in favour of the constant, where silicon would not.
  if (run.output.find("Driver-driver conflict") != std::string::npos)
    throw CheckFailure("a net has two drivers");
  try {
    return NetlistBuilder().build(read_file(json, kLargestNetlist), top);
  } catch (const nlohmann::json::exception& error) {
    throw ToolError(std::string("yosys gave a netlist that cannot be read: ") + printable(error.what(), 200));
  }
}

}  // namespace mdsforge
