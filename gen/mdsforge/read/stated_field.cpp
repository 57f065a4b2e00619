// The fields of Sage, Magma, galois and MATLAB. One that the matrix's own statement reaches, by names, is the
// matrix's field, with the default polynomial of its system. Any other only has to fit.
#include "mdsforge/read/stated_field.hpp"

#include <fmt/format.h>

#include <set>

#include "mdsforge/algebra/conway.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/base/integer_format.hpp"
#include "mdsforge/read/field_reader.hpp"
#include "mdsforge/read/integer_formula.hpp"
#include "mdsforge/read/limits.hpp"
#include "mdsforge/read/names.hpp"

namespace mdsforge {
namespace {

using Kind = Token::Kind;

// The default polynomials of MATLAB's gf, by degree, from its manual.
constexpr std::array<std::uint64_t, 17> kMatlabPolynomials{
    0, 3, 7, 11, 19, 37, 67, 137, 285, 529, 1033, 2053, 4179, 8219, 17475, 32771, 69643};

struct StatedField {
  std::string_view place;
  Integer size;
  std::optional<AnyField> field{};  // Absent when only the size is known.
  bool reduces = false;             // Its system takes the integer 3 for 1 + 1 + 1.

  [[nodiscard]] bool fits(const AnyField& other) const {
    return field ? *field == other : size == other.size();
  }
  [[nodiscard]] std::string text() const {
    return field ? describe(*field) : fmt::format("GF({})", printable(size.get_str()));
  }
};

class FieldFinder {
 public:
  FieldFinder(const Document& document, const Definitions& definitions)
      : document_(document), definitions_(definitions) {}

  // The fields in some code, and in the definitions of its names. `data` are entries, which only name fields.
  void reach(Tokens code, Tokens data, std::vector<StatedField>& found, int depth = 0) {
    for (std::size_t k = 0; k < code.size() && depth < kMaxNesting; ++k) {
      if (!code[k].is_name()) continue;
      const bool entry = &code[k] >= data.data() && &code[k] < data.data() + data.size();
      if (const auto field = entry ? std::nullopt : declared_at(code.subspan(k), true)) {
        found.push_back(*field);
        if (code[k].text != "gf" && code[k].text != "order") k = end_of_declaration(code, k);
        continue;
      }
      const auto* meaning = definitions_.find(code[k].text.substr(0, code[k].text.find('.')));
      if (meaning != nullptr && meaning->statement != nullptr && !is_polynomial_ring(*meaning->statement) &&
          !meaning->statement->prose && reached_.insert(meaning->statement).second)
        reach(meaning->statement->body, {}, found, depth + 1);
    }
  }

  [[nodiscard]] std::vector<StatedField> unreached() const {
    std::vector<StatedField> found;
    for (const Statement& statement : document_.statements) {
      if (statement.head.empty() || statement.body.empty() || is_polynomial_ring(statement)) continue;
      if (const auto field = declared_at(statement.body, false); field && field->size > 2)
        found.push_back(*field);
      if (const auto field = labelled(statement)) found.push_back(*field);
    }
    return found;
  }

 private:
  static bool is_polynomial_ring(const Statement& statement) {
    const Tokens body = statement.body;
    return has_part(body[0].text, {"polynomial", "polygen"}) ||
           (body.size() > 3 && body[0].text == "GF" && body.back().text == "]");
  }

  static std::size_t end_of_declaration(Tokens code, std::size_t k) {
    if (code[k + 1].is(Kind::open)) return next_item(code, k + 1) - 1;
    while (k + 1 < code.size() && code[k].text != ">") ++k;
    return k;
  }

  [[nodiscard]] std::optional<Integer> integer(Tokens tokens) const {
    return whole_integer_value(definitions_.with_values(trimmed(tokens, {Kind::newline})), true);
  }

