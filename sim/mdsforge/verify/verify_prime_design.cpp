// A driver only prints what the code gives. The comparison is made here, with the matrix's own product.
#include "mdsforge/verify/verify_prime_design.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/algorithm/string/erase.hpp>
#include <iterator>
#include <sstream>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/integer_format.hpp"
#include "mdsforge/emit/prime_files.hpp"
#include "mdsforge/emit/specification.hpp"
#include "mdsforge/store/files.hpp"
#include "mdsforge/tools/failure.hpp"

namespace mdsforge {
namespace {

// The Rust has no integers that could overflow, and its driver multiplies slowly, so it gets few random
// vectors.
constexpr int kRandomVectorsForC = 3000;
constexpr int kRandomVectorsForRust = 30;
// The time to optimise a function grows faster than its length.
constexpr std::size_t kMostBytesOptimised = 100000;

// Each output is at its greatest and at its least, as an integer, where the inputs follow the signs of its
// row.
std::vector<AnyRow> extreme_vectors(const std::vector<AnyMatrix>& maps, int random_vectors) {
  const AnyField& field = maps[0].field();
  const Integer& prime = field.size();
  const int order = maps[0].rows();
  std::vector<AnyRow> vectors = AnyMatrix::identity(field, order).to_rows();
  for (const AnyMatrix& map : maps) {
    for (int k = 0; k < 2 * order; ++k) {
      AnyRow& x = vectors.emplace_back(map.row(k / 2));
      for (Integer& word : x)
        word = (nearest_zero(word, prime) < 0) == (k % 2 == 0) ? Integer(prime - 1) : Integer();
    }
  }
  const Integer half = raised(2, IntegerProgram::kBitsOfHalf);
  AnyRow extremes{0, 1, -1, -2, prime / 2, prime / 2 + 1, half - 1, half, prime / half * half - 1};
  for (Integer& extreme : extremes) vectors.emplace_back(order, extreme = residue_of(extreme, prime));
  std::vector<AnyMatrix> inverses;
  for (const AnyMatrix& map : maps) {
    if (auto inverse = map.inverse()) inverses.push_back(std::move(*inverse));
  }
  Random random(order);
  for (int k = 0; k < random_vectors; ++k) {
    AnyRow x(order);
    for (Integer& word : x)
      word =
          k % 3 == 0 ? random_unit(field, random) : extremes[random.below(k % 3 == 1 ? 3 : extremes.size())];
    // For every other vector it is the outputs that are extreme, which tries the last step of their
    // reduction.
    vectors.push_back(k % 2 == 0 || inverses.empty() ? x : random.pick(inverses) * x);
  }
  return vectors;
}

class PrimeVerifier {
 public:
  PrimeVerifier(const StoredPrimeDesign& stored, const FileSet& files, const ToolLimits& limits)
      : stored_(stored), spec_(stored.spec), files_(files), limits_(limits) {}

  [[nodiscard]] std::string check_c() const {
    const ScratchFolder folder;
    const std::string source = spec_.name + ".c";
    for (const std::string& name : {source, spec_.name + ".h"}) folder.write(name, file(name));
    folder.write("test-driver.c", render("prime_check.c", prime_fields(spec_)));
    const bool large = file(source).size() > kMostBytesOptimised;
    std::string detail;
    for (const auto& [level, wiping] :
         {std::pair{"-O0", "-DMDSFORGE_NO_WIPE"}, {large ? "-O0" : "-O2", "-UMDSFORGE_NO_WIPE"}}) {
      compile(folder,
              {kCCompiler.program, "-std=c99", level, wiping, source, "test-driver.c", "-o", "driver"},
              "control.c");
      detail = run(folder, kRandomVectorsForC);
    }
    return detail;
  }

  [[nodiscard]] std::string check_rust() const {
    const ScratchFolder folder;
    TemplateFields fields = prime_fields(spec_);
    fields["limbs_of_prime"] = fmt::format("{}", fmt::join(in_limbs(field().size(), field()), ", "));
    folder.write("layer.rs", file(spec_.name + ".rs"));
    folder.write("driver.rs", render("prime_check.rs", fields));
    compile(folder, {kRustCompiler.program, "--edition=2021", "-Copt-level=1", "driver.rs"}, "control.rs");
    return run(folder, kRandomVectorsForRust);
  }

