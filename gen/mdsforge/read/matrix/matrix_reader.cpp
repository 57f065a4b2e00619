// The text is cut into statements, each grammar finds its candidates among them, and one is chosen. The text
// round that one gives its field and its constants; only then are entries evaluated.
#include "mdsforge/read/matrix_reader.hpp"

#include "mdsforge/read/field_reader.hpp"
#include "mdsforge/read/matrix/candidates.hpp"

namespace mdsforge {
namespace {

using namespace read::matrix;

TextSurvey find_candidates(const Document& document, std::optional<int> polynomial_order) {
  TextSurvey survey{document};
  for (const Statement& statement : document.statements)
    survey.lists.push_back(find_lists(statement.body, document.notation, statement.assigns()));
  if (polynomial_order) find_polynomials(survey, *polynomial_order);
  for (const auto grammar : {find_shorthands, find_equations, find_tables, find_bracketed}) grammar(survey);
  std::ranges::stable_sort(survey.candidates, {}, [](const auto& one) { return one.start.data(); });
  const char* passed = document.source.text().data();
  std::size_t line = 1;
  std::map<std::size_t, int> on_line;
  for (MatrixCandidate& one : survey.candidates) {
    one.line = line += std::count(std::exchange(passed, one.start.data()), one.start.data(), '\n');
    one.last_line = line + std::count(one.start.data(), one.place.data() + one.place.size(), '\n');
    one.position = fmt::format("{}:{}", line, ++on_line[line]);
  }
  return survey;
}

MatrixReading evaluate(Request request, const MatrixCandidate& candidate) {
  const ReadParams& params = request.params;
  const Definitions definitions(request.document, candidate.first, candidate.end);
  Evaluator& evaluator = request.evaluator = {&definitions, {}, params.notation, params.notation.radix != 0};
  if (!evaluator.radix_given) evaluator.notation.radix = 10;
  if (!params.packed_rows) settle_field(request, candidate);
  const Layout layout = candidate.read(request);
  evaluator.notation.code = layout.code;
  evaluator.all_defined = layout.code && request.document.dialect != Dialect::python;
  MatrixReading reading = evaluator.field ? read_over_field(request, layout)
                                          : MatrixReading{.bits = read_binary(request, layout)};
  if (params.transpose) {
    reading = reading.matrix ? MatrixReading{reading.matrix->transposed()}
                             : MatrixReading{.bits = reading.bits.transposed()};
  }
  reading.notes = std::move(request.notes);
  reading.name = candidate.name;
  for (const std::size_t index : request.indices) reading.name += fmt::format("[{}]", index);
  reading.line = candidate.line;
  return reading;
}

std::size_t choice_of(const Setting& setting, std::string_view word,
                      std::initializer_list<const char*> choices) {
  const auto* found = std::ranges::find(choices, lowered(word));
  if (found != choices.end()) return found - choices.begin();
  throw InputError(fmt::format("`{}` must be one of {}, not '{}'", setting.name, fmt::join(choices, ", "),
                               printable(setting.value)));
}

int count_of(const Setting& setting, std::string_view digits) {
  const std::uint64_t count = read_digits(digits).value_or(0);
  if (count >= 1 && count <= kMaxBinarySide) return static_cast<int>(count);
  throw InputError(fmt::format("`{}` takes numbers from 1 to {}", setting.name, kMaxBinarySide));
}

MatrixReading read_or_ask(const ReadParams& params,
                          const std::function<MatrixReading(const ReadParams&)>& read) {
  const auto accepted = [&](const ReadParams& tried) {
    MatrixReading reading = read(tried);
    if (tried.require) tried.require(reading);
    return reading;
  };
  try {
    return accepted(params);
  } catch (const Question& question) {
    ask_once(question, params, accepted);
  }
}

// Reads a matrix that is written by its entries.
MatrixReading read_literal(const SourceText& source, const ReadParams& params) {
  if (params.columns_as_words)
    throw InputError("`columns_as_words` is for equations on variables of some `width`");
  if (params.packed_rows && params.field && params.field->size() > 2)
    throw InputError("`packed_rows` reads a binary matrix, so leave `field` out");
  if (params.montgomery && params.limb_bits == 0) throw InputError("`montgomery` needs `limbs`");
  const Document document = read_document(source, params.notation);
  const TextSurvey survey = find_candidates(document, params.polynomial_order);
  const auto read = [&](const ReadParams& tried) {
    Request request{document, tried};
    const auto agree = [&](const MatrixCandidate& one, const MatrixCandidate& other) {
      try {
        const MatrixReading first = evaluate(request, one);
        const MatrixReading second = evaluate(request, other);
        return first.matrix == second.matrix && first.bits == second.bits;
      } catch (const InputError&) {
        return false;
      }
    };
    const MatrixCandidate& candidate = choose_matrix(survey, request, agree);
    return evaluate(request, candidate);
  };
  return read_or_ask(params, read);
}

}  // namespace

void ReadParams::set(const Setting& setting) {
  const auto& [name, value] = setting;
  const std::string first = value.substr(0, value.find_first_of(name == "shape" ? "xX" : ":="));
  const std::string second = value.substr(std::min(first.size() + 1, value.size()));
  if (name == "field") field = read_any_field(value).field;
  if (name == "pick") pick = value;
  if (name == "unwrap") notation.unwrap = value;
  if (name == "transpose") transpose = true;
  if (name == "montgomery") montgomery = true;
  if (name == "width") width = count_of(setting, value);
  if (name == "limbs") limb_bits = count_of(setting, value);
  if (name == "labels") labels = Labels(choice_of(setting, value, {"none", "top", "left", "both"}));
  if (name == "generator")
    std::tie(notation.generator, notation.generator_value) = std::pair(first, read_digits(second));
  const auto radices = {"hex", "dec", "oct", "bin", "16", "10", "8", "2"};
  if (name == "radix") notation.radix = std::array{16, 10, 8, 2}[choice_of(setting, value, radices) % 4];
  if (name == "packed_rows")
    packed_rows = {choice_of(setting, first, {"lsb", "msb"}) == 1,
                   first == value ? 0 : count_of(setting, second)};
  if (name == "shape" && first != value) shape = {count_of(setting, first), count_of(setting, second)};
  if (name != "shape" || first != value) return;
  const std::array<ListShape, 6> members{{{},
                                          {.reversed = true},
                                          {.family = Family::hadamard},
                                          {.family = Family::recursive},
                                          {.family = Family::recursive, .reversed = true},
                                          {.diagonal = true}}};
  shape = members[choice_of(
      setting, value,
      {"circ", "circ-column", "hadamard", "recursive", "recursive-reversed", "ones+diag", "ROWSxCOLUMNS"})];
}

Layer MatrixReading::layer(int word_bits) const {
  Layer result = matrix ? Layer::over_field(*matrix) : Layer::in_words(bits, word_bits);
  result.equations = equations;
  result.name = name;
  return result;
}

MatrixReading read_matrix(const SourceText& source, const ReadParams& params) {
  if (params.width == 0 && !has_word_equations(source)) return read_literal(source, params);
  return read_or_ask(params, [&](const ReadParams& tried) { return read_word_equations(source, tried); });
}

}  // namespace mdsforge
