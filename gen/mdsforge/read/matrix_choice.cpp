// Every part of the text is accounted for: it is the matrix, a candidate that cannot stand against it, a use
// that leaves it as it is, or a statement that neither names it nor holds a table. Anything else stops the
// reader, at its place.
#include "mdsforge/read/matrix_choice.hpp"

#include <fmt/format.h>

#include "mdsforge/read/matrix_uses.hpp"
#include "mdsforge/read/names.hpp"
#include "mdsforge/read/shorthand.hpp"

namespace mdsforge {
namespace {

using Claim = MatrixCandidate::Claim;
using Candidates = std::vector<const MatrixCandidate*>;

// A message stays one line of a few hundred characters.
constexpr std::size_t kMostListed = 12;

class Chooser {
 public:
  explicit Chooser(const TextSurvey& survey) : document_(survey.document), source_(document_.source) {
    for (const MatrixCandidate& candidate : survey.candidates) all_.push_back(&candidate);
  }

  [[nodiscard]] MatrixChoice picked(const std::string& pick) const {
    const auto line = read_digits(pick);
    const std::string_view text = source_.text();
    const char* start = text.data();
    for (std::uint64_t k = 1; k < line.value_or(0) && start != text.data() + text.size(); ++k)
      start = text.data() + std::min(text.find('\n', start - text.data()), text.size() - 1) + 1;
    const char* end = std::find(start, text.data() + text.size(), '\n');
    Candidates found = among(all_, [&](const MatrixCandidate& candidate) {
      if (!line) return candidate.name == pick || last_component(candidate.name) == pick;
      return *line > 0 && place_of(candidate).data() <= end && candidate.data.back().text.data() >= start;
    });
    // "M = np.array(M)" is the array again.
    if (const Candidates data = among(found, is_written); !data.empty()) found = data;
    if (found.size() != 1) {
      source_.fail(
          found.empty() ? text : place_of(*found[1]),
          fmt::format("`pick={}` fits {}; give a name or a line: {}", printable(pick),
                      found.empty() ? "no array" : "several arrays", listed(found.empty() ? all_ : found)));
    }
    const MatrixCandidate& matrix = is_written(*found[0]) ? *found[0] : behind_alias(*found[0]);
    const MatrixUses uses = trace_uses(document_, matrix);
    if (!line) refuse_use(matrix, uses.write);
    return accepted(matrix, uses);
  }

  [[nodiscard]] MatrixChoice only(
      const std::function<bool(const MatrixCandidate&, const MatrixCandidate&)>& agree,
      std::vector<std::string>& notes) const {
    if (all_.empty()) source_.fail(0, "no matrix in the file");
    const Candidates written = among(all_, is_written);
    if (written.empty()) refuse_computed(*all_[0]);
    Candidates leaders =
        among(written, [](const MatrixCandidate& one) { return one.claim == Claim::strong; });
    if (leaders.empty())
      leaders = among(written, [](const MatrixCandidate& one) { return !names_other_data(one.name); });
    if (leaders.empty()) leaders = written;
    const MatrixCandidate& matrix =
        **std::min_element(leaders.begin(), leaders.end(), [](const auto* one, const auto* other) {
          return !is_shorthand_candidate(*one) && is_shorthand_candidate(*other);
        });
    const MatrixUses uses = trace_uses(document_, matrix);
    const Candidates rivals = among(all_, [&](const MatrixCandidate& other) {
      if (&other == &matrix) return true;
      if (!is_written(other) && uses.statements.contains(other.first)) return false;
      const bool leads = std::find(leaders.begin(), leaders.end(), &other) != leaders.end();
      const bool stands =
          leads || other.claim == Claim::strong ||
          (other.claim == Claim::possible && (!names_matrix(matrix.name) || names_result(matrix.name)));
      const bool echo = is_written(other) && leaders.size() <= 2 &&
                        (is_shorthand_candidate(other) || other.name.empty() || other.name == matrix.name);
      return stands &&
             !(echo && other.claim != Claim::faint &&
               (other.obstacle == nullptr || other.claim == Claim::possible) && agree(matrix, other));
    });
    if (rivals.size() > 1) {
      source_.fail(place_of(*rivals[1]),
                   fmt::format("a second matrix starts here; keep one in a file, or choose with "
                               "`pick=NAME` or `pick=LINE`: {}",
                               listed(rivals)));
    }
    refuse_use(matrix, uses.write != nullptr ? uses.write : uses.change);
    if (const Token* factor = find_loose_factor(document_, matrix)) {
      source_.fail(
          factor->text,
          fmt::format("'{}' may change the matrix; paste the entries that result, or start a remark with #",
                      printable(factor->text)));
    }
    refuse_if_unlikely(matrix, uses);
    const Candidates passed = among(
        written, [&](const MatrixCandidate& other) { return &other != &matrix && !other.name.empty(); });
    if (!passed.empty())
      notes.push_back(fmt::format("the matrix is {}, not {}; see `pick`", listed({&matrix}), listed(passed)));
    return accepted(matrix, uses);
  }

 private:
  static bool is_written(const MatrixCandidate& candidate) { return static_cast<bool>(candidate.read); }
  static bool is_shorthand_candidate(const MatrixCandidate& candidate) {
    return !shorthand_at(candidate.data).empty();
  }

