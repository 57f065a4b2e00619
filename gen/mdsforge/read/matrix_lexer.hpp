#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "mdsforge/read/source_text.hpp"

namespace mdsforge {

/// A piece of a pasted matrix, whatever language it was written in.
struct Token {
  enum class Kind : std::uint8_t {
    word,    ///< A number or a name.
    raised,  ///< An exponent in superscript characters.
    plus,
    minus,
    times,
    caret,
    open,  ///< Any bracket, or the start of a LaTeX matrix.
    close,
    comma,    ///< Anything that parts cells.
    row_end,  ///< A semicolon, or LaTeX's two backslashes.
    newline,
    equals,
    colon,
    rule,  ///< The line under the header of a Markdown table.
    ellipsis,
    other,
  };
  std::string_view text;     ///< A view into the source, so that it is the token's place too.
  std::uint32_t inside = 0;  ///< For an opening bracket, the tokens up to its partner.
  Kind kind = Kind::other;
  bool spaced = false;  ///< White space comes before it.
  bool hex = false;     ///< A subscript marks the word as hexadecimal.

  [[nodiscard]] bool is(Kind wanted) const { return kind == wanted; }
};

using Tokens = std::span<const Token>;
/// The tokens of each entry, row by row.
using Grid = std::vector<std::vector<Tokens>>;

/// Leaves out comments, quotes and LaTeX decoration. Throws InputError on unmatched brackets or past a limit.
std::vector<Token> lex_matrix(const SourceText& source);

/// The first token, or the whole bracketed group that it opens.
inline Tokens first_item(Tokens tokens) {
  return tokens.first(tokens[0].is(Token::Kind::open) ? tokens[0].inside + 2 : 1);
}
/// What a group holds between its brackets.
inline Tokens inside_of(Tokens group) { return group.subspan(1, group[0].inside); }
/// The pieces between tokens of some kinds, outside brackets; empty ones too.
std::vector<Tokens> split_at(Tokens tokens, std::initializer_list<Token::Kind> kinds);
/// Without tokens of some kinds at either end.
Tokens trimmed(Tokens tokens, std::initializer_list<Token::Kind> kinds);
/// The source text from the first token to the last.
std::string_view text_of(Tokens tokens);

}  // namespace mdsforge
