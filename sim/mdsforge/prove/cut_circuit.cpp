// The reader first records the drivers of each bit of each wire in each instance, and then builds nodes by a
// depth-first search from the ends. Every assignment counts as a driver. It flattens the hierarchy itself,
// since yosys takes minutes and gigabytes to do that for a million gates.
#include "mdsforge/prove/cut_circuit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <optional>
#include <span>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/source_text.hpp"
#include "mdsforge/prove/rtlil.hpp"
#include "mdsforge/tools/failure.hpp"

namespace mdsforge {
namespace {

class CircuitCutter {
 public:
  CircuitCutter(std::string_view design, const std::string& top, bool with_private_names)
      : with_private_names_(with_private_names) {
    bool is_black_box = false;
    Module* module = nullptr;
    for (const std::string_view line : rtlil::lines_of(design)) {
      if (line.starts_with("attribute \\blackbox ") || line.starts_with("attribute \\whitebox "))
        is_black_box = line.ends_with('1');
      if (line.starts_with("module "))
        module = &(modules_[line.substr(7)] = {std::exchange(is_black_box, false)});
      if (line.starts_with("wire "))
        module->wires[rtlil::words_of(line).back()] = rtlil::wire_of(rtlil::words_of(line));
      if (line.starts_with("process ") && !module->is_black_box)
        throw ToolError("yosys left a process in the netlist");
      if (module != nullptr) module->lines.push_back(line);
    }
    const std::string name = "\\" + top;
    if (!modules_.contains(name)) throw ToolError("yosys gave no netlist");
    add_instance(modules_.at(name), "", nullptr);
  }

  CutCircuit run() {
    for (int bit = kFirstWireBit; bit < std::ssize(bits_); ++bit) cut_shared_net(bit);
    spread_initial_values();
    // Whatever an output depends on comes first, since only that is counted.
    for (int end = 0; end < std::ssize(ends_); ++end) {
      if (ends_[end].always_matters) reach(end);
    }
    count_gates();
    find_clocks();
    // A register that nothing reads must still be the same, unless it is only yosys's name for a temporary.
    for (int end = 0; end < std::ssize(ends_); ++end) {
      if (!contains(ends_[end].name, "$")) reach(end);
    }
    for (const Instance& instance : instances_) {
      for (const auto& [name, bits] : instance.named) {
        for (const int bit : bits)
          circuit_.wires[instance.path + std::string(name)].push_back(bits_[bit].node);
      }
    }
    return std::move(circuit_);
  }

 private:
  using Op = CutCircuit::Node::Op;
  static constexpr int kUnseen = -1;
  static constexpr int kOpen = -2;  // Its operands are being resolved.
  static constexpr int kX = 2;
  static constexpr int kZ = 3;
  static constexpr int kFirstWireBit = 4;

  using Ports = std::map<std::string_view, std::vector<int>>;
  using WireBits = std::unordered_map<std::string_view, std::vector<int>>;
  struct Module {
    bool is_black_box = false;
    std::vector<std::string_view> lines{};
    rtlil::Wires wires{};
  };
  struct Instance {
    const Module& module;
    std::string path;  // Such as "core.round.", or empty for the top.
    WireBits named{};
  };
  // A bit of a wire, which copies its drivers, or the output of a cell.
  struct Bit {
    std::optional<Op> op{};
    std::vector<int> operands{};
    std::string label{};
    const Instance* instance = nullptr;
    std::string_view wire{};
    int index = 0;
    int end = -1;  // The end whose output a variable is.
    char initial = 'x';
    int node = kUnseen;
  };
  struct PendingEnd {
    std::string name;
    CutCircuit::End end{};  // Its pins are bits until it is reached.
    bool always_matters = true;
    bool reached = false;
  };

  int add_bit(Bit bit) {
    bits_.push_back(std::move(bit));
    return static_cast<int>(bits_.size()) - 1;
  }

