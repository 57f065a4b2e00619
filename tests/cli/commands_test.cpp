#include "tests/support/fixtures.hpp"
#include "tests/support/program.hpp"

namespace mdsforge {
namespace {

TEST_CASE("check answers in JSON and by its exit status") {
  const Desk desk;
  const auto aes = desk.json({"check", "aes"});
  CHECK((aes["mds"] == true && aes["involutory"] == false && aes["orthogonal"] == false &&
         aes["semi_involutory"] == false && aes["singular_minor"].is_null()));
  CHECK((aes["branch_number"]["differential"] == 5 && aes["branch_number"]["linear"] == 5 &&
         aes["inverse"][0] == Row{14, 11, 13, 9}));
  CHECK(desk.json({"check", "aes", "--transpose"})["matrix"][0] == Row{2, 1, 1, 3});
  CHECK(desk.json({"check", "-1 -1 3; 3 -1 -1; -1 3 -1", "--field", "5"})["matrix"][0] == Row{4, 4, 3});
  CHECK(desk.json({"check", "1 2; 2 4", "--field", "7"}, 1)["singular_minor"]["rows"] == Row{0, 1});
  const auto large = desk.json({"check", "circ(1,5003,61000,777,40961,12345,2999,31337,54321,9,20011,4242)",
                                "--field", "0x1002b", "--effort", "1"},
                               4);
  CHECK(large["mds"] == "unknown");
  CHECK(desk.json({"check", "1010; 0101; 1001; 0111", "--word-bits", "2"})["mds"] == true);
  const auto pasted =
      desk.json({"check", "2 4 6 c; f 4 3 7; 6 a 3 5; 2 7 8 5", "--field", "0x13", "--powers"});
  CHECK((pasted["shapes"][0]["theta"] == 1 && pasted["powers"][1]["h"] == Row{4, 3, 7, 15}));
}

TEST_CASE("count and ring give exact answers") {
  const Desk desk;
  CHECK(desk.json({"count", "--field", "GF(25)", "--order", "4", "--lambda", "3"})["invertible"] == 389376);
  CHECK_THAT(desk.run({"count", "--field", "0x11b", "--order", "16", "--json"}).out,
             Contains("\"units\": 338953138925153547590470800371487866880,"));
  CHECK(desk.json({"count", "--field", "0x11b", "--order", "16"})["units_string"] ==
        "338953138925153547590470800371487866880");
  CHECK_FALSE(desk.json({"count", "--field", "0x11b", "--order", "4"}).contains("units_string"));
  CHECK_THAT(desk.run({"count", "--field", "GF(16)", "--order", "3"}).err, Contains("x^4+x+1"));
  CHECK(desk.json({"ring", "aes"})["inverse"] == Row{14, 11, 13, 9});
  CHECK(desk.json({"ring", "aes", "aes-inverse"})["product"] == Row{1, 0, 0, 0});
  CHECK(desk.json({"ring", "circ(1,1)", "--field", "0x13"}, 1)["unit"] == false);
}

TEST_CASE("search counts, lists, and tells none from none found", "[slow]") {
  const Desk desk;
  const auto census = desk.json({"search", "--field", "0x11b", "--order", "4", "--count", "--threads", "1"});
  CHECK((census["count"] == 4015735920 && census["complete"] == true));
  CHECK(desk.json({"search", "--field", "0x11b", "--order", "7", "--count", "--effort", "1e4"},
                  4)["complete"] == false);
  CHECK(desk.json({"search", "--field", "5", "--order", "3", "--g", "1", "--lambda", "1", "--limit", "99",
                   "--effort", "1e7"})["results"]
            .size() == 12);
  CHECK(desk.json({"search", "--field", "0x13", "--order", "4", "--involutory", "--theta", "0", "--lambda",
                   "1", "--effort", "1e7"},
                  1)["complete"] == true);
  CHECK(desk.json({"search", "--field", "0x25", "--order", "11", "--effort", "1e4"}, 4)["complete"] == false);
  CHECK(desk.json({"search", "--field", "0x11b", "--order", "8", "--g", "1", "--lambda", "1", "--theta", "0",
                   "--effort", "1e7"})["results"][0]["xors"] > 0);
  CHECK(desk.json({"search", "--field", "0x11b", "--order", "4", "--involutory", "--effort",
                   "4e6"})["results"][0]["xors"] > 0);
  CHECK(desk.json({"search", "--field", "GF(49)", "--order", "24", "--family", "cauchy", "--effort", "1e4",
                   "--limit", "1"})["results"][0]["matrix"]
            .size() == 24);
  CHECK(desk.json({"search", "--field", "0x13", "--order", "4", "--method",
                   "weight"})["results"][0]["h_inverse"]
            .size() == 4);
}

TEST_CASE("every none and every exhaustive states its scope") {
  const Desk desk;
  const auto beyond = desk.json(
      {"search", "--field", "0x11b", "--order", "15", "--family", "circulant,toeplitz", "--effort", "1e5"},
      4);
  CHECK((beyond["exists"] == "unknown" && beyond["complete"] == false &&
         beyond["not_searched"] == std::vector<std::string>{"circulant", "toeplitz"}));
  CHECK_THAT(desk.run({"search", "--field", "0x13", "--order", "4", "--involutory", "--theta", "0",
                       "--effort", "1e6"})
                 .out,
             Contains("Scope: circulant (any g, any lambda, theta = 0) matrices of order 4 over GF(16), "
                      "involutory.\nNone exists"));
  CHECK_THAT(desk.run({"search", "--field", "0xb", "--order", "3", "--count"}).out,
             Contains("Scope: circulant (g = 1, lambda = 1, theta = 0)"));
  // No budget is spent on a depth that no MDS layer has.
  const auto shallow = desk.json(
      {"design", "--word-bits", "4", "--order", "5", "--max-depth", "2", "--effort", "1e15", "-o", "out"}, 1);
  CHECK(shallow["exists"] == false);
  CHECK_THAT(shallow["scope"], Contains("of depth at most 2"));
}

TEST_CASE("LaTeX typesets a matrix of any width, and it reads back") {
  const Desk desk;
  const std::string matrix = GENERATE("circ(1,2,3,4,5,6,7,8,9,10)", "circ(1,2,3,4,5,6,7,8,9,10,11)");
  const std::string latex = desk.run({"check", matrix, "--field", "0x13", "--format", "latex"}).out;
  desk.write("m.tex", latex);
  desk.write("paper.tex", "\\documentclass{article}\\usepackage{amsmath}\\begin{document}\\[\n" + latex +
                              "\\]\\end{document}\n");
  CHECK(run_program({"pdflatex", "-halt-on-error", "-draftmode", "paper.tex"}, desk.path(), {}).status == 0);
  CHECK(desk.json({"check", "m.tex", "--field", "0x13"}, 1)["matrix"] ==
        desk.json({"check", matrix, "--field", "0x13"}, 1)["matrix"]);
}

TEST_CASE("what optimize writes, verify reads") {
  const Desk desk;
  for (const std::string file : {"a.slp", "a.steps", "a.nist", "a.bristol", "a.qasm"}) {
    const auto found = desk.json({"optimize", "led", "--in-place", "--effort", "1e5", "-o", file});
    CHECK(desk.json({"verify", "led", "--circuit", file})["xors"] == found["xors"]);
  }
  CHECK_THAT(desk.json({"verify", "led", "--transpose", "--circuit", "a.slp"}, 1)["checks"][0]["detail"],
             Contains("transpose"));
  CHECK(desk.json({"optimize", "led", "--from", "a.slp", "--effort", "1"})["xors"] <=
        desk.json({"verify", "led", "--circuit", "a.slp"})["xors"]);
  const auto front =
      desk.json({"optimize", "joltik", "--pareto", "--effort", "1e6", "-o", "f.slp"})["pareto"];
  CHECK(desk.json({"verify", "joltik", "--circuit", "f.d3.slp"})["xors"] == front[0]["xors"]);
  for (const char* oblong : {"1 1 1 1; 0 1 1 0", "1 1; 0 1; 1 0"}) {
    CHECK(desk.run({"optimize", oblong, "--effort", "1e3", "-o", "oblong.slp"}).status == 0);
    CHECK(desk.json({"verify", oblong, "--circuit", "oblong.slp"})["verified"] == true);
  }
  CHECK(desk.json({"optimize", "1 1 1 1", "--arrival", "0,0,0,5", "--max-depth", "min", "--effort",
                   "1e3"})["depth"] == 6);
  CHECK(desk.json({"optimize", "7", "--field", "0x13", "--exact", "--effort", "1e7"})["minimum"].is_number());
  CHECK(desk.json({"optimize", "aes", "--exact", "--effort", "1e4"}, 4)["minimum"] == "unknown");
}

TEST_CASE("bad input is one line with the cause, exit 2, and nothing written") {
  const Desk desk;
  desk.write("mine.slp", "mine");
  desk.write("mine/report.md", "mine");
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{"design", "--field", "0x15", "--order", "4", "-o", "out"}, "reducible"},
      {{"design", "--field", "3^2:x^2+1", "--order", "3", "-o", "out"}, "characteristic 2"},
      {{"design", "--field", "0x13", "--order", "3", "--theta", "1", "-o", "out"}, "theta"},
      {{"design", "--field", "0x13", "--order", "4", "--lambda", "2", "--g", "3", "-o", "out"}, "lambda"},
      {{"design", "--field", "0x13", "--order", "4", "--lambda", "16", "-o", "out"}, "outside GF(16)"},
      {{"design", "--field", "0x13", "--order", "-4", "-o", "out"}, "--order"},
      {{"design", "--field", "0x13", "--order", "4"}, "-o DIR"},
      {{"generate", "1 2; 3 17", "--field", "0x13", "-o", "out"}, "outside GF(16)"},
      {{"generate", "1 2; 3 1", "--field", "GF(16)", "-o", "out"}, "never gets a default"},
      {{"generate", "1 2; 3 1", "--field", "3^2:x^2+1", "-o", "out"}, "need a field GF(2^n)"},
      {{"generate", "1 2; 3 1", "-o", "out"}, "--field"},
      {{"generate", "1 1; 1 1", "--field", "0x13", "--direction", "both", "-o", "out"}, "singular"},
      {{"generate", "aes", "--name", "module", "-o", "out"}, "keyword"},
      {{"generate", "aes", "--field", "0x11d", "-o", "out"}, "lies over"},
      {{"generate", "aes", "--max-depth", "2", "-o", "out"}, "is 3"},
      {{"generate", "aes", "--basis", "1,2,3", "-o", "out"}, "no basis"},
      {{"generate", "aes", "--liberty", "none.lib", "-o", "out"}, "none.lib"},
      {{"generate", "aes", "-o", "mine"}, "did not write"},
      {{"generate", "aes", "--arrival", "1,2,3", "-o", "out"}, "3 arrival times"},
      {{"generate", "aes", "--basis", "search", "--in-place", "--max-depth", "9", "--effort", "1e15", "-o",
        "out"},
       "depth bound"},
      {{"design", "--word-bits", "4", "--order", "4", "--in-place", "--max-depth", "9", "--effort", "1e15",
        "-o", "out"},
       "depth bound"},
      {{"optimize", "aes", "-o", "mine.slp"}, "did not write"},
      {{"optimize", "aes", "--time", "nan"}, "--time"},
      {{"search", "--field", "0x13", "--order", "4", "--checkpoint", "mine.slp"}, "mine.slp"},
      {{"verify", "mine"}, "design.json"},
      {{"check", "whirpool"}, "did you mean 'whirlpool'?"},
      {{"check", "aes", "--feild", "0x13"}, "did you mean '--field'?"},
      {{"desing"}, "did you mean 'design'?"}};
  for (const auto& [arguments, cause] : cases) {
    const ProgramRun run = desk.run(arguments);
    INFO(cause);
    CHECK(run.status == 2);
    CHECK_THAT(run.err, Contains(cause));
    CHECK((std::count(run.err.begin(), run.err.end(), '\n') == 1 && run.out.empty() && !desk.has("out")));
  }
  CHECK(
      (read_file(desk.path() / "mine.slp") == "mine" && read_file(desk.path() / "mine/report.md") == "mine"));
}

