#include "mdsforge/read/lexer/names.hpp"

#include <boost/algorithm/string.hpp>

namespace mdsforge::read::lexer {

bool is_generator_name(std::string_view word) {
  // Not l, o, I or O: in a pasted matrix those are misprinted digits.
  if (word.size() == 1) return contains("abcdefgrstuvwxyzXA", word);
  if (word.starts_with('\\')) word.remove_prefix(1);
  return (word.size() == 3 && !is_digit(word[0]) && word.ends_with(".1")) ||
         (word.starts_with('z') && consists_of(word.substr(1), is_digit)) ||
         is_one_of(word, {"alpha", "beta", "gamma", "omega", "theta", "xi", "zeta", "α", "β", "γ", "ω", "θ",
                          "ξ", "ζ", "𝛼", "𝛽", "𝜔", "𝑎", "𝑥"});
}

bool is_element_wrapper(std::string_view word, bool of_string) {
  const std::string_view last = last_component(word);
  const std::string plain = lowered(last);
  if (is_one_of(plain, {"montfp", "field_new", "from_hex_unchecked", "from_canonical_unchecked"}))
    return true;
  // These take an exponent, or digits in another form or order.
  if (has_part(word, {"exp", "log", "pow", "inv", "mul", "neg", "gen", "root", "raw", "mont", "monty",
                      "montgomery", "unchecked", "rev", "reverse", "le", "little", "bytes", "repr"}))
    return false;
  if ((of_string && has_part(last, {"hex", "str", "string", "dec", "decimal"})) ||
      plain.starts_with("from_canonical") ||
      (plain.starts_with("from_") && names_integer_type(last.substr(5))))
    return true;
  if (last != word && is_one_of(plain, {"new", "from", "valueof", "newint", "newelement"})) return true;
  const std::string_view stem = std::string_view(plain).substr(0, plain.find_first_of("0123456789"));
  return names_integer_type(last) || plain.ends_with("field") || plain.ends_with("element") ||
         is_one_of(stem, {"gf", "gfelem", "gf_elem", "elem", "fe", "felt", "fp", "fq", "fr", "scalar",
                          "bigint", "biginteger", "integer", "from_integer", "fetch_int", "to_unsigned",
                          "std_logic_vector", "conv_std_logic_vector"});
}

bool has_part(std::string_view text, std::initializer_list<std::string_view> parts) {
  const auto is_capital = [](char c) { return c != to_lower(c); };
  for (std::size_t start = 0, end = 1; start < text.size(); start = end++) {
    if (!is_letter(text[start])) continue;
    while (end < text.size() && is_letter(text[end]) && (!is_capital(text[end]) || is_capital(text[end - 1])))
      ++end;
    if (is_one_of(lowered(text.substr(start, end - start)), parts)) return true;
  }
  return false;
}

std::string with_plain_digits(std::string_view text) {
  constexpr std::array kSmall{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁻",
                              "₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
  std::string plain(text);
  for (std::size_t k = 0; k < kSmall.size(); ++k)
    boost::replace_all(plain, kSmall[k], std::string(1, "0123456789-"[k % 11]));
  return plain;
}

std::string_view last_component(std::string_view name) { return name.substr(name.find_last_of(".:") + 1); }

bool names_integer_type(std::string_view name) {
  if (name.ends_with("_t")) name.remove_suffix(2);
  const std::string_view stem = name.substr(0, name.find_first_of("0123456789"));
  const std::string_view bits = name.substr(stem.size());
  return (bits.empty() || is_one_of(bits, {"8", "16", "32", "64", "128", "256"})) &&
         (is_one_of(stem,
                    {"int", "uint", "byte", "BYTE", "char", "short", "long", "unsigned", "usize", "word"}) ||
          (!bits.empty() && is_one_of(stem, {"u", "i"})));
}

Tokens after_conversions(Tokens rest) {
  while (rest.size() > 3 && rest[0].text == "." && rest[2].text == "(" &&
         is_one_of(rest[1].text,
                   {"astype", "tolist", "to_vec", "into", "copy", "clone", "unwrap", "expect", "parse"}))
    rest = rest.subspan(next_item(rest, 2));
  return rest;
}

Decoration latex_decoration(std::string_view command) {
  if (command.starts_with("math") || command.starts_with("text") ||
      is_one_of(command, {"operatorname", "mbox", "bm"}))
    return Decoration::font;
  if (is_one_of(command, {"label", "caption", "tag", "cline", "hspace", "phantom", "noalign"}))
    return Decoration::aside;
  const bool layout =
      command.ends_with("rule") || command.ends_with("quad") ||
      is_one_of(lowered(command), {"begin", "end", "left", "right", "hline", "tt", "bf", "rm", "small",
                                   "centering", "displaystyle", "nonumber", "big", "bigl", "bigr"});
  return layout ? Decoration::layout : Decoration::none;
}

std::optional<IndexedName> indexed_name(std::string_view text) {
  // Longer words are data, and not worth taking apart.
  constexpr std::size_t kLongestName = 128;
  if (text.size() > kLongestName) return std::nullopt;
  std::string plain = contains(text, "\xe2\x82") ? with_plain_digits(text) : std::string(text);
  boost::trim_if(plain, boost::is_any_of("{}[]()$ "));
  const std::size_t stem = plain.find_last_not_of("0123456789") + 1;
  const auto index = read_digits(std::string_view(plain).substr(stem));
  if (!index) return std::nullopt;
  return IndexedName{boost::trim_right_copy_if(plain.substr(0, stem), boost::is_any_of("_{}[($ ")), *index};
}

}  // namespace mdsforge::read::lexer