  void drive(int bit, int driver) {
    if (bit < kFirstWireBit) throw CheckFailure("a constant is driven");
    bits_[bit].operands.push_back(driver);
  }

  static std::string bare(std::string_view name) {
    return std::string(name.substr(rtlil::is_named(name) ? 1 : 0));
  }

  [[nodiscard]] std::string name_of(int bit) const {
    const Bit& own = bits_[bit];
    const rtlil::Wire& wire = own.instance->module.wires.at(own.wire);
    return own.instance->path + bare(own.wire) +
           (wire.width > 1 ? fmt::format("[{}]", wire.source_index(own.index)) : "");
  }

  // `outside` has the bits on the instance's ports. It is null for the top.
  void add_instance(const Module& module, const std::string& path, const Ports* outside) {
    Instance& instance = instances_.emplace_back(Instance{module, path});
    WireBits wires;
    rtlil::Signal initial;
    for (std::size_t k = 0; k < module.lines.size(); ++k) {
      const rtlil::Words words = rtlil::words_of(module.lines[k]);
      if (words[0] == "attribute" && words.at(1) == "\\init")
        initial = rtlil::signal_at(words, 2, module.wires);
      if (words[0] == "wire")
        wires[words.back()] = add_wire(instance, words.back(), std::exchange(initial, {}), outside);
      if (words[0] == "cell") k = add_cell(instance, wires, k);
      if (words[0] != "connect") continue;
      std::size_t at = 1;
      const std::vector<int> to = bits_at(words, at, module, wires);
      const std::vector<int> from = bits_at(words, at, module, wires);
      for (std::size_t b = 0; b < to.size(); ++b) drive(to[b], from.at(b));
    }
    std::erase_if(wires,
                  [&](const auto& wire) { return !with_private_names_ && !rtlil::is_named(wire.first); });
    instance.named = {wires.begin(), wires.end()};
  }

  std::vector<int> add_wire(const Instance& instance, std::string_view name, const rtlil::Signal& initial,
                            const Ports* outside) {
    using Port = rtlil::Wire::Port;
    const rtlil::Wire& wire = instance.module.wires.at(name);
    std::vector<int> bits(wire.width);
    for (int k = 0; k < wire.width; ++k) {
      int& bit = bits[k] = add_bit({.instance = &instance,
                                    .wire = name,
                                    .index = k,
                                    .initial = k < std::ssize(initial) ? initial[k].level : 'x'});
      if (wire.port != Port::none && outside == nullptr) add_port(bit, wire);
      if (wire.port == Port::none || outside == nullptr) continue;
      const auto connected = outside->find(name.substr(1));
      if (connected == outside->end() || k >= std::ssize(connected->second)) continue;
      const int other = connected->second[k];
      if (wire.port == Port::input || (wire.port == Port::inout && other < kFirstWireBit)) drive(bit, other);
      if (wire.port == Port::output) drive(other, bit);
      if (wire.port == Port::inout && other >= kFirstWireBit) bit = other;
    }
    return bits;
  }

  void add_port(int bit, const rtlil::Wire& wire) {
    using Port = rtlil::Wire::Port;
    if (wire.port != Port::output) {
      const int input = add_bit({Op::variable, {}, "the input " + name_of(bit)});
      drive(bit, input);
      input_names_[input] = fmt::format("{}[{}]", bare(bits_[bit].wire), bits_[bit].index);
    }
    const std::string kind = fmt::format("port {} {}", wire.position, static_cast<int>(wire.port));
    ends_.push_back(
        {(wire.port == Port::input ? "the input " : "the output ") + name_of(bit), {kind, {{"value", bit}}}});
  }

  static std::vector<int> bits_at(const rtlil::Words& words, std::size_t& at, const Module& module,
                                  const WireBits& wires) {
    std::vector<int> bits;
    for (const rtlil::Bit& bit : rtlil::read_signal(words, at, module.wires)) {
      bits.push_back(!bit.wire.empty()                      ? wires.at(bit.wire).at(bit.index)
                     : bit.level == '0' || bit.level == '1' ? bit.level - '0'
                     : bit.level == 'z'                     ? kZ
                                                            : kX);
    }
    return bits;
  }

