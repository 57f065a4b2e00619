#include "mdsforge/read/grammars/grammar.hpp"

#include <fmt/format.h>

#include "mdsforge/read/names.hpp"

namespace mdsforge {

std::string_view title_above(const Document& document, std::size_t statement) {
  if (statement == 0) return document.statements[0].owner;
  const Statement& above = document.statements[statement - 1];
  if (trimmed(above.body, {Token::Kind::comma}).empty()) return above.name;
  const auto telling = [](const Token& token) {
    return token.is_name() && (names_matrix(token.text) || names_other_data(token.text));
  };
  const bool header = split_at(trimmed(above.all, {Token::Kind::comma}), {Token::Kind::comma}).size() > 1;
  if (header || !above.head.empty() || above.depth != document.statements[statement].depth)
    return document.statements[statement].owner;
  const Token* word =
      above.all.size() == 1 && above.all[0].is_name() ? above.all.data() : find_item(above.all, telling);
  return word != nullptr ? word->text : document.statements[statement].owner;
}

std::string obstacle_cause(const Token& token) {
  return fmt::format(
      "'{}' may change the matrix, and is not evaluated; paste the entries that result, or see `transpose`",
      token.text.empty() ? "what stands here" : printable(token.text));
}

}  // namespace mdsforge