  // A formula, a number, a name for one, or one of those in a call such as galois.Poly.Int(283).
  [[nodiscard]] std::optional<Integer> polynomial(Tokens tokens, const Integer& p) const {
    for (int step = 0; step < kMaxNesting && !(tokens = trimmed(tokens, {Kind::newline})).empty(); ++step) {
      const auto* meaning =
          tokens.size() == 1 && tokens[0].is_name() ? definitions_.find(tokens[0].text) : nullptr;
      if (meaning != nullptr && meaning->doubt == nullptr && !meaning->generator) {
        tokens = value_of(*meaning->statement);
      } else if (is_group(tokens.subspan(1)) && tokens[1].text == "(" &&
                 (tokens[0].text.size() == 1 || has_part(tokens[0].text, {"int", "str"}))) {
        tokens = inside_of(tokens.subspan(1));
      } else {
        try {
          return read_polynomial(text_of(tokens), p);
        } catch (const InputError&) {
          break;
        }
      }
    }
    return std::nullopt;
  }

  // With `modulus` the text gives a polynomial, which may be one that cannot be read.
  [[nodiscard]] StatedField field_of(const Token& at, const Integer& size, Tokens modulus,
                                     bool with_default) const {
    StatedField stated{at.text, size};
    if (size < 2) return stated;
    const PrimePower power = located(at, [&] { return as_field_size(size); });
    if (power.degree == 1) return {at.text, size, AnyField::prime(power.p)};
    // Conway's polynomials of large fields are known only from tables.
    const bool conway = modulus.empty() ? with_default : has_part(modulus[0].text, {"conway"});
    if (conway && size <= Field::kMaxSize) {
      stated.field = AnyField(power.p, conway_polynomial(power.p.get_ui(), power.degree));
    } else if (const auto digits = conway ? std::nullopt : polynomial(modulus, power.p)) {
      stated.field = located(at, [&] { return AnyField(power.p, *digits); });
    }
    if (stated.field && stated.field->size() != size)
      document_.source.fail(
          at.text, fmt::format("{} is no polynomial for GF({})", stated.field->polynomial_text(), size));
    return stated;
  }

  // Gives an error of `step` its place in the text.
  template <class Step>
  [[nodiscard]] std::invoke_result_t<Step> located(const Token& at, Step step) const {
    try {
      return step();
    } catch (const InputError& error) {
      document_.source.fail(at.text, error.what());
    }
  }

  // The size in the first GF(...) that some code has or names.
  [[nodiscard]] std::optional<Integer> base_size(Tokens code, int depth = 0) const {
    for (std::size_t k = 0; k < code.size() && depth < 4; ++k) {
      if (!code[k].is_name()) continue;
      if (is_constructor(code[k].text) && k + 1 < code.size() && code[k + 1].text == "(")
        return integer(split_at(inside_of(code.subspan(k + 1)), {Kind::comma})[0]);
      const auto* meaning = definitions_.find(code[k].text.substr(0, code[k].text.find('.')));
      if (meaning != nullptr && meaning->statement != nullptr && k < 4) {
        if (auto size = base_size(meaning->statement->body, depth + 1)) return size;
      }
    }
    return std::nullopt;
  }

  // ext<GF(2) | f>, quo<R | f>, R.quotient(f) and K.extension(f).
  [[nodiscard]] std::optional<StatedField> extension(Tokens code, Tokens modulus) const {
    const Integer p = base_size(code).value_or(2);
    if (p > Field::kMaxSize || !is_probable_prime(p))
      document_.fail(code, "only an extension of a small prime field is read; give the entries over one");
    if (const auto degree = integer(modulus)) return field_of(code[0], power_of(p, *degree), {}, true);
    const auto digits = polynomial(modulus, p);
    if (!digits) document_.fail(code, "this field's polynomial is not evaluated; write it out");
    const AnyField field =
        located(code[0], [&] { return p == 2 ? AnyField::binary(*digits) : AnyField(p, *digits); });
    return StatedField{code[0].text, field.size(), field};
  }

  // Any degree past that of the largest field is as good as another.
  static Integer power_of(const Integer& p, const Integer& degree) {
    return raised(p, std::clamp<Integer>(degree, 1, AnyField::kMaxBinaryDegree + 1).get_ui());
  }

