#include <regex>
#include <set>
#include "mdsforge/emit/testbench.hpp"
#include "mdsforge/tools/failure.hpp"
#include "tests/support/designs.hpp"
#include "tests/support/mutants.hpp"
#include "tests/support/sweeps.hpp"

namespace mdsforge {
namespace {

// Gates, wiring, the counter, the handshake and the registers.
const std::vector<Mutation> kMutations{
    {R"( \^ )", " | "},
    {R"( \^ )", " & "},
    {R"( \^ )", " ^ ~"},
    {R"( \^ [\w\[\]]+;)", ";"},
    {R"((x_i|s_q|cut1_q)\[[1-9]\d*\])", "$1[0]"},
    {R"((t\d)\d;)", "$1;"},
    {R"((\S+) \? (\w+) : (\w+))", "$1 ? $3 : $2"},
    {R"('d[1-9])", "'d0"},
    {R"('d0)", "'d1"},
    {R"(count_q \+)", "count_q -"},
    {R"(count_q ==)", "count_q !="},
    {R"(count_q\[0\])", "count_q[1]"},
    {R"(if \((advance|transfer)\))", "if (1'b1)"},
    {R"(\|\|)", "&&"},
    {R"(!(\w+))", "$1"},
    {R"(1'b0;)", "1'b1;"},
    {R"(( [?:|]+ )(out_ready_i|in_valid_i))", "$011'b1"},
    {R"(assign (in_ready_o|out_valid_o) = )", "assign $1 = out_ready_i && "},
    {R"(assign in_ready_o = .*;)", "assign in_ready_o = 1'b1;"},
    {R"(if \(!rst_ni\))", "if (1'b0)"},
    {R"(inverse1?_q \?)", "inverse_i ?"}};

// Tries so many mutants, or as a sample two for each mutation.
void hunt_mutants(const BuiltDesign& built, const std::vector<Mutation>& mutations, std::size_t all) {
  const std::size_t count = is_sampling() ? 2 * mutations.size() : all;
  Random random(12);
  std::set<std::string> seen{""};
  std::size_t caught_by_bench = 0;
  for (std::size_t turn = 0; seen.size() <= count; ++turn) {
    const Architecture architecture = random.pick(built.stored.spec.modules());
    const std::string name = built.stored.spec.module_name(architecture) + ".v";
    const Mutation& mutation = mutations[turn % mutations.size()];
    const std::string verilog = mutated(built.files.at(name), mutation, random);
    if (!seen.insert(verilog).second) continue;
    const Check proof =
        run_check("proof", [&] { return prove_module(built.stored, architecture, verilog, {}); });
    const bool behaves = built.icarus_passes(
        name, verilog, test_vectors(built.stored.spec.maps(), built.stored.spec.all_columns(), 150));
    INFO(name << ": " << mutation.pattern << ": " << proof.detail << "\n" << verilog);
    CHECK(proof.status != Check::Status::error);
    CHECK((behaves || proof.status == Check::Status::failed));
    caught_by_bench += behaves ? 0 : 1;
  }
  std::cout << caught_by_bench << " of " << count << " mutants change behaviour under the test bench\n";
  // Harmless mutants would show nothing about the proof.
  CHECK(caught_by_bench >= count * 5 / 6);
}

TEST_CASE("of seeded mutants, the proof catches every one that changes behaviour", "[sweep]") {
  const BuiltDesign built(Layer::over_field(member(gf("0x13"), {1, 2, 9, 4}, 7, 6, 2).matrix()),
                          {"mds", Direction::both, 1, 1});
  hunt_mutants(built, kMutations, 240);
}

TEST_CASE("the proof catches every harmful mutant of the modules without a handshake", "[sweep]") {
  const std::vector<Mutation> mutations{{R"( \^ )", " | "},
                                        {R"( \^ )", " ^ ~"},
                                        {R"( \^ [\w\[\]]+;)", ";"},
                                        {R"((x_i|s|s_q|cut1_q)\[[1-9]\d*\])", "$1[0]"},
                                        {R"((\S+) \? (\S+) : ([^;]+);)", "$1 ? $3 : $2;"},
                                        {R"('d[01])", "'d2"},
                                        {R"(!first_i)", "1'b1"},
                                        {R"(first_i \?)", "1'b0 ?"},
                                        {R"((count_d|index_i)\[0)", "$1[1"},
                                        {R"(count_d\[)", "count_q["},
                                        {R"(inverse(1?_q|_d) \?)", "inverse_i ?"},
                                        {R"(y_o = y_q)", "y_o = y_d"},
                                        {R"(always @\(posedge clk_i\) (y_q|\w+1_q) <=)", "always @* $1 ="},
                                        {R"(\[15:12\])", "[3:0]"}};
  const BuiltDesign built(Layer::over_field(member(gf("0x11b"), {1, 2, 0x39, 0xc4}, 1, 1, 2).matrix()),
                          {"mds",
                           Direction::both,
                           1,
                           1,
                           Reset::async,
                           {Architecture::pipe, Architecture::accumulate, Architecture::row},
                           WordOrder::msb});
  REQUIRE(built.design.accumulator.paths.at(1).twists.size() == 2);
  hunt_mutants(built, mutations, 90);
}

TEST_CASE("one broken gate in any emitted file fails verification", "[slow]") {
  OptimizeParams in_place{Budget::effort(1e5)};
  in_place.in_place = true;
  const BuiltDesign built(Layer::over_field(named("small-aes")), {}, in_place);
  REQUIRE(all_passed(verify_design(built.stored, built.files, {})));
  const std::vector<std::tuple<std::string, Mutation, std::string>> cases{
      {"mds_comb.v", {R"( \^ )", " | "}, "co-simulation;comb proof;four-state simulation;"},
      {"mds_round.v", {R"( \^ )", " | "}, "co-simulation;round proof;four-state simulation;"},
      {"mds_serial.v", {R"( \^ )", " | "}, "co-simulation;serial proof;four-state simulation;"},
      {"mds.c", {R"((t3 = \w+) \^)", "$1 |"}, "C;"},
      {"mds.c", {R"((PINNED\(uint32_t, v\d+, v\d+) \^)", "$1 &"}, "C;"},
      {"mds.slp", {R"( \+ \w+)", ""}, "circuit files;"},
      {"mds.steps", {R"(x\d+ \^= x\d+)", ""}, "circuit files;"},
      {"mds.blif", {"\n01 1", "\n11 1"}, "circuit files;"},
      {"mds.nist", {R"(XOR (\w+) (\w+) \w+)", "EQUAL $1 $2"}, "circuit files;"},
      {"mds.qasm", {R"(cx (.*),(.*);)", "cx $2,$1;"}, "circuit files;"},
      {"mds.bristol", {R"(2 1 (\d+) \d+ (\d+) XOR)", "1 1 $1 $2 INV"}, "circuit files;"},
      {"tb/vectors.hex", {"\n0 0001 ", "\n0 0002 "}, "hand-over files;"}};
  Random random(13);
  for (const auto& [name, mutation, expected] : cases) {
    INFO(name);
    FileSet files = built.files;
    files[name] = mutated(files[name], mutation, random);
    REQUIRE_FALSE(files[name].empty());
    std::string failed;
    for (const Check& check : verify_design(built.stored, files, {}))
      failed += check.status == Check::Status::failed ? check.name + ";" : "";
    CHECK(failed == expected);
  }
}

TEST_CASE("the proof catches what no simulation would") {
  const BuiltDesign built(Layer::over_field(named("aes")), {});
  const auto refused = [&](Architecture architecture, const char* pattern, const char* replacement,
                           const char* cause) {
    const std::string verilog = std::regex_replace(
        built.files.at(built.stored.spec.module_name(architecture) + ".v"), std::regex(pattern), replacement);
    CHECK_THROWS_WITH(prove_module(built.stored, architecture, verilog, {}), Contains(cause));
  };
  refused(Architecture::comb, R"(assign y_o\[3\] = )", "$&(x_i == 32'hdeadbeef) ^ ",
          "input (ef, be, ad, de)");
  refused(Architecture::round, R"(assign y_d\[3\] = )", "$&(x_i == 32'hdeadbeef) ^ ", "y_o[3]");
  refused(Architecture::round, " or negedge rst_ni", "", "rst_ni=0");
  refused(Architecture::serial, R"(posedge clk_i\))", "negedge clk_i)", "rising edge");
  refused(Architecture::comb, R"(assign y_o\[3\] = .*)", "", "undriven");
  refused(Architecture::comb, "endmodule", "assign y_o[3] = x_i[0] & x_i[1];\n$&", "two drivers");
}

}  // namespace
}  // namespace mdsforge
