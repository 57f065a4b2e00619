// Headers, tables and library files, which each tool would look for in its own way.
#include <fmt/format.h>

#include "tests/support/program.hpp"

namespace mdsforge {
namespace {

constexpr const char* kParity = "module m(input [1:0] a, output y); assign y = ^a ^ `BUG; endmodule";

void expect_verdict_on(const Desk& desk, const std::string& rest, int status, const std::string& words = "") {
  const ProgramRun run = desk.run_line("verify " + rest);
  INFO(rest << "\n" << run.out << run.err);
  CHECK(run.status == status);
  CHECK_THAT(run.out + run.err, Contains(words));
}

TEST_CASE("a header is the one beside its file, and is refused where tools would take different ones") {
  const Desk desk;
  desk.write("bad/m.v", fmt::format("`include \"cfg.vh\"\n{}", kParity));
  desk.write("bad/cfg.vh", "`define BUG 1'b1");
  desk.write("good/cfg.vh", "`define BUG 1'b0");
  desk.write("good/other.v", "`ifdef NEVER\n`include \"absent.vh\"\n`endif\nmodule other; endmodule");
  desk.write("parity.txt", "[[1,1]]");
  const std::string start = "parity.txt --top m ";
  expect_verdict_on(desk, start + "--rtl good/other.v --rtl bad/m.v", 1, "expected 0x0, actual 0x1");
  expect_verdict_on(desk, start + "--rtl bad/m.v -I good", 2, "may be bad/cfg.vh or good/cfg.vh");
  expect_verdict_on(desk, start + "--rtl bad/m.v --rtl good/other.v -D NEVER", 2,
                    "absent.vh, which good/other.v includes");

  desk.write("far/m.v", fmt::format("`include `HEADER\n{}", kParity));
  expect_verdict_on(desk, start + "--rtl far/m.v -D HEADER=\"cfg.vh\" -I good -I bad", 0);
  desk.write("bad/other.v", "");
  expect_verdict_on(desk, start + "--rtl far/m.v -D HEADER=\"cfg.vh\" --rtl good/other.v --rtl bad/other.v",
                    2, "may be good/cfg.vh or bad/cfg.vh");
}

TEST_CASE(
    "a table is read from beside its file or from the working folder, whatever its name and its last line") {
  const Desk desk;
  desk.write("rtl/rom.v", R"(
module rom #(parameter FILE = "none") (input [1:0] x, output [1:0] y);
  reg [1:0] t [0:3]; initial $readmemb(FILE, t); assign y = t[x];
endmodule
module top(input [1:0] x, output [1:0] y); rom #("../tables/twice.mem") u(x, y); endmodule
module plain(input [1:0] x, output [1:0] y);
  reg [1:0] t [0:3]; initial $readmemh("vectors.hex", t); assign y = t[x];
endmodule)");
  desk.write("tables/twice.mem", "00\r\n10\r\n11\r\n01");
  desk.write("rtl/vectors.hex", "0 2 3 1");
  const std::string start = "2 --field 0x7 --rtl rtl/rom.v --top ";
  expect_verdict_on(desk, start + "top", 0);
  expect_verdict_on(desk, start + "plain", 0);
  expect_verdict_on(desk, start + "rom", 2, "the table FILE of rtl/rom.v");
  desk.write("vectors.hex", "0 1 2 3");
  expect_verdict_on(desk, start + "plain", 2, "may be vectors.hex or rtl/vectors.hex");
}

TEST_CASE("a list's libraries count only for modules that no file defines, and a file counts once") {
  const Desk desk;
  desk.write("top.v",
             "module top(input a, output y); wire b; own u(a, b); cell_of_library v(b, y);\n"
             "generate if (0) begin : g spare w(); end endgenerate endmodule");
  desk.write("own.v", "module own(input a, output y); assign y = a; endmodule");
  desk.write("cells.v",
             "module own(input a, output y); assign y = !a; endmodule\n"
             "module cell_of_library(input a, output y); assign y = a; endmodule");
  desk.write("lib/spare.vlib", "module spare; endmodule");
  desk.write("all.f", "-v cells.v top.v own.v ./own.v -y lib +libext+.vlib");
  expect_verdict_on(desk, "1 --field 2 -f all.f --top top", 0);
}

TEST_CASE("a comment within a macro does not end it") {
  const Desk desk;
  desk.write("m.v",
             "`define PASS(a) \\\n  // It goes on. \\\n  a\nmodule m(input x, output y); assign y = "
             "`PASS(x); endmodule");
  expect_verdict_on(desk, "1 --field 2 --rtl m.v --top m", 0);
}

TEST_CASE("a simulator that dies on the source runs the translation, but one of them must run the source") {
  const Desk desk;
  desk.write("m.v", "module m(input x, output y); assign y = x; endmodule");
  const auto dying = [&](const std::string& tool) {
    std::filesystem::permissions(
        desk.write("tools/" + tool,
                   fmt::format("#!/bin/sh\ncase \"$*\" in *mdsforge_source*) kill -SEGV $$;; esac\n"
                               "exec {} \"$@\"\n",
                               find_program(tool).value().string())),
        std::filesystem::perms::owner_all);
    return desk.run({"verify", "1", "--field", "2", "--rtl", "m.v", "--top", "m"},
                    fmt::format("PATH={}/tools:{}", desk.path().string(), std::getenv("PATH")));
  };
  CHECK_THAT(dying("verilator").out, Contains("Verilator, on yosys's translation") && Contains("Verified"));
  CHECK_THAT(dying("iverilog").out, Contains("no simulator here runs the source") &&
                                        Contains("NOT verified") && !Contains("FAILED"));
}

TEST_CASE("a module that is too wide is refused before it is taken apart") {
  const Desk desk;
  // Were it taken apart, the second driver would be the complaint.
  desk.write("m.v", "module m(input [4999:0] x, output [4999:0] y); assign y = x, y = ~x; endmodule");
  expect_verdict_on(desk, "aes --rtl m.v --top m", 2, "x (5000)");
}

}  // namespace
}  // namespace mdsforge
