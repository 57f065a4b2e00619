#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "mdsforge/read/document.hpp"
#include "mdsforge/read/matrix_layout.hpp"

// A grammar finds everything of one form that could be the matrix. It goes by shape alone and throws nothing,
// so that a table that cannot be read still stands against the others; its faults come out when it is read.
namespace mdsforge {

struct MatrixCandidate {
  /// How much it looks like the user's matrix.
  enum class Claim { faint, possible, strong };

  std::string_view name;
  Tokens data;        ///< Where its entries are.
  std::size_t first;  ///< Its statements, up to and with `last`.
  std::size_t last;
  Claim claim;
  /// Empty for a matrix that code computes. Adds what it infers to the notes.
  std::function<Layout(std::vector<std::string>& notes)> read{};
  const Token* obstacle = nullptr;  ///< Something beside it that may change it.
  bool flat = false;                ///< One list, and no rows.
};

/// What the grammars share. Each leaves alone the statements that an earlier one has taken.
struct TextSurvey {
  const Document& document;
  bool packed;  ///< A list has one integer for each row, and is not to be folded.
  std::vector<MatrixCandidate> candidates{};
  std::vector<bool> taken = std::vector<bool>(document.statements.size());

  void add(MatrixCandidate candidate) {
    for (std::size_t k = candidate.first; k <= candidate.last; ++k) taken[k] = true;
    candidates.push_back(std::move(candidate));
  }
};

/// h(x), as the first row of a member of that order; with 0 the text must end in "mod x^m - lambda".
void find_polynomials(TextSurvey& survey, int order);
/// circ(2,3,1,1) and its relatives, and the literature's C_g^(lambda)(...).
void find_shorthands(TextSurvey& survey);
/// y0 = 2*x0 + 3*x1, a line for each row.
void find_equations(TextSurvey& survey);
/// Rows that start with a dash.
void find_yaml_lists(TextSurvey& survey);
/// A row a line, perhaps with labels: text, CSV, Markdown, and what algebra systems print.
void find_tables(TextSurvey& survey);
/// Lists in brackets, LaTeX's matrices among them, and matrices that code computes.
void find_bracketed(TextSurvey& survey);

/// The name on the line above, as in "MixColumns" or "matrix:".
std::string_view title_above(const Document& document, std::size_t statement);
/// Why a token beside the matrix stops the reader.
std::string obstacle_cause(const Token& token);

}  // namespace mdsforge