  // Reads the cell that starts at `line`, and returns the index of its last line.
  std::size_t add_cell(const Instance& instance, const WireBits& wires, std::size_t line) {
    const std::vector<std::string_view>& lines = instance.module.lines;
    const rtlil::Words head = rtlil::words_of(lines[line]);
    const std::string_view type = head.at(1);
    std::string kind(type);
    Ports ports;
    while (lines.at(++line) != "end") {
      const rtlil::Words words = rtlil::words_of(lines[line]);
      if (words[0] == "parameter") kind.append("; ").append(lines[line]);
      std::size_t at = 2;
      if (words[0] == "connect") ports[words.at(1).substr(1)] = bits_at(words, at, instance.module, wires);
    }
    if (type == "$scopeinfo" || add_gate(type, ports)) return line;
    const std::string name = instance.path + bare(head.at(2));
    const rtlil::Wire output{.port = rtlil::Wire::Port::output};
    if (const auto module = modules_.find(type); module != modules_.end()) {
      if (module->second.is_black_box)
        add_box("the instance " + name, kind, ports, module->second.wires, true);
      if (!module->second.is_black_box) add_instance(module->second, name + ".", &ports);
    } else if (type.starts_with('$') && ports.contains("Y")) {
      add_opaque(kind, ports);
    } else if (type.starts_with('$') && ports.contains("Q") && ports.at("Q").size() == 1) {
      ++circuit_.registers;
      add_box("the register " + name_of(ports.at("Q")[0]), kind, ports, {{"\\Q", output}}, false);
    } else if (type == "$mem_v2") {
      add_box("the memory " + name, kind, ports, {{"\\RD_DATA", output}}, true);
    } else {
      throw CheckFailure(
          fmt::format("it has a cell of type {}, whose ports are not declared", printable(bare(type))));
    }
    return line;
  }

  bool add_gate(std::string_view type, Ports& ports) {
    if (!type.starts_with("$_") || !ports.contains("Y")) return false;
    const auto gate = [&](Op op, std::vector<int> operands) { return add_bit({op, std::move(operands)}); };
    const auto negated = [&](int bit) { return gate(Op::exclusive_or, {bit, CutCircuit::kHigh}); };
    const auto pin = [&](const char* name) { return ports.at(name).at(0); };
    const std::string_view name = type.substr(2, type.size() - 3);
    int value = 0;
    if (is_one_of(name, {"BUF", "NOT"})) {
      value = pin("A");
    } else if (is_one_of(name, {"MUX", "NMUX"})) {
      value = gate(Op::select, {pin("A"), pin("B"), pin("S")});
    } else if (is_one_of(name, {"XOR", "XNOR", "AND", "NAND", "ANDNOT", "OR", "NOR", "ORNOT"})) {
      const Op op = name[0] == 'X' ? Op::exclusive_or : contains(name, "AND") ? Op::both : Op::either;
      value = gate(op, {pin("A"), name.ends_with("NOT") ? negated(pin("B")) : pin("B")});
    } else {
      return false;
    }
    drive(pin("Y"), name[0] == 'N' || name == "XNOR" ? negated(value) : value);
    return true;
  }

  void add_opaque(const std::string& kind, const Ports& ports) {
    std::vector<int> inputs;
    for (const auto& [port, bits] : ports) {
      if (port != "Y") inputs.insert(inputs.end(), bits.begin(), bits.end());
    }
    for (int k = 0; const int bit : ports.at("Y"))
      drive(bit, add_bit({Op::opaque, inputs, fmt::format("{}; bit {}", kind, k++)}));
  }

