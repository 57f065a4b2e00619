// The reader first records the driver of each bit of each wire, and then builds gates by a depth-first search
// from the ports. Every assignment counts as a driver, so two on one net are found even if one is a constant.
// A fault is refused only if an output depends on it: a loop counter that two always blocks share does no
// harm.
#include "mdsforge/prove/netlist_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/base/source_text.hpp"
#include "mdsforge/prove/rtlil.hpp"
#include "mdsforge/tools/failure.hpp"

namespace mdsforge {
namespace {

ModuleInterface::Port declared_port(std::string_view name, const rtlil::Wire& wire) {
  return {std::string(name.substr(1)),
          wire.port == rtlil::Wire::Port::input,
          {wire.source_index(wire.width - 1), wire.source_index(0)},
          wire.is_signed};
}

class NetlistBuilder {
 public:
  Netlist build(const std::vector<std::string_view>& lines, const InnerNets& inner) {
    for (const std::string_view line : lines) {
      if (line.starts_with("wire "))
        wires_[rtlil::words_of(line).back()] = rtlil::wire_of(rtlil::words_of(line));
    }
    choose_inner_ports(inner);
    for (std::size_t k = 0; k < lines.size(); ++k) {
      const rtlil::Words words = rtlil::words_of(lines[k]);

      if (words[0] == "wire") add_wire(words.back(), wires_.at(words.back()));
      if (words[0] == "parameter") add_parameter(lines[k]);
      if (words[0] == "cell") k = add_cell(words.at(1), lines, k + 1);
      if (words[0] != "connect") continue;
      std::size_t at = 1;
      const auto to = bits_at(words, at);
      const auto from = bits_at(words, at);
      for (std::size_t b = 0; b < to.size(); ++b) drive(to[b], {Op::copy, {from.at(b)}});
    }
    for (const std::string_view name : inner_inputs_) cut(name);
    for (const auto& [position, name] : ports_) {
      const ModuleInterface::Port& port =
          netlist_.declared.ports.emplace_back(declared_port(name, wires_.at(name)));
      std::vector<int> nets(wires_.at(name).width);
      for (int bit = first_bit_.at(name); int& net : nets) net = resolve(bit++, netlist_.gates);
      netlist_.ports.push_back({port.name, port.input, std::move(nets)});
    }
    // Resolving one register's inputs may add more registers.
    for (std::size_t k = 0; k < netlist_.registers.size(); ++k) {
      const Netlist::Register bit = resolved(netlist_.registers[k]);
      netlist_.registers[k] = bit;
    }
    if (netlist_.has_inner_ports) return std::move(netlist_);
    judged_ = false;
    for (int bit = 0; bit < std::ssize(bits_); ++bit) resolve(bit, netlist_.idle_gates);
    for (Netlist::Register& bit : netlist_.idle_registers) bit = resolved(bit);
    return std::move(netlist_);
  }

 private:
  using Kind = Netlist::Gate::Kind;
  enum class Op {
    none,
    input,
    copy,
    invert,
    exclusive_or,
    exclusive_nor,
    both,
    either,
    select,
    flip_flop,
    unknown,
    unsupported
  };
  static constexpr int kUnseen = -1;
  static constexpr int kOpen = -2;  // Its operands are being resolved.

  struct Driver {
    Op op = Op::none;
    std::array<int, 3> operands{};  // Indices into `bits_`. An unused operand is the constant 0.
    std::string_view text{};        // The cause of an unknown, or the type of a cell.
  };
  // One bit of a wire. The first two are the constants.
  struct WireBit {
    std::string_view wire{};
    int index = 0;
    int net = kUnseen;
    int drivers = 0;
    Driver driver{};
  };

  void add_wire(std::string_view name, const rtlil::Wire& wire) {
    using Port = rtlil::Wire::Port;
    if (wire.port == Port::inout)
      throw CheckFailure(fmt::format("the port {} is inout", printable(name.substr(1))));

    first_bit_[name] = static_cast<int>(bits_.size());
    if (wire.port != Port::none) ports_[wire.position] = name;

    for (int k = 0; k < wire.width; ++k) {
      const auto bit = static_cast<int>(bits_.size());
      bits_.push_back({name, k});
      if (wire.port == Port::input && std::ranges::count(inner_inputs_, name) == 0) drive(bit, {Op::input});
    }
  }