  // The matrices are read back as they are printed. All else must be as it was written, since no Python or
  // LaTeX is run.
  [[nodiscard]] std::string check_specification() const {
    const std::string model = spec_.name + "_model.py";
    for (const std::string& name :
         {std::string(kSpecificationInMarkdown), std::string(kSpecificationInLatex), model}) {
      if (!stored_.files.contains(name) || !is_as_written(file(name), stored_.files.at(name)))
        throw CheckFailure(name + " is not as it was written");
    }
    const auto expect = [&](const std::string& name, const std::string& opening, const std::string& ending,
                            const AnyRow& numbers) {
      const std::string text = boost::erase_all_copy(file(name), "\r");
      const std::size_t first = std::min(text.find(opening), text.size());
      std::string part = text.substr(first, text.find(ending, first + opening.size()) - first);
      std::ranges::replace_if(part, std::not_fn(is_digit), ' ');
      std::istringstream stream(part);
      if (AnyRow(std::istream_iterator<Integer>(stream), {}) != numbers)
        throw CheckFailure(name + " does not define the layer");
    };
    const AnyRow inverse = spec_.matrix.inverse().value_or(AnyMatrix(field(), 0, 0)).entries();
    expect(kSpecificationInMarkdown, "\n## Definition", "\n## ", spec_.matrix.entries());
    expect(kSpecificationInMarkdown, "\n## Inverse", "\n## ", inverse);
    expect(model, "\nPRIME = ", "\n", {field().size()});
    expect(model, "\nROWS = ", "\n]", spec_.matrix.entries());
    expect(model, "\nINVERSE_ROWS = ", "\n]", inverse);
    return "spec.md, spec.tex and the model are as they were written, and the matrices read back are the "
           "layer's";
  }

 private:
  [[nodiscard]] const AnyField& field() const { return spec_.matrix.field(); }

  [[nodiscard]] const std::string& file(const std::string& name) const {
    if (!files_.contains(name)) throw CheckFailure(name + " is missing");
    return files_.at(name);
  }

  void compile(const ScratchFolder& folder, const std::vector<std::string>& command,
               const char* control) const {
    const ToolRun built = run_program(command, folder.path(), limits_);
    if (built.status == 0) return;
    rule_out_tool_failure(built, {command[0], control}, limits_);
    throw CheckFailure("it does not compile: " + built.complaint());
  }

  [[nodiscard]] std::string run(const ScratchFolder& folder, int random_vectors) const {
    const std::vector<AnyMatrix> maps = spec_.maps();
    const std::vector<AnyRow> vectors = extreme_vectors(maps, random_vectors);
    std::string inputs;
    for (const AnyRow& x : vectors) {
      for (const Integer& word : x) inputs += fmt::format("{}\n", fmt::join(in_limbs(word, field()), " "));
    }
    folder.write("inputs.txt", inputs);
    const ToolRun ran = run_program({(folder.path() / "driver").string()}, folder.path(), limits_);
    if (ran.status != 0) throw CheckFailure("it stops with an error: " + ran.complaint());
    std::istringstream printed(ran.output);
    for (const AnyRow& x : vectors) {
      for (const AnyMatrix& map : maps) {
        AnyRow y(x.size());
        for (std::size_t k = 0; k < y.size() * limbs_of_residue(field()); ++k) {
          std::uint64_t limb = 0;
          if (!(printed >> limb)) throw CheckFailure("it stops before its last vector");
          Integer& word = y[k / limbs_of_residue(field())];
          word = (word << 64) + limb;
        }
        if (y != map * x)
          throw CheckFailure(fmt::format("for x = ({}) it gives ({}), and not ({})", fmt::join(x, ", "),
                                         fmt::join(y, ", "), fmt::join(map * x, ", ")));
      }
    }
    return fmt::format("equal to plain arithmetic on {} vectors, extreme residues among them",
                       vectors.size());
  }

  const StoredPrimeDesign& stored_;
  const PrimeSpec& spec_;
  const FileSet& files_;
  const ToolLimits& limits_;
};

}  // namespace

std::vector<Check> verify_design(const StoredPrimeDesign& stored, const FileSet& files,
                                 const ToolLimits& limits) {
  require_tools({kCCompiler, kRustCompiler});
  const PrimeVerifier verifier(stored, files, limits);
  std::vector<Check> checks;
  if (stored.spec.has_c()) checks.push_back(run_check("C", [&] { return verifier.check_c(); }));
  checks.push_back(run_check("Rust", [&] { return verifier.check_rust(); }));
  checks.push_back(run_check("specification", [&] { return verifier.check_specification(); }));
  return checks;
}

FileSet read_design_files(const StoredPrimeDesign& stored, const std::filesystem::path& folder) {
  FileSet files;
  for (const auto& [name, sum] : stored.files) {
    if (std::filesystem::is_regular_file(folder / name))
      files[name] = read_file(folder / name, kMaxDesignFileBytes);
  }
  return files;
}

}  // namespace mdsforge
