#include "mdsforge/read/words/scanner.hpp"

#include <fmt/format.h>

#include <boost/locale/utf.hpp>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/read/lexer/names.hpp"
#include "mdsforge/read/lexer/text_cursor.hpp"

namespace mdsforge::read::words {
namespace {

// A matrix of the largest size, written as sums, has fewer.
constexpr std::size_t kMostSymbols = std::size_t{1} << 21;

using Spelling = std::pair<std::string_view, std::string_view>;
// A longer spelling comes before any that it starts with. An empty sign is dropped.
constexpr std::array<Spelling, 49> kSigns{
    {{"<<=", "<<="}, {">>=", ">>="}, {"&=", "&="},   {"|=", "|="},   {"<<<", "<<<"}, {">>>", ">>>"},
     {"<<", "<<"},   {">>", ">>"},   {"<-", "="},    {":=", "="},    {"<=", "<="},   {"^=", "^="},
     {"+=", "+="},   {"⊕=", "^="},   {"->", "."},    {"::", "."},    {"..=", ".."},  {"...", ".."},
     {"..", ".."},   {"⊕", "^"},     {"⨁", "^"},     {"⊻", "^"},     {"⋘", "<<<"},   {"⋙", ">>>"},
     {"≪", "<<"},    {"≫", ">>"},    {"←", "="},     {"⟵", "="},     {"≔", "="},     {"≤", "<="},
     {"…", ".."},    {"⋯", ".."},    {"−", "-"},     {"–", "-"},     {"·", "*"},     {"×", "*"},
     {"∧", "&"},     {"∨", "|"},     {"¬", "~"},     {"∈", "in"},    {"∀", "for"},   {"$", ";"},
     {"`", ""},      {"\u00a0", ""}, {"\u2009", ""}, {"\u200b", ""}, {"\u202f", ""}, {"\u3000", ""},
     {"\ufeff", ""}}};
constexpr std::array<Spelling, 28> kWords{
    {{"xor", "^"},        {"mod", "%"},         {"for", "for"},    {"forall", "for"}, {"in", "in"},
     {"to", ".."},        {"\\oplus", "^"},     {"\\lll", "<<<"},  {"\\ggg", ">>>"},  {"\\ll", "<<"},
     {"\\gg", ">>"},      {"\\leftarrow", "="}, {"\\gets", "="},   {"\\bmod", "%"},   {"\\mod", "%"},
     {"\\cdot", "*"},     {"\\wedge", "&"},     {"\\land", "&"},   {"\\vee", "|"},    {"\\lor", "|"},
     {"\\le", "<="},      {"\\leq", "<="},      {"\\ldots", ".."}, {"\\dots", ".."},  {"\\in", "in"},
     {"\\forall", "for"}, {"\\neg", "~"},       {"\\lnot", "~"}}};

// Whether the text has a command such as \oplus outside what code would take for comments.
bool has_latex_command(std::string_view text) {
  for (std::size_t at = 0; at + 1 < text.size(); ++at) {
    const std::string_view rest = text.substr(at);
    if (rest[0] == '\\' && is_letter(rest[1])) return true;
    if (rest[0] == '#' || rest.starts_with("//")) at += std::min(rest.find('\n'), rest.size());
    if (rest.starts_with("/*")) at += std::min(rest.find("*/"), rest.size());
  }
  return false;
}

class EquationScanner : lexer::TextCursor {
 public:
  explicit EquationScanner(const SourceText& source) : TextCursor(source.text()), source_(source) {}

  std::vector<Symbol> run() {
    while (!rest_.empty()) step();
    symbols_.push_back({Symbol::Kind::end, "", rest_});
    return std::move(symbols_);
  }

 private:
  [[nodiscard]] bool after(std::initializer_list<std::string_view> signs) const {
    return !symbols_.empty() && symbols_.back().kind == Symbol::Kind::sign &&
           is_one_of(symbols_.back().text, signs);
  }

  void emit(Symbol::Kind kind, std::string_view text, std::size_t size) {
    if (symbols_.size() == kMostSymbols)
      source_.fail(rest_, fmt::format("the equations are past the limit of {} symbols", kMostSymbols));
    symbols_.push_back({kind, std::string(text), rest_.substr(0, size)});
    drop(size);
  }

