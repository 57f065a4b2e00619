#include <fmt/ranges.h>

#include <regex>

#include "mdsforge/read/matrix/candidates.hpp"
#include "mdsforge/read/words/equations.hpp"

namespace mdsforge::read::matrix {
namespace {

std::string names_in_brief(const std::vector<std::string>& names) {
  constexpr std::size_t kMostNames = 5;
  return printable(names.size() <= kMostNames
                       ? fmt::format("{}", fmt::join(names, ", "))
                       : fmt::format("{}, {}, ..., {}", names[0], names[1], names.back()),
                   200);
}

}  // namespace

MatrixReading read_word_equations(const SourceText& source, const ReadParams& params) {
  if ((params.field && params.field->size() > 2) || params.packed_rows || params.shape || params.labels ||
      params.limb_bits != 0)
    throw InputError(
        "equations on variables of some `width` give a binary matrix, and take no `field`, `shape`, "
        "`labels`, `limbs` or `packed_rows`");
  words::Equations equations = words::parse_equations(source);
  if (equations.width != 0 && params.width != 0 && equations.width != params.width)
    throw InputError(fmt::format("the text has variables of {} bits, so leave `width` out", equations.width));
  equations.width = std::max(equations.width, params.width);
  if (equations.width == 0) {
    throw Question(
        source.name() + ": these equations rotate or shift, so give the bits of a variable with `width=BITS`",
        one_of("width", {"32", "64", "16", "8", "4"}));
  }
  equations.columns_as_words |= params.columns_as_words;
  auto [network, inputs, outputs] = words::evaluate(source, equations, params.pick);
  if (equations.columns_as_words && inputs.size() != outputs.size())
    throw InputError("`columns_as_words` needs as many outputs as inputs");
  MatrixReading reading{.line = source.line_of(equations.lines[0].target.place)};
  reading.notes.push_back(fmt::format(
      "the input is {}, and the output is {}{}", names_in_brief(inputs), names_in_brief(outputs),
      inputs.size() + outputs.size() > 2 ? ", where the first variable has the lowest bits" : ""));
  if (equations.has_plus && equations.moves_bits()) reading.notes.emplace_back("+ is read as XOR");
  reading.bits = params.transpose ? network.matrix().transposed() : network.matrix();
  reading.word_bits = equations.columns_as_words ? static_cast<int>(inputs.size()) : 0;
  reading.network = params.transpose ? network.transposed().in_cells_of(2) : std::move(network);
  if (!params.transpose) reading.equations = to_string(equations);
  return reading;
}

bool has_word_equations(const SourceText& source) try {
  constexpr std::size_t kOpening = 64;
  static const std::regex heading(R"(^\s*(&\\text\{)?variables: \d+ bit)");
  const std::string_view opening = source.text().substr(0, kOpening);
  if (std::regex_search(opening.begin(), opening.end(), heading)) return true;
  // Most texts have none of these, and need not be scanned a second time.
  const std::string text = lowered(source.text());
  const auto has = [&](const char* sign) { return contains(text, sign); };
  return std::ranges::any_of(
             std::array{"<<", ">>", "⋘", "⋙", "≪", "≫", "\\ll", "\\gg", "rot", "rol", "ror", "shl", "shr"},
             has) &&
         words::parse_equations(source).moves_bits();
} catch (const InputError&) {
  return false;
}

}  // namespace mdsforge::read::matrix
