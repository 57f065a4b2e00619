#include "mdsforge/read/matrix_lexer.hpp"

#include <fmt/format.h>

#include <array>
#include <boost/locale/utf.hpp>
#include <utility>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/read/dialect.hpp"
#include "mdsforge/read/limits.hpp"

namespace mdsforge {
namespace {

using Kind = Token::Kind;

// An entry and a separator for each place of the largest matrix, and brackets for its rows.
constexpr std::size_t kMostTokens = std::size_t{kMaxBinarySide + 8} * kMaxBinarySide * 2;

bool among(char32_t c, std::u32string_view set) { return set.find(c) != std::u32string_view::npos; }
bool among(Kind kind, std::initializer_list<Kind> kinds) {
  return std::find(kinds.begin(), kinds.end(), kind) != kinds.end();
}

class MatrixLexer {
 public:
  explicit MatrixLexer(const SourceText& source)
      : source_(source), dialect_(dialect_of(source)), rest_(source.text()) {}

  std::vector<Token> run() {
    tokens_.reserve(std::min(rest_.size(), kMostTokens) + 1);
    start_line();
    while (!rest_.empty()) step();
    if (!open_.empty()) source_.fail(open_.back().place, "this bracket is never closed");
    return std::move(tokens_);
  }

 private:
  struct Bracket {
    std::string_view place;
    char closer;        // 'e' for \end.
    std::size_t token;  // kSilent for braces that only group LaTeX.
  };
  static constexpr std::size_t kSilent = ~std::size_t{0};

  [[nodiscard]] char peek(std::size_t k) const { return k < rest_.size() ? rest_[k] : '\0'; }
  [[nodiscard]] bool after(Kind kind) const { return !tokens_.empty() && tokens_.back().is(kind); }
  [[nodiscard]] bool after_operand() const {
    return after(Kind::word) || after(Kind::close) ||
           (after(Kind::other) && tokens_.back().quote != Token::Quote::none);
  }
  // The character so many places back.
  [[nodiscard]] char behind(std::size_t k) const {
    return offset() >= k ? source_.text()[offset() - k] : '\n';
  }
  [[nodiscard]] std::size_t offset() const { return rest_.data() - source_.text().data(); }
  [[nodiscard]] bool quoted() const { return offset() < quote_end_; }
  [[nodiscard]] std::size_t line_length() const { return std::min(rest_.find('\n'), rest_.size()); }
  template <class Test>
  [[nodiscard]] std::size_t run_from(std::size_t k, Test test) const {
    while (k < rest_.size() && test(rest_[k])) ++k;
    return k;
  }

  void drop(std::size_t size) { rest_.remove_prefix(std::min(size, rest_.size())); }
  void space(std::size_t size) {
    drop(size);
    spaced_ = true;
  }
  void emit(Kind kind, std::size_t size) {
    if (tokens_.size() >= kMostTokens) {
      source_.fail(rest_, fmt::format("the text is past the limit of {0} x {0} entries", kMaxBinarySide));
    }
    const Token::Quote quote = dialect_ == Dialect::vhdl ? Token::Quote::bits : Token::Quote::text;
    tokens_.push_back({rest_.substr(0, size), 0, kind, std::exchange(spaced_, false), false,
                       quoted() ? quote : Token::Quote::none});
    drop(size);
  }

  void open(char closer, std::size_t size, bool silent = false) {
    if (open_.size() >= kMaxNesting)
      source_.fail(rest_, fmt::format("brackets nest past the limit of {}", kMaxNesting));
    open_.push_back({rest_, closer, silent ? kSilent : tokens_.size()});
    silent ? drop(size) : emit(Kind::open, size);
  }
  void close(char closer, std::size_t size) {
    // A title may be numbered, as in "1) AES".
    if (open_.empty() && closer == ')') return emit(Kind::other, size);
    if (open_.empty() || open_.back().closer != closer)
      source_.fail(rest_, "this bracket closes none of its kind");
    const std::size_t partner = open_.back().token;
    open_.pop_back();
    if (partner == kSilent) return drop(size);
    tokens_[partner].inside = static_cast<std::uint32_t>(tokens_.size() - partner - 1);
    emit(Kind::close, size);
  }

  void comment(std::string_view end) {
    const std::size_t at = rest_.find(end, end.size());
    if (at == std::string_view::npos) source_.fail(rest_, "this comment is never closed");
    space(at + end.size());
  }