  // A statement goes on over a line break within brackets, and before or after an operator.
  void sign(std::string_view text, std::size_t size) {
    // Rust has a semicolon in the type of an array.
    if (text == ";" && depth_ > 0) text = ",";
    if (text.empty() || (text == "\n" && (depth_ > 0 || after({"\n", "^", "+", "|", "=", "^="}))))
      return drop(size);
    if (is_one_of(text, {"^", "+", "|", "(", "for"}) && after({"\n"}) && (text != "for" || latex_))
      symbols_.pop_back();
    depth_ += is_one_of(text, {"(", "["}) ? 1 : is_one_of(text, {")", "]"}) ? -1 : 0;
    emit(Symbol::Kind::sign, text, size);
  }

  // Braces hold a subscript or a power as brackets do. LaTeX's others only group, and those of code end a
  // statement.
  void brace() {
    const bool opens = rest_[0] == '{';
    if (opens)
      scripts_.push_back(after({"_", "^"}) && symbols_.back().place.end() == rest_.begin() &&
                         symbols_.back().place.size() == 1);
    const bool script = !scripts_.empty() && scripts_.back();
    if (!opens && !scripts_.empty()) scripts_.pop_back();
    sign(script ? (opens ? "(" : ")") : latex_ ? "" : opens ? "{" : ";", 1);
  }

  void word() {
    std::size_t size = run_from(1, [&](char c) { return is_name_character(c) || c == '\''; });
    std::string_view text = rest_.substr(0, size);
    if (is_digit(text[0])) return emit(Symbol::Kind::number, text, size);
    if (rest_[0] == '\\') text = rest_.substr(0, size = run_from(1, is_letter));
    // A subscript is an index.
    if (const std::string_view stem = stem_of(text); stem.size() > 1 && stem.back() == '_')
      text = rest_.substr(0, size = stem.size() - 1);
    const std::string key = text[0] == '\\' ? std::string(text) : lowered(text);
    if (const auto* known = std::ranges::find(kWords, key, &Spelling::first); known != kWords.end())
      return sign(known->second, size);
    text[0] == '\\' ? command(text.substr(1)) : emit(Symbol::Kind::name, text, size);
  }

  void command(std::string_view name) {
    const lexer::Decoration decoration = lexer::latex_decoration(name);
    if (decoration == lexer::Decoration::aside || name == "begin" || name == "end")
      return drop(std::min(rest_.find('}'), rest_.size()) + 1);
    decoration == lexer::Decoration::none ? emit(Symbol::Kind::name, name, name.size() + 1)
                                          : drop(name.size() + 1);
  }

  // FIPS 180 labels a function with the size of its hash in braces, which is no power and no block of code.
  bool drop_label() {
    for (const auto& [opener, closer] : {Spelling{"^{\\{", "\\}}"}, Spelling{"{", "}"}}) {
      if (!rest_.starts_with(opener) || after({"_", "^"}) || (latex_ && opener == "{")) continue;
      const std::size_t end = run_from(opener.size(), is_digit);
      if (end == opener.size() || !rest_.substr(end).starts_with(closer)) continue;
      if (peek(run_from(end + closer.size(), is_blank)) != '(') continue;
      drop(end + closer.size());
      return true;
    }
    return false;
  }

  void backslash() {
    const char next = rest_.size() > 1 ? rest_[1] : ' ';
    if (is_letter(next)) return word();
    sign(next == '\\' ? "\n" : next == '&' ? "&" : next == '[' || next == ']' ? ";" : "", 2);
  }

  void beyond_ascii() {
    const char* end = rest_.data();
    const char32_t c = boost::locale::utf::utf_traits<char>::decode(end, rest_.data() + rest_.size());
    const std::string_view character(rest_.data(), end - rest_.data());
    if (c >= U'Α' && c <= U'ω') {
      const std::size_t size = run_from(character.size(), is_digit);
      return emit(Symbol::Kind::name, rest_.substr(0, size), size);
    }
    const std::string digit = lexer::with_plain_digits(character);
    if (!is_digit(digit[0]))
      source_.fail(rest_, fmt::format("'{}' means nothing in an equation", printable(character)));
    const std::string_view script = c >= U'₀' && c <= U'₉' ? "_" : "^";
    if (last_script_ == rest_.data()) {
      symbols_.back().text += digit;
      drop(character.size());
    } else {
      emit(Symbol::Kind::sign, script, 0);
      emit(Symbol::Kind::number, digit, character.size());
    }
    last_script_ = rest_.data();
  }

