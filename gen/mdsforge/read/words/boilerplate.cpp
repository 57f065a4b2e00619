#include "mdsforge/read/words/boilerplate.hpp"

#include <map>
#include <span>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/read/words/types.hpp"

namespace mdsforge::read::words {
namespace {

std::size_t end_of_statement(const std::vector<Symbol>& symbols, std::size_t k) {
  while (!symbols[k].ends_statement()) ++k;
  return k;
}

// If a macro, or a function that only returns an expression, starts at a symbol, has three parameters and
// combines them bit by bit with an AND, this gives its end. Otherwise it gives `start`.
std::size_t end_of_bitwise_function(const std::vector<Symbol>& symbols, std::size_t start) {
  std::size_t k = start + (symbols[start].is("#define") ? 1 : 0);
  while (symbols[k].kind == Symbol::Kind::name) ++k;
  if (k < start + 2) return start;
  for (const char* separator : {"(", ",", ","}) {
    if (!symbols[k].is(separator)) return start;
    k = end_of_item(symbols, k + 1);
  }
  if (!symbols[k].is(")")) return start;
  if (!symbols[start].is("#define")) {
    while (!symbols[k].ends_statement() && !symbols[k].is(":")) ++k;
    while (is_one_of(symbols[k].text, {"\n", "{", ":"})) ++k;
    if (symbols[k].text != "return" && symbols[start].text != "fn") return start;
  }
  const std::size_t end = end_of_statement(symbols, k);
  const auto has = [&](std::initializer_list<std::string_view> signs) {
    return std::any_of(&symbols[k], &symbols[end],
                       [&](const Symbol& one) { return is_one_of(one.text, signs); });
  };
  const bool has_number = std::any_of(&symbols[k], &symbols[end],
                                      [](const Symbol& one) { return one.kind == Symbol::Kind::number; });
  return has({"&"}) && !has_number && !has({"<<", ">>", "=", "^="}) ? end : start;
}

}  // namespace

std::vector<Symbol> without_boilerplate(const std::vector<Symbol>& symbols) {
  std::vector<Symbol> kept;
  std::map<std::string, std::span<const Symbol>> types;
  for (std::size_t k = 0; k < symbols.size(); ++k) {
    if ((k == 0 || symbols[k - 1].ends_statement()) && !symbols[k].ends_statement()) {
      const auto type = symbols[k].text == "typedef" ? type_at(symbols, k + 1) : std::nullopt;
      if (type && symbols[type->end].kind == Symbol::Kind::name && symbols[type->end + 1].is(";")) {
        types[symbols[type->end].text] = std::span(symbols).subspan(k + 1, type->end - k - 1);
        k = type->end + 1;
      } else if (is_one_of(symbols[k].text, {"package", "import", "use"}) && !symbols[k + 1].is("=") &&
                 (symbols[k + 1].kind == Symbol::Kind::name || symbols[k + 1].is("\""))) {
        k = end_of_statement(symbols, k);
      } else {
        k = end_of_bitwise_function(symbols, k);
      }
    }
    const auto type = types.find(symbols[k].text);
    if (type == types.end()) {
      kept.push_back(symbols[k]);
    } else {
      kept.insert(kept.end(), type->second.begin(), type->second.end());
    }
  }
  return kept;
}

}  // namespace mdsforge::read::words
