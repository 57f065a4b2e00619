#include "mdsforge/prove/equivalence.hpp"

#include <fmt/format.h>

#include <iostream>
#include <set>

#include "mdsforge/flow/replace.hpp"
#include "mdsforge/verify/equal_designs.hpp"
#include "tests/support/mutants.hpp"
#include "tests/support/sweeps.hpp"

namespace mdsforge {
namespace {

Check proof_between(const std::string& one, const std::string& other, const std::string& top = "m") {
  const ScratchFolder folder;
  return prove_equal_designs(WholeDesign({{folder.write("a.v", one)}, top}, {}),
                             WholeDesign({{folder.write("b.v", other)}, top}, {}), "proof");
}

std::string with_ports(const std::string& body) {
  return "module m(input clk, r, c, input [31:0] x, output [31:0] y); " + body +
         " endmodule (* blackbox *) module box #(parameter P = 0) (input a, output b); endmodule";
}

TEST_CASE("designs are proved equal however their sums, tables and multiplexers are arranged") {
  const auto [one, other] = GENERATE(table<const char*, const char*>(
      {{"assign y = ^x;", "assign y = ^(x[15:0] ^ x[31:16]);"},
       {"assign y = x ^ x >> 1;", "assign y = x & ~(x >> 1) | ~x & x >> 1;"},
       {"assign y = c ? x ^ x << 7 : x ^ x << 3;", "assign y = x ^ (c ? x << 7 : x << 3);"},
       {"wire [31:0] t = r ? x : c ? ~x : 0; assign y = t * x + 1;",
        "wire [31:0] t = x & {32{r | c}} ^ {32{c & !r}}; assign y = t * x + 1;"},
       {"assign y = x[1:0] == 3 ? 0 : x[1:0] == 2 ? 1 : x[1:0] == 1 ? 1 : 0;", "assign y = x[0] ^ x[1];"}}));
  const Check proof = proof_between(with_ports(one), with_ports(other));
  INFO(one << proof.detail);
  CHECK(proof.status == Check::Status::passed);
}

TEST_CASE("every kind of difference between two designs is found, and named", "[slow]") {
  const std::string plain =
      "reg [31:0] q; assign y = q; always @(posedge clk or posedge r) if (r) q <= 0; else q <= x;";
  const std::string stored =
      "reg [31:0] s [0:3]; always @(posedge clk) if (c) s[x[1:0]] <= x; assign y = s[x[3:2]];";
  const auto [one, from, to, cause] = GENERATE_COPY(table<std::string, const char*, const char*, const char*>(
      {{"assign y = x ^ x >> 1;", ">> 1", ">> 1 ^ (x == 32'hdeadbeef)",
        "the output y[0] has another function"},
       {"assign y = x;", "x;", "x; assign y[3] = c;", "several drivers"},
       {"assign y = x ^ 1;", "1;", "1'bx;", "y[0]"},
       {"assign y = x;", "y = x", "y[30:0] = x", "y[31]"},
       {"assign y = x * x;", R"(\*)", "/", "another function"},
       {plain, "posedge clk", "negedge clk", "the register q[0] is not of the original's kind"},
       {plain, "q <= 0", "q <= 4", "the register q[2] is not"},
       {plain, "q;(?= assign)", "q = 0;", "the register q[0] is not"},
       {plain, "posedge clk", "posedge c", "pin C of the register q[0]"},
       {plain, "q <= x", "if (~&x) q <= x", "pin D of the register"},
       {plain, "\\bq\\b", "p", "the register q[0] is missing"},
       {plain + " reg idle; always @(posedge clk) idle <= c;", "idle <= c", "idle <= r", "the register idle"},
       {"reg [31:0] q; always @* if (c) q = x; assign y = q;", R"(\(c\))", "(r)", "pin E of the register"},
       {stored, R"(\(c\))", "(r)", "of the memory s"},
       {stored, "3:2", "4:3", "RD_ADDR"},
       {"box #(1) u(c, y[0]);", "#.1.", "#(2)", "the instance u is not"},
       {"box u(c, y[0]);", "u.c", "u(r", "pin a of the instance u"}}));
  const Check proof =
      proof_between(with_ports(one), with_ports(std::regex_replace(one, std::regex(from), to)));
  INFO(one << " with " << to);
  CHECK(proof.status == Check::Status::failed);
  CHECK_THAT(proof.detail, Contains(cause));
}

// The simulations judge whether a mutant does harm. A mutant of logic that nothing reads does none.
TEST_CASE("no harmful mutant of a replaced design is proved", "[sweep]") {
  const ScratchFolder folder;
  const UserRtl rtl{{folder.write("soc.v", read_file(kSourceFolder / "tests/cli/modules/soc.v.in"))}, "soc"};
  const std::string result =
      flow::replace(rtl, {.optimizer = {Budget::effort(2e5)}, .measure = false}).files.at("soc.v");
  const std::vector<Mutation> mutations{{R"((wire m_t\d+ = \S+) \^)", "$1 |"},
                                        {R"((wire m_t\d+ = )(m_t\d+))", "$1!$2"},
                                        {R"((wire m_t\d+ = m_t\d+ \^ )m_t\d+)", "$1m_t0"},
                                        {R"((wire m_t\d+ = [^;]*)data\[\d+\])", "$1data[3]"},
                                        {R"((wire m_t\d+ = [^;]*data\[\d+\]);)", "$1 ^ &data;"},
                                        {R"(([{ ])(m_t\d+), (m_t\d+))", "$1$3, $2"},
                                        {R"(, m_t\d+)", ", 1'bx"},
                                        {R"(<= (#1 )?m_next)", "<= $1~m_next"},
                                        {"(negedge) clk", "posedge clk"},
                                        {R"(memory\[address\] <=)", "memory[~address] <="}};
  const WholeDesign original(rtl, {.threads = 2});
  Random random(27);
  std::set<std::string> seen{""};
  const int count = is_sampling() ? 20 : 100;
  int caught = 0;
  for (std::size_t turn = 0; std::ssize(seen) <= count; ++turn) {
    const std::string text = mutated(result, mutations[turn % mutations.size()], random);
    if (!seen.insert(text).second) continue;
    const WholeDesign mutant({{folder.write("mutant.v", text)}, "soc"}, {});
    const Check proof = prove_equal_designs(original, mutant, "proof");
    REQUIRE(proof.status != Check::Status::error);
    caught += proof.status == Check::Status::failed ? 1 : 0;
    // The first mutant also shows that the simulations can fail.
    if (proof.status == Check::Status::passed || turn == 0)
      CHECK(all_passed(simulate_equal_designs(original, mutant)) == (turn > 0));
  }
  std::cout << caught << " of " << count << " mutants are caught, and the rest change nothing\n";
  CHECK(caught >= count * 9 / 10);
}

}  // namespace
}  // namespace mdsforge