  // It starts a comment, unless C's preprocessor would change the text by it.
  void hash() {
    const std::size_t start = dialect_ == lexer::Dialect::c_like ? run_from(1, is_blank) : 1;
    const std::size_t end = run_from(start, is_letter);
    const std::string_view name = dialect_ == lexer::Dialect::python ? "" : rest_.substr(start, end - start);
    if (is_one_of(name, {"if", "ifdef", "ifndef", "elif", "else", "undef"}))
      source_.fail(rest_, "conditions of the preprocessor are not evaluated; keep only the lines that apply");
    name == "define" ? sign("#define", end) : drop(rest_.find('\n'));
  }

  void step() {
    const char c = rest_[0];
    if (is_blank(c) || (latex_ && (c == '&' || c == '~'))) return drop(1);
    if (c == '\n') return sign(breaks_lines_ ? "\n" : "", 1);
    if (c == '#') return hash();
    if (drop_label()) return;
    if (rest_.starts_with("//") && dialect_ == lexer::Dialect::plain &&
        is_digit(peek(run_from(2, is_blank))) && !symbols_.empty() && !symbols_.back().ends_statement())
      source_.fail(rest_, "this may be a comment or Python's division; put a semicolon before a comment");
    if ((rest_.starts_with("//") && dialect_ != lexer::Dialect::python) || rest_.starts_with("```") ||
        (latex_ && c == '%'))
      return drop(rest_.find('\n'));
    for (const auto& [opener, closer] : {Spelling{"/*", "*/"}, Spelling{R"(""")", R"(""")"}}) {
      if (!rest_.starts_with(opener)) continue;
      const std::size_t end = rest_.find(closer, opener.size());
      if (end == std::string_view::npos) source_.fail(rest_, "this comment is never closed");
      return drop(end + closer.size());
    }
    if (is_letter(c) || is_digit(c) || rest_.starts_with("_ro")) return word();
    if (c == '\\') return backslash();
    if (c == '{' || c == '}') return brace();
    const auto* known =
        std::ranges::find_if(kSigns, [&](const Spelling& each) { return rest_.starts_with(each.first); });
    if (known != kSigns.end()) return sign(known->second, known->first.size());
    static_cast<unsigned char>(c) < 0x80 ? sign(rest_.substr(0, 1), 1) : beyond_ascii();
  }

  const SourceText& source_;
  bool latex_ = has_latex_command(rest_);
  // LaTeX that ends its lines with two backslashes may wrap them anywhere.
  bool breaks_lines_ = !latex_ || !contains(rest_, "\\\\");
  lexer::Dialect dialect_ = lexer::dialect_of(source_);
  int depth_ = 0;
  std::vector<bool> scripts_;          // For each open brace, whether it holds a subscript or a power.
  const char* last_script_ = nullptr;  // The end of the last digit that was raised or lowered.
  std::vector<Symbol> symbols_;
};

}  // namespace

std::vector<Symbol> scan_equations(const SourceText& source) { return EquationScanner(source).run(); }

const Symbol* find_written(const std::vector<Symbol>& symbols,
                           std::initializer_list<std::string_view> spellings) {
  const auto found =
      std::ranges::find_if(symbols, [&](const Symbol& symbol) { return is_one_of(symbol.place, spellings); });
  return found == symbols.end() ? nullptr : &*found;
}

std::size_t end_of_item(const std::vector<Symbol>& symbols, std::size_t start) {
  std::size_t k = start;
  for (int depth = 0; !symbols[k].ends_statement(); ++k) {
    depth += symbols[k].nesting();
    if (depth < 0 || (depth == 0 && symbols[k].is(","))) break;
  }
  return k;
}

}  // namespace mdsforge::read::words