  template <class Test>
  static Candidates among(Candidates candidates, Test test) {
    std::erase_if(candidates, [&](const MatrixCandidate* candidate) { return !test(*candidate); });
    return candidates;
  }

  [[nodiscard]] std::string_view place_of(const MatrixCandidate& candidate) const {
    const Statement& statement = document_.statements[candidate.first];
    const bool own = !candidate.name.empty() && candidate.name.data() == statement.name.data() &&
                     candidate.name.data() < candidate.data[0].text.data();
    return own ? candidate.name : candidate.data[0].text;
  }

  [[nodiscard]] std::string listed(Candidates candidates) const {
    std::stable_sort(candidates.begin(), candidates.end(),
                     [](auto* one, auto* other) { return one->claim > other->claim; });
    std::vector<std::string> names;
    for (const MatrixCandidate* candidate :
         std::span(candidates).first(std::min(candidates.size(), kMostListed))) {
      const std::string line = fmt::format("line {}", source_.line_of(place_of(*candidate)));
      names.push_back(candidate->name.empty() ? line
                                              : fmt::format("{} ({})", printable(candidate->name), line));
    }
    if (candidates.size() > kMostListed)
      names.push_back(fmt::format("and {} more", candidates.size() - kMostListed));
    return names.empty() ? "the text has none" : fmt::format("{}", fmt::join(names, ", "));
  }

  // The array that "M = matrix(F, rows)" is another name for.
  [[nodiscard]] const MatrixCandidate& behind_alias(const MatrixCandidate& computed) const {
    const Candidates named = among(all_, [&](const MatrixCandidate& other) {
      return is_written(other) && std::any_of(computed.data.begin(), computed.data.end(),
                                              [&](const Token& token) { return token.text == other.name; });
    });
    if (named.size() != 1 || !trace_uses(document_, *named[0]).aliases.contains(computed.first))
      refuse_computed(computed);
    return *named[0];
  }

  [[noreturn]] void refuse_computed(const MatrixCandidate& computed) const {
    document_.fail(computed.data,
                   fmt::format("code computes {} here, and is not run; paste the entries that result",
                               computed.name.empty() ? "the matrix" : printable(computed.name)));
  }

  void refuse_use(const MatrixCandidate& matrix, const Token* use) const {
    if (use == nullptr) return;
    source_.fail(use->text,
                 fmt::format("code here may change the matrix {}, and is not run; paste the entries that "
                             "result, or give `pick={}` for those on that line",
                             printable(matrix.name), source_.line_of(place_of(matrix))));
  }

  // A program's only array need not be its matrix, which may be in its code.
  void refuse_if_unlikely(const MatrixCandidate& matrix, const MatrixUses& uses) const {
    const bool other_data = names_other_data(matrix.name);
    if (!other_data && !(matrix.flat && !names_matrix(matrix.name))) return;
    for (std::size_t index = 0; index < document_.statements.size(); ++index) {
      const Statement& statement = document_.statements[index];
      if ((index >= matrix.first && index <= matrix.last) || uses.aliases.contains(index)) continue;
      const bool has_data = !uses.statements.contains(index) && !statement.prose &&
                            statement.body.size() > 1 &&
                            (statement.assigns() ||
                             text_of(statement.body).find_first_of("0123456789") != std::string_view::npos);
      if (!(document_.notation.code && statement.is_signature()) && !(other_data && has_data)) continue;
      source_.fail(place_of(matrix),
                   fmt::format("nothing shows that this array is the matrix; if it is, give `pick={}`",
                               matrix.name.empty() ? std::to_string(source_.line_of(place_of(matrix)))
                                                   : printable(matrix.name)));
    }
  }

  [[nodiscard]] MatrixChoice accepted(const MatrixCandidate& matrix, const MatrixUses& uses) const {
    if (matrix.obstacle != nullptr) source_.fail(matrix.obstacle->text, obstacle_cause(*matrix.obstacle));
    MatrixChoice choice{&matrix, {matrix.first}};
    choice.statements.insert(choice.statements.end(), uses.aliases.begin(), uses.aliases.end());
    return choice;
  }

  const Document& document_;
  const SourceText& source_;
  Candidates all_;
};

}  // namespace

void find_candidates(TextSurvey& survey, std::optional<int> polynomial_order) {
  if (polynomial_order) find_polynomials(survey, *polynomial_order);
  for (const auto grammar : {find_shorthands, find_equations, find_yaml_lists, find_tables, find_bracketed})
    grammar(survey);
  std::stable_sort(survey.candidates.begin(), survey.candidates.end(),
                   [](const MatrixCandidate& one, const MatrixCandidate& other) {
                     return one.data.data() < other.data.data();
                   });
}

MatrixChoice choose_matrix(const TextSurvey& survey, const std::string& pick,
                           const std::function<bool(const MatrixCandidate&, const MatrixCandidate&)>& agree,
                           std::vector<std::string>& notes) {
  return pick.empty() ? Chooser(survey).only(agree, notes) : Chooser(survey).picked(pick);
}

}  // namespace mdsforge
