// These are the lexer's steps for LaTeX. A matrix becomes brackets with empty text, and styling is dropped.
#include "mdsforge/read/lexer/lexer.hpp"
#include "mdsforge/read/lexer/names.hpp"

namespace mdsforge::read::lexer {

void MatrixLexer::subscript() {
  for (const std::string_view mark : {"_x", "_h", "_{x}", "_{h}", "_{16}", "_{hex}"}) {
    if (!rest_.starts_with(mark) || is_name_character(peek(mark.size())) || !after(Kind::word)) continue;
    tokens_.back().hex = true;
    return drop(mark.size());
  }
  is_name_character(peek(1)) ? word() : emit(Kind::other, 1);
}

void MatrixLexer::brace() {
  // FIPS 197 writes a byte as {02}.
  const bool byte = is_hex_digit(peek(1)) && is_hex_digit(peek(2)) && peek(3) == '}' && open_.empty();
  const bool script = after(Kind::caret) || behind(1) == '_';
  const bool command = peek(1) == '\\' && is_letter(peek(2));
  open('}', 1, !script && (byte || latex_depth_ > 0 || command || std::exchange(argument_next_, false)));
}

// Drops a LaTeX argument, and gives what it holds.
std::string_view MatrixLexer::argument(char opener, char closer) {
  if (peek(0) != opener) return {};
  std::size_t k = 0;
  for (int depth = 0; k < rest_.size() && (depth += int{rest_[k] == opener} - int{rest_[k] == closer}) > 0;)
    ++k;
  if (k == rest_.size()) source_.fail(rest_, "this bracket is never closed");
  const std::string_view inside = rest_.substr(1, k - 1);
  drop(k + 1);
  return inside;
}

void MatrixLexer::environment(bool begins) {
  drop(run_from(0, is_blank));
  const std::string_view name = argument('{', '}');
  const bool columns = name.starts_with("array") || name.starts_with("tabular");
  if (begins) argument('[', ']');
  if (!columns && !contains(name, "matrix")) return space(0);
  if (columns) drop(run_from(0, is_blank));
  if (begins && columns) argument('{', '}');
  latex_depth_ += begins ? 1 : -1;
  begins ? open('e', 0) : close('e', 0);
}

void MatrixLexer::backslash() {
  if (peek(1) == '\\') {
    emit(Kind::row_end, 2);
    if (latex_depth_ > 0) argument('[', ']');
    return;
  }
  const std::size_t size = run_from(1, is_letter);
  // Maple writes a thin space after a coefficient.
  if (peek(1) == ',' && latex_depth_ > 0 && among(peek(2), U"\\{")) return drop(2);
  if (size == 1) return among(peek(1), U"[](),;:! \n{}%#") ? space(2) : emit(Kind::other, 1);
  const std::string_view name = rest_.substr(1, size - 1);
  if (is_one_of(name, {"cdot", "times", "bullet", "otimes", "ast"})) return emit(Kind::times, size);
  if (name == "oplus") return emit(Kind::plus, size);
  if (name == "cr") return emit(Kind::row_end, size);
  if (name.ends_with("dots")) return emit(Kind::ellipsis, size);
  const Decoration decoration = latex_decoration(name);
  if (decoration == Decoration::none) return emit(Kind::word, size);
  drop(size);
  argument_next_ = decoration == Decoration::font && peek(0) == '{';
  if (decoration == Decoration::aside) argument('{', '}');
  if (name == "begin" || name == "end") environment(name == "begin");
  if ((name == "left" || name == "right") && peek(0) == '.') drop(1);
}

}  // namespace mdsforge::read::lexer