  // The module's own inputs stay ports, so that they can be tied, and so do the outputs that are named.
  void choose_inner_ports(const InnerNets& inner) {
    using Port = rtlil::Wire::Port;
    int position = static_cast<int>(wires_.size());
    for (const Port side : {Port::input, Port::output}) {
      for (const std::string& name : side == Port::input ? inner.inputs : inner.outputs) {
        const auto wire = wires_.find("\\" + name);
        if (wire == wires_.end() || wire->second.port == side ||
            (side == Port::output && wire->second.port == Port::input))
          continue;
        wire->second.port = side;
        wire->second.position = ++position;
        if (side == Port::input) inner_inputs_.push_back(wire->first);
        netlist_.has_inner_ports = true;
      }
    }
    if (!netlist_.has_inner_ports) return;
    for (auto& [name, wire] : wires_) {
      if (wire.port == Port::inout) wire.port = Port::input;
      if (wire.port == Port::output && !inner.outputs.empty() &&
          std::ranges::count(inner.outputs, name.substr(1)) == 0)
        wire.port = Port::none;
    }
  }

  // Within an always block, a later statement reads the value and not the name. So the cut is made at the
  // driver.
  void cut(std::string_view name) {
    for (int k = 0; k < wires_.at(name).width; ++k) {
      int bit = first_bit_.at(name) + k;
      for (std::size_t steps = 0;
           bits_[bit].driver.op == Op::copy && bits_[bit].drivers == 1 && steps < bits_.size(); ++steps)
        bit = bits_[bit].driver.operands[0];
      if (bit <= Netlist::kHigh || !cut_bits_.insert(bit).second)
        throw InputError(fmt::format(
            "{} is a constant, or the same signal as another bit of the inputs, so it cannot be an input",
            name_of(first_bit_.at(name) + k)));
      bits_[bit].driver = {Op::input};
      // An input port that the net only copies is a port no longer.
      if (std::ranges::count(inner_inputs_, bits_[bit].wire) == 0 && !bits_[bit].wire.empty() &&
          wires_.at(bits_[bit].wire).port == rtlil::Wire::Port::input)
        ports_.erase(wires_.at(bits_[bit].wire).position);
    }
  }

  void add_parameter(std::string_view line) {
    const rtlil::Words words = rtlil::words_of(line);
    const auto name = std::ranges::find_if(words, rtlil::is_named);
    if (name == words.end()) return;
    netlist_.declared.parameters.push_back(
        {std::string(name->substr(1)),
         name + 1 == words.end() ? "" : rtlil::in_verilog({name[1].begin(), line.end()})});
  }

  // Replaces the wire bits on a register's inputs with their nets.
  Netlist::Register resolved(Netlist::Register bit) {
    for (int* net : {&bit.next, &bit.clock, &bit.reset, &bit.reset_value})
      *net = resolve(*net, netlist_.gates);
    return bit;
  }

  std::vector<int> bits_at(const rtlil::Words& words, std::size_t& at) {
    std::vector<int> bits;
    for (const rtlil::Bit& bit : rtlil::read_signal(words, at, wires_)) {
      if (!bit.wire.empty() || bit.level == '0' || bit.level == '1') {
        bits.push_back(bit.wire.empty() ? bit.level - '0' : first_bit_.at(bit.wire) + bit.index);
        continue;
      }
      // Each x or z is a net of its own, so that two of them never cancel.
      bits.push_back(add_bit({Op::unknown, {static_cast<int>(bits_.size())}, kLiteralCause}));
    }
    return bits;
  }

  // Adds a bit that belongs to no wire.
  int add_bit(const Driver& driver) {
    bits_.push_back({{}, 0, kUnseen, 1, driver});
    return static_cast<int>(bits_.size()) - 1;
  }

  void drive(int bit, const Driver& driver) {
    if (bit <= Netlist::kHigh) throw CheckFailure("a constant is driven");
    ++bits_[bit].drivers;
    bits_[bit].driver = driver;
  }

