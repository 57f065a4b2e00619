#include "cli/search_answer.hpp"

#include <fmt/format.h>

#include "cli/arguments.hpp"
#include "mdsforge/design/design_spec.hpp"
#include "mdsforge/emit/exports.hpp"
#include "mdsforge/optimize/optimize.hpp"
#include "mdsforge/report/search_summary.hpp"
#include "mdsforge/report/table.hpp"

namespace mdsforge::cli {
namespace {

std::string search_heading(const SearchRequest& request) {
  return fmt::format("{}; order {}\n",
                     request.word_bits != 0 ? fmt::format("Words of {} bits", request.word_bits)
                                            : describe(request.spec.field),
                     request.spec.order);
}

// A front holds every depth, and is listed only up to the bound.
SearchResult within_depth(const SearchRequest& request, SearchResult result) {
  if (result.results.empty()) return result;
  const Candidate* last = winner_of(request, result);
  if (last == nullptr)
    result.why_empty = fmt::format("the shallowest layer found has depth {}; try a larger `max_depth`",
                                   result.results[0].depth);
  result.results.erase(result.results.begin() + (last == nullptr ? 0 : last - result.results.data() + 1),
                       result.results.end());
  return result;
}

// The bits of all copies are many, and only made for the `whole` JSON.
Json candidate_json(const Candidate& candidate, const SearchRequest& request, bool whole) {
  const Construction& built = candidate.built;
  Json json{{"matrix", built.matrix.to_rows()}};
  json.update(built.origin ? json_of(*built.origin, built.matrix) : json_of(built.shape.value_or(Shape())));
  if (built.matrix.field().characteristic() != 2) return json;
  if (request.word_bits != 0 && whole) json.update(json_of(candidate.layer()));
  // The serial objective has optimised the row alone.
  const bool serial = request.costing.objective == Objective::serial;
  const XorNetwork network =
      serial ? optimize(built.bits(), {.budget = Budget::effort(1e5), .price = request.costing.price}).network
             : whole_network(candidate);
  json.update({{"xors", network.xors()},
               {"depth", network.depth()},
               {"direct_xors", std::int64_t{built.copies} * built.bits_of_copy().direct_xors()},
               {"cost", json_of_price(candidate.cost)},
               {"price", json_of_price(request.costing.price.of(network))},
               {"levels", network.cell_depth()}});
  if (request.pareto && whole) {
    json.update(
        {{"binary_rows", built.bits().to_strings()},
         {"circuit", to_slp(network, fmt::format("{} XORs at depth {}", network.xors(), network.depth()))}});
  }
  if (serial) json["row_xors"] = candidate.xors();
  return json;
}

Table listing_of(const Json& results, const SearchRequest& request,
                 const std::vector<Candidate>& candidates) {
  std::vector<std::pair<const char*, const char*>> columns{{"Matrix", "shorthand"}};
  if (request.costing.price != Price())
    columns.insert(columns.end(), {{"Price", "price"}, {"Levels", "levels"}});
  if (results[0].contains("xors"))
    columns.insert(columns.end(), {{"XORs", "xors"}, {"Depth", "depth"}, {"Direct", "direct_xors"}});
  if (request.costing.objective != Objective::xors)
    columns.emplace_back(request.costing.objective == Objective::both ? "With inverse" : "Serial", "cost");
  Table table(1 + results.size());
  for (const auto& [title, key] : columns) {
    table[0].emplace_back(title);
    for (std::size_t k = 0; k < results.size(); ++k)
      table[k + 1].push_back(results[k][key].is_string() ? results[k][key].get<std::string>()
                                                         : results[k][key].dump());
  }
  for (std::size_t k = 0; request.word_bits != 0 && k < table.size(); ++k) {
    table[k].push_back(k == 0                           ? "Field"
                       : candidates[k - 1].over_field() ? candidates[k - 1].built.matrix.field().spec()
                                                        : "none");
    table[k].push_back(k == 0 ? "Copies" : std::to_string(candidates[k - 1].built.copies));
  }
  return table;
}

}  // namespace

void add_matrix_format(CLI::App& command, std::optional<MatrixFormat>& format) {
  add_text(command, "--format", "text|sage|magma|latex", "Print only the matrices, in this form",
           [&format](const std::string& text) {
             format = static_cast<MatrixFormat>(
                 choice_argument("--format", text, {"text", "sage", "magma", "latex"}));
           });
}

Exit answer_search(const Invocation& invocation, const SearchRequest& request, const SearchResult& whole,
                   std::optional<MatrixFormat> format) {
  const auto front = request.pareto ? std::optional(within_depth(request, whole)) : std::nullopt;
  const SearchResult& result = front ? *front : whole;
  Json json{{"order", request.spec.order},
            {"complete", result.complete},
            {"scope", scope_of(request)},
            {"not_searched", unsearched_names(result)}};
  const bool found = request.count ? result.count > 0 : !result.results.empty();
  json["exists"] = json_of(found ? Answer::yes : result.complete ? Answer::no : Answer::unknown);
  if (request.word_bits == 0) json["field"] = json_of(request.spec.field);
  if (!result.why_empty.empty()) json["reason"] = result.why_empty;
  if (request.count) {
    json["count"] = result.count;
    invocation.answer(
        search_heading(request) + scope_lines(request, result) + "\n" +
            fmt::format(
                fmt::runtime(result.complete ? "{}: {}\n" : "{}: at least {}; the count is not complete\n"),
                request.spec.wants_mds() ? "MDS matrices" : "Matrices", result.count.get_str()) +
            (result.why_empty.empty() ? "" : "Known reason: " + result.why_empty + ".\n"),
        json);
    return result.complete ? Exit::done : Exit::out_of_budget;
  }
  json["examined"] = result.count;
  json["results"] = Json::array();
  std::string text;
  for (const Candidate& candidate : result.results) {
    json["results"].push_back(candidate_json(candidate, request, invocation.json));
    if (format)
      text +=
          (text.empty() ? "" : "\n") +
          format_matrix(candidate.over_field() ? candidate.built.matrix : over_gf2(candidate.built.bits()),
                        *format);
  }
  if (format) {
    invocation.note(search_summary(request, result));
  } else {
    text = search_heading(request) +
           (result.results.empty()
                ? ""
                : format_table(listing_of(json["results"], request, result.results), TableFormat::text)) +
           search_summary(request, result) + "\n";
  }
  if (result.complete && !request.pareto && !result.results.empty() &&
      result.results.size() < request.limit && result.results.size() < result.count && !invocation.json) {
    invocation.note(
        fmt::format("note: the list is shorter than --limit, because matrices that differ only in the order "
                    "of their bits are listed once{}",
                    request.costing.max_depth ? ", and those past --max-depth not at all" : ""));
  }
  if (request.word_bits != 0 && !result.results.empty() && !invocation.json)
    invocation.note(
        fmt::format("note: these counts hold in other bases, which --json {}",
                    request.word_bits * request.spec.order <= kMaxDenseBits ? "and design give" : "gives"));
  invocation.answer(text, json);
  return !result.results.empty() ? Exit::done : result.complete ? Exit::no : Exit::out_of_budget;
}

}  // namespace mdsforge::cli
