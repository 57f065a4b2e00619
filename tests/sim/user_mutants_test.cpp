// Mutants of modules as users write them. The oracle is Icarus, with the mutant beside the original.
#include <fmt/format.h>

#include <set>

#include "mdsforge/verify/layer_pins.hpp"
#include "mdsforge/verify/module_function.hpp"
#include "tests/support/mutants.hpp"
#include "tests/support/sweeps.hpp"

namespace mdsforge {
namespace {

// Two stages with an enable and a reset, two columns, word 0 highest, and a bypass.
constexpr const char* kStagedMix = R"(
module mix(input clk, input rst_n, input en, input skip, input [63:0] d, output reg [63:0] q);
  function [7:0] xt(input [7:0] v); xt = v[7] ? {v[6:0], 1'b0} ^ 8'h1b : {v[6:0], 1'b0}; endfunction
  function [31:0] col(input [31:0] c, input [7:0] t);
    col = {c[31:24] ^ t ^ xt(c[31:24] ^ c[23:16]), c[23:16] ^ t ^ xt(c[23:16] ^ c[15:8]),
           c[15:8] ^ t ^ xt(c[15:8] ^ c[7:0]), c[7:0] ^ t ^ xt(c[7:0] ^ c[31:24])};
  endfunction
  reg [63:0] held; reg [7:0] high, low; reg skipped;
  always @(posedge clk) if (en) begin
    held <= d; skipped <= skip;
    high <= d[63:56] ^ d[55:48] ^ d[47:40] ^ d[39:32];
    low <= d[31:24] ^ d[23:16] ^ d[15:8] ^ d[7:0];
  end
  always @(posedge clk or negedge rst_n)
    if (!rst_n) q <= 64'h0;
    else if (en) q <= skipped ? held : {col(held[63:32], high), col(held[31:0], low)};
endmodule
)";

// A module with an enable is not affine from port to port, so its function is read through this.
constexpr const char* kRunningMix =
    "module running(input clk, skip, input [63:0] d, output [63:0] q); mix u(clk, 1'b1, 1'b1, skip, d, q); "
    "endmodule";

bool acts_as_original(const ScratchFolder& folder, const std::string& mutant, const std::string& skip) {
  folder.write("both.v", std::regex_replace(kStagedMix, std::regex("module mix"), "module original") +
                             mutant +
                             fmt::format(R"(
module bench; reg clk = 0, skip; reg [63:0] d; wire [63:0] a, b; integer k;
  original u_a(clk, 1'b1, 1'b1, skip, d, a); mix u_b(clk, 1'b1, 1'b1, skip, d, b);
  initial for (k = 0; k < 300; k = k + 1) begin
    d = {{$random, $random}}; skip = {}; #1 if (k > 1 && a !== b) $fatal(1); clk = 1; #1 clk = 0; #1;
  end
endmodule)",
                                         skip));
  output_of({"iverilog", "-o", "both.vvp", "both.v"}, folder.path(), {});
  return run_program({"vvp", "-n", "both.vvp"}, folder.path(), {}).status == 0;
}

TEST_CASE("no harmful mutant of a user's module is verified, or read as the original's function", "[sweep]") {
  const std::vector<Mutation> mutations{{R"( \^ )", " | "},
                                        {R"( \^ )", " ^ ~"},
                                        {R"( \^ t)", ""},
                                        {R"(\[(23:16|47:40)\])", "[15:8]"},
                                        {"1b", "1d"},
                                        {R"(v\[7\])", "v[6]"},
                                        {R"(\(en\))", "(!en)"},
                                        {R"(\(en\))", "(en && d[0])"},
                                        {R"(skipped \?)", "skip ?"},
                                        {R"(held\[)", "d["},
                                        {"!rst_n", "!rst_n || d[5]"},
                                        {"posedge clk", "negedge clk"},
                                        {R"((high|low)\))", "$1 & 8'h7f)"},
                                        {"64'h0", "64'h1"},
                                        {"1'b0", "v[7]"}};
  const ScratchFolder folder;
  const Layer aes = Layer::over_field(named("aes"));
  const UserRtl tied{.files = {folder.write("mix.v", kStagedMix)},
                     .top = "mix",
                     .ties = {{"rst_n", "1"}, {"en", "1"}, {"skip", "0"}},
                     .columns = 2,
                     .word_order = WordOrder::msb,
                     .clock = "clk",
                     .latency = 2};
  const UserRtl running{.files = {tied.files[0], folder.write("running.v", kRunningMix)},
                        .top = "running",
                        .clock = "clk",
                        .latency = 2};
  const std::vector<AffineMap> maps = function_of(UserModule(running, {}), running, {}).maps;
  REQUIRE(maps.size() == 2);

  const int count = is_sampling() ? 30 : 60;
  Random random(21);
  std::set<std::string> seen{""};
  int harmful = 0;
  int passed = 0;
  for (std::size_t turn = 0; std::ssize(seen) <= count; ++turn) {
    const std::string mutant = mutated(kStagedMix, mutations[turn % mutations.size()], random);
    if (!seen.insert(mutant).second) continue;
    folder.write("mix.v", mutant);
    const auto holds = [&](const UserRtl& rtl, const std::function<bool(const UserModule&)>& claim) {
      return run_check("", [&] { return claim(UserModule(rtl, {})) ? "yes" : "no"; }).detail == "yes";
    };
    const bool proved = holds(tied, [&](const UserModule& module) {
      const CombLogic logic = as_layer(aes, module.netlist(), pins_for(aes, module.netlist(), tied), tied);
      prove_combinational(logic, aes, {});
      return true;
    });
    const bool same = holds(
        running, [&](const UserModule& module) { return function_of(module, running, {}).maps == maps; });
    const bool behaves = acts_as_original(folder, mutant, "$random");
    INFO(mutant);
    CHECK((!proved || acts_as_original(folder, mutant, "0")));
    CHECK((!same || behaves));
    harmful += behaves ? 0 : 1;
    passed += proved ? 1 : 0;
  }
  std::cout << harmful << " of " << count << " mutants change behaviour; " << passed << " are proved\n";
  CHECK(harmful >= count * 5 / 6);
  CHECK(passed >= count / 30);
}

}  // namespace
}  // namespace mdsforge
