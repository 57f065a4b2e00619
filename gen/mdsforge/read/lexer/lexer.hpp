#pragma once

#include <utility>

#include "mdsforge/read/lexer/text_cursor.hpp"
#include "mdsforge/read/lexer/tokens.hpp"

namespace mdsforge::read::lexer {

/// This implements lex_matrix(). Each step consumes the front of the text, and emits at most one token.
class MatrixLexer : TextCursor {
 public:
  MatrixLexer(const SourceText& source, std::string_view part, Dialect dialect)
      : TextCursor(part), source_(source), dialect_(dialect) {}

  std::vector<Token> run();

 private:
  // This allows an entry and a separator for each place of the largest matrix, and brackets for its rows.
  static constexpr std::size_t kMostTokens = std::size_t{kMaxBinarySide + 8} * kMaxBinarySide * 2;

  static bool among(char32_t c, std::u32string_view set) { return set.find(c) != std::u32string_view::npos; }

  struct Bracket {
    std::string_view place;
    char closer;        // 'e' for \end.
    std::size_t token;  // kSilent for braces that only group LaTeX.
  };
  static constexpr std::size_t kSilent = ~std::size_t{0};

  [[nodiscard]] bool after(Kind kind) const { return !tokens_.empty() && tokens_.back().is(kind); }
  [[nodiscard]] bool after_operand() const {
    return after(Kind::word) || after(Kind::close) ||
           (after(Kind::other) && tokens_.back().quote != Token::Quote::none);
  }
  // Gives the character k places back.
  [[nodiscard]] char behind(std::size_t k) const {
    return offset() >= k ? source_.text()[offset() - k] : '\n';
  }
  [[nodiscard]] std::size_t offset() const { return rest_.data() - source_.text().data(); }
  [[nodiscard]] bool quoted() const { return offset() < quote_end_; }
  [[nodiscard]] std::size_t line_length() const { return std::min(rest_.find('\n'), rest_.size()); }

  void space(std::size_t size) {
    drop(size);
    spaced_ = true;
  }

  void emit(Kind kind, std::size_t size);
  void open(char closer, std::size_t size, bool silent = false);
  void give_up_bracket();
  void close(char closer, std::size_t size);
  void start_line();
  void end_line();
  void word();
  void dots(std::size_t size);
  void beyond_ascii();
  void step();

  // Source code: comments, strings and macros.
  void comment(std::string_view end);
  void directive();
  [[nodiscard]] bool verilog_base_at(std::size_t k) const;
  [[nodiscard]] std::size_t bit_string_size() const;
  static bool is_balanced(std::string_view text);
  [[nodiscard]] bool would_mislead(std::string_view text) const;
  void long_string();
  void string();
  void apostrophe();
  [[nodiscard]] bool starts_comment() const;

  // LaTeX.
  void subscript();
  void brace();
  std::string_view argument(char opener, char closer);
  void environment(bool begins);
  void backslash();

  const SourceText& source_;
  Dialect dialect_;
  std::size_t quote_end_ = 0;  // The offset after the string that was opened last.
  std::vector<Token> tokens_;
  std::vector<Bracket> open_;
  int latex_depth_ = 0;
  bool spaced_ = false;
  bool bold_ = false;
  bool argument_next_ = false;
};

}  // namespace mdsforge::read::lexer