  static bool is_constructor(std::string_view word) {
    return is_one_of(word, {"GF", "galois.GF", "galois.Field", "FiniteField", "GaloisField"});
  }

  [[nodiscard]] std::optional<StatedField> declared_at(Tokens code, bool with_default) const {
    auto field = constructed(code, with_default);
    if (field)
      field->reduces = !code[0].text.starts_with("galois") && !is_one_of(code[0].text, {"gf", "order"}) &&
                       document_.source.text().find("galois") == std::string_view::npos;
    return field;
  }

  [[nodiscard]] std::optional<StatedField> constructed(Tokens code, bool with_default) const {
    if (code.size() < 3) return std::nullopt;
    const std::string_view word = code[0].text;
    if (is_one_of(word, {"ext", "quo", "ExtensionField"}) && code[1].text == "<") {
      const Token* bar = find_item(whole_items(code), [](const Token& token) { return token.text == "|"; });
      const Token* end = code.data() + end_of_declaration(code, 0);
      return bar != nullptr && bar < end && end->text == ">" &&
                     whole_items({bar + 1, end}).size() == static_cast<std::size_t>(end - bar - 1)
                 ? extension(code, {bar + 1, end})
                 : std::nullopt;
    }
    if (word == "order" && code[1].is(Kind::equals)) {
      const auto size = integer(split_at(whole_items(code).subspan(2), {Kind::comma})[0]);
      return size ? std::optional(field_of(code[0], *size, {}, false)) : std::nullopt;
    }
    if (code[1].text != "(") return std::nullopt;
    const auto arguments = split_at(inside_of(code.subspan(1)), {Kind::comma});
    if (word.ends_with(".quotient") || word.ends_with(".quo") || word.ends_with(".extension"))
      return extension(code, arguments[0]);
    const auto* own = word.find('.') == std::string_view::npos ? definitions_.find(word) : nullptr;
    if (own != nullptr && own->statement != nullptr && own->statement->body.data() != code.data())
      return std::nullopt;
    if (word == "gf" && arguments.size() > 1) {
      const auto degree = integer(arguments[1]);
      if (!degree || *degree < 1 || *degree > 16) return std::nullopt;
      if (arguments.size() > 2) return field_of(code[0], power_of(2, *degree), arguments[2], false);
      return StatedField{word, power_of(2, *degree), Field::binary(kMatlabPolynomials[degree->get_ui()])};
    }
    if (!is_constructor(word) && !is_one_of(word, {"Zmod", "IntegerModRing", "Integers"}))
      return std::nullopt;
    auto size = integer(split_at(arguments[0], {Kind::equals}).back());
    if (!size) return std::nullopt;
    if (!is_constructor(word) && bit_length(*size) <= AnyField::kMaxPrimeBits && !is_probable_prime(*size))
      document_.fail(code, fmt::format("the integers modulo {} are no field", *size));
    Tokens modulus =
        arguments.size() > 2 && find_kind(arguments[2], Kind::equals) == nullptr ? arguments[2] : Tokens();
    for (const Tokens argument : std::span(arguments).subspan(1)) {
      const auto sides = split_at(trimmed(argument, {Kind::newline}), {Kind::equals});
      if (sides.size() == 2 && sides[0].size() == 1 &&
          is_one_of(sides[0][0].text, {"modulus", "irreducible_poly"}))
        modulus = sides[1];
    }
    if (const auto degree = arguments.size() > 1 ? integer(arguments[1]) : std::nullopt)
      size = power_of(*size, *degree);
    return field_of(code[0], *size, modulus, with_default);
  }