  // Decodes the cell types $_DFF_P_, $_DFF_PN0_, $_DFFSR_PPP_, $_ALDFF_PP_ and the like. After the P for the
  // rising edge, the letters give the active level of each further pin. Any other type gives nothing.
  std::optional<Netlist::Register> register_of(std::string_view type,
                                               const std::map<std::string_view, int>& pins) {
    const std::size_t second = type.find('_', 2);
    const std::string_view kind = type.substr(0, second);
    if (!is_one_of(kind, {"$_DFF", "$_DFFSR", "$_ALDFF"}) || type.at(second + 1) != 'P') return std::nullopt;
    const auto idle = [&](const char* pin, std::size_t letter) {
      return type.at(second + 2 + letter) == 'N' ? pins.at(pin) : add_bit({Op::invert, {pins.at(pin)}});
    };
    Netlist::Register bit{0, pins.at("D"), pins.at("C")};
    if (kind == "$_ALDFF") {
      bit.reset = idle("L", 0);
      bit.reset_value = pins.at("AD");
    } else if (kind == "$_DFFSR") {
      bit.reset_value = idle("R", 1);
      bit.reset = add_bit({Op::both, {idle("S", 0), bit.reset_value}});
    } else if (pins.contains("R")) {
      bit.reset = idle("R", 0);
      bit.reset_value = type.ends_with("1_") ? Netlist::kHigh : Netlist::kLow;
    }
    return bit;
  }

  // Reads the cell whose body starts at `line`, and returns the index of its last line.
  std::size_t add_cell(std::string_view type, const std::vector<std::string_view>& lines, std::size_t line) {
    static const std::map<std::string_view, Op> ops{
        {"$_BUF_", Op::copy},           {"$_NOT_", Op::invert},   {"$_XOR_", Op::exclusive_or},
        {"$_XNOR_", Op::exclusive_nor}, {"$_AND_", Op::both},     {"$_OR_", Op::either},
        {"$_MUX_", Op::select},         {"$anyseq", Op::unknown}, {kUnknownCell, Op::unknown}};
    // The outputs of a black box are left undriven, which matters only if an inner net depends on them.
    const bool is_black_box = !type.starts_with('$') || type.starts_with("$paramod");
    if (is_black_box && !netlist_.has_inner_ports) fail_on_cell(type);
    Driver driver{
        ops.contains(type) ? ops.at(type) : Op::unsupported, {}, type == "$anyseq" ? kLiteralCause : type};
    if (driver.op == Op::unknown) driver.operands[0] = -1;
    std::map<std::string_view, int> pins;
    std::vector<int> outputs;
    for (; lines.at(line) != "end"; ++line) {
      const rtlil::Words words = rtlil::words_of(lines[line]);
      if (words[0] == "parameter" && driver.op == Op::unknown && words.at(1) == "\\CAUSE")
        driver.text = rtlil::string_in(lines[line]);
      if (words[0] != "connect") continue;
      std::size_t at = 2;
      std::vector<int> bits = bits_at(words, at);
      const char pin = words[1].size() == 2 ? words[1][1] : ' ';
      const std::size_t slot = std::string_view("ABS").find(pin);
      if (pin == 'Y' || pin == 'Q') {
        outputs = std::move(bits);
      } else if (slot != std::string_view::npos && driver.op != Op::unsupported) {
        driver.operands[slot] = bits.at(0);
      } else if (!bits.empty()) {
        pins[words[1].substr(1)] = bits[0];
      }
    }
    if (const auto bit = driver.op == Op::unsupported ? register_of(type, pins) : std::nullopt) {
      driver.op = Op::flip_flop;
      registers_[outputs.at(0)] = *bit;
    }
    for (const int bit : outputs) {
      Driver own = driver;
      if (own.operands[0] < 0) own.operands[0] = bit;
      drive(bit, own);
    }
    return line;
  }

  [[noreturn]] static void fail_on_cell(std::string_view type) {
    throw CheckFailure(
        fmt::format("it has a cell of type {}, which is neither a gate nor a register on the rising edge",
                    printable(type)));
  }

  [[nodiscard]] std::string name_of(int bit) const {
    const rtlil::Wire& wire = wires_.at(bits_[bit].wire);
    const int index = wire.source_index(bits_[bit].index);
    return printable(bits_[bit].wire.substr(1), 200) + (wire.width > 1 ? fmt::format("[{}]", index) : "");
  }

  // Returns the net of a bit, after adding the gates that it needs. The stack is explicit, because a chain of
  // gates may be too long for recursion.
  int resolve(int root, std::vector<Netlist::Gate>& gates) {
    for (std::vector<int> stack{root}; !stack.empty();) {
      const int bit = stack.back();
      WireBit& here = bits_[bit];
      if (here.net != kUnseen) {
        if (here.net == kOpen) here.net = net_of(bit, gates);
        stack.pop_back();
        continue;
      }
      if (here.drivers > 1 && judged_)
        throw CheckFailure(fmt::format("the net {} has two drivers", name_of(bit)));
      here.net = kOpen;
      for (const int operand : here.driver.operands) {
        if (here.driver.op == Op::unknown && operand == bit) break;
        if (bits_[operand].net == kUnseen) stack.push_back(operand);
        if (bits_[operand].net == kOpen && judged_) throw CheckFailure("it has a combinational loop");
      }
    }
    return bits_[root].net;
  }

