#include "mdsforge/verify/verify_rtl.hpp"
#include "mdsforge/emit/verilog.hpp"
#include "tests/support/designs.hpp"
#include "tests/support/fixtures.hpp"

namespace mdsforge {
namespace {

std::vector<Check> verify_text(const Layer& layer, const std::string& verilog, const std::string& top,
                               std::string* waveform = nullptr) {
  const ScratchFolder scratch;
  scratch.write("my rtl; $x/poly.vh", "`define POLY 8'h1b\n");
  return verify_rtl(layer, {{scratch.write("my rtl; $x/it's.v", verilog)}, top}, {}, waveform);
}

// MixColumns as people write it, round a given body of xtime.
std::string mix_columns(const std::string& xtime) {
  return "`include \"poly.vh\"\nmodule mix(input [7:0] s, r, q, p, output [7:0] d, c, b, a);\n"
         "function [7:0] xt(input [7:0] v); xt = " +
         xtime +
         "; endfunction\n"
         "assign d = xt(s ^ r) ^ r ^ q ^ p, c = xt(r ^ q) ^ q ^ p ^ s, b = xt(q ^ p) ^ p ^ s ^ r, a = xt(p ^ "
         "s) ^ s ^ r ^ q;\nendmodule\n";
}

TEST_CASE("a user's Verilog is proved, whether or not its gates are affine") {
  const char* xtime = GENERATE("v[7] ? (v << 1) ^ `POLY : v << 1",
                               "v >= 128 ? ((v + v) | `POLY) & ~((v * 2) & `POLY) : v + v");
  const auto checks = verify_text(Layer::over_field(named("aes")), mix_columns(xtime), "mix");
  INFO(format_table(checks_table(checks), TableFormat::text));
  CHECK(all_passed(checks));
}

TEST_CASE("a table that an initial block fills is proved") {
  const std::string verilog =
      "module table_of(input [3:0] x, output [3:0] y); reg [3:0] twice [0:15]; integer i;\n"
      "function [3:0] xt(input [3:0] v); xt = {v[2:0], 1'b0} ^ (v[3] ? 4'h3 : 4'h0); endfunction\n"
      "initial for (i = 0; i < 16; i = i + 1) twice[i] = xt(i); assign y = twice[x]; endmodule\n";
  CHECK(all_passed(verify_text({multiplier_bits(gf("0x13"), 2), 4}, verilog, "table_of")));
}

TEST_CASE("a fault on one input in four billion is found, simulated and traced") {
  std::string waveform;
  const auto checks = verify_text(
      Layer::over_field(named("aes")),
      mix_columns("(v << 1) ^ (v[7] ? `POLY : 0) ^ ({p, q, r, s} == 32'h12345678)"), "mix", &waveform);
  CHECK_THAT(checks.at(0).detail, Contains("input (78, 56, 34, 12), expected (") && Contains("actual ("));
  CHECK(checks.at(1).status == Check::Status::failed);
  CHECK_THAT(waveform, Contains("$enddefinitions") && Contains("u_design"));
}

TEST_CASE("a failure says what the design really is") {
  const Layer led = Layer::over_field(named("led"));
  const auto reordered = [&](int mask) {
    std::vector<int> order(16);
    for (int k = 0; k < 16; ++k) order[k] = k ^ mask;
    return led.bits.submatrix(order, order);
  };
  for (const auto& [bits, words] : {std::pair{to_bits(named("led").transposed()), "really the transpose"},
                                    {led.bits.inverse().value(), "really the inverse"},
                                    {reordered(12), "with the words reversed"},
                                    {reordered(3), "with the bits of each word reversed"}}) {
    const auto checks =
        verify_text(led, to_verilog(plain_design({{bits, 4}, {}}), Architecture::comb), "mds_comb");
    CHECK(checks.at(0).status == Check::Status::failed);
    CHECK_THAT(checks.at(0).detail, Contains(words));
  }
}

TEST_CASE("Verilog that cannot be compared is bad input") {
  const Layer aes = Layer::over_field(named("aes"));
  CHECK_THROWS_WITH(verify_text(aes, "module m(input a, output b); assign b = a; endmodule", "m"),
                    Contains("1 input"));
  CHECK_THROWS_WITH(verify_text(aes, "module m(input a output b);", "m"), Contains("it's.v:1"));
  CHECK_THROWS_WITH(verify_text(aes, mix_columns("v"), "other"), Contains("other"));
  CHECK_THROWS_WITH(verify_text(aes, mix_columns("v"), "mix; stat"), Contains("identifier"));
}

}  // namespace
}  // namespace mdsforge
