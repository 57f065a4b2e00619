#include <boost/algorithm/string/replace.hpp>

#include "tests/support/program.hpp"

namespace mdsforge {
namespace {

TEST_CASE("check tells a matrix with a trail from one without, and shows no sufficient condition that fails",
          "[quick]") {
  const Desk desk;
  CHECK(desk.json({"check", "2 1 1; 1 2 1; 1 1 3", "--field", "bn254", "--sboxes", "1"})["subspace_trail"]
            .is_null());
  const auto trail = desk.json({"check", "circ(2,1,1)", "--field", "7", "--sboxes", "1"})["subspace_trail"];
  CHECK((trail["basis"] == nlohmann::json{{0, 6, 1}} && trail["period"] == 1 && trail["active"] == false));
  CHECK_THAT(desk.run_line("check aes").out, !Contains("irreducible") && !Contains("trail"));
  CHECK_THAT(desk.run({"check", "1 2; 2 4", "--field", "7", "--sboxes", "1"}).err, Contains("invertible"));
  CHECK(desk.run_line("check aes --sboxes 5").status == 2);
}

TEST_CASE("an option about gates is refused over a prime field, and nothing is written", "[quick]") {
  const Desk desk;
  for (const std::string line :
       {"generate circ(2,1,1) --shares 2", "optimize circ(2,1,1) --in-place",
        "design --order 4 --max-depth 3", "design --order 4 --family program --involutory",
        "design --order 17 --family program", "design --order 4 --small-entries", "design --order 65",
        "generate circ(1,1,1) --direction both"}) {
    INFO(line);
    CHECK((desk.run_line(line + " --field m31 --effort 1e15 -o out").status == 2 && !desk.has("out")));
  }
}

TEST_CASE("design over a prime field writes what its search found, and says why that is MDS", "[slow]") {
  const Desk desk;
  const auto design = [&](const std::string& options) {
    return nlohmann::json::parse(
        desk.run_line("design --field m31 --no-verify --json -o out --effort 2e6 " + options).out);
  };
  CHECK(design("--order 5 --family program --small-entries")["additions"] == 12);
  CHECK(design("--order 4")["properties"]["reason"] == "every minor");
  CHECK(design("--order 24 --family cauchy")["properties"]["reason"] == "cauchy");
}

TEST_CASE("the code of a layer over any prime passes its checks, and compiles without a warning", "[slow]") {
  const Desk desk;
  const auto [matrix, field] =
      GENERATE(table<std::string, std::string>({{"circ(1,1,2,1,8,9,10,7,5,9,4,10)", "goldilocks"},
                                                {"circ(7,1,3,8,8,3,4,-9)", "babybear"},
                                                {"circ(2,3,1,1; lambda=7)", "2^64-59"},
                                                {"5 7 1; 4 6 1; 1 3 5", "4294967291"},
                                                {"circ(2,-1,1)", "goldilocks"},
                                                {"0 -1; 1 0", "3"},
                                                {"cauchy(0,1,2,3,4,5)", "2^61-1"},
                                                {"cauchy(0,1,2,3,4,5)", "bn254"}}));
  INFO(matrix << " over " << field);
  const auto design = desk.json(
      {"generate", matrix, "--field", field, "--direction", "both", "--effort", "1e5", "-o", "out"});
  CHECK((design["verified"] == true && design["format"] == 4 && desk.has("out/mds.c") == (field != "bn254")));
  const auto passes = [&](const std::vector<std::string>& command) {
    const ToolRun run = run_program(command, desk.path() / "out", {});
    INFO(run.output);
    CHECK(run.status == 0);
  };
  for (const char* compiler : {"gcc", "clang"}) {
    if (field != "bn254")
      passes({compiler, "-std=c99", "-O2", "-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Werror", "-c",
              "mds.c"});
  }
  passes({"rustc", "--edition=2021", "--crate-type=lib", "--emit=metadata", "-Dwarnings", "mds.rs"});
  passes({"pdflatex", "-halt-on-error", "-interaction=nonstopmode", "spec.tex"});
  passes({"python3", "-c",
          "from mds_model import *; x = [1] + [0] * (len(ROWS) - 1); assert apply(x) == [r[0] for r in ROWS] "
          "and invert(apply(x)) == x"});
}

TEST_CASE("verify fails on an edit to the C, the Rust or the specification of a prime layer", "[slow]") {
  const Desk desk;
  const auto design = desk.json({"design", "--field", "babybear", "--order", "4", "--family", "program",
                                 "--effort", "1e6", "-o", "out"});
  CHECK((design["verified"] == true && design["products"] == 0 && design["properties"]["mds"] == true));
  CHECK(desk.json({"report", "out"})["designs"][0]["additions"] == design["additions"]);
  // The second edit leaves the result right modulo p, and wrong only as a residue.
  for (const auto& [file, old_text, new_text, check] : std::vector<std::array<std::string, 4>>{
           {"mds.c", " = x[1];", " = x[0];", "C"},
           {"mds.c", "return less + (MDS_PRIME & (0 - (less >> 31)));", "return less + MDS_PRIME;", "C"},
           {"mds.rs", "[x0, x1,", "[x1, x0,", "Rust"},
           {"mds.rs", "let t0", "let u0", "Rust"},
           {"spec.md", "```text\n", "```text\n1", "specification"}}) {
    const std::string original = read_file(desk.path() / "out" / file);
    REQUIRE_THAT(original, Contains(old_text));
    replace_file(desk.path() / "out" / file, boost::replace_first_copy(original, old_text, new_text));
    const auto verdict = desk.json({"verify", "out"}, 1);
    for (const auto& each : verdict["checks"])
      CHECK(each["status"] == (each["name"] == check ? "failed" : "passed"));
    replace_file(desk.path() / "out" / file, original);
  }
  // A binary layer takes the folder over, and none of the other's files stay.
  CHECK(
      (desk.run_line("generate led --effort 1e3 --no-verify -o out").status == 0 && !desk.has("out/mds.rs")));
}

TEST_CASE("the C of a prime layer neither branches on its data nor leaves it on the stack", "[slow]") {
  const Desk desk;
  const char* field = GENERATE("babybear", "4294967291", "goldilocks");
  std::ignore = desk.json({"generate", "circ(7,1,3,8,8,3,4,-9)", "--field", field, "--direction", "both",
                           "--effort", "1e4", "--no-verify", "-o", "out"});
  std::ignore = desk.fetch("prime_secrets.c");
  for (const char* compiler : {"gcc", "clang"}) {
    for (const char* level : {"-O0", "-O2", "-O3"}) {
      INFO(field << " " << compiler << " " << level);
      output_of({compiler, level, "-gdwarf-4", "-Iout", "prime_secrets.c", "out/mds.c", "-o", "secrets"},
                desk.path(), {});
      CHECK(run_program({(desk.path() / "secrets").string(), "stack"}, desk.path(), {}).status == 0);
      CHECK(run_program({"valgrind", "-q", "--error-exitcode=1", "./secrets"}, desk.path(), {}).status == 0);
    }
  }
  output_of({"gcc", "-O0", "-DMDSFORGE_NO_WIPE", "-Iout", "prime_secrets.c", "out/mds.c", "-o", "secrets"},
            desk.path(), {});
  CHECK(run_program({(desk.path() / "secrets").string(), "stack"}, desk.path(), {}).status == 1);
}

}  // namespace
}  // namespace mdsforge
