// A layer has several exact forms: the way that it was given or built, and equations for its blocks at each
// width of variable. Each form is read back, as text and as LaTeX, and the shortest that is the layer wins.
#include "mdsforge/emit/definition.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>
#include <boost/algorithm/string/replace.hpp>
#include <map>

#include "mdsforge/base/integer_format.hpp"
#include "mdsforge/emit/templates.hpp"
#include "mdsforge/read/matrix_reader.hpp"
#include "mdsforge/read/words/equations.hpp"

namespace mdsforge {
namespace {

using Step = Definition::Step;

// Nobody reads or copies more than some pages. The model's table then serves better.
constexpr std::size_t kLongestDefinition = 16000;

// Gives the reading of a text only if it is plain ASCII and defines these bits.
std::optional<MatrixReading> read_back(const std::string& text, const BitMatrix& bits) try {
  if (!std::ranges::all_of(text, [](char c) { return c > 0; })) return std::nullopt;
  MatrixReading reading = read_matrix({"definition", text});
  return reading.layer().bits == bits ? std::optional(std::move(reading)) : std::nullopt;
} catch (const InputError&) {
  return std::nullopt;
}

std::string explain_equations(const read::words::Equations& equations,
                              const std::string& inputs_and_outputs) {
  using read::words::Equation;
  using enum read::words::Expression::Kind;
  const auto defines = [&](Equation::Kind kind) {
    return std::ranges::count(equations.lines, kind, &Equation::kind) > 0;
  };
  bool loops = false;
  bool powers = false;
  for (const Equation& line : equations.lines) {
    loops |= !line.loops.empty();
    for_each_value(line.value, [&](const auto& term) { powers |= term.kind == call && term.number != 1; });
  }
  std::string notes = "T" + inputs_and_outputs.substr(1) + ".";
  const auto add_if = [&](bool needed, const char* sentence) { notes += needed ? sentence : ""; };
  add_if(equations.columns_as_words, " They are interleaved: bit k of all variables together is word k.");
  add_if(loops, " A loop includes both of its ends, and an index past either end of an array wraps round.");
  add_if(equations.has({rotate_left, shift_left}), " Arrows to the left move bits to higher places.");
  add_if(equations.has({rotate_right, shift_right}), " Arrows to the right move bits to lower places.");
  add_if(defines(Equation::Kind::map),
         " A map is linear, and lists the images of bits 0, 1 and so on, as decimal numbers.");
  add_if(defines(Equation::Kind::symmetry),
         " The lines of cycles are the generators of a group. A generator takes each bit in a cycle to the "
         "next, and so takes a sum of input bits to the sum of their images. The outputs that are not listed "
         "follow by symmetry: if a generator takes one output bit to another, then the sum for the second is "
         "the image of the sum for the first.");
  add_if(powers,
         " A power applies a map or a generator so many times, and a negative power applies its inverse.");
  add_if(equations.moves_bits(), " Three arrows are a rotation, and two are a shift.");
  return notes + " The equations run from top to bottom.";
}

std::optional<Step> step_of_equations(const std::string& given, const BitMatrix& bits) try {
  if (given.empty() || given.size() > kLongestDefinition) return std::nullopt;
  const SourceText source("definition", given);
  const read::words::Equations equations = read::words::parse_equations(source);
  Step step{.text = to_string(equations), .latex = to_string(equations, read::words::Style::latex)};
  const auto reading = read_back(step.text, bits);
  if (!reading || !read_back(step.latex, bits)) return std::nullopt;
  // The reader's first note names the input and the output.
  step.explanation = explain_equations(equations, reading->notes.at(0));
  return step;
} catch (const InputError&) {
  return std::nullopt;
}

// Writes each block as a sum of rotations where it is one, and otherwise as a map. It gives up on a long
// text, and gives none if a block is no such sum and must be.
std::string equations_of_blocks(const BitMatrix& bits, int width, char letter, bool only_rotations = false) {
  const BitMatrix columns = bits.transposed();
  std::map<AnyRow, std::size_t> numbers;
  std::string maps;
  std::string lines;
  for (int i = 0; i < bits.rows() / width && maps.size() + lines.size() <= kLongestDefinition; ++i) {
    std::vector<std::string> terms;
    for (int j = 0; j < bits.columns() / width; ++j) {
      const BitMatrix images = columns.block(j * width, i * width, width, width);
      bool rotates = true;
      for (int k = 1; k < width; ++k) rotates &= images[k] == (images[0] << k | images[0] >> (width - k));
      for (const int up : rotates ? ones(images[0]) : std::vector<int>())
        terms.push_back(up == 0 ? fmt::format("x{}", j) : fmt::format("(x{} <<< {})", j, up));
      if (rotates) continue;
      if (only_rotations) return "";
      const AnyRow row = images_of_bits(images.transposed());
      const auto [number, fresh] = numbers.try_emplace(row, numbers.size());
      if (fresh) maps += fmt::format("{}{} = map({})\n", letter, number->second, fmt::join(row, ", "));
      terms.push_back(fmt::format("{}{}(x{})", letter, number->second, j));
    }
    lines +=
        fmt::format("y{} = {}\n", i, fmt::join(terms.empty() ? std::vector<std::string>{"0"} : terms, " ^ "));
  }
  return fmt::format("variables: {} bits\n{}{}", width, maps, lines);
}

std::string explain_shape(const AnyShape& shape) {
  switch (shape.family) {
    case Family::circulant:
      if (shape.g == 1 && shape.lambda == 1 && shape.theta == 0)
        return " The list is its first row, and each later row is the one above, rotated one place to the "
               "right.";
      return " The list is its first row. Each later row is the one above, with every entry raised to the "
             "power 2^(g theta), and then rotated g places to the right. An entry is multiplied by lambda "
             "whenever it wraps round. Where they are not given, g and lambda are 1, and theta is 0.";
    case Family::hadamard:
      return " The entry in row i and column j is item i XOR j of the list, counted from 0.";
    case Family::toeplitz:
      return " The list is its first row, and then the rest of its first column. All entries of a diagonal "
             "are equal.";
    case Family::cauchy:
      return " The entry in row i and column j is the inverse of the sum of item i of the first half of the "
             "list and item j of the second.";
    default:
      return " It is one step of a shift register, done once for each word. The step moves every word down "
             "by one place, and makes the last "
             "word the sum of the products of the words with the items of the list.";
  }
}

std::vector<Step> steps_over_field(const AnyMatrix& matrix, const BitMatrix& bits) {
  const AnyField& field = matrix.field();
  const std::string heading = "field: " + field.spec() + "\n";
  const std::string latex_heading = "&\\text{field: " + in_latex(field.spec()) + "} \\\\\n&M = ";
  const std::string notes = fmt::format(
      "The words, from word 0 on, are a column of elements of {}, and the matrix M multiplies it from the "
      "left. {}",
      field.name(),
      field.is_tower()
          ? "The bits of an element are the coefficients of the tower's monomials."
          : fmt::format("Bit k of an element is the coefficient of x^k, and products are modulo {}.",
                        field.polynomial_text()));
  std::vector<Step> steps;
  for (const Shape& small : field.small() ? find_shapes(narrowed(matrix).value()) : std::vector<Shape>()) {
    const std::string shorthand = small.shorthand();
    std::string latex = "\\mathrm{" + boost::replace_first_copy(shorthand, "(", "}(");
    for (const std::string word : {"lambda", "theta"}) boost::replace_all(latex, word, "\\" + word);
    steps.push_back({Step::Role::core, fmt::format("{}M = {}\n", heading, shorthand),
                     fmt::format("{}{}\n", latex_heading, latex), notes + explain_shape(widened(small))});
  }
  std::vector<std::string> rows;
  std::vector<std::string> latex_rows;
  for (const AnyRow& row : matrix.to_rows()) {
    std::vector<std::string> cells(row.size());
    std::ranges::transform(row, cells.begin(), [](const Integer& entry) { return to_hex(entry); });
    rows.push_back(fmt::format("[{}]", fmt::join(cells, ", ")));
    latex_rows.push_back(fmt::format("\\mathtt{{{}}}", fmt::join(cells, "} & \\mathtt{")));
  }
  steps.push_back({Step::Role::core, fmt::format("{}M = [{}]\n", heading, fmt::join(rows, ",\n     ")),
                   fmt::format("{}\\left(\\begin{{array}}{{{}}}\n{}\n\\end{{array}}\\right)\n", latex_heading,
                               std::string(rows.size(), 'c'), fmt::join(latex_rows, " \\\\\n")),
                   notes});
  std::erase_if(steps, [&](const Step& step) {
    return step.text.size() > kLongestDefinition || !read_back(step.text, bits) ||
           !read_back(step.latex, bits);
  });
  return steps;
}

// `known` are forms that were not derived from the bits. A cipher's designer thinks in those, so the blocks
// are tried only without any.
Definition shortest_core(const BitMatrix& bits, int word_bits, std::vector<Step> known) {
  constexpr int kWidestVariable = 128;
  std::string blocks;
  const auto offer = [&](const std::string& text) {
    if (!text.empty() && (blocks.empty() || text.size() < blocks.size())) blocks = text;
  };
  // A map that cuts across the words would hide them, so other widths serve only for rotations.
  for (int width = kWidestVariable; known.empty() && width >= 1; --width) {
    if (bits.rows() % width == 0 && (width == word_bits || std::has_single_bit(static_cast<unsigned>(width))))
      offer(equations_of_blocks(bits, width, 'M', width != word_bits));
  }
  if (const int words = bits.rows() / word_bits; known.empty() && word_bits > 1 && words > 1) {
    std::vector<int> sliced(bits.rows());
    for (int k = 0; k < bits.rows(); ++k) sliced[k] = k % words * word_bits + k / words;
    const std::string text = equations_of_blocks(bits.submatrix(sliced, sliced), words, 'M', true);
    offer(boost::replace_first_copy(text, "\n", "\nwords: columns\n"));
  }
  if (const auto step = step_of_equations(blocks, bits)) known.push_back(*step);
  const auto best = std::ranges::min_element(known, {}, [](const Step& step) { return step.text.size(); });
  return best == known.end() ? Definition() : Definition{{*best}};
}

std::vector<Step> as_list(std::optional<Step> step) {
  return step ? std::vector{std::move(*step)} : std::vector<Step>();
}

Definition by_construction(const Construction& built, int word_bits, bool inverse) {
  const Matrix core = inverse ? built.matrix.inverse().value() : built.matrix;
  const BitMatrix bits = to_bits(core);
  const int n = word_bits / built.copies;
  const auto& origin = built.origin;
  Definition definition = shortest_core(
      bits, n,
      !origin ? steps_over_field(widened(core), bits)
              : as_list(step_of_equations(
                    fmt::format("{}", fmt::join(inverse && core != built.matrix ? origin->inverse_recipe
                                                                                : origin->recipe,
                                                "\n")),
                    bits)));
  for (const bool before : {true, false}) {
    const BitMatrix& own = before == inverse ? built.left : built.right;
    const BitMatrix bases = inverse ? own.inverse().value() : own;
    if (definition.steps.empty() || bases == BitMatrix::identity(bases.rows())) continue;
    auto step = step_of_equations(equations_of_blocks(bases, n, before ? 'A' : 'B'), bases);
    if (!step) return {};
    step->role = before ? Step::Role::input_bases : Step::Role::output_bases;
    definition.steps.insert(before ? definition.steps.begin() : definition.steps.end(), std::move(*step));
  }
  definition.copies = built.copies;
  definition.copy_stride = core.field().degree();
  definition.bit_stride = origin ? built.copies : 1;
  return definition;
}

}  // namespace

Definition shortest_definition(const Layer& layer, bool inverse) {
  if (layer.construction) {
    Definition built = by_construction(*layer.construction, layer.word_bits, inverse);
    if (!built.steps.empty()) return built;
  }
  const Layer map = inverse ? layer.inverse().value() : layer;
  return shortest_core(map.bits, map.word_bits,
                       map.matrix && map.word_bits > 1 ? steps_over_field(*map.matrix, map.bits)
                                                       : as_list(step_of_equations(map.equations, map.bits)));
}

}  // namespace mdsforge
