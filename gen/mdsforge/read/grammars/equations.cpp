// y0 = 2*x0 + 3*x1: outputs that count up, each a sum of multiples of the inputs.
#include <fmt/format.h>

#include <map>

#include "mdsforge/read/grammars/grammar.hpp"
#include "mdsforge/read/grammars/terms.hpp"
#include "mdsforge/read/limits.hpp"
#include "mdsforge/read/names.hpp"

namespace mdsforge {
namespace {

using Kind = Token::Kind;

// x, _, {, 0 and } are the most that a variable is written with.
constexpr std::size_t kLongestVariable = 5;

struct Variable {
  IndexedName name;
  std::size_t at;      // Its first token in the term.
  std::size_t digits;  // Of a coefficient in the same word.
};

std::optional<Variable> variable_at_end(Tokens term) {
  for (std::size_t size = 1; size <= std::min(term.size(), kLongestVariable); ++size) {
    const std::size_t at = term.size() - size;
    const std::string_view word = term[at].text;
    const std::size_t digits = word.find_first_not_of("0123456789");
    if (!term[at].is(Kind::word) || digits == std::string_view::npos || !is_letter(word[digits])) continue;
    const auto name = indexed_name(text_of(term.subspan(at)).substr(digits));
    const auto in_stem = [](char c) { return is_letter(c) || c == '\''; };
    if (!name || !consists_of(name->stem, in_stem) || word.starts_with("0x") ||
        whole_items(term.subspan(at)).size() != size)
      return std::nullopt;
    return Variable{*name, at, digits};
  }
  return std::nullopt;
}

std::vector<SignedTerm> terms_of(const Statement& equation) {
  Tokens sum = trimmed(equation.body, {Kind::comma});
  if (!sum.empty() && sum.back().text == ".") sum = sum.first(sum.size() - 1);
  std::vector<SignedTerm> terms =
      split_terms(sum, [](Tokens term) { return variable_at_end(term).has_value(); });
  for (SignedTerm& term : terms) {
    if (is_group(term.tokens) && term.tokens[0].text == "(") term.tokens = inside_of(term.tokens);
  }
  return terms;
}

std::optional<IndexedName> output_of(const Statement& statement) {
  if (!statement.assigns()) return std::nullopt;
  const auto variable = variable_at_end(trimmed(statement.head, {Kind::equals, Kind::comma}));
  return variable ? std::optional(variable->name) : std::nullopt;
}

// Whether the statements are all that assign to the variables, and so no step of a longer program.
void check_complete(const Document& document, std::span<const Statement> equations,
                    const std::string& inputs) {
  const std::string outputs = output_of(equations[0]).value_or(IndexedName{}).stem;
  for (const Statement& statement : document.statements) {
    const auto is_vector = [&](const Token& token) { return token.text == inputs || token.text == outputs; };
    const bool call = statement.head.empty() && statement.all.size() > 2 &&
                      is_group(statement.all.subspan(1)) && statement.all[1].text == "(";
    if (call && statement.depth == equations[0].depth && document.notation.code &&
        std::any_of(statement.all.begin(), statement.all.end(), is_vector))
      document.fail(statement.all, obstacle_cause(statement.all[0]));
    if (!statement.assigns()) continue;
    const auto left = variable_at_end(
        trimmed(statement.head, {Kind::equals, Kind::comma, Kind::caret, Kind::plus, Kind::times}));
    const bool own = &statement >= equations.data() && &statement < equations.data() + equations.size();
    if (left && (left->name.stem == inputs || (!own && left->name.stem == outputs)))
      document.fail(
          statement.all,
          "this assignment changes a variable of the equations; give each output once, by the inputs");
  }
}

Layout read_equations(const Document& document, std::span<const Statement> equations,
                      std::vector<std::string>& notes) {
  Layout layout;
  std::vector<std::map<std::uint64_t, Tokens>> rows;
  std::string inputs;
  std::uint64_t first = output_of(equations[0]).value_or(IndexedName{}).index;
  if (first > 1) document.fail(equations[0].all, "the equations before this one are missing");
  std::uint64_t last = first;
  for (const Statement& equation : equations) {
    auto& row = rows.emplace_back();
    if (equation.body.size() == 1 && equation.body[0].text == "0") continue;
    for (const SignedTerm& term : terms_of(equation)) {
      const Tokens place = term.tokens.empty() ? equation.all : term.tokens;
      const auto variable = variable_at_end(term.tokens);
      if (variable && inputs.empty()) inputs = variable->name.stem;
      if (!variable || variable->name.stem != inputs || variable->name.index >= kMaxBinarySide) {
        document.fail(place, fmt::format("'{}' is not a multiple of one input, as in 3*{}1",
                                         printable(text_of(place)), inputs.empty() ? "x" : inputs));
      }
      if (!row.emplace(variable->name.index,
                       coefficient_of(term, variable->at, variable->digits, *layout.store))
               .second)
        document.fail(place, "this input is in the equation twice; add its coefficients");
      first = std::min(first, variable->name.index);
      last = std::max(last, variable->name.index);
    }
  }
  check_complete(document, equations, inputs);
  if (rows.size() > kMaxBinarySide)
    document.fail(equations[0].all, fmt::format("the equations are past the limit of {}", kMaxBinarySide));
  for (const auto& row : rows) {
    auto& entries = layout.grid.emplace_back(last - first + 1, bit_token(false));
    for (const auto& [index, coefficient] : row) entries[index - first] = coefficient;
  }
  notes.push_back(fmt::format("the equations are read as a matrix whose columns are {0}{1} to {0}{2}", inputs,
                              first, last));
  return layout;
}

}  // namespace

void find_equations(TextSurvey& survey) {
  const Document& document = survey.document;
  const std::vector<Statement>& statements = document.statements;
  // Inputs are counted wherever they stand, since an equation that cannot be read is still one.
  const auto is_sum = [](const Statement& equation) {
    const std::string output = output_of(equation).value_or(IndexedName{}).stem;
    const auto terms = split_terms(equation.body, [](Tokens /*term*/) { return true; });
    const auto has_input = [&](const SignedTerm& term) {
      for (std::size_t size = 1; size <= term.tokens.size(); ++size) {
        const auto variable = variable_at_end(term.tokens.first(size));
        if (variable && variable->name.stem != "z" && (variable->name.stem != output || names_vector(output)))
          return true;
      }
      return false;
    };
    return std::count_if(terms.begin(), terms.end(), has_input) > 1;
  };
  for (std::size_t first = 0, end = 1; first < statements.size(); first = end++) {
    for (auto output = output_of(statements[first]); output && end < statements.size(); ++end) {
      const auto next = output_of(statements[end]);
      if (!next || !next->follows(*output)) break;
      output = next;
    }
    const auto equations = std::span(statements).subspan(first, end - first);
    if (equations.size() < 2 || std::none_of(equations.begin(), equations.end(), is_sum)) continue;
    // A program that has a matrix also has the code that applies it.
    const bool code = document.notation.code || equations[0].depth > 0;
    survey.add({equations[0].owner,
                {equations[0].all.data(), equations.back().all.data() + equations.back().all.size()},
                first,
                end - 1,
                code ? MatrixCandidate::Claim::possible : MatrixCandidate::Claim::strong,
                [&document, equations](auto& notes) { return read_equations(document, equations, notes); }});
  }
}

}  // namespace mdsforge