  // A macro becomes an assignment, whose sign has no text.
  void directive() {
    const std::size_t start = dialect_ == Dialect::c_like ? run_from(1, is_blank) : 1;
    const std::size_t end = run_from(start, is_letter);
    const std::string_view name = rest_.substr(start, end - start);
    if (name == "define" && is_blank(peek(end)) && is_letter(peek(run_from(end, is_blank)))) {
      space(run_from(end, is_blank));
      word();
      if (peek(0) == '(') {
        while (!rest_.empty() && peek(0) != '\n' && behind(1) != ')') step();
      }
      // Without a value, the next line must not pass for one.
      emit(peek(run_from(0, is_blank)) == '\n' ? Kind::other : Kind::equals, 0);
    } else if (!open_.empty() &&
               is_one_of(name, {"if", "ifdef", "ifndef", "elif", "else", "endif", "include"})) {
      emit(Kind::other, line_length());
    }
  }

  // Code fences, prompts and ruled lines are known only by looking at a whole line.
  void start_line() {
    space(run_from(0, is_blank));
    for (const std::string_view prompt : {">>> ", ">> ", "sage: ", "....: "}) {
      if (rest_.starts_with(prompt)) return drop(prompt.size());
    }
    if (peek(0) == '#' || peek(0) == '`') directive();
    const bool documents = dialect_ == Dialect::python && open_.empty() && !after(Kind::equals);
    if (documents && (rest_.starts_with(R"(""")") || rest_.starts_with("'''")))
      return comment(rest_.substr(0, 3));
    if (rest_.starts_with("```") || rest_.starts_with("~~~") || rest_.starts_with("-- "))
      return drop(line_length());
    if (rest_.starts_with("> ")) return drop(2);
    const std::string_view line =
        rest_.substr(0, run_from(0, [](char c) { return among(c, U"-=|:+_* \t"); }));
    if (line.size() < 3 || (peek(line.size()) != '\n' && line.size() != rest_.size())) return;
    const bool header = line.find('|') != std::string_view::npos && line.find('-') != std::string_view::npos;
    header ? emit(Kind::rule, line.size()) : drop(line.size());
  }

  void end_line() {
    const bool in_latex = latex_depth_ > 0;
    // What is assigned may start on the next line.
    if (in_latex || tokens_.empty() || after(Kind::newline) || after(Kind::equals) || after(Kind::plus)) {
      space(1);
    } else {
      emit(Kind::newline, 1);
    }
    start_line();
  }

  void word() {
    std::size_t size = run_from(rest_[0] == '\'' || rest_[0] == '$' ? 1 : 0, is_name_character);
    // 8'h02, 16#02#, 2.0, 2., 1.0e+00, np.array, F::new and F.1 are each one word.
    if (is_digit(rest_[0]) && verilog_base_at(size)) size = run_from(size + 1, is_name_character);
    if (const std::size_t end = run_from(size + 1, is_name_character);
        peek(size) == '#' && peek(end) == '#' && is_one_of(rest_.substr(0, size), {"2", "8", "16"}))
      return emit(Kind::word, end + 1);
    while (true) {
      const bool dot = peek(size) == '.' && peek(size + 1) != '.' &&
                       (is_digit(rest_[0]) || is_name_character(peek(size + 1)));
      const bool path = peek(size) == ':' && peek(size + 1) == ':' && is_letter(peek(size + 2));
      if (!dot && !path) break;
      size = run_from(size + (dot ? 1 : 2), is_name_character);
    }
    const bool mantissa =
        is_digit(rest_[0]) && run_from(0, [](char c) { return is_digit(c) || c == '.'; }) + 1 == size;
    if (mantissa && to_lower(rest_[size - 1]) == 'e' && among(peek(size), U"+-") && is_digit(peek(size + 1)))
      size = run_from(size + 1, is_digit);
    if (size > 1 && rest_[size - 1] == '_') --size;
    emit(Kind::word, size);
  }

  [[nodiscard]] bool verilog_base_at(std::size_t k) const {
    return peek(k) == '\'' && among(to_lower(peek(k + 1)), U"hdbo") && is_hex_digit(peek(k + 2));
  }

  // The size of VHDL's x"02" or b"0010", or 0.
  [[nodiscard]] std::size_t bit_string_size() const {
    if (peek(1) != '"' || !among(to_lower(peek(0)), U"xbo") || quoted() || dialect_ == Dialect::python)
      return 0;
    const std::size_t end = run_from(2, [](char c) { return is_hex_digit(c) || c == '_'; });
    return end > 2 && peek(end) == '"' ? end + 1 : 0;
  }

  // Whether the text of a string would be taken for comments, statements or stray brackets.
  [[nodiscard]] bool would_mislead(std::string_view text) const {
    int depth = 0;
    for (const char c : text) {
      if ((depth += among(c, U"([{") ? 1 : among(c, U")]}") ? -1 : 0) < 0) return true;
    }
    return depth != 0 || text.find_first_of(dialect_ == Dialect::plain ? "#%" : "#%\\=;:") != text.npos ||
           text.find("//") != text.npos || text.find("/*") != text.npos || text.find("--") != text.npos;
  }

  // Entries come in quotes too, so the text of a string is read like any other, where that is safe.
  void string() {
    if (quoted()) return drop(1);
    std::size_t end = 1;
    while (end < rest_.size() && rest_[end] != rest_[0] && rest_[end] != '\n')
      end += rest_[end] == '\\' && dialect_ != Dialect::plain ? 2 : 1;
    // Rust's 'a, and an apostrophe in a sentence, open nothing.
    if (peek(end) != rest_[0] || is_name_character(peek(end + 1))) return drop(1);
    quote_end_ = offset() + end + 1;
    would_mislead(rest_.substr(1, end - 1)) ? emit(Kind::other, end + 1) : drop(1);
  }

  void apostrophe() {
    if (quoted()) return drop(1);
    if (verilog_base_at(0) && peek(run_from(1, is_name_character)) != '\'') return word();
    // SystemVerilog starts an array so.
    if (peek(1) == '{' && (peek(2) != '\'' || peek(3) == '{' || is_letter(peek(3)))) return drop(1);
    // After an operand it is MATLAB's transposition, which must not pass for a quote.
    const char before = behind(behind(1) == '.' ? 2 : 1);
    const bool prefix = dialect_ != Dialect::plain && among(before, U"bfr") && !is_name_character(behind(2));
    if (prefix || !(is_name_character(before) || among(before, U")]}"))) return string();
    is_name_character(peek(1)) ? drop(1) : emit(Kind::other, 1);
  }

  [[nodiscard]] bool starts_comment() const {
    const bool code = dialect_ != Dialect::plain;
    if (peek(0) == '#') return dialect_ != Dialect::c_like || peek(run_from(1, is_blank)) != '(';
    if (rest_.starts_with("--")) return dialect_ == Dialect::vhdl;
    if (rest_.starts_with("//")) return dialect_ != Dialect::python || !after_operand();
    if (peek(0) != '%') return false;
    // "[...] % 7" is a remainder in any text.
    const std::size_t start = run_from(1, is_blank);
    const std::size_t end = run_from(start, is_name_character);
    const std::string_view operand = rest_.substr(start, end - start);
    const bool modulus = after(Kind::close) && latex_depth_ == 0 &&
                         (end == rest_.size() || peek(end) == '\n') &&
                         (consists_of(operand, is_digit) || is_one_of(operand, {"p", "q", "P", "Q"}));
    return !modulus && !(code && after_operand());
  }

  void subscript() {
    for (const std::string_view mark : {"_x", "_h", "_{x}", "_{h}", "_{16}", "_{hex}"}) {
      if (!rest_.starts_with(mark) || is_name_character(peek(mark.size())) || !after(Kind::word)) continue;
      tokens_.back().hex = true;
      return drop(mark.size());
    }
    is_name_character(peek(1)) ? word() : emit(Kind::other, 1);
  }

  void brace() {
    // FIPS 197 writes a byte as {02}.
    const bool byte = is_hex_digit(peek(1)) && is_hex_digit(peek(2)) && peek(3) == '}' && open_.empty();
    const bool script = after(Kind::caret) || behind(1) == '_';
    const bool command = peek(1) == '\\' && is_letter(peek(2));
    open('}', 1, !script && (byte || latex_depth_ > 0 || command || std::exchange(argument_next_, false)));
  }

  // Drops a LaTeX argument, and gives what it holds.
  std::string_view argument(char opener, char closer) {
    if (peek(0) != opener) return {};
    std::size_t k = 0;
    for (int depth = 0; k < rest_.size() && (depth += rest_[k] == opener   ? 1
                                                      : rest_[k] == closer ? -1
                                                                           : 0) > 0;)
      ++k;
    if (k == rest_.size()) source_.fail(rest_, "this bracket is never closed");
    const std::string_view inside = rest_.substr(1, k - 1);
    drop(k + 1);
    return inside;
  }

  void environment(bool begins) {
    drop(run_from(0, is_blank));
    const std::string_view name = argument('{', '}');
    const bool columns = name.starts_with("array") || name.starts_with("tabular");
    if (begins) argument('[', ']');
    if (!columns && name.find("matrix") == std::string_view::npos) return space(0);
    if (columns) drop(run_from(0, is_blank));
    if (begins && columns) argument('{', '}');
    latex_depth_ += begins ? 1 : -1;
    begins ? open('e', 0) : close('e', 0);
  }

  void backslash() {
    if (peek(1) == '\\') {
      emit(Kind::row_end, 2);
      if (latex_depth_ > 0) argument('[', ']');
      return;
    }
    const std::size_t size = run_from(1, is_letter);
    // Maple's thin space after a coefficient.
    if (peek(1) == ',' && latex_depth_ > 0 && among(peek(2), U"\\{")) return drop(2);
    if (size == 1) return among(peek(1), U"[](),;:! \n{}") ? space(2) : emit(Kind::other, 1);
    const std::string_view name = rest_.substr(1, size - 1);
    if (is_one_of(name, {"cdot", "times", "bullet", "otimes", "ast"})) return emit(Kind::times, size);
    if (name == "oplus") return emit(Kind::plus, size);
    if (name == "cr") return emit(Kind::row_end, size);
    if (name.ends_with("dots")) return emit(Kind::ellipsis, size);
    const bool font = name.starts_with("math") || name.starts_with("text") ||
                      is_one_of(name, {"operatorname", "mbox", "bm"});
    const bool aside = is_one_of(name, {"label", "caption", "tag", "cline", "hspace", "phantom", "noalign"});
    if (!font && !aside &&
        !is_one_of(name, {"begin",      "end",          "left",     "right", "hline", "toprule", "midrule",
                          "bottomrule", "quad",         "qquad",    "tt",    "bf",    "rm",      "small",
                          "centering",  "displaystyle", "nonumber", "bigl",  "bigr",  "Bigl",    "Bigr"})) {
      return emit(Kind::word, size);
    }
    drop(size);
    argument_next_ = font && peek(0) == '{';
    if (aside) argument('{', '}');
    if (name == "begin" || name == "end") environment(name == "begin");
    if ((name == "left" || name == "right") && peek(0) == '.') drop(1);
  }

  void dots(std::size_t size) {
    // MATLAB continues a line so; anywhere else entries have been left out.
    const bool continues = peek(run_from(size, is_blank)) == '\n' &&
                           (after(Kind::row_end) || after(Kind::open) || after(Kind::equals));
    continues ? space(size) : emit(Kind::ellipsis, size);
  }

  [[nodiscard]] std::pair<char32_t, std::size_t> character_at(std::size_t k) const {
    const char* at = rest_.data() + k;
    const char32_t c = boost::locale::utf::utf_traits<char>::decode(at, rest_.data() + rest_.size());
    return {c, at - rest_.data()};
  }

  void beyond_ascii() {
    constexpr std::u32string_view kRaised = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    auto [c, size] = character_at(0);
    if (among(c, kRaised)) {
      while (among(character_at(size).first, kRaised)) size = character_at(size).second;
      return emit(Kind::raised, size);
    }
    if (among(c, U"−–‐‑")) return emit(Kind::minus, size);
    if (among(c, U"·⋅×∗•∙⊗")) return emit(Kind::times, size);
    if (among(c, U"…⋯⋮⋱")) return emit(Kind::ellipsis, size);
    if (among(c, U"│┃，")) return emit(Kind::comma, size);
    if (among(c, U"‘’“”„\u200b\ufeff")) return drop(size);
    if (c == U'⊕') return emit(Kind::plus, size);
    if (c == U'\u2028' || c == U'\u0085') return emit(Kind::newline, size);
    // Spaces of all widths, pieces of tall brackets (in Unicode and in the Symbol font), and box drawing.
    const auto within = [c = c](char32_t first, char32_t last) { return c >= first && c <= last; };
    if (among(c, U"\u00a0\u202f\u3000") || within(0x2000, 0x200a) || within(0x239b, 0x23ad) ||
        within(0xf8eb, 0xf8fb) || within(0x2500, 0x257f)) {
      return space(size);
    }
    emit(Kind::word, size);
  }

  void step() {
    const char c = rest_[0];
    if (is_blank(c)) return space(1);
    if (const std::size_t size = bit_string_size(); size != 0) return emit(Kind::word, size);
    if (is_digit(c) || is_letter(c) || rest_.starts_with("$.1")) return word();
    // A spreadsheet's error value is a spoilt cell, and must not take its row away as a comment would.
    if (c == '#' && is_one_of(rest_.substr(1, 3), {"DIV", "N/A", "NAM", "NUL", "NUM", "REF", "VAL"}) &&
        among(peek(run_from(1, [](char d) { return is_name_character(d) || d == '/'; })), U"!?,;\t"))
      return emit(Kind::other, 1);
    if (rest_.starts_with("://"))
      return emit(Kind::other, std::min(rest_.find_first_of(" \n)]}>\""), rest_.size()));
    // Rust's attributes.
    if (dialect_ == Dialect::c_like && rest_.starts_with("#[")) {
      space(1);
      return static_cast<void>(argument('[', ']'));
    }
    if (starts_comment()) return space(line_length());
    if (rest_.starts_with("/*")) return comment("*/");
    if (rest_.starts_with("<!--")) return comment("-->");
    if (rest_.starts_with("...")) return dots(run_from(0, [](char d) { return d == '.'; }));
    if (rest_.starts_with(":=") || rest_.starts_with("<-")) return emit(Kind::equals, 2);
    if (is_one_of(rest_.substr(0, 2), {"::", "==", "!=", "=>", "++"})) return emit(Kind::other, 2);
    if (rest_.starts_with("**")) {
      // Between two operands it is a power; otherwise Markdown's bold.
      const bool power = after_operand() && !bold_;
      if (!power) bold_ = !bold_;
      return power ? emit(Kind::caret, 2) : drop(2);
    }
    switch (c) {
      case '\n':
        bold_ = false;
        return end_line();
      case '\\':
        return backslash();
      case '\'':
        return apostrophe();
      case '_':
        return subscript();
      case '"':
        return string();
      case '`':
      case '$':
        return drop(1);
      case '~':
        return latex_depth_ > 0 ? space(1) : emit(Kind::other, 1);
      case '(':
        return open(')', 1);
      case '[':
        return open(']', 1);
      case '{':
        return brace();
      case ')':
      case ']':
      case '}':
        return close(c, 1);
      case '&':
        return peek(1) == '[' || peek(1) == '=' ? drop(1) : emit(Kind::comma, 1);
      case ',':
      case '|':
        return emit(Kind::comma, 1);
      case ';':
        return emit(Kind::row_end, 1);
      case '+':
        return emit(Kind::plus, 1);
      case '-':
        return emit(Kind::minus, 1);
      case '*':
        return emit(Kind::times, 1);
      case '^':
        return emit(Kind::caret, 1);
      case '=':
        return emit(Kind::equals, 1);
      case ':':
        return emit(Kind::colon, 1);
      default:
        return static_cast<unsigned char>(c) < 0x80 ? emit(Kind::other, 1) : beyond_ascii();
    }
  }

  const SourceText& source_;
  Dialect dialect_;
  std::string_view rest_;
  std::size_t quote_end_ = 0;  // The offset after the string that was opened last.
  std::vector<Token> tokens_;
  std::vector<Bracket> open_;
  int latex_depth_ = 0;
  bool spaced_ = false;
  bool bold_ = false;
  bool argument_next_ = false;
};

}  // namespace

std::vector<Token> lex_matrix(const SourceText& source) { return MatrixLexer(source).run(); }

std::vector<Tokens> split_at(Tokens tokens, std::initializer_list<Kind> kinds) {
  std::vector<Tokens> pieces;
  std::size_t start = 0;
  for (std::size_t k = 0; k < tokens.size(); k = next_item(tokens, k)) {
    if (!among(tokens[k].kind, kinds)) continue;
    pieces.push_back(tokens.subspan(start, k - start));
    start = k + 1;
  }
  pieces.push_back(tokens.subspan(start));
  return pieces;
}

Tokens trimmed(Tokens tokens, std::initializer_list<Kind> kinds) {
  while (!tokens.empty() && among(tokens.front().kind, kinds)) tokens = tokens.subspan(1);
  while (!tokens.empty() && among(tokens.back().kind, kinds)) tokens = tokens.first(tokens.size() - 1);
  return tokens;
}

std::string_view text_of(Tokens tokens) {
  return {tokens.front().text.data(), tokens.back().text.data() + tokens.back().text.size()};
}

std::vector<Token> grouped(Tokens tokens, std::string_view text) {
  std::vector<Token> group{{text, static_cast<std::uint32_t>(tokens.size()), Kind::open}};
  group.insert(group.end(), tokens.begin(), tokens.end());
  group.push_back({text, 0, Kind::close});
  return group;
}

Tokens bit_token(bool one) {
  static constexpr std::array kBits{Token{"0", 0, Kind::word}, Token{"1", 0, Kind::word}};
  return Tokens(kBits).subspan(one ? 1 : 0, 1);
}

}  // namespace mdsforge
