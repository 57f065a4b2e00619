// What the program says must be so: its figures, its steps, its advice, and the user's own names.
#include <fmt/format.h>

#include <regex>

#include "mdsforge/base/source_text.hpp"
#include "tests/support/program.hpp"

namespace mdsforge {
namespace {

// The groups of each match.
std::vector<std::vector<std::string>> matches_of(const std::string& text, const char* pattern) {
  const std::regex expression(pattern);
  std::vector<std::vector<std::string>> found;
  for (std::sregex_iterator next(text.begin(), text.end(), expression); next != std::sregex_iterator();
       ++next)
    found.emplace_back(next->begin() + 1, next->end());
  return found;
}

// Takes off, again and again, every gate that waits for no other.
int layers_by_peeling(const std::string& qasm) {
  auto gates = matches_of(qasm, R"(cx q\[(\d+)\],q\[(\d+)\])");
  int layers = 0;
  for (; !gates.empty(); ++layers) {
    std::set<std::string> met;
    std::erase_if(gates, [&](const auto& wires) {
      const bool first = met.insert(wires[0]).second;
      return met.insert(wires[1]).second && first;
    });
  }
  return layers;
}

TEST_CASE("an in-place program reports its layers, and OpenQASM no other depth", "[quick]") {
  const Desk desk;
  const auto found = desk.json({"optimize", "aes", "--in-place", "--format", "qasm", "--effort", "1e5"});
  const std::string qasm = found["circuit"];
  CHECK(found["layers"] == layers_by_peeling(qasm));
  CHECK(found["layers"] > found["depth"]);
  CHECK_THAT(qasm, Contains(fmt::format("in {} layers", layers_by_peeling(qasm))) && !Contains("depth"));

  const auto design = desk.json({"generate", "led", "--in-place", "--export", "--direction", "both",
                                 "--effort", "1e5", "--no-verify", "-o", "out"});
  CHECK(design["layers"] == layers_by_peeling(read_file(desk.path() / "out/mds.qasm")));
  CHECK(design["inverse_layers"] == layers_by_peeling(read_file(desk.path() / "out/mds_inverse.qasm")));
}

TEST_CASE("each file of an in-place front shows its layers, and reads back", "[quick]") {
  const Desk desk;
  const auto found =
      desk.json({"optimize", "joltik", "--in-place", "--pareto", "--effort", "3e5", "-o", "j.qasm"});
  REQUIRE(found["pareto"].size() > 1);
  for (const auto& point : found["pareto"]) {
    const int layers = point["layers"];
    const std::string file = fmt::format("j.d{}.qasm", layers);
    const std::string qasm = read_file(desk.path() / file);
    CHECK(layers_by_peeling(qasm) == layers);
    const auto shown = matches_of(qasm, R"(// Layer \d+\n((?:cx.*\n)+))");
    CHECK(std::ssize(shown) == layers);
    for (const auto& layer : shown) CHECK(layers_by_peeling(layer[0]) == 1);
    CHECK_THAT(qasm, Contains("final permutation"));
    CHECK_THAT(desk.run_line("verify joltik --circuit " + file).out,
               Contains(fmt::format("in place, {} layers", layers)) && Contains("Verified"));
  }
  CHECK_THAT(desk.run({"optimize", "1 1; 0 1", "--in-place", "--pareto", "-o", "j.qasm"}).err,
             Contains(".qasm is from an earlier run") && !Contains("j.d1.qasm"));
}

TEST_CASE("a bound on the layers holds in both directions of a design, or nothing is written", "[quick]") {
  const Desk desk;
  const std::string generate = "generate joltik --in-place --direction both --effort 3e5 --no-verify -o out ";
  const ProgramRun unmet = desk.run_line(generate + "--max-layers 3");
  CHECK((unmet.status == 4 && !desk.has("out")));
  CHECK_THAT(unmet.err, Contains("raise --max-layers"));
  CHECK(desk.run_line(generate + "--max-layers 2").status == 2);
  CHECK(desk.run_line("optimize joltik --max-layers 9").status == 2);
  const auto design = nlohmann::json::parse(desk.run_line(generate + "--max-layers 9 --json").out);
  CHECK((design["layers"] <= 9 && design["inverse_layers"] <= 9));
}

// The bits of one copy of the layer, from a listing's text alone.
BitMatrix replayed_program(const std::string& text, int order, int n) {
  BitMatrix l(n, n);
  for (int k = 0;
       const auto& image : matches_of(matches_of(text, R"(L = map\((.*?)\))").at(0)[0], R"((\d+))"))
    l[k++] = BitVector(n, std::stoull(image[0]));
  l = l.transposed();

  const auto maps = [&](const char* pattern) {
    const auto lines = matches_of(text, pattern);
    if (lines.empty()) return BitMatrix::identity(order * n);
    std::vector<BitMatrix> blocks;
    for (const auto& word : matches_of(lines[0][0], R"(\(([\d,]+)\))")) {
      BitMatrix images(n, n);
      for (int k = 0; const auto& image : matches_of(word[0], R"((\d+))"))
        images[k++] = BitVector(n, std::stoull(image[0]));
      blocks.push_back(images.transposed());
    }
    return BitMatrix::block_diagonal(blocks);
  };
  const BitMatrix inputs = maps(R"(\n *right (\(.*))");
  std::map<std::string, BitMatrix> words;
  for (int k = 0; k < order; ++k) words[fmt::format("x{}", k)] = inputs.block(k * n, 0, n, order * n);
  for (const auto& step : matches_of(text, R"(\n *([xy]\d+|t) = (.*))")) {
    BitMatrix sum(n, order * n);
    for (const auto& term : matches_of(step[1], R"((L(?:\^(-?\d+))?\()?(x\d+|t))")) {
      const int power = term[0].empty() ? 0 : term[1].empty() ? 1 : std::stoi(term[1]);
      BitMatrix value = words.at(term[2]);
      for (int k = 0; k < std::abs(power); ++k) value = (power > 0 ? l : l.inverse().value()) * value;
      sum = sum + value;
    }
    words[step[0]] = sum;
  }
  BitMatrix outputs(order * n, order * n);
  for (int k = 0; k < order; ++k) outputs.set_block(n * k, 0, words.at(fmt::format("y{}", k)));
  return maps(R"(\n *left +(\(.*))") * outputs;
}

TEST_CASE("the word program that design prints is the layer that it wrote", "[slow]") {
  int rebased = 0;
  for (const char* options : {"8 --order 4", "4 --order 3 --involutory", "37 --order 3",
                              "6 --order 4 --seed 2", "4 --order 4 --direction inverse"}) {
    const Desk desk;
    const ProgramRun run =
        desk.run_line(fmt::format("design --verbose --family program --modules comb --no-verify --effort 1e6 "
                                  "--threads 1 -o out --word-bits {}",
                                  options));
    INFO(run.out << run.err);
    const auto design = nlohmann::json::parse(read_file(desk.path() / "out/design.json"));
    const BitMatrix written = BitMatrix::from_strings(design["binary_rows"]);
    const int word_bits = design["word_bits"];
    const auto several = matches_of(run.out, R"(Built as (\d+) copies)");
    const int copies = several.empty() ? 1 : std::stoi(several[0][0]);
    CHECK(side_by_side(replayed_program(run.out, written.rows() / word_bits, word_bits / copies), 1,
                       copies) == written);
    rebased += run.out.find("left * A * right") != std::string::npos ? 1 : 0;
  }
  CHECK(rebased > 0);
}

TEST_CASE("no longer run is advised where nothing can exist", "[quick]") {
  const Desk desk;
  for (const char* request :
       {"--word-bits 4 --order 4 --max-depth 2", "--field 0x11b --order 8 --max-depth 3",
        "--word-bits 8 --order 4 --cells lut4 --max-depth 1", "--field 7 --order 4 --method entries",
        "--field 7 --order 30 --method entries --family all"}) {
    const ProgramRun run = desk.run_line(fmt::format("search --effort 1e6 {}", request));
    INFO(request);
    CHECK(run.status == 1);
    CHECK_THAT(run.out, Contains("None exists") && !Contains("longer") && !Contains("lambda=-1"));
  }
  CHECK_THAT(desk.run_line("search --field 0x11b --order 8 --involutory --theta 0 --effort 1e4").out,
             !Contains("longer") && Contains("Known reason"));
  // The least depth that the reason names can be had.
  CHECK(desk.run_line("search --field 0x13 --order 3 --max-depth 2 --effort 1e6").status == 0);
}

TEST_CASE("advice is given where it works, and only there", "[quick]") {
  struct Advice {
    const char* command;
    const char* words;
    const char* followed;  // Null where the words must not be said.
  };
  const Desk desk;
  for (const auto& [command, words, followed] : std::vector<Advice>{
           {"search --field babybear --order 4 --max-depth 3", "generate", nullptr},
           {"search --field 2^128 --order 16 --max-depth 9", "generate", nullptr},
           {"search --field 2^32 --order 4 --max-depth 9", "generate",
            "generate circ(1,1,2,3) --field 0x10000008d --modules comb --no-verify -o a"},
           {"search --field 0x13 --order 4 --orthogonal --lambda 1 --theta 0",
            "--family hadamard without --g, --lambda and --theta",
            "search --field 0x13 --order 4 --orthogonal --family hadamard"},
           {"search --field 0x7 --order 5", "a field of 10 elements or more", "search --field 11 --order 5"},
           {"search --word-bits 2 --order 5", "words of 4 bits or more", "search --word-bits 4 --order 5"},
           {"search --field 0x13 --order 4 --family program --count", "--word-bits", nullptr},
           {"search --field 2^64 --order 40 --family all --involutory --method entries", "--family all",
            nullptr},
           {"search --field 17 --order 4 --method entries --lambda all", "give a value",
            "search --field 17 --order 4 --method entries --lambda 3"},
           {"design --word-bits 64 --order 64 -o b", "optimize", nullptr},
           {"generate circ(1,2) --field x^128+x^7+x^2+x+1 --copies 2 -o c", "--basis search", nullptr},
           {"check [[1,0,1],[0,1,1]] --field x^4+1", "--systematic", nullptr},
           {"check [[1,0,1],[0,1,1]] --field 0x13", "--systematic",
            "check [[1,0,1],[0,1,1]] --field 0x13 --systematic"}}) {
    INFO(command);
    const ProgramRun run = desk.run_line(fmt::format("{} --effort 1e5", command));
    CHECK(run.status != 0);
    CHECK(((run.out + run.err).find(words) != std::string::npos) == (followed != nullptr));
    if (followed != nullptr) CHECK(desk.run_line(fmt::format("{} --effort 1e5", followed)).status == 0);
  }
}

TEST_CASE("a Hadamard matrix is constructed in any binary field with twice its order in elements",
          "[quick]") {
  for (const char* field : {"0xb", "0x13"}) {
    const auto result = Desk().json({"search", "--field", field, "--order", "4", "--method", "entries",
                                     "--family", "hadamard", "--involutory"});
    CHECK_FALSE(result["results"].empty());
  }
}

TEST_CASE("backticks in a user's names stay as typed", "[quick]") {
  const Desk desk;
  // From the command line, beside the library's own name for the same option.
  desk.write("`radix=hex`.txt", "0a 1\n1 zz\n");
  CHECK_THAT(desk.run({"check", "`radix=hex`.txt", "--field", "0x13"}).err,
             Contains("mdsforge: `radix=hex`.txt:"));
  desk.write("`field`", "2 3\n3 2\n");
  CHECK_THAT(desk.run({"check", "`field`"}).err, Contains("mdsforge: `field`:") && Contains("--field 0x11b"));

  const std::string circuit = desk.run({"optimize", "`field`", "--field", "0x13", "--effort", "1e3"}).out;
  CHECK_THAT(circuit, Contains("optimize '`field`' --field"));
  const std::string name = "a \"`seed`\" & `max_depth=3`.slp";
  desk.write(name, circuit);
  CHECK(desk.json({"verify", "`field`", "--field", "0x13", "--circuit", name,
                   "--junit=`top`.xml"})["target"] == name);
  CHECK_THAT(read_file(desk.path() / "`top`.xml"), Contains("`seed`") && Contains("`max_depth=3`.slp"));

  // From within a file.
  desk.write("c.blif", ".model m\n.inputs a b\n.outputs `seed`\n.names a b `seed`\n11 1\n.end\n");
  CHECK_THAT(desk.run({"verify", "[[1,1]]", "--circuit", "c.blif"}).err,
             Contains("'`seed`' is not an XOR") && Contains("--rtl"));
  CHECK(printable("a`b c` `1`") == "a`b c` `1`");
  CHECK(printable(printable("`seed`")) == printable("`seed`"));
}

TEST_CASE("check says what its budget did not suffice for", "[slow]") {
  const Desk desk;
  Random random(1);
  std::string text;
  for (int k = 0; k < 128 * 128; ++k)
    text += fmt::format("{:#x}{:016x}{}", random.next(), random.next(), k % 128 == 127 ? '\n' : ' ');
  desk.write("m.txt", text);
  const auto ring = desk.json({"check", "m.txt", "--field", "x^128+1", "--effort", "1e4"}, 1);
  CHECK(ring["singular_minor"]["rows"].size() == 1);
  CHECK((ring["invertible"] == "unknown" && ring["unfinished"] == nlohmann::json{"inverse"}));
  const auto prime = desk.json({"check", "m.txt", "--field", "bn254", "--effort", "1e4"}, 4);
  CHECK((prime["involutory"] == "unknown" && prime["minimal_polynomials"]["irreducible"] == "unknown"));
  const auto powers =
      desk.json({"check", "m.txt", "--field", "x^128+x^7+x^2+x+1", "--effort", "1e4", "--powers"}, 4);
  CHECK(powers["unfinished"].back() == "powers");
}

}  // namespace
}  // namespace mdsforge
