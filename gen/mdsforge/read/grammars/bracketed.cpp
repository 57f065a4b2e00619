// Lists in brackets, wherever a statement has them, and the assignments that make a matrix without one.
#include <fmt/format.h>

#include "mdsforge/read/definitions.hpp"
#include "mdsforge/read/grammars/folding.hpp"
#include "mdsforge/read/integer_formula.hpp"
#include "mdsforge/read/matrix_entries.hpp"
#include "mdsforge/read/matrix_lists.hpp"
#include "mdsforge/read/matrix_margins.hpp"
#include "mdsforge/read/names.hpp"
#include "mdsforge/read/shorthand.hpp"

namespace mdsforge {
namespace {

using Kind = Token::Kind;
using Claim = MatrixCandidate::Claim;

// The sizes in "m[4][4] =", "m[4 * 4] =", Go's "[4][4]byte{", or the text's MatrixSpace(F, 4, 4).
std::vector<Tokens> written_sizes(const Document& document, const Statement& statement,
                                  const EntryList& list) {
  if (!list.sizes.empty()) return list.sizes;
  std::vector<Tokens> sizes;
  const Tokens before(statement.all.data(), list.group.data());
  for (std::size_t k = 0; k < before.size() && list.group[0].text == "{"; k = next_item(before, k)) {
    if (before[k].text == "[" && next_item(before, k) <= before.size()) {
      if (k == 0 || before[k - 1].text != "]") sizes.clear();
      sizes.push_back(inside_of(before.subspan(k)));
    }
  }
  if (sizes.size() == 1) sizes = split_at(sizes[0], {Kind::times});
  for (const Statement& other : document.statements) {
    const Token* space =
        find_item(other.body, [](const Token& token) { return token.text.ends_with("MatrixSpace"); });
    if (space == nullptr || space == &other.body.back() || space[1].text != "(" ||
        cut_rows(list.group).is_table())
      continue;
    sizes = split_at(inside_of(other.body.subspan(space + 1 - other.body.data())), {Kind::comma});
    sizes.erase(sizes.begin());
  }
  return sizes;
}

// A flat list of rows and columns that are not known must not be folded to a square.
std::vector<std::uint64_t> declared_sizes(const Document& document, std::size_t index, const EntryList& list,
                                          bool flowing) {
  const std::vector<Tokens> sizes = written_sizes(document, document.statements[index], list);
  if (sizes.size() != 2 || sizes[0].empty() || sizes[1].empty()) return list.dimensions;
  const Definitions definitions(document, index, index);
  const auto rows = integer_value(definitions.with_values(trimmed(sizes[0], {Kind::newline})));
  const auto columns = integer_value(definitions.with_values(trimmed(sizes[1], {Kind::newline})));
  if (rows > 0 && columns > 0)
    return {static_cast<std::uint64_t>(rows.value()), static_cast<std::uint64_t>(columns.value())};
  // In matrix(F, n, [...]) the first is the field.
  if (!list.sizes.empty() && list.sizes[0].data()[-1].text == "(") return list.dimensions;
  if (flowing && text_of(sizes[0]) != text_of(sizes[1]))
    document.fail(sizes[rows ? 1 : 0],
                  "this size is not known, so the list cannot be folded; give each row brackets");
  return list.dimensions;
}

Layout read_list(const TextSurvey& survey, std::size_t index, const EntryList& list, std::string_view name,
                 std::vector<std::string>& notes) {
  const Document& document = survey.document;
  const RowList rows = rows_of(document.source, list.group);
  Unfolded unfolded{{}, rows.flowing, name, declared_sizes(document, index, list, rows.flowing)};
  for (const Tokens row : rows.rows) {
    unfolded.lines.push_back(split_entries(document.source, row));
    // An empty list has no token of its own; the one before it is its bracket.
    if (unfolded.lines.back().empty()) document.source.fail((row.data() - 1)->text, "this row is empty");
    const auto has = [&](std::initializer_list<std::string_view> marks) {
      return find_item(row, [&](const Token& token) { return is_one_of(token.text, marks); });
    };
    if (const Token* bar = has({"|", "&"});
        bar != nullptr && !list.group[0].text.empty() && has({","}) != nullptr)
      document.source.fail(bar->text, fmt::format("'{}' is not evaluated; write the value", bar->text));
  }
  // A LaTeX table has labels if its corner is empty or no entry.
  const Tokens corner = rows.rows[0].first(1);
  if (list.group[0].text.empty() && rows.is_table() &&
      (corner[0].is(Kind::comma) || count_words(corner, document.notation).entries == 0))
    strip_margins(document.source, unfolded.lines, rows.rows, false, notes);
  Layout layout = fold(survey, std::move(unfolded), notes);
  layout.code = document.notation.code;
  return layout;
}

void add_list(TextSurvey& survey, std::size_t index, EntryList list, std::string_view name) {
  const Statement& statement = survey.document.statements[index];
  const RowList rows = cut_rows(list.group);
  if (!list.keyword.empty()) name = list.keyword;
  // A list has the name of its function or object only as its value.
  const bool value =
      statement.all.data() == list.group.data() || statement.all[0].text == "return" || rows.is_table();
  if (name.empty() && value) name = statement.owner;
  if (list.operand != nullptr) {
    // In "y = [...] x" the name is that of the result. In "M = [...] x", x is a factor.
    if (list.operand->is(Kind::word) && !names_result(name)) list.obstacle = list.operand;
    name = {};
  }
  const Tokens head = statement.head;
  const bool two_sizes = !list.dimensions.empty() || (head.size() > 7 && head[head.size() - 4].text == "[" &&
                                                      head[head.size() - 5].text == "]");
  std::size_t entries = 0;
  const bool table =
      rows.is_table() || (rows.stray != nullptr && list.group.size() > 12) || (two_sizes && rows.flowing);
  if (!table) {
    for (const Tokens row : rows.rows) entries += cut_cells(row).size();
  }
  const bool alone = statement.head.empty() && statement.depth == 0 && !list.wrapped && entries > 1;
  const bool strings = rows.rows[0].size() > 1 && rows.rows[0][0].quote != Token::Quote::none &&
                       rows.rows[0][0].text.find_first_not_of("01") == std::string_view::npos &&
                       rows.rows[0][0].text.size() == entries;
  // A row in round brackets after words is part of a sentence.
  if (!table && (statement.prose || (list.wrapped && statement.head.empty() && list.group[0].spaced)) &&
      list.group[0].text == "(" && list.obstacle == nullptr)
    list.obstacle = statement.body.data();
  MatrixCandidate candidate{name, list.group, index, index,
                            table || alone || strings ? Claim::strong : claim_of_list(name, entries)};
  candidate.obstacle = list.obstacle;
  candidate.flat = !table && !strings;
  candidate.read = [&survey, index, list, name](auto& notes) {
    return read_list(survey, index, list, name, notes);
  };
  survey.add(std::move(candidate));
}

// In "A = [...], B = [...]" and "[...] x = y", a table stands before the last sign.
void add_tables_of_head(TextSurvey& survey, std::size_t index) {
  const auto sides = split_at(survey.document.statements[index].head, {Kind::equals, Kind::colon});
  for (std::size_t k = 0; k + 1 < sides.size(); ++k) {
    Tokens side = sides[k];
    if (k > 0 && side.size() > 1 && side.back().is_name()) side = side.first(side.size() - 1);
    for (EntryList& list : find_lists(side, survey.document.notation, k > 0)) {
      const RowList rows = cut_rows(list.group);
      if (rows.is_table() && rows.stray == nullptr)
        add_list(survey, index, std::move(list), k > 0 ? declared_name(sides[k - 1]) : "");
    }
  }
}

// M = cauchy(xs, ys) is a matrix too, though not one that can be read.
void add_if_computed(TextSurvey& survey, std::size_t index) {
  const Statement& statement = survey.document.statements[index];
  const Tokens body = statement.body;
  if (!statement.assigns() || statement.prose || body.size() < 2 || statement.is_relation()) return;
  const auto calls = [&](std::initializer_list<std::string_view> parts) {
    return body[0].is_name() && has_part(last_component(body[0].text), parts);
  };
  const auto capital = [](const Token& token) {
    return token.is_name() && token.text[0] != to_lower(token.text[0]);
  };
  const bool loops =
      body[0].text == "[" && body[1].text == "[" &&
      std::any_of(body.begin(), body.end(), [](const Token& token) { return token.text == "for"; });
  const bool formula = body[0].is_name() ? body[1].is(Kind::open) || find_item(body, capital) != nullptr
                                         : loops || find_item(body, capital) != nullptr;
  if (!formula || calls({"identity", "eye", "zero", "zeros", "space", "algebra"}) ||
      (loops && body[2].text == "0"))
    return;
  const bool named = names_matrix(statement.name) && statement.name != "m";
  if (!named && !loops && !calls({"matrix", "cauchy", "vandermonde", "companion", "circulant"})) return;
  const bool local =
      statement.depth > 0 || survey.document.source.line_before(statement.all[0].text).starts_with(' ');
  survey.add({statement.name, body, index, index, named && !local ? Claim::strong : Claim::possible});
}

}  // namespace

void find_bracketed(TextSurvey& survey) {
  const Document& document = survey.document;
  for (std::size_t index = 0; index < document.statements.size(); ++index) {
    const Statement& statement = document.statements[index];
    const auto names_type = [](const Token& token) {
      return is_one_of(token.text, {"type", "using", "typedef"});
    };
    if (survey.taken[index] || statement.is_signature() ||
        (document.notation.code && find_item(statement.head, names_type) != nullptr))
      continue;
    add_tables_of_head(survey, index);
    for (EntryList& list : find_lists(statement.body, document.notation, statement.assigns())) {
      const Token* start = list.group.data();
      const bool shorthand =
          start != statement.body.data() && !shorthand_at({start - 1, list.group.size() + 1}).empty() &&
          find_item(statement.body, [&](const Token& token) { return &token == start; }) != nullptr;
      if (!shorthand) add_list(survey, index, std::move(list), statement.name);
    }
    if (!survey.taken[index]) add_if_computed(survey, index);
  }
}

}  // namespace mdsforge
