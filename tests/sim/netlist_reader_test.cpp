#include "mdsforge/prove/netlist_reader.hpp"

#include <fmt/format.h>

#include "mdsforge/prove/comb_proof.hpp"
#include "mdsforge/prove/rtlil.hpp"
#include "mdsforge/tools/failure.hpp"
#include "tests/support/fixtures.hpp"

namespace mdsforge {
namespace {

// A module with the input x of three bits, the output y, and the wires t and u.
std::string rtlil_module(const std::string& body) {
  return "module \\m\n  wire width 3 input 1 \\x\n  wire output 2 \\y\n  wire \\t\n  wire \\u\n" + body +
         "end\n";
}

// `pins` has one letter for each signal.
std::string rtlil_cell(const std::string& type, const std::string& pins,
                       const std::vector<std::string>& signals) {
  std::string text = fmt::format("  cell {} $c\n", type);
  for (std::size_t k = 0; k < pins.size(); ++k)
    text += fmt::format("    connect \\{} {}\n", pins[k], signals.at(k));
  return text + "  end\n";
}

Netlist netlist_with(const std::string& body) { return netlist_of(rtlil_module(body), "m"); }

// The values of y for x = 0 to 7.
std::string truth_table(const std::string& body) {
  const Netlist netlist = netlist_with(body);
  std::string table;
  for (unsigned x = 0; x < 8; ++x)
    table += output_for({netlist, netlist.side(true), netlist.side(false)}, BitVector(3, x))[0] ? '1' : '0';
  return table;
}

void expect_refusal_of(const std::string& body, const std::string& cause) {
  INFO(body);
  CHECK_THROWS_AS(truth_table(body), CheckFailure);
  CHECK_THROWS_WITH(truth_table(body), Catch::Contains(cause));
}

TEST_CASE("each cell of a netlist has its function, for every mixture of constant and varying operands",
          "[quick]") {
  const std::vector<std::string> signals{"\\x [0]", "\\x [1]", "\\x [2]", "1'0", "1'1"};
  // Bit a + 2b + 4s of the number is the cell's output.
  const auto [type, pins, function] =
      GENERATE(table<std::string, std::string, unsigned>({{"$_BUF_", "YA", 0xaa},
                                                          {"$_NOT_", "YA", 0x55},
                                                          {"$_AND_", "YAB", 0x88},
                                                          {"$_OR_", "YAB", 0xee},
                                                          {"$_XOR_", "YAB", 0x66},
                                                          {"$_XNOR_", "YAB", 0x99},
                                                          {"$_MUX_", "YABS", 0xca}}));
  for (int choice = 0; choice < 125; ++choice) {
    const int a = choice % 5;
    const int b = choice / 5 % 5;
    const int s = choice / 25;
    std::string expected;
    for (int x = 0; x < 8; ++x) {
      const auto level = [x](int signal) { return ((x | 16) >> signal) & 1; };
      expected += ((function >> (level(a) + 2 * level(b) + 4 * level(s))) & 1) != 0 ? '1' : '0';
    }
    const std::string cell = rtlil_cell(type, pins, {"\\y", signals[a], signals[b], signals[s]});
    INFO(cell);
    REQUIRE(truth_table(cell) == expected);
  }
}

TEST_CASE("a netlist's cells may come in any order, and only those that an output needs are counted",
          "[quick]") {
  const std::string body = rtlil_cell("$_XNOR_", "YAB", {"\\y", "\\t", "\\x [2]"}) +
                           rtlil_cell("$_XOR_", "YAB", {"\\u", "\\y", "\\t"}) +
                           rtlil_cell("$_XOR_", "YAB", {"\\t", "\\x [0]", "\\x [1]"});
  CHECK(truth_table(body) == "10010110");
  const Netlist netlist = netlist_with(body);
  CHECK(netlist.xors == 2);
  CHECK(netlist.gates_and_depth() == std::pair(2, 2));
  CHECK(netlist.idle_gates.size() == 1);
  CHECK(!netlist.hides_idle_logic);
  CHECK(truth_table("  connect { \\t \\y \\u } { \\x [0] \\x [2:1] }\n") == "00001111");
}

TEST_CASE("a chain of cells may be longer than any stack", "[quick]") {
  constexpr int kLength = 100'000;
  std::string body = "  wire $w0\n  connect $w0 \\x [0]\n";
  for (int k = 0; k < kLength; ++k) body += fmt::format("  wire $w{0}\n  connect $w{0} $w{1}\n", k + 1, k);
  CHECK(truth_table(body + fmt::format("  connect \\y $w{}\n", kLength)) == "01010101");
}

TEST_CASE("a netlist's ports and parameters are those that its module declares", "[quick]") {
  const std::string design = rtlil_module("") + R"(module \top
  parameter \W 4'0101
  wire width 2 output 2 signed \q
  wire width 4 upto offset 1 input 1 \d
  connect \q \d [3:2]
end
)";
  const std::vector<ModuleInterface::Port> ports{{"d", true, {1, 4}}, {"q", false, {1, 0}, true}};
  const Netlist netlist = netlist_of(design, "top");
  CHECK(netlist.declared.name == "top");
  CHECK(netlist.declared.ports == ports);
  CHECK(interface_of(design, "top").ports == ports);
  REQUIRE(netlist.declared.parameters.size() == 1);
  CHECK(netlist.declared.parameters[0].value == "4'b0101");
  const std::vector<int>& d = netlist.port("d", true, 4);
  CHECK(netlist.port("q", false, 2) == std::vector{d[2], d[3]});
  CHECK_THROWS_WITH(netlist.port("d", true, 3), "it has no input d of 3 bits");
  CHECK_THROWS_WITH(netlist.port("d", false, 4), "it has no output d of 4 bits");
}

TEST_CASE("a register in a netlist keeps its clock, its reset and its initial value", "[quick]") {
  const std::string output = "  attribute \\init 1'1\n  wire \\q\n  connect \\q \\t\n  connect \\y \\q\n";
  const Netlist netlist =
      netlist_with(output + rtlil_cell("$_DFF_PN1_", "QDCR", {"\\t", "\\x [0]", "\\x [1]", "\\x [2]"}));
  const std::vector<int> x = netlist.side(true);
  REQUIRE(netlist.registers.size() == 1);
  const Netlist::Register& bit = netlist.registers[0];
  CHECK(std::vector{bit.next, bit.clock, bit.reset} == x);
  CHECK((bit.output == netlist.side(false)[0] && bit.reset_value == Netlist::kHigh));

  // An active-high reset behind an inverter is the same as an active-low one.
  const Netlist inverted =
      netlist_with(rtlil_cell("$_NOT_", "YA", {"\\t", "\\x [2]"}) +
                   rtlil_cell("$_DFF_PP0_", "QDCR", {"\\y", "\\x [0]", "\\x [1]", "\\t"}));
  CHECK(inverted.registers.at(0).reset == inverted.side(true)[2]);
  CHECK(inverted.registers[0].reset_value == Netlist::kLow);
}

TEST_CASE("a fault in a netlist is refused if an output depends on it, and is otherwise noted", "[quick]") {
  const auto [fault, cause] = GENERATE(table<std::string, std::string>(
      {{"  connect \\t \\x [0]\n  connect \\t \\x [0]\n", "the net t has two drivers"},
       {"  connect \\t 1'0\n" + rtlil_cell("$_NOT_", "YA", {"\\t", "\\x [0]"}), "the net t has two drivers"},
       {"  connect \\t \\t\n", "combinational loop"},
       {"  connect \\u \\t\n" + rtlil_cell("$_XOR_", "YAB", {"\\t", "\\u", "\\x [0]"}), "combinational loop"},
       {rtlil_cell("$_DLATCH_P_", "QDE", {"\\t", "\\x [0]", "\\x [1]"}), "cell of type $_DLATCH_P_"},
       {rtlil_cell("$_DFF_N_", "QDC", {"\\t", "\\x [0]", "\\x [1]"}), "cell of type $_DFF_N_"},
       {rtlil_cell("$mul", "YAB", {"\\t", "\\x [0]", "\\x [1]"}), "cell of type $mul"}}));
  expect_refusal_of(fault + "  connect \\y \\t\n", cause);
  CHECK(truth_table(fault + "  connect \\y \\x [1]\n") == "00110011");
  CHECK(netlist_with(fault + "  connect \\y \\x [1]\n").hides_idle_logic);
}

TEST_CASE("some netlists are refused whatever their outputs depend on", "[quick]") {
  const std::string output = "  connect \\y \\x [0]\n";
  expect_refusal_of(output + "  wire inout 3 \\z\n", "the port z is inout");
  expect_refusal_of(output + "  connect 1'0 \\x [1]\n", "a constant is driven");
  expect_refusal_of(output + "  connect \\x [1] 1'0\n", "the net x[1] has two drivers");
  expect_refusal_of(output + rtlil_cell("\\black_box", "YA", {"\\t", "\\x [0]"}), "cell of type \\black_box");
}

TEST_CASE("an unknown value in a netlist never cancels, and only a constant masks it", "[quick]") {
  const auto [source, cause] = GENERATE(
      table<std::string, std::string>({{"", "the net t is undriven"},
                                       {"  connect \\t 1'x\n", "an x or z is assigned"},
                                       {"  connect \\t 1'z\n", "an x or z is assigned"},
                                       {rtlil_cell("$anyseq", "Y", {"\\t"}), "an x or z is assigned"},
                                       {"  cell $__unknown $c\n    parameter \\CAUSE \"it is stale\"\n    "
                                        "connect \\A \\x [0]\n    connect \\Y \\t\n  end\n",
                                        "it is stale"}}));
  expect_refusal_of(source + "  connect \\y \\t\n", cause);
  expect_refusal_of(source + rtlil_cell("$_XOR_", "YAB", {"\\y", "\\t", "\\t"}), cause);
  expect_refusal_of(source + rtlil_cell("$_AND_", "YAB", {"\\y", "\\t", "\\x [0]"}), "unknown for x = 3'h1");
  CHECK(truth_table(source + rtlil_cell("$_AND_", "YAB", {"\\y", "\\t", "1'0"})) == "00000000");
  CHECK(truth_table(source + rtlil_cell("$_MUX_", "YABS", {"\\y", "\\t", "\\x [0]", "1'1"})) == "01010101");
}

TEST_CASE("a constant cannot be stale", "[quick]") {
  CHECK(truth_table(rtlil_cell(std::string(kUnknownCell), "YA", {"\\y", "1'1"})) == "11111111");
}

TEST_CASE("RTLIL that is cut short or garbled is yosys's fault, and not the design's", "[quick]") {
  const std::string whole = rtlil_module("  connect \\y \\x [0]\n");
  CHECK_THROWS_AS(netlist_of(whole.substr(0, whole.rfind("end")), "m"), ToolError);
  CHECK_THROWS_AS(netlist_of(whole, "other"), ToolError);
  CHECK_THROWS_AS(netlist_of("", "m"), ToolError);
  for (const std::string line : {"connect \\y \\absent", "connect \\y \\x [3]", "connect \\y",
                                 "connect \\y { \\t", "wire width many \\w"}) {
    INFO(line);
    CHECK_THROWS_AS(netlist_with("  " + line + "\n"), ToolError);
  }
}

TEST_CASE("RTLIL's signals and constants are read as yosys writes them", "[quick]") {
  const rtlil::Wires wires{{"\\a", {.width = 3}}};
  const auto read = [&](std::string_view text) {
    return rtlil::to_text(rtlil::signal_at(rtlil::words_of(text), 0, wires));
  };
  CHECK(read("\\a") == "{ \\a [2] \\a [1] \\a [0] }");
  CHECK(read("{ \\a [0] { 2'1z } \\a [2:1] }") == "{ \\a [0] 1'1 1'z \\a [2] \\a [1] }");
  CHECK(read("3'1") == "{ 1'0 1'0 1'1 }");
  CHECK(read("3'x") == "{ 1'x 1'x 1'x }");
  CHECK(read("2's10") == "{ 1'1 1'0 }");
  CHECK(read("-2") == read("32'" + std::string(31, '1') + "0"));
  CHECK(rtlil::in_verilog("4's1010") == "4'sb1010");
  CHECK(rtlil::in_verilog("\"it's\"") == "\"it's\"");
  CHECK(rtlil::in_verilog("27") == "27");
}

}  // namespace
}  // namespace mdsforge