TEST_CASE("help has an example, completion completes, and nothing is drawn off a terminal") {
  const Desk desk;
  for (const std::string command : {"design", "generate", "search", "check", "count", "ring", "optimize",
                                    "verify", "replace", "merge", "report", "catalog", "doctor"}) {
    CHECK_THAT(desk.run({command, "--help"}).out, Contains("Example:\n  mdsforge " + command));
  }
  CHECK_THAT(desk.run({"--version"}).out, Catch::Matches(R"(mdsforge \d+\.\d+\.\d+\n)"));
  const auto listed = desk.json({"catalog"});
  CHECK(listed["matrices"].size() + listed["binary_layers"].size() == catalog().size());
  CHECK(desk.json({"doctor"})["ready"] == true);
  CHECK(desk.run({"optimize", "aes", "--effort", "2e6"}).err.empty());
  desk.write("completion.bash", desk.run({"completion"}).out);
  const auto completed = [&](const std::string& words) {
    return output_of({"bash", "-c",
                      ". ./completion.bash; COMP_WORDS=(" + words +
                          "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _mdsforge; echo ${COMPREPLY[*]}"},
                     desk.path(), {});
  };
  CHECK(completed("mdsforge gen") == "generate\n");
  CHECK(completed("mdsforge design --invo") == "--involutory\n");
  CHECK(completed("mdsforge generate aes --reset s") == "sync\n");
  CHECK(completed("mdsforge check whi") == "whirlpool\n");
}

}  // namespace
}  // namespace mdsforge