  // "field: 0x11b", "modulus = x^4+x+1", and MATLAB's "Primitive polynomial = D^4+D+1 (19 decimal)".
  [[nodiscard]] std::optional<StatedField> labelled(const Statement& statement) const {
    const std::string name = lowered(statement.name);
    if (!is_one_of(name, {"field", "modulus", "polynomial"}) || is_constructor(statement.body[0].text))
      return std::nullopt;
    Tokens value = split_at(statement.body, {Kind::comma})[0];
    if (value.size() > 4 && value[value.size() - 2].text == "decimal" && value[value.size() - 4].text == "(")
      value = value.first(value.size() - 4);
    if (value.empty()) return std::nullopt;
    try {
      const auto [field, picked] = read_any_field(text_of(value));
      // A decimal modulus may be a prime or a polynomial, and a reducible one anything.
      if (!field.is_field() || (name != "field" && (field.degree() == 1 || picked))) return std::nullopt;
      return StatedField{value[0].text, field.size(), picked ? std::nullopt : std::optional(field)};
    } catch (const InputError&) {
      return std::nullopt;
    }
  }

  const Document& document_;
  const Definitions& definitions_;
  std::set<const Statement*> reached_;
};

// The first entry that is a plain integer of at least `least`.
const Token* integer_from(const Grid& grid, std::int64_t least) {
  for (const auto& row : grid) {
    for (const Tokens entry : row) {
      if (entry.size() == 1 && integer_value(entry) >= least) return entry.data();
    }
  }
  return nullptr;
}

bool is_all_bits(const Grid& grid) {
  return std::all_of(grid.begin(), grid.end(), [](const auto& row) {
    return std::all_of(row.begin(), row.end(), [](Tokens entry) {
      return text_of(entry).find_first_not_of("01") == std::string_view::npos;
    });
  });
}

}  // namespace

std::optional<AnyField> settle_field(const Document& document, const Definitions& definitions,
                                     const MatrixChoice& choice, const Grid& grid,
                                     const std::optional<AnyField>& given, std::vector<std::string>& notes) {
  const SourceText& source = document.source;
  FieldFinder finder(document, definitions);
  std::vector<StatedField> stated;
  for (const std::size_t index : choice.statements) {
    const Statement& statement = document.statements[index];
    const Tokens data = choice.matrix->data;
    const bool own = index == choice.matrix->first;
    if (!own || !statement.prose) finder.reach(statement.body, data, stated);
    if (own) finder.reach(data, data, stated);
  }
  const bool tied = !stated.empty();
  if (!tied) stated = finder.unreached();
  if (stated.empty()) return given;
  std::stable_partition(stated.begin(), stated.end(),
                        [](const StatedField& one) { return one.field.has_value(); });
  const StatedField& first = stated[0];
  std::optional<AnyField> field = given ? given : first.field;
  const auto fits = [&](const StatedField& one) { return field && one.fits(*field); };
  const auto odd = std::find_if_not(stated.begin(), stated.end(), fits);
  if (given && odd != stated.end() && (tied || std::none_of(stated.begin(), stated.end(), fits)))
    source.fail(odd->place,
                fmt::format("the text has {}, but `field` gives {}", odd->text(), describe(*given)));
  if (!given && (first.size == 2 || (!tied && is_all_bits(grid)))) return std::nullopt;
  if (!field) {
    source.fail(
        first.place,
        fmt::format("the text does not settle the polynomial of {}; give it with `field`", first.text()));
  }
  if (!given && odd != stated.end())
    source.fail(odd->place, fmt::format("the text has both {} and {}; say which is the matrix's with `field`",
                                        first.text(), odd->text()));
  if (!given)
    notes.push_back(
        fmt::format("the field is {}, as line {} says", describe(*field), source.line_of(first.place)));
  const Token* integer = tied && first.reduces && field->degree() > 1
                             ? integer_from(grid, field->characteristic().get_si())
                             : nullptr;
  if (integer == nullptr) return field;
  const std::string reduced =
      fmt::format("Sage and Magma reduce {} modulo {}", printable(integer->text), field->characteristic());
  if (!given)
    source.fail(integer->text, fmt::format("{}; if integers are elements by their digits, give `field={}`",
                                           reduced, field->spec()));
  notes.push_back(fmt::format("integers are read as elements by their digits, though {}", reduced));
  return field;
}

}  // namespace mdsforge
