#include <fmt/format.h>

#include <regex>
#include <set>

#include "bench/table.hpp"
#include "mdsforge/circuit/in_place_program.hpp"
#include "mdsforge/read/circuit_reader.hpp"
#include "mdsforge/read/matrix_reader.hpp"
#include "mdsforge/store/files.hpp"
#include "tests/support/fixtures.hpp"

namespace mdsforge {
namespace {

TEST_CASE("every network under examples/records replays, and is below the table") {
  skip_without_shared_data();
  std::map<std::string, TableRow> records;
  for (const TableRow& row : read_table(kSharedData / "records.tsv")) records[row.at("matrix")] = row;
  int replayed = 0;
  for (const auto& [folder, column] : {std::pair{"free", "best"}, {"least-depth", "best_at_least_depth"}}) {
    for (const auto& entry :
         std::filesystem::directory_iterator(kSourceFolder / "examples/records" / folder)) {
      INFO(entry.path());
      const std::string name = entry.path().stem();
      const BitMatrix matrix = read_matrix(read_source(kSharedData / "matrices" / (name + ".txt"))).bits;
      const XorNetwork network =
          read_circuit(read_source(entry.path()), matrix.columns(), matrix.rows()).network;
      CHECK(network.computes(matrix));
      CHECK(network.xors() < std::stoi(records.at(name).at(column)));
      if (folder == std::string("least-depth"))
        CHECK(network.depth() == std::stoi(records.at(name).at("least_depth")));
      ++replayed;
    }
  }
  CHECK(replayed >= 15);
}

TEST_CASE(
    "in the table of in-place programs, every count below the published one links to a program that has it") {
  skip_without_shared_data();
  const std::string figures = read_file(kSourceFolder / "docs/figures.md");
  const std::string table = figures.substr(figures.find("## In-place programs"));
  std::set<std::filesystem::path> linked;
  for (const TableRow& row : read_table(kSharedData / "cnot.tsv")) {
    const std::string& name = row.at("matrix");
    INFO(name);
    const std::size_t start = table.find("\n| " + name + " |") + 1;
    std::vector<std::string> cells;
    boost::split(cells, table.substr(start, table.find('\n', start) - start), boost::is_any_of("|"));
    const BitMatrix matrix = read_matrix(read_source(kSharedData / "matrices" / (name + ".txt"))).bits;
    for (const auto& [place, column] :
         {std::pair{2, "least_layers"}, {5, "steps_at_least_layers"}, {7, "fewest_steps"}}) {
      CHECK(boost::trim_copy(cells.at(place)) == row.at(column));
      if (row.at(column).empty()) continue;
      std::smatch link;
      if (!std::regex_search(cells.at(place + 1), link, std::regex(R"(\*\*(\d+)\*\*\]\(\.\./(.*)\))"))) {
        CHECK(std::stoi(cells.at(place + 1)) >= std::stoi(row.at(column)));
        continue;
      }
      const auto path = *linked.insert(kSourceFolder / link.str(2)).first;
      const XorNetwork network = read_circuit(read_source(path), matrix.columns(), matrix.rows()).network;
      const int layers = InPlaceProgram::from_network(network).value().layers();
      CHECK(network.computes(matrix));
      CHECK(std::stoi(link.str(1)) == (place == 2 ? layers : network.xors()));
      CHECK(std::stoi(link.str(1)) < std::stoi(row.at(column)));
      if (place == 5) CHECK(layers <= std::stoi(row.at("least_layers")));
    }
  }
  CHECK(std::ssize(linked) ==
        std::distance(std::filesystem::directory_iterator(kSourceFolder / "examples/records/in-place"), {}));
}

TEST_CASE("every entry of the table of lightest layers is a circuit of the stated size and branch number") {
  const std::string page = read_file(kSourceFolder / "docs/lightest.md");
  const std::regex link(R"(\[(\d+)\]\(\.\./(examples/layers/(\d)x\d-(\d+)bit-(\w+)\.slp)\))");
  int replayed = 0;
  for (auto match = std::sregex_iterator(page.begin(), page.end(), link); match != std::sregex_iterator();
       ++match, ++replayed) {
    INFO(match->str());
    const int word_bits = std::stoi(match->str(4));
    const int width = std::stoi(match->str(3)) * word_bits;
    const XorNetwork network = read_circuit(read_source(kSourceFolder / match->str(2)), width, width).network;
    const BitMatrix matrix = network.matrix();
    CHECK(network.xors() == std::stoi(match->str(1)));
    // The name ends in the branch number or the depth, where the table states one.
    const std::string kind = match->str(5);
    const int branch = kind.starts_with("branch") ? std::stoi(kind.substr(6)) : width / word_bits + 1;
    const Properties properties = find_properties(matrix, word_bits, Budget::effort(1e9));
    CHECK((properties.invertible && properties.differential.at_least >= branch &&
           properties.linear.at_least >= branch));
    if (kind.starts_with("depth")) CHECK(network.depth() <= std::stoi(kind.substr(5)));
    if (kind == "shallow") CHECK(network.depth() <= 3);
    if (match->str(5) == "involutory" || match->str(5) == "shallow")
      CHECK(matrix * matrix == BitMatrix::identity(width));
  }
  CHECK(replayed >= 24);
  CHECK(replayed ==
        std::distance(std::filesystem::directory_iterator(kSourceFolder / "examples/layers"), {}));
}

TEST_CASE("the published figures that the manual quotes are those of the tables") {
  skip_without_shared_data();
  const auto expect = [](const std::string& page, const std::string& row) {
    INFO(row);
    CHECK(std::regex_search(page, std::regex(row)));
  };
  const auto cell = [](const std::string& text) { return text.empty() ? " +\\|" : " " + text + " \\|"; };
  const std::string any = "[^|\\n]*\\|";
  const std::string figures = read_file(kSourceFolder / "docs/figures.md");
  for (const TableRow& row : read_table(kSharedData / "records.tsv")) {
    const std::string& name = row.at("matrix");
    expect(figures, fmt::format("\\n\\|{1}{2}{0}{0}{3}{0}{0}{4}", any, cell(name), cell(row.at("direct")),
                                cell(row.at("best")), cell(row.at("best_at_least_depth"))));
  }
  const std::string lightest = read_file(kSourceFolder / "docs/lightest.md");
  for (const TableRow& row : read_table(kSharedData / "lightest.tsv")) {
    const std::string link =
        fmt::format("{0}x{0}-{1}bit-{2}.slp", row.at("order"), row.at("bits"), row.at("kind"));
    if (lightest.find(link) != std::string::npos) expect(lightest, link + any + cell(row.at("best_known")));
  }
}

}  // namespace
}  // namespace mdsforge
