#include "cli/entry_answer.hpp"

#include <fmt/format.h>

#include "mdsforge/optimize/optimize.hpp"
#include "mdsforge/read/field_reader.hpp"
#include "mdsforge/report/table.hpp"
#include "mdsforge/search/weight_method.hpp"

namespace mdsforge::cli {
namespace {

// With -1 for p - 1, which the reader takes as well.
std::string signed_shorthand(AnyShape shape, const AnyField& field) {
  const auto shorten = [&](Integer& a) {
    const Integer negative = a - field.size();
    if (field.degree() == 1 && 2 * bit_length(negative) <= bit_length(a)) a = negative;
  };
  std::for_each(shape.h.begin(), shape.h.end(), shorten);
  shorten(shape.lambda);
  return shape.shorthand();
}

std::string scope_of(const EntryRequest& request, const EntryResult& result) {
  return scope_of(request, result.exhausted == 0 && !result.why_constructed.empty());
}

std::string entry_summary(const EntryRequest& request, const EntryResult& result) {
  std::string text = "Scope: " + scope_of(request, result) + ".\n";
  if (!result.why_constructed.empty())
    text += "Small entries are not looked for: " + result.why_constructed + ".\n";
  if (result.complete)
    return text + (result.results.empty() ? "None exists.\n" : "No member has smaller entries than these.\n");
  if (result.exhausted > 0)
    text += fmt::format("Every row with entries up to {} was tried, and larger ones were sampled.\n",
                        result.exhausted);
  if (!result.results.empty() && request.or_cauchy && result.results[0].shape.family == Family::cauchy)
    text += "No circulant one was found or constructed, so these are plain Cauchy matrices.\n";
  if (!result.results.empty()) return text;
  return text + "None was found or constructed; that is not exhaustive. `family=all` may have one.\n";
}

}  // namespace

Exit answer_entries(const Invocation& invocation, const EntryRequest& request, const EntryResult& result,
                    std::optional<MatrixFormat> format) {
  const AnyField& field = request.spec.field;
  const bool found = !result.results.empty();
  Json json{{"order", request.spec.order},
            {"complete", result.complete},
            {"scope", scope_of(request, result)},
            {"not_searched", Json::array()},
            {"exists", json_of(found             ? Answer::yes
                               : result.complete ? Answer::no
                                                 : Answer::unknown)},
            {"field", json_of(field)},
            {"exhausted", result.exhausted},
            {"results", Json::array()}};
  Table table{{"Largest", "Sum", "MDS by", "Matrix"}};
  std::string formatted;
  for (const auto& [shape, verdict, largest, sum] : result.results) {
    const AnyMatrix matrix = shape.matrix(field);
    const bool constructed = largest == 0;
    if (invocation.json) {
      Json& item = json["results"].emplace_back(Json{{"matrix", matrix.to_rows()}});
      item.update(json_of(shape));
      item.update({{"constructed", constructed}, {"reason", json_of(verdict)["reason"]}});
      if (!constructed) item.update({{"largest", largest}, {"sum", sum}});
      if (!constructed && field.characteristic() == 2) item["direct_xors"] = to_bits(matrix).direct_xors();
    }
    table.push_back({constructed ? "any" : std::to_string(largest), constructed ? "any" : std::to_string(sum),
                     verdict.cauchy ? "Cauchy" : "every minor", signed_shorthand(shape, field)});
    if (format) formatted += (formatted.empty() ? "" : "\n") + format_matrix(matrix, *format);
  }
  if (format) invocation.note(entry_summary(request, result));
  invocation.answer(format ? formatted
                           : fmt::format("{}; order {}\n{}{}", describe(field), request.spec.order,
                                         found ? format_table(table, TableFormat::text) : "",
                                         entry_summary(request, result)),
                    json);
  return found ? Exit::done : result.complete ? Exit::no : Exit::out_of_budget;
}

Exit answer_by_weight(const Invocation& invocation, const AnySearchSpec& spec, std::uint64_t seed,
                      std::size_t limit, std::optional<MatrixFormat> format) {
  const AnyField& field = spec.field;
  const auto rows = list_by_weight(spec, seed, limit);
  Json json{{"field", json_of(field)}, {"complete", false}, {"results", Json::array()}};
  std::string text = format ? "" : describe(field);
  for (const auto& [member, inverse, draws] : rows) {
    const AnyMatrix matrix = member.matrix();
    Json& result = json["results"].emplace_back(json_of(shape_of(member)));
    result.update({{"matrix", matrix.to_rows()}, {"h_inverse", inverse}, {"draws", draws}});
    if (invocation.json && field.characteristic() == 2)
      result["xors"] = optimize(to_bits(matrix), {Budget::effort(1e5)}).xors;
    text += format ? (text.empty() ? "" : "\n") + format_matrix(matrix, *format)
                   : fmt::format("\nh    = {}\nh^-1 = {}\n{}MDS, found on draw {}.\n",
                                 format_row(field, member.first_row()), format_row(field, inverse),
                                 format_matrix(matrix), draws);
  }
  if (rows.empty())
    text =
        "None of the rows drawn passes; that is not exhaustive. Without --method, the search says whether "
        "any exists.\n";
  if (!rows.empty() && rows.size() < limit)
    invocation.note(
        fmt::format("note: {} more draws gave no new row; that is not exhaustive", kDrawsOfPaper));
  invocation.answer(text, json);
  return rows.empty() ? Exit::out_of_budget : Exit::done;
}

}  // namespace mdsforge::cli
