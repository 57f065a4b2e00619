#include "mdsforge/io/matrix_layout.hpp"
#include "mdsforge/io/shorthand.hpp"
#include "mdsforge/read/matrix_choice.hpp"
#include "mdsforge/read/matrix_entries.hpp"

namespace mdsforge {

Layout find_layout(const SourceText& source, Tokens tokens, const Notation& notation,
                   std::vector<std::string>& notes) {
  const Document document = cut_statements(source, tokens, notation);
  Survey survey{document, false};
  find_candidates(survey, std::nullopt);
  // Without a field a shorthand cannot be compared, and passes for the title of a table.
  const auto is_title = [](const MatrixCandidate& table, const MatrixCandidate& other) {
    return !is_shorthand(table.data) && is_shorthand(other.data);
  };
  Layout layout = choose_matrix(survey, "", is_title, notes).matrix->read(notes);
  if (layout.shape) layout.grid.clear();
  return layout;
}

bool is_shorthand(Tokens tokens) { return !tokens.empty() && shorthand_at(tokens).size() == tokens.size(); }

Shape read_shorthand(const SourceText& source, Tokens tokens, const Field& field, const Notation& notation,
                     std::vector<std::string>& notes) {
  const Layout layout = cut_shorthand(source, tokens);
  return narrowed(
      shape_with(source, layout, read_entries(source, layout.grid, AnyField(field), notation, notes), field));
}

}  // namespace mdsforge
