#pragma once

#include <string_view>
#include <vector>

#include "mdsforge/read/dialect.hpp"
#include "mdsforge/read/notation.hpp"

namespace mdsforge {

/// A line of a table or a document, or a statement of a program.
struct Statement {
  Tokens all;
  Tokens head;               ///< Up to and with the last '=' or ':'; empty when there is none.
  Tokens body;               ///< The rest.
  std::string_view name{};   ///< What the head declares or labels.
  std::string_view owner{};  ///< The name of the function or object that it stands in.
  int depth = 0;             ///< The blocks of code round it.
  bool ruled = false;        ///< A Markdown rule follows.
  bool prose = false;        ///< The body is a sentence.

  [[nodiscard]] bool assigns() const { return !head.empty() && head.back().is(Token::Kind::equals); }
  /// It starts with if, for, assert or the like.
  [[nodiscard]] bool is_control() const;
  /// It starts a function.
  [[nodiscard]] bool is_signature() const;
  /// The head is a formula, as in a^4 + a = 1, and so nothing is assigned.
  [[nodiscard]] bool is_relation() const;
};

/// A text as the grammars see it. It holds views into the source and its tokens.
struct Document {
  const SourceText& source;
  Dialect dialect;
  Notation notation;
  /// In the order of the text; those of a block follow the statement that holds it.
  std::vector<Statement> statements;

  [[noreturn]] void fail(Tokens at, const std::string& cause) const { source.fail(at[0].text, cause); }
};

/// A formula that goes on over a line break is one statement. Throws InputError past the limit of lines.
Document cut_statements(const SourceText& source, Tokens tokens, const Notation& notation);

/// The name in a head without its sign: M in "static const uint8_t M[4][4]", or in "const M: [u8; 16]".
std::string_view declared_name(Tokens head);

}  // namespace mdsforge
