#include "cli/prime_answers.hpp"

#include <fmt/format.h>

#include "cli/progress.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/base/version.hpp"
#include "mdsforge/emit/exports.hpp"
#include "mdsforge/report/report_sections.hpp"
#include "mdsforge/store/files.hpp"
#include "mdsforge/store/prime_design_json.hpp"

namespace mdsforge::cli {
namespace {

// A circulant by its first row, and any other matrix by all its rows. The reader takes either.
std::string in_one_line(const AnyMatrix& matrix) {
  const auto member = as_theta_circulant(matrix);
  const bool circulant = member && member->kind() == "circulant";
  std::string text;
  for (int k = 0; k < matrix.columns() * (circulant ? 1 : matrix.rows()); ++k)
    text += (k == 0                      ? ""
             : circulant                 ? ","
             : k % matrix.columns() == 0 ? "; "
                                         : " ") +
            nearest_zero(matrix.entries()[k], matrix.field().size()).get_str();
  return circulant ? "circ(" + text + ")" : text;
}

}  // namespace

void refuse_options_of_gates(const Invocation& invocation) {
  for (const std::string option :
       {"--arrival",   "--basis",      "--branch",  "--cells",     "--columns",  "--copies",  "--dont-use",
        "--driver",    "--exact",      "--export",  "--from",      "--in-place", "--liberty", "--load",
        "--max-depth", "--max-layers", "--modules", "--objective", "--pareto",   "--period",  "--pipeline",
        "--reset",     "--shard",      "--shares",  "--word-order"}) {
    if (invocation.has_option(option))
      throw InputError(
          option +
          " does not apply here: over a prime field, a layer becomes a program of additions and products");
  }
}

Exit answer_prime_program(const Invocation& invocation, const AnyMatrix& matrix,
                          const PrimeOptimizeParams& params, const std::string& output,
                          const InputFiles& inputs) {
  if (!output.empty() && invocation.leads()) check_replaceable(output, inputs);
  const PrimeProgram program = [&] {
    const Progress progress(invocation, "optimising", false);
    return optimize_prime(matrix, params)[0];
  }();
  if (*invocation.console.stop_flag()) invocation.note("note: interrupted; this program is the best so far");
  if (!invocation.leads()) return Exit::done;
  const std::string summary = matrix_listing(matrix) + program.count().text() + "\n";
  const std::string text = sealed(as_comment(fmt::format("{} {}\nCommand: {}\n{}", kGeneratedMark, version(),
                                                         invocation.recorded_command(), summary),
                                             "#") +
                                  program.text());
  if (!output.empty()) {
    check_replaceable(output, inputs);
    replace_file(output, text);
  }
  Json json = json_of(program.count());
  json.update(json_of(matrix));
  json["circuit"] = text;
  invocation.answer(output.empty() ? text : summary, json, output.empty());
  return Exit::done;
}

Exit answer_programs(const Invocation& invocation, const ProgramRequest& request,
                     const std::vector<PrimeProgram>& found, std::optional<MatrixFormat> format) {
  Json json{{"order", request.order},
            {"complete", false},
            {"scope", scope_of(request)},
            {"not_searched", Json::array()},
            {"exists", json_of(found.empty() ? Answer::unknown : Answer::yes)},
            {"field", json_of(request.field)},
            {"results", Json::array()}};
  Table table{{"Additions", "Doublings", "Products", "Largest", "Matrix"}};
  std::string formatted;
  for (const PrimeProgram& program : found) {
    const AnyMatrix matrix = program.matrix(request.field);
    const OperationCount count = program.count();
    Json& item = json["results"].emplace_back(
        Json{{"matrix", matrix.to_rows()}, {"family", to_string(Family::program)}});
    item.update(json_of(count));
    item.update({{"largest", largest_entry(matrix)}, {"reason", "every minor"}, {"circuit", program.text()}});
    table.push_back({std::to_string(count.additions), std::to_string(count.doublings),
                     std::to_string(count.products), largest_entry(matrix).get_str(), in_one_line(matrix)});
    if (format) formatted += (formatted.empty() ? "" : "\n") + format_matrix(matrix, *format);
  }
  const std::string summary = fmt::format(
      "Scope: {}.\n{}\n", scope_of(request),
      found.empty()
          ? "None was found; that is not exhaustive. A longer search, or a larger prime, may give one."
          : "Each is MDS by every minor. The search is not exhaustive. Its programs are in the JSON, and "
            "design writes the best as code.");
  if (format) invocation.note(summary);
  invocation.answer(format
                        ? formatted
                        : fmt::format("{}; order {}\n{}{}", describe(request.field), request.order,
                                      found.empty() ? "" : format_table(table, TableFormat::text), summary),
                    json);
  return found.empty() ? Exit::out_of_budget : Exit::done;
}

}  // namespace mdsforge::cli
