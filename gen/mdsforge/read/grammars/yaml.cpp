// Items that start with a dash. An item is a row in brackets, a run of bits, a list of further items, or one
// entry of a flat list.
#include "mdsforge/read/binary_rows.hpp"
#include "mdsforge/read/grammars/folding.hpp"
#include "mdsforge/read/matrix_entries.hpp"
#include "mdsforge/read/matrix_lists.hpp"

namespace mdsforge {
namespace {

bool starts_with_dash(Tokens tokens) {
  return !tokens.empty() && tokens[0].text == "-" && (tokens.size() == 1 || tokens[1].spaced);
}

bool is_yaml_item(const TextSurvey& survey, std::size_t index) {
  const Statement& statement = survey.document.statements[index];
  if (survey.taken[index] || !statement.head.empty() || !starts_with_dash(statement.all) || statement.prose)
    return false;
  const Tokens value = trimmed(statement.all, {Token::Kind::minus});
  return !is_group(value) || !cut_rows(value).is_table();
}

Layout read_yaml(const TextSurvey& survey, std::span<const Statement> items, std::string_view name,
                 std::vector<std::string>& notes) {
  const Document& document = survey.document;
  const auto column = [&](const Statement& item) {
    return document.source.line_before(item.all[0].text).size();
  };
  Unfolded list{{}, true, name};
  for (const Statement& item : items) {
    const bool outer = column(item) <= column(items[0]);
    Tokens value = item.all.subspan(1);
    const bool opens = outer && (value.empty() || starts_with_dash(value));
    if (opens && !value.empty()) value = value.subspan(1);
    const bool row = outer && !opens && is_group(value) && value[0].text == "[";
    const std::vector<Tokens> entries = split_entries(document.source, row ? inside_of(value) : value);
    if (!row && entries.size() > 1)
      document.fail(
          item.all,
          "this dash could be a sign or start an item; write -1 without a space, or the row in brackets");
    if (outer) list.lines.emplace_back();
    list.lines.back().insert(list.lines.back().end(), entries.begin(), entries.end());
    list.flowing &= outer && !opens && !row && !is_run_of_bits(value);
  }
  for (const auto& line : list.lines) {
    if (line.empty()) document.fail(items[0].all, "a row of this list is empty");
  }
  return fold(survey, std::move(list), notes);
}

}  // namespace

void find_yaml_lists(TextSurvey& survey) {
  const Document& document = survey.document;
  for (std::size_t first = 0, end = 1; first < document.statements.size(); first = end++) {
    if (!is_yaml_item(survey, first)) continue;
    while (end < document.statements.size() && is_yaml_item(survey, end)) ++end;
    const auto items = std::span(document.statements).subspan(first, end - first);
    const Tokens data(items[0].all.data(), items.back().all.data() + items.back().all.size());
    // A list of words is no data, and one row with a sign among others is the tables'.
    const WordCount count = count_words(data, document.notation);
    const Tokens value = items[0].all.subspan(1);
    const bool bare = !starts_with_dash(value) && cut_cells(value).size() > 1;
    const bool row_follows = end < document.statements.size() && document.statements[end].head.empty() &&
                             cut_cells(document.statements[end].all).size() == cut_cells(value).size();
    if (items.size() < 2 || (bare && row_follows) ||
        (count.entries == 0 && !is_group(value) && !is_symbolic(data)))
      continue;
    const std::string_view name = title_above(document, first);
    const bool flat =
        !value.empty() && !starts_with_dash(value) && !is_group(value) && !is_run_of_bits(value) && !bare;
    survey.add({name, data, first, end - 1,
                flat ? claim_of_list(name, items.size()) : MatrixCandidate::Claim::strong,
                [&survey, items, name](auto& notes) { return read_yaml(survey, items, name, notes); },
                nullptr, flat});
  }
}

}  // namespace mdsforge