  // A port that `directions` does not list is an input.
  void add_box(const std::string& name, const std::string& kind, const Ports& ports,
               const rtlil::Wires& directions, bool always_matters) {
    using Port = rtlil::Wire::Port;
    const auto end = static_cast<int>(ends_.size());
    ends_.push_back({name, {kind}, always_matters});
    for (const auto& [port, bits] : ports) {
      const auto declared = directions.find("\\" + std::string(port));
      const Port direction = declared != directions.end() ? declared->second.port : Port::input;
      for (std::size_t k = 0; k < bits.size(); ++k) {
        const std::string pin = bits.size() > 1 ? fmt::format("{}[{}]", port, k) : std::string(port);
        if (direction != Port::output) ends_[end].end.pins.emplace(pin, bits[k]);
        if (direction != Port::input && bits[k] >= kFirstWireBit)
          drive(bits[k], add_bit({.op = Op::variable, .label = fmt::format("{}.{}", name, pin), .end = end}));
      }
    }
  }

  // What a net with several drivers carries is not logic. It is the same in two designs if its drivers are.
  void cut_shared_net(int bit) {
    if (bits_[bit].op || bits_[bit].operands.size() < 2) return;
    PendingEnd& net =
        ends_.emplace_back(PendingEnd{"the net " + name_of(bit) + ", which has several drivers,"});
    for (const int driver : std::exchange(bits_[bit].operands, {})) net.end.pins.emplace("", driver);
    bits_[bit].op = Op::variable;
    bits_[bit].label = net.name;
  }

  [[nodiscard]] int source_of(int bit) const {
    for (std::size_t steps = 0; !bits_[bit].op && !bits_[bit].operands.empty() && steps < bits_.size();
         ++steps)
      bit = bits_[bit].operands[0];
    return bit;
  }

  // yosys may put an initial value on a wire that is only a copy of the register's output.
  void spread_initial_values() {
    std::map<int, char> values;
    for (int bit = 0; bit < std::ssize(bits_); ++bit) {
      if (bits_[bit].initial != 'x') values[bits_[source_of(bit)].end] = bits_[bit].initial;
    }
    for (const auto& [end, value] : values) {
      if (end >= 0) ends_[end].end.kind += fmt::format("; initially {}", value);
    }
  }

  void find_clocks() {
    std::vector<bool> clocks(circuit_.nodes.size());
    for (const auto& [name, end] : circuit_.ends) {
      for (const auto& [pin, node] : end.pins) {
        if (pin == "C" || pin.starts_with("RD_CLK") || pin.starts_with("WR_CLK") ||
            (pin == "E" && contains(end.kind, "LATCH")))
          clocks[node] = true;
      }
    }
    for (std::size_t k = clocks.size(); k-- > 0;) {
      for (const int operand : circuit_.nodes[k].operands) clocks[operand] = clocks[operand] || clocks[k];
    }
    for (const auto& [bit, name] : input_names_) {
      if (bits_[bit].node >= 0 && clocks[bits_[bit].node]) circuit_.clocks.push_back(name);
    }
  }

  // Resolves an end, and then every end whose output that reads.
  void reach(int first) {
    for (pending_ = {first}; !pending_.empty();) {
      PendingEnd& own = ends_[pending_.back()];
      pending_.pop_back();
      if (std::exchange(own.reached, true)) continue;
      for (auto& [pin, bit] : own.end.pins) bit = resolve(bit);
      if (!circuit_.ends.emplace(own.name, own.end).second)
        throw CheckFailure(fmt::format("it has {} twice", printable(own.name, 200)));
    }
  }

  // The operands of a bit that must be resolved next. A multiplexer with a constant select becomes a copy, so
  // that logic which is switched off has no part in the circuit.
  std::span<const int> operands_wanted(Bit& bit) {
    if (bit.op != Op::select) return bit.operands;
    const int pick = bits_[bit.operands[2]].node;
    if (pick < 0) return std::span(bit.operands).subspan(2);
    if (pick <= CutCircuit::kHigh) bit = {.operands = {bit.operands[pick]}, .node = bit.node};
    return bit.operands;
  }

