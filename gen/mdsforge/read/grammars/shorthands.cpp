// A family's name and its first row, wherever a statement has them.
#include "mdsforge/read/grammars/grammar.hpp"
#include "mdsforge/read/shorthand.hpp"

namespace mdsforge {
namespace {

// One side of an equation, or the whole statement.
void find_shorthand_in(TextSurvey& survey, std::size_t index, Tokens side) {
  const Document& document = survey.document;
  const Statement& statement = document.statements[index];
  const bool last = side.data() == statement.body.data();
  side = trimmed(side, {Token::Kind::comma, Token::Kind::newline});
  if (!side.empty() && side.back().text == ".") side = side.first(side.size() - 1);
  for (std::size_t k = 0; k < side.size(); k = next_item(side, k)) {
    const Tokens found = shorthand_at(side.subspan(k));
    if (found.empty()) continue;
    // In a sentence, or before a sign, it may be a remark on a table.
    const auto claim =
        statement.prose || !last ? MatrixCandidate::Claim::possible : MatrixCandidate::Claim::strong;
    MatrixCandidate candidate{
        last ? statement.name : "", found, index, index, claim, [&document, found](auto& /*notes*/) {
          return cut_shorthand(document.source, found);
        }};
    if (found.size() != side.size())
      candidate.obstacle =
          k > 0 ? &side[k - 1] : trimmed(side.subspan(found.size()), {Token::Kind::newline}).data();
    // The rest of the statement may hold a table.
    survey.candidates.push_back(std::move(candidate));
    return;
  }
}

}  // namespace

void find_shorthands(TextSurvey& survey) {
  for (std::size_t index = 0; index < survey.document.statements.size(); ++index) {
    const Statement& statement = survey.document.statements[index];
    if (survey.taken[index] || statement.is_signature()) continue;
    for (const Tokens side : split_at(statement.all, {Token::Kind::equals, Token::Kind::colon}))
      find_shorthand_in(survey, index, side);
    const Tokens body = trimmed(statement.body, {Token::Kind::comma});
    survey.taken[index] = !body.empty() && shorthand_at(body).size() == body.size() &&
                          split_at(statement.head, {Token::Kind::equals}).size() < 3;
  }
}

}  // namespace mdsforge