  int net_of(int bit, std::vector<Netlist::Gate>& gates) {
    const Driver& driver = bits_[bit].driver;
    std::array<int, 3> nets{};
    for (int k = 0; k < 3; ++k) nets[k] = bits_[driver.operands[k]].net;
    const auto [a, b, pick_b] = nets;
    const auto gate = [&](Kind kind, int first, int second, int select = Netlist::kLow) {
      const Netlist::Gate made{kind, netlist_.nets, first, second, select};
      if (const auto net = made.folded()) return *net;
      gates.push_back(made);
      return netlist_.nets++;
    };
    const auto sum = [&](int first, int second) { return gate(Kind::exclusive_or, first, second); };
    const auto unknown = [&](std::string cause) {
      netlist_.causes[netlist_.nets] = std::move(cause);
      return netlist_.nets++;
    };

    if (driver.op == Op::unknown)
      return a == Netlist::kLow || a == Netlist::kHigh ? a : unknown(std::string(driver.text));
    if (driver.op == Op::flip_flop)
      (judged_ ? netlist_.registers : netlist_.idle_registers).emplace_back(registers_.at(bit)).output =
          netlist_.nets;
    netlist_.hides_idle_logic |=
        driver.op == Op::unsupported || bits_[bit].drivers > 1 || std::min({a, b, pick_b}) < 0;
    if (driver.op == Op::unsupported && judged_) fail_on_cell(driver.text);
    if (driver.op == Op::none && judged_) return unknown(fmt::format("the net {} is undriven", name_of(bit)));
    if (std::min({a, b, pick_b}) < 0) return netlist_.nets++;
    switch (driver.op) {
      case Op::copy:
        return a;
      case Op::invert:
        // Two inversions give the net itself, by which a register's reset is recognised.
        if (inverted_.contains(a)) return inverted_.at(a);
        return inverted_.emplace(sum(a, Netlist::kHigh), a).first->first;
      case Op::exclusive_or:
      case Op::exclusive_nor:
        netlist_.xors += judged_ && std::min(a, b) > Netlist::kHigh ? 1 : 0;
        return sum(sum(a, b), driver.op == Op::exclusive_nor ? Netlist::kHigh : Netlist::kLow);
      case Op::both:
        return gate(Kind::both, a, b);
      case Op::either:
        return gate(Kind::either, a, b);
      case Op::select:
        return gate(Kind::select, a, b, pick_b);
      default:
        return netlist_.nets++;
    }
  }

  static constexpr std::string_view kLiteralCause = "an x or z is assigned, or a select is out of range";

  Netlist netlist_;
  rtlil::Wires wires_;
  std::unordered_map<std::string_view, int> first_bit_;
  std::vector<WireBit> bits_{{{}, 0, Netlist::kLow}, {{}, 0, Netlist::kHigh}};
  std::map<int, std::string_view> ports_;  // The wire of each port, by its position.

  std::unordered_map<int, Netlist::Register> registers_;  // The registers, by the bit that each drives.
  std::unordered_map<int, int> inverted_;                 // The input of each inverter, by its output.
  std::vector<std::string_view> inner_inputs_;
  std::set<int> cut_bits_;
  bool judged_ = true;  // False once all that the outputs depend on is resolved.
};

}  // namespace

Netlist netlist_of(std::string_view design, const std::string& top, const InnerNets& inner) {
  Netlist netlist = NetlistBuilder().build(rtlil::lines_of(design, top), inner);
  netlist.declared.name = top;
  return netlist;
}

ModuleInterface interface_of(std::string_view design, const std::string& top) {
  std::map<int, ModuleInterface::Port> by_position;
  for (const std::string_view line : rtlil::lines_of(design, top)) {
    if (!line.starts_with("wire ")) continue;
    const rtlil::Words words = rtlil::words_of(line);
    const rtlil::Wire wire = rtlil::wire_of(words);
    if (wire.port != rtlil::Wire::Port::none) by_position[wire.position] = declared_port(words.back(), wire);
  }
  ModuleInterface declared{top};
  for (const auto& [position, port] : by_position) declared.ports.push_back(port);
  return declared;
}

}  // namespace mdsforge
