#include "mdsforge/read/shorthand.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/base/integer_format.hpp"
#include "mdsforge/read/limits.hpp"
#include "mdsforge/read/matrix_entries.hpp"
#include "mdsforge/read/names.hpp"

namespace mdsforge {
namespace {

using Kind = Token::Kind;

// C, _, {, theta, _, {, g, } and } are the most that stand before the superscript.
constexpr std::size_t kLongestSubscript = 9;

std::optional<Family> family_named(std::string_view word) {
  static const std::map<std::string, Family> families{{"circ", Family::circulant},
                                                      {"circulant", Family::circulant},
                                                      {"matrix.circulant", Family::circulant},
                                                      {"lcirc", Family::circulant},
                                                      {"had", Family::hadamard},
                                                      {"hadamard", Family::hadamard},
                                                      {"toeplitz", Family::toeplitz},
                                                      {"cauchy", Family::cauchy},
                                                      {"recursive", Family::recursive}};
  const auto found = families.find(lowered(word.substr(0, 32)));
  return found == families.end() ? std::nullopt : std::optional(found->second);
}

bool is_left_circulant(Tokens tokens) {
  return tokens.size() > 2 && is_one_of(lowered(tokens[0].text), {"l", "left", "\\ell", "ℓ"}) &&
         tokens[1].is(Kind::minus) && is_one_of(lowered(tokens[2].text), {"circ", "circulant"});
}

bool is_paper_name(std::string_view word) { return word == "C" || word.starts_with("C_") || word == "𝒞"; }

// Where the brackets of the first row open, after C_g^(lambda); 0 if the tokens are not that.
std::size_t end_of_paper_name(Tokens tokens) {
  if (!is_paper_name(tokens[0].text)) return 0;
  std::size_t k = 1;
  while (k < std::min(tokens.size(), kLongestSubscript) && !tokens[k].is(Kind::caret) &&
         tokens[k].text != "(" && !tokens[k].spaced && !tokens[k].is_operator())
    k = next_item(tokens, k);
  // Without lambda, only theta shows that C is not just any name.
  if (k + 1 < tokens.size() && tokens[k].is(Kind::caret))
    return tokens[k + 1].is(Kind::open) ? next_item(tokens, k + 1) : 0;
  const std::string_view name = text_of(tokens.first(k));
  return name.find("theta") != std::string_view::npos || name.find("θ") != std::string_view::npos ? k : 0;
}

// The g and the lambda of C_g^(lambda), and whether g stands on a theta.
void read_paper_name(const SourceText& source, Tokens name, Layout& layout) {
  const Token* caret = find_kind(name, Kind::caret);
  const std::string subscript(name[0].text.data(), caret != nullptr
                                                       ? caret->text.data()
                                                       : name.back().text.data() + name.back().text.size());
  const auto g = indexed_name(subscript);
  const std::string stem = g ? g->stem : "";
  layout.theta_open = stem.ends_with("theta") || stem.ends_with("θ");
  if (!g || g->index >= (1U << 31) || (!layout.theta_open && !is_paper_name(stem)))
    source.fail(
        name[0].text,
        "the shift g must be a number here; write C_1^(1)(...), or circ(FIRST ROW; g=N, lambda=N, theta=N)");
  layout.shape.value().g = static_cast<std::int64_t>(g->index);
  if (caret == nullptr) return;
  // Without its round brackets a superscript would be a power.
  Tokens lambda = name.subspan(caret - name.data() + 1);
  if (lambda[0].text == "{") lambda = inside_of(lambda);
  if (!is_group(lambda) || lambda[0].text != "(" || lambda[0].inside == 0)
    source.fail(caret->text, "lambda stands in round brackets here, as in C_1^{(1)}(...)");
  layout.grid.push_back({inside_of(lambda)});
}

void read_options(const SourceText& source, Tokens options, bool paper, Layout& layout) {
  Shape& shape = layout.shape.value();
  std::set<std::string_view> given;
  if (paper) given = {"g"};
  if (layout.grid.size() > 1) given.insert("lambda");
  for (Tokens option : split_at(options, {Kind::comma, Kind::row_end})) {
    if ((option = trimmed(option, {Kind::newline})).empty()) continue;
    const std::string_view name = option[0].text == "λ"   ? "lambda"
                                  : option[0].text == "θ" ? "theta"
                                                          : option[0].text;
    if (option.size() < 3 || !option[1].is(Kind::equals) || !is_one_of(name, {"g", "lambda", "theta"})) {
      source.fail(option[0].text, "after the first row come only g=N, lambda=N and theta=N");
    }
    if (!given.insert(name).second) source.fail(option[0].text, fmt::format("{} is given twice", name));
    if (name == "lambda") {
      layout.grid.push_back({option.subspan(2)});
      continue;
    }
    const auto value = option.size() == 3 ? read_integer(option[2].text) : std::nullopt;
    if (!value || *value >= (1U << 31))
      source.fail(option[2].text, fmt::format("{} must be an integer from 0 to 2^31", name));
    if (name == "g") shape.g = static_cast<std::int64_t>(*value);
    if (name == "theta") shape.theta = static_cast<int>(*value);
  }
  layout.theta_open &= !given.contains("theta");
}

}  // namespace

Tokens shorthand_at(Tokens tokens) {
  const std::size_t open = is_left_circulant(tokens)      ? 3
                           : family_named(tokens[0].text) ? 1
                                                          : end_of_paper_name(tokens);
  return open > 0 && open < tokens.size() && tokens[open].is(Kind::open)
             ? tokens.first(next_item(tokens, open))
             : Tokens();
}

Layout cut_shorthand(const SourceText& source, Tokens tokens) {
  const bool paper = is_paper_name(tokens[0].text);
  const bool left = is_left_circulant(tokens) || lowered(tokens[0].text) == "lcirc";
  const std::size_t open = paper ? end_of_paper_name(tokens) : is_left_circulant(tokens) ? 3 : 1;
  const Family family = family_named(tokens[0].text).value_or(Family::circulant);
  const Tokens arguments = inside_of(tokens.subspan(open));
  Tokens row = split_at(arguments, {Kind::row_end})[0];
  const Tokens options = trimmed(arguments.subspan(row.size()), {Kind::row_end, Kind::newline});
  if (is_group(row) && row[0].text == "[") {
    // SciPy's function of this name takes the first column.
    if (tokens[0].text == "circulant")
      source.fail(tokens[0].text,
                  "circulant([...]) could give the first row or the first column; write circ(FIRST ROW)");
    row = inside_of(row);
  }
  Layout layout{{split_entries(source, row)}, tokens};
  const auto order = std::ssize(layout.grid[0]);
  if (order == 0) source.fail(tokens[open].text, "the first row is missing");
  if (order > (family == Family::toeplitz || family == Family::cauchy ? 2 : 1) * kMaxOrder)
    source.fail(tokens[open].text, fmt::format("the order is past the limit of {}", kMaxOrder));
  layout.shape = Shape{family, {}, left ? std::max<std::int64_t>(order - 1, 1) : 1};
  if (paper) read_paper_name(source, tokens.first(open), layout);
  if (!options.empty() && (family != Family::circulant || left))
    source.fail(options[0].text, "only circ() takes g, lambda and theta");
  read_options(source, options, paper, layout);
  return layout;
}

AnyShape shape_with(const SourceText& source, const Layout& layout, const std::vector<AnyRow>& values,
                    const AnyField& field) {
  AnyShape shape = widened(layout.shape.value());
  shape.h = values[0];
  if (values.size() > 1) shape.lambda = layout.lambda_negated ? field.neg(values[1][0]) : values[1][0];
  if (!field.is_field() && (shape.theta != 0 || layout.theta_open))
    source.fail(layout.shorthand[0].text, fmt::format("theta needs a field, and {} is none", field.name()));
  // A prime field has no automorphism but the identity.
  if (layout.theta_open && field.degree() > 1) {
    shape.theta = 1;
    source.fail(
        layout.shorthand[0].text,
        fmt::format(
            "the notation does not say which theta is meant; write {0} for theta(a) = a^{1}, or theta=T "
            "for a^({1}^T)",
            shape.shorthand(), field.characteristic()));
  }
  try {
    static_cast<void>(shape.matrix(field));
  } catch (const InputError& error) {
    source.fail(layout.shorthand[0].text, error.what());
  }
  return shape;
}

}  // namespace mdsforge
