#include "mdsforge/read/words/types.hpp"

#include <span>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/read/lexer/names.hpp"

namespace mdsforge::read::words {
namespace {

bool is_word_of_c_type(const Symbol& symbol) {
  return is_one_of(symbol.text, {"signed", "unsigned", "char", "short", "int", "long"});
}

int count_in(std::string_view digits) {
  return static_cast<int>(std::min<std::uint64_t>(read_digits(digits).value_or(0), kMaxBinarySide + 1));
}

// Reads the names of "int a = f(1, 2), *b, c[4];", and stops at the next type in a list of parameters.
void add_names_after(const IntegerType& type, const std::vector<Symbol>& symbols,
                     std::vector<Declaration>& found) {
  for (std::size_t k = type.end;; ++k) {
    while (is_one_of(symbols[k].text, {"*", "&", "[", "]", "const", "restrict"})) ++k;
    if (symbols[k].kind != Symbol::Kind::name || symbols[k + 1].kind == Symbol::Kind::name ||
        symbols[k + 1].is("*"))
      return;
    Declaration& declared = found.emplace_back(Declaration{symbols[k].text, type, symbols[k + 1].is("(")});
    for (; symbols[k + 1].is("[") && symbols[k + 2].kind == Symbol::Kind::number && symbols[k + 3].is("]");
         k += 3) {
      declared.elements =
          std::min(std::max(declared.elements, 1) * count_in(symbols[k + 2].text), kMaxBinarySide + 1);
    }
    k = end_of_item(symbols, k + 1);
    if (!symbols[k].is(",")) return;
  }
}

// Reads the names of "s: &mut [u32; 4]" and of "a, b *[4]uint32".
void add_names_before(const IntegerType& type, const std::vector<Symbol>& symbols,
                      std::vector<Declaration>& found) {
  std::size_t k = type.end - 1;
  int elements = 0;
  if (k > 0 && symbols[k - 1].is("[") && symbols[k + 1].is(",")) elements = count_in(symbols[k + 2].text);
  bool borrowed = false;
  for (; k > 0 && (is_one_of(symbols[k - 1].text, {"*", "&", "[", "]", "mut"}) ||
                   symbols[k - 1].kind == Symbol::Kind::number);
       --k) {
    borrowed |= symbols[k - 1].is("&");
    if (symbols[k - 1].kind == Symbol::Kind::number) elements = count_in(symbols[k - 1].text);
  }
  if (k > 1 && symbols[k - 1].is(":")) {
    found.push_back({symbols[k - 2].text, type, false, elements});
    return;
  }
  for (; !borrowed && k > 1 && symbols[k - 1].kind == Symbol::Kind::name; k -= 2) {
    if (lexer::names_integer_type(symbols[k - 1].text) && symbols[k].is(",")) return;
    found.push_back({symbols[k - 1].text, type, false, elements});
    if (!symbols[k - 2].is(",")) return;
  }
}

}  // namespace

std::optional<IntegerType> type_at(const std::vector<Symbol>& symbols, std::size_t start) {
  const std::string plain = lowered(symbols[start].text);
  std::string_view word = plain;
  if (!(lexer::names_integer_type(word) && (word.size() > 3 || word == symbols[start].text)) &&
      !is_one_of(word, {"signed", "auto", "size_t"}))
    return std::nullopt;
  IntegerType type{symbols[start].place, start + 1};
  if (is_word_of_c_type(symbols[start])) {
    while (is_word_of_c_type(symbols[type.end])) ++type.end;
    const auto count = [&](std::string_view text) {
      return std::ranges::count(std::span(symbols).subspan(start, type.end - start), text, &Symbol::text);
    };
    type.is_signed = count("unsigned") == 0;
    type.bits = count("char") > 0 ? 8 : count("short") > 0 ? 16 : count("long") > 0 ? 64 : 32;
    type.exact = type.bits < 32 || count("long") == 2;
    return type;
  }
  if (word.ends_with("_t")) word.remove_suffix(2);
  const int bits = word == "byte" ? 8 : count_in(word.substr(stem_of(word).size()));
  type.is_signed = word[0] == 'i' || is_one_of(word, {"long", "short", "char"});
  type.exact = bits != 0;
  if (type.exact) type.bits = bits;
  return type;
}

std::vector<Declaration> find_declarations(const SourceText& source, const std::vector<Symbol>& symbols) {
  std::vector<Declaration> found;
  // Python's integers have no width, and a layer's inputs are not negative.
  if (lexer::dialect_of(source) == lexer::Dialect::python) return found;
  // Java's bytes are signed, and those of other languages are not.
  const bool may_be_java = source.name().ends_with(".java") ||
                           (!is_one_of(lexer::last_component(source.name()), {"c", "h", "cpp", "cs", "go"}) &&
                            find_written(symbols, {"func", "#define"}) == nullptr);
  for (std::size_t k = 0; k < symbols.size(); ++k) {
    auto type = type_at(symbols, k);
    if (!type) continue;
    type->is_signed |= may_be_java && symbols[k].text == "byte";
    const std::size_t before = found.size();
    add_names_after(*type, symbols, found);
    if (found.size() == before) add_names_before(*type, symbols, found);
    k = type->end - 1;
  }
  return found;
}

}  // namespace mdsforge::read::words