  // The stack is explicit, because a chain of gates may be too long for recursion.
  int resolve(int root) {
    for (std::vector<int> stack{root}; !stack.empty();) {
      Bit& here = bits_[stack.back()];
      const std::size_t height = stack.size();
      if (here.node == kUnseen) here.node = kOpen;
      for (const int operand : here.node == kOpen ? operands_wanted(here) : std::span<const int>()) {
        if (bits_[operand].node == kOpen) fail_on_loop(stack);
        if (bits_[operand].node == kUnseen) stack.push_back(operand);
      }
      if (stack.size() > height) continue;
      if (here.node == kOpen) here.node = node_of(here);
      stack.pop_back();
    }
    return bits_[root].node;
  }

  [[noreturn]] void fail_on_loop(const std::vector<int>& stack) const {
    const auto named = std::find_if(stack.rbegin(), stack.rend(), [&](int bit) {
      return bits_[bit].node == kOpen && rtlil::is_named(bits_[bit].wire);
    });
    throw CheckFailure("it has a combinational loop" +
                       (named == stack.rend() ? "" : " through " + printable(name_of(*named), 200)));
  }

  int node_of(const Bit& bit) {
    if (!bit.op) return bit.operands.empty() ? resolve(kZ) : bits_[bit.operands[0]].node;
    CutCircuit::Node node{*bit.op, bit.operands, bit.label};
    for (int& operand : node.operands) operand = bits_[operand].node;
    if (bit.end >= 0) pending_.push_back(bit.end);
    if (const int simpler = decided_by_constant(node); simpler >= 0) return simpler;
    circuit_.nodes.push_back(std::move(node));
    return static_cast<int>(circuit_.nodes.size()) - 1;
  }

  static int decided_by_constant(const CutCircuit::Node& node) {
    constexpr int kLow = CutCircuit::kLow;
    constexpr int kHigh = CutCircuit::kHigh;
    if (node.op == Op::variable || node.op == Op::opaque) return -1;
    if (node.op == Op::select) return node.operands[0] == node.operands[1] ? node.operands[0] : -1;
    const auto [least, other] = std::minmax(node.operands[0], node.operands[1]);
    if (least > kHigh) return -1;
    if (node.op == Op::exclusive_or) return least == kLow ? other : other == kHigh ? kLow : -1;
    return (least == kHigh) == (node.op == Op::both) ? other : least;
  }

  void count_gates() {
    const std::vector<CutCircuit::Node>& nodes = circuit_.nodes;
    std::vector<int> tails(nodes.size(), -1);
    for (const auto& [name, end] : circuit_.ends) {
      for (const auto& [pin, node] : end.pins) tails[node] = 0;
    }
    for (std::size_t k = nodes.size(); k-- > 0;) {
      if (tails[k] < 0) continue;
      const int joins = std::ranges::count_if(nodes[k].operands,
                                              [](int operand) { return operand > CutCircuit::kHigh; }) > 1
                            ? 1
                            : 0;
      circuit_.gates += joins;
      circuit_.xors += nodes[k].op == Op::exclusive_or ? joins : 0;
      circuit_.depth = std::max(circuit_.depth, tails[k] + joins);
      for (const int operand : nodes[k].operands) tails[operand] = std::max(tails[operand], tails[k] + joins);
    }
  }

  bool with_private_names_;
  CutCircuit circuit_;
  std::map<std::string_view, Module> modules_;
  std::deque<Instance> instances_;
  std::deque<Bit> bits_{{.op = Op::constant, .node = CutCircuit::kLow},
                        {.op = Op::constant, .node = CutCircuit::kHigh},
                        {Op::variable, {}, "x"},
                        {Op::variable, {}, "z"}};

  std::vector<PendingEnd> ends_;
  std::vector<int> pending_;

  std::map<int, std::string> input_names_;
};

}  // namespace

CutCircuit cut_circuit_of(std::string_view design, const std::string& top, bool with_private_names) {
  return CircuitCutter(design, top, with_private_names).run();
}

}  // namespace mdsforge
