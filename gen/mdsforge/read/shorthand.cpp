#include "mdsforge/read/shorthand.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/read/limits.hpp"
#include "mdsforge/read/matrix_entries.hpp"

namespace mdsforge {
namespace {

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

}  // namespace

bool is_shorthand(Tokens tokens) {
  return tokens.size() > 2 && tokens[1].is(Token::Kind::open) && tokens[1].inside + 3 == tokens.size() &&
         family_named(tokens[0].text);
}

Shape read_shorthand(const SourceText& source, Tokens tokens, const Field& field, const Notation& notation,
                     std::vector<std::string>& notes) {
  using enum Token::Kind;
  Shape shape{family_named(tokens[0].text).value(), {}};
  const Tokens arguments = inside_of(tokens.subspan(1));
  Tokens row = split_at(arguments, {row_end})[0];
  const Tokens options = trimmed(arguments.subspan(row.size()), {row_end, newline});
  if (!row.empty() && row[0].text == "[" && first_item(row).size() == row.size()) {
    // SciPy's function of this name takes the first column.
    if (tokens[0].text == "circulant")
      source.fail(tokens[0].text,
                  "circulant([...]) could give the first row or the first column; write circ(FIRST ROW)");
    row = inside_of(row);
  }
  Grid grid{split_entries(source, row)};
  if (grid[0].empty()) source.fail(tokens[1].text, "the first row is missing");
  const bool two_sided = shape.family == Family::toeplitz || shape.family == Family::cauchy;
  if (std::ssize(grid[0]) > (two_sided ? 2 : 1) * kMaxOrder)
    source.fail(tokens[1].text, fmt::format("the order is past the limit of {}", kMaxOrder));
  const bool left = lowered(tokens[0].text) == "lcirc";
  if (left) shape.g = std::max<std::int64_t>(std::ssize(grid[0]) - 1, 1);

  std::set<std::string_view> given;
  for (Tokens option : split_at(options, {comma, row_end})) {
    if ((option = trimmed(option, {newline})).empty()) continue;
    const std::string_view name = option[0].text == "λ"   ? "lambda"
                                  : option[0].text == "θ" ? "theta"
                                                          : option[0].text;
    if (shape.family != Family::circulant || left)
      source.fail(option[0].text, "only circ() takes g, lambda and theta");
    if (option.size() < 3 || !option[1].is(equals) || !is_one_of(name, {"g", "lambda", "theta"})) {
      source.fail(option[0].text, "after the first row come only g=N, lambda=N and theta=N");
    }
    if (!given.insert(name).second) source.fail(option[0].text, fmt::format("{} is given twice", name));
    if (name == "lambda") {
      grid.push_back({option.subspan(2)});
      continue;
    }
    const auto value = option.size() == 3 ? read_integer(option[2].text) : std::nullopt;
    if (!value || *value >= (1U << 31))
      source.fail(option[2].text, fmt::format("{} must be an integer from 0 to 2^31", name));
    if (name == "g") shape.g = static_cast<std::int64_t>(*value);
    if (name == "theta") shape.theta = static_cast<int>(*value);
  }
  const auto values = read_entries(source, grid, field, notation, notes);
  shape.h = values[0];
  if (values.size() > 1) shape.lambda = values[1][0];
  try {
    static_cast<void>(shape.matrix(field));
  } catch (const InputError& error) {
    source.fail(tokens[0].text, error.what());
  }
  return shape;
}

}  // namespace mdsforge
