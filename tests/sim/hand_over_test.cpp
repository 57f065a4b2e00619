#include "tests/support/designs.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/sweeps.hpp"

namespace mdsforge {
namespace {

TEST_CASE("AES maps db 13 53 45 to 8e 4d a1 bc in all three modules and in C") {
  const ScratchFolder scratch;
  BuiltDesign(Layer::over_field(named("aes")), {}).write_to(scratch);
  for (const char* name : {"known_answer.v", "known_answer.cpp"})
    scratch.write(name, read_file(kSourceFolder / "tests/sim/benches" / (name + std::string(".in"))));
  output_of({"iverilog", "-o", "known.vvp", "known_answer.v", "-f", "mds.f"}, scratch.path(), {});
  CHECK_THAT(output_of({"vvp", "-n", "known.vvp"}, scratch.path(), {}),
             Contains("comb bca14d8e round bca14d8e serial bca14d8e"));
  output_of({"cc", "-c", "mds.c"}, scratch.path(), {});
  output_of({"c++", "known_answer.cpp", "mds.o", "-o", "known"}, scratch.path(), {});
  CHECK(output_of({scratch.path() / "known"}, scratch.path(), {}) ==
        "scalar 8e4da1bc\nbitsliced 8e4da1bc\nbulk 8e4da1bc\n");
}

TEST_CASE("the folder tests itself without mdsforge, and fails when it should", "[slow]") {
  const ScratchFolder scratch;
  BuiltDesign built(Layer::over_field(named("joltik")), {"mds", Direction::both});
  built.write_to(scratch, "a b");
  for (const char* tool : {"icarus", "verilator", "c"})
    CHECK_THAT(output_of({"sh", "a b/tb/run.sh", tool}, scratch.path(), {}), Contains("PASS"));
  std::string& vectors = built.files["tb/vectors.hex"];
  vectors[vectors.size() - 2] = vectors[vectors.size() - 2] == '0' ? '1' : '0';
  built.write_to(scratch, "a b");
  for (const char* tool : {"icarus", "verilator", "c"}) {
    const ToolRun run = run_program({"sh", "a b/tb/run.sh", tool}, scratch.path(), {});
    CHECK((run.status != 0 && run.output.find("FAIL") != std::string::npos));
  }
  CHECK(built.files["mds.core"].starts_with("CAPI=2:\n"));
}

TEST_CASE("ABC reads the BLIF, and finds it equal to the Verilog") {
  const ScratchFolder scratch;
  BuiltDesign(Layer::over_field(named("small-aes")), {}).write_to(scratch);
  output_of({"yosys", "-q", "-p", "read_verilog mds_comb.v; techmap; write_blif verilog.blif"},
            scratch.path(), {});
  CHECK_THAT(output_of({"berkeley-abc", "-c", "cec -n mds.blif verilog.blif"}, scratch.path(), {}),
             Contains("Networks are equivalent"));
}

TEST_CASE("no branch or address in the C depends on the data", "[sweep]") {
  const ScratchFolder scratch;
  const char* name = GENERATE(first_is_sample(values<const char*>({"aes", "led"})));
  BuiltDesign(Layer::over_field(named(name)), {}).write_to(scratch);
  scratch.write("secret.c", read_file(kSourceFolder / "tests/sim/benches/secret.c.in"));
  // Valgrind has neither AVX-512 nor GFNI, whose paths differ from these only in single instructions.
  for (const auto& [level, path] : {std::pair{"-O0", "-mavx2"},
                                    {"-O2", "-DMDSFORGE_PORTABLE"},
                                    {"-O2", "-msse2"},
                                    {"-O2", "-mssse3"},
                                    {"-O3", "-mavx2"}}) {
    output_of({"cc", "-std=c99", level, path, "secret.c", "mds.c", "-o", "secret"}, scratch.path(), {});
    check_silent({"valgrind", "-q", "--error-exitcode=9", "./secret"}, scratch.path());
  }
  CHECK(
      run_program({"valgrind", "-q", "--error-exitcode=9", "./secret", "leak"}, scratch.path(), {}).status ==
      9);
}

TEST_CASE("the C is right in the widest registers of this machine, and under the sanitizers", "[full]") {
  const ScratchFolder scratch;
  BuiltDesign(Layer::over_field(GENERATE(named("aes"), member(gf("0x211"), {1, 2, 300, 7, 1}).matrix())), {})
      .write_to(scratch);
  for (const auto& [path, option] : {std::pair{"-march=native", "-O3"},
                                     {"-march=native", "-fsanitize=address,undefined"},
                                     {"-DMDSFORGE_PORTABLE", "-fsanitize=address,undefined"}}) {
    check_silent({"cc", "-std=c99", "-Wall", "-Wextra", "-pedantic", "-O2", "-fno-sanitize-recover=all", path,
                  option, "tb/check.c", "mds.c", "-o", "check"},
                 scratch.path());
    CHECK_THAT(output_of({scratch.path() / "check"}, scratch.path() / "tb", {}), Contains("PASS"));
  }
}

}  // namespace
}  // namespace mdsforge
