#include "mdsforge/emit/prime_files.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>
#include <boost/algorithm/string.hpp>
#include <functional>
#include <set>

#include "mdsforge/base/integer_format.hpp"
#include "mdsforge/emit/exports.hpp"
#include "mdsforge/emit/specification.hpp"

namespace mdsforge {
namespace {

using StepKind = PrimeProgram::Step::Kind;

std::vector<TemplateFields> residue_rows(const AnyMatrix& matrix) {
  std::vector<TemplateFields> rows;
  for (const AnyRow& row : matrix.to_rows()) {
    // Python's linters want short lines.
    std::string wrapped;
    const std::size_t in_line = std::max<std::size_t>(100 / (matrix.field().size().get_str().size() + 2), 1);
    for (std::size_t j = 0; j < row.size(); ++j)
      wrapped += (j == 0 ? "" : j % in_line == 0 ? ",\n     " : ", ") + row[j].get_str();
    rows.push_back({{"text", fmt::format("{}", fmt::join(row, " "))},
                    {"latex", fmt::format("{}", fmt::join(row, " & "))},
                    {"python", wrapped}});
  }
  return rows;
}

// A wider matrix would be too small to read, once it is shrunk to the page.
bool fits_page(const AnyMatrix& matrix) {
  constexpr std::size_t kMostDigitsInRow = 250;
  return (std::ranges::max(matrix.entries()).get_str().size() + 2) * matrix.columns() <= kMostDigitsInRow;
}

AnyRow example_residues(const AnyMatrix& matrix) {
  Random random(matrix.rows());
  AnyRow x(matrix.rows());
  for (Integer& word : x) word = random_unit(matrix.field(), random);
  return x;
}

std::string prime_banner(const PrimeDesign& design) {
  const AnyMatrix& matrix = design.spec.matrix;
  AnyRow x(matrix.rows());
  for (int j = 0; j < matrix.rows(); ++j) x[j] = residue_of(j + 1, matrix.field().size());
  return as_comment(
      banner_opening(design.command) +
          fmt::format("\nM takes {} residues modulo p = {}, and spec.md defines it.\nM ({}) = ({}).\n",
                      matrix.rows(), matrix.field().size(), fmt::join(x, ", "), fmt::join(matrix * x, ", ")),
      "//");
}

std::string c_constant(const Integer& n) {
  if (bit_length(n) <= 64) return fmt::format("{}u", n);
  return fmt::format("((wide){}u << 64 | {}u)", Integer(n >> 64), Integer(n % raised(2, 64)));
}

// The number that goes into a reduction. An exact division by an odd number is a product with its inverse.
std::string c_residue(const IntegerProgram& program, const IntegerProgram::Residue& residue) {
  if (residue.value == PrimeProgram::kZero) return program.halves ? "halves_of(UINT64_C(0))" : "0";
  std::string text = program.sums.name_of(residue.value);
  if (residue.bias != 0) text += " + " + c_constant(residue.bias);
  const int twos = std::countr_zero(static_cast<unsigned>(residue.divisor));
  if (twos > 0) text = fmt::format("({}) >> {}", text, twos);
  if (const Integer odd = residue.divisor >> twos; odd > 1) {
    const Integer wrap = raised(2, program.bits_of_sums());
    Integer inverse;
    mpz_invert(inverse.get_mpz_t(), odd.get_mpz_t(), wrap.get_mpz_t());
    text = fmt::format("({}) * {}", text, c_constant(inverse));
  }
  return residue.offset == 0 ? text : fmt::format("{} + halves_of(UINT64_C({}))", text, residue.offset);
}

std::string c_function(const IntegerProgram& program, TemplateFields fields, const std::string& way) {
  const PrimeProgram& sums = program.sums;
  TemplateLists lists;
  const auto define = [&](int value, const std::string& text) {
    lists["values"].push_back({{"value", sums.name_of(value)}, {"text", text}});
  };
  std::set<int> used;
  for (const auto& step : sums.steps) used.insert({step.left, step.right});
  for (const auto& output : program.outputs) used.insert(output.value);
  for (int j = 0; j < sums.inputs; ++j) {
    if (used.contains(j))
      define(j, fmt::format(fmt::runtime(program.halves ? "halves_of(x[{}])" : "x[{}]"), j));
  }
  for (int value = sums.inputs; const auto& [kind, left, right, factor] : sums.steps) {
    define(value, program.reductions.contains(value)
                      ? fmt::format("{}_residue({})", way, c_residue(program, program.reductions.at(value)))
                  : kind == StepKind::product
                      ? fmt::format("{}{} * {}", factor < 0 ? "0 - " : "", sums.name_of(left),
                                    c_constant(abs(factor)))
                      : fmt::format("{} {} {}", sums.name_of(left), kind == StepKind::sum ? '+' : '-',
                                    sums.name_of(right)));
    ++value;
  }
  for (std::size_t i = 0; i < program.outputs.size(); i += program.halves ? 2 : 1) {
    const std::size_t next = std::min(i + 1, program.outputs.size() - 1);
    lists["outputs"].push_back({{"i", std::to_string(i)},
                                {"text", c_residue(program, program.outputs[i])},
                                {"j", std::to_string(next)},
                                {"next", c_residue(program, program.outputs[next])}});
  }
  for (const auto& [before, multiplier, after] : program.quotients) {
    std::string high = before == 0 ? "v" : fmt::format("(v >> {})", before);
    if (program.word_bits == 64) high.insert(0, "(wide)(word)");
    lists["quotients"].push_back(
        {{"text",
          multiplier == 1 && after == 0 ? high : fmt::format("({} * {}u >> {})", high, multiplier, after)}});
  }
  fields.insert(
      {{"way", way}, {"halves", flag(program.halves)}, {"type", program.halves ? "halves" : "wide"}});
  return render("prime_function.c", fields, lists);
}

// A value is cloned for each use but its last. A product takes its factor from `constants`, which grows.
TemplateFields rust_function(const PrimeProgram& program, const AnyField& field, AnyRow& constants) {
  std::map<int, int> uses;
  for (const auto& step : program.steps) {
    ++uses[step.left];
    if (step.kind != StepKind::product) ++uses[step.right];
  }
  for (const int output : program.outputs) ++uses[output];
  const bool has_zero = uses.contains(PrimeProgram::kZero);
  if (has_zero) uses[0] += 2;
  std::vector<std::string> inputs;
  inputs.reserve(program.inputs);
  for (int j = 0; j < program.inputs; ++j) inputs.push_back(uses.contains(j) ? program.name_of(j) : "_");
  const auto take = [&](int value) {
    --uses[value];
    return (value == PrimeProgram::kZero ? "zero" : program.name_of(value)) +
           (uses[value] > 0 ? ".clone()" : "");
  };
  std::string body;
  const auto define = [&](const std::string& name, int left, char sign,
                          const std::function<std::string()>& right) {
    const std::string first = take(left);
    body += fmt::format("    let {} = {} {} {};\n", name, first, sign, right());
  };
  if (has_zero) define("zero", 0, '-', [&] { return take(0); });
  for (int value = program.inputs; const PrimeProgram::Step& step : program.steps) {
    define(program.name_of(value++), step.left,
           step.kind == StepKind::product ? '*'
           : step.kind == StepKind::sum   ? '+'
                                          : '-',
           [&] {
             if (step.kind != StepKind::product) return take(step.right);
             const Integer factor = residue_of(step.factor, field.size());
             if (std::ranges::find(constants, factor) == constants.end()) constants.push_back(factor);
             return fmt::format("constants[{}].clone()",
                                std::ranges::find(constants, factor) - constants.begin());
           });
  }
  std::vector<std::string> outputs;
  outputs.reserve(program.outputs.size());
  for (const int output : program.outputs) outputs.push_back(take(output));
  return {{"inputs", fmt::format("{}", fmt::join(inputs, ", "))},
          {"body", body},
          {"outputs", fmt::format("{}", fmt::join(outputs, ", "))},
          {"has_products", flag(program.count().products > 0)},
          {"count", program.count().text()}};
}

std::string rust_source(const PrimeDesign& design, TemplateFields fields) {
  const AnyField& field = design.spec.matrix.field();
  AnyRow constants;
  TemplateLists lists;
  for (const PrimeProgram& program : design.programs) {
    const bool second = lists.contains("functions");
    lists["functions"].push_back(rust_function(program, field, constants));
    lists["functions"].back().insert({{"gap", second ? "\n" : ""},
                                      {"function", second ? "invert" : "apply"},
                                      {"own_map", second ? "M^-1" : fields["map"]}});
  }
  for (const Integer& constant : constants)
    lists["limbs_of_constants"].push_back(
        {{"text", fmt::format("{}", fmt::join(in_limbs(constant, field), ", "))}});
  fields.insert({{"constants", constants.empty() ? "" : std::to_string(constants.size())},
                 {"traits", constants.empty() ? "{Add, Sub}" : "{Add, Mul, Sub}"},
                 {"one_limb", flag(limbs_of_residue(field) == 1)}});
  return render("prime.rs", fields, lists);
}

}  // namespace

int limbs_of_residue(const AnyField& field) { return (bit_length(field.size()) + 63) / 64; }

std::vector<Integer> in_limbs(const Integer& residue, const AnyField& field) {
  std::vector<Integer> limbs;
  for (int k = limbs_of_residue(field); k-- > 0;) limbs.emplace_back((residue >> 64UL * k) % raised(2, 64));
  return limbs;
}

TemplateFields prime_fields(const PrimeSpec& spec) {
  const AnyField& field = spec.matrix.field();
  const int word_bits = bit_length(field.size()) > 32 ? 64 : 32;
  return {{"name", spec.name},
          {"NAME", boost::to_upper_copy(spec.name)},
          {"words", std::to_string(spec.matrix.rows())},
          {"prime", field.size().get_str()},
          {"limbs", std::to_string(limbs_of_residue(field))},
          {"word_bits", std::to_string(word_bits)},
          {"wide_prime", flag(word_bits == 64)},
          {"sign_bit", bit_length(field.size()) < word_bits ? std::to_string(word_bits - 1) : ""},
          {"two_way", flag(spec.direction == Direction::both)},
          {"map", spec.direction == Direction::inverse ? "M^-1" : "M"}};
}

FileSet prime_specification(const PrimeSpec& spec, const std::string& command) {
  const AnyMatrix& matrix = spec.matrix;
  const int order = matrix.rows();
  const auto inverse = matrix.inverse();
  TemplateFields fields = prime_fields(spec);
  fields.merge(openings_of_specification(spec.name, command));
  fields.insert({{"invertible", flag(inverse.has_value())},
                 {"columns", std::string(order, 'r')},
                 {"in_latex", flag(fits_page(matrix))},
                 {"inverse_in_latex", flag(inverse && fits_page(*inverse))}});
  TemplateLists lists{{"rows", residue_rows(matrix)},
                      {"inverse_rows", residue_rows(inverse.value_or(matrix))}};
  for (const auto& [label, x] :
       {std::pair{"The first unit vector", AnyMatrix::identity(matrix.field(), order).row(0)},
        {"The greatest residues", AnyRow(order, matrix.field().neg(1))},
        {"Random residues", example_residues(matrix)}})
    lists["vectors"].push_back({{"label", label},
                                {"x", fmt::format("{}", fmt::join(x, ", "))},
                                {"y", fmt::format("{}", fmt::join(matrix * x, ", "))}});
  return {{kSpecificationInMarkdown, render("prime_spec.md", fields, lists)},
          {kSpecificationInLatex, render("prime_spec.tex", fields, lists)},
          {spec.name + "_model.py", render("prime_model.py", fields, lists)}};
}

FileSet prime_files(const PrimeDesign& design) {
  const std::string& name = design.spec.name;
  FileSet files = prime_specification(design.spec, design.command);
  TemplateFields fields = prime_fields(design.spec);
  fields["banner"] = prime_banner(design);
  files[name + ".rs"] = rust_source(design, fields);
  if (design.in_c.empty()) return files;
  std::string functions;
  for (const IntegerProgram& program : design.in_c)
    functions += c_function(program, fields, functions.empty() ? "first" : "second");
  fields.insert({{"functions", functions},
                 {"has_wide", flag(!std::ranges::all_of(design.in_c, &IntegerProgram::halves))},
                 {"has_halves", flag(std::ranges::any_of(design.in_c, &IntegerProgram::halves))}});
  files.insert({{name + ".c", render("prime.c", fields)}, {name + ".h", render("prime.h", fields)}});
  return files;
}

}  // namespace mdsforge
