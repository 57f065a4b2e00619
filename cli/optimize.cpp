#include <fmt/format.h>

#include <charconv>

#include "cli/arguments.hpp"
#include "cli/budget_options.hpp"
#include "cli/circuit_files.hpp"
#include "cli/prime_answers.hpp"
#include "cli/progress.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/base/version.hpp"
#include "mdsforge/emit/design_files.hpp"
#include "mdsforge/emit/exports.hpp"
#include "mdsforge/optimize/exact.hpp"
#include "mdsforge/report/report_sections.hpp"
#include "mdsforge/store/files.hpp"

namespace mdsforge::cli {
namespace {

class OptimizeCommand {
 public:
  explicit OptimizeCommand(CLI::App& command)
      : subject_(command), cells_(command), depth_(command), arrival_(command), budget_(command, 5) {
    add_text(command, "-o,--output", "FILE", "Write the circuit here, not to standard output", output_);
    add_text(command, "--format", "slp|steps|blif|bristol|nist|qasm",
             "The circuit's format (default: the extension of -o, else slp, or steps with --in-place)",
             format_);

    add_in_place(command, in_place_, max_layers_);
    auto* pareto = command.add_flag("--pareto", pareto_,
                                    "Find the fewest gates for each depth, or in place for each number of "
                                    "layers. With -o, also write each as FILE.dDEPTH");
    command
        .add_flag("--exact", exact_,
                  "Prove the minimum with a SAT solver, or give bounds if the budget ends first")
        ->excludes(pareto);
  }

  Exit run(const Invocation& invocation) const {
    const MatrixOrCircuit::Subject subject = subject_.read(invocation, false);
    const Layer& layer = subject.layer;
    const std::string format = chosen_format();
    if (subject.over_prime) {
      refuse_options_of_gates(invocation);
      if (format != "slp") throw InputError("a program over a prime field has only the format slp");
      return answer_prime_program(invocation, *subject.over_prime, budget_.prime_optimizer(invocation),
                                  output_, subject_.files());
    }
    if (!output_.empty() && invocation.leads()) check_outputs();
    if (in_place_ && subject.circuit && !InPlaceProgram::from_network(*subject.circuit))
      invocation.note("note: the circuit of --from does not work in place, so the search starts without it");
    const auto [front, lower_bound] =
        find_circuits(invocation, layer, subject.circuit ? subject.circuit : subject.as_written);
    if (*invocation.console.stop_flag())
      invocation.note("note: interrupted; this circuit is the best so far");
    if (!invocation.leads()) return Exit::done;

    const Optimized& best = front.back();
    const std::string head =
        fmt::format("{} {}\nCommand: {}\n", kGeneratedMark, version(), invocation.recorded_command());
    const auto figures = [&](const Optimized& found) {
      return layer_listing(layer) + (cells_.given ? cells_of(found) + "; as two-input gates, " : "") +
             fmt::format("{} XORs {} (direct: {})\n", found.xors,
                         found.program ? fmt::format("in place, in {} layers", found.program->layers())
                                       : fmt::format("at depth {}", found.depth),
                         found.direct_xors);
    };
    std::string summary = figures(best);
    Json json = json_of_result(best, invocation.json);
    json["direct_xors"] = best.direct_xors;
    FileSet files;
    if (exact_) {
      summary += lower_bound == best.xors
                     ? "The minimum is proved.\n"
                     : fmt::format("The minimum is unknown: it is from {} to {}.\n", lower_bound, best.xors);
      json.update({{"minimum", lower_bound == best.xors ? Json(best.xors) : Json("unknown")},
                   {"lower_bound", lower_bound},
                   {"upper_bound", best.xors}});
    }
    for (const Optimized& point : pareto_ ? front : std::vector<Optimized>()) {
      const std::string text = sealed(printed(point, format, head + figures(point)));
      summary += point.program  ? fmt::format("{} layers: {} XORs\n", point.program->layers(), point.xors)
                 : cells_.given ? cells_of(point) + "\n"
                                : fmt::format("depth {}: {} XORs\n", point.depth, point.xors);
      Json entry = json_of_result(point, invocation.json);
      entry["circuit"] = files[file_of_depth(point.program ? point.program->layers() : point.levels)] = text;
      json["pareto"].push_back(std::move(entry));
    }
    if (invocation.json) json.update(json_of(layer));
    json["circuit"] = files[output_] = sealed(printed(best, format, head + summary));
    if (!output_.empty()) {
      check_outputs();
      for (const auto& [path, text] : files) replace_file(path, text);
      for (const std::filesystem::path& path : files_of_depths()) {
        if (!files.contains(path))
          invocation.note(fmt::format("note: {} is from an earlier run", printable_path(path)));
      }
    }
    invocation.answer(output_.empty() ? files[output_] : summary, json, output_.empty());
    return exact_ && lower_bound < best.xors ? Exit::out_of_budget : Exit::done;
  }

 private:
  static Json json_of_result(const Optimized& found, bool with_steps) {
    Json json{{"xors", found.xors},
              {"depth", found.depth},
              {"price", json_of_price(found.price)},
              {"levels", found.levels}};
    if (!found.program) return json;
    json.update(
        {{"layers", found.program->layers()}, {"steps", Json::array()}, {"outputs", found.program->outputs}});
    for (std::size_t k = 0; with_steps && k < found.program->steps.size(); ++k)
      json["steps"].push_back({found.program->steps[k].target, found.program->steps[k].source});
    return json;
  }

  [[nodiscard]] std::filesystem::path file_of_depth(int levels) const {
    std::filesystem::path path = output_;
    return path.replace_extension(fmt::format(".d{}{}", levels, path.extension().string()));
  }

  // The depths of a front are not known before the work, so the files of all depths are looked at.
  void check_outputs() const {
    const InputFiles inputs = subject_.files();
    check_replaceable(output_, inputs);
    for (const std::filesystem::path& path : files_of_depths()) check_replaceable(path, inputs);
  }

  // With --pareto, those files that exist.
  [[nodiscard]] std::set<std::filesystem::path> files_of_depths() const {
    std::set<std::filesystem::path> paths;
    if (!pareto_) return paths;
    const std::filesystem::path output = std::filesystem::absolute(output_);
    const std::string prefix = output.stem().string() + ".d";
    for (const auto& entry : std::filesystem::directory_iterator(output.parent_path())) {
      const std::string name = entry.path().filename();
      if (!name.starts_with(prefix)) continue;
      int levels = 0;
      std::from_chars(name.data() + prefix.size(), name.data() + name.size(), levels);
      if (file_of_depth(levels).filename() == name) paths.insert(file_of_depth(levels));
    }
    return paths;
  }

  [[nodiscard]] std::string chosen_format() const {
    const std::vector<std::string> formats{"slp", "steps", "blif", "bristol", "nist", "qasm"};
    std::string format = in_place_ ? "steps" : "slp";
    for (const std::string& known : formats) {
      if (output_.ends_with("." + known)) format = known;
    }
    if (!format_.empty()) format = formats[choice_argument("--format", format_, formats)];
    if (!in_place_ && (format == "steps" || format == "qasm"))
      throw InputError(fmt::format("the {} format needs --in-place", format));
    return format;
  }

  [[nodiscard]] std::string cells_of(const Optimized& found) const {
    return describe_cells(found.network.cells(), found.levels, found.price, cells_.price);
  }

  static std::string printed(const Optimized& found, const std::string& format, const std::string& comment) {
    if (format == "steps") return to_in_place_text(found.program.value(), comment);
    if (format == "slp")
      return found.program ? to_slp(*found.program, comment) : to_slp(found.network, comment);
    // Bristol Fashion has no comments.
    return (format == "bristol" ? "" : as_comment(comment, format == "qasm" ? "//" : "#")) +
           export_files(found.network, "layer", found.program.has_value()).at("layer." + format);
  }

  // Returns the circuits, with the smallest last, and under --exact the lower bound.
  [[nodiscard]] std::pair<std::vector<Optimized>, int> find_circuits(
      const Invocation& invocation, const Layer& layer, const std::optional<XorNetwork>& start) const {
    OptimizeParams params = budget_.optimizer(invocation);
    params.arrival = arrival_.times(layer.bits.columns(), layer.word_bits);
    params.price = cells_.price;
    timing_for(layer.bits, params);
    params.max_depth = depth_.least ? least_levels(layer.bits, params) : depth_.bound;
    params.in_place = in_place_;
    params.max_layers = max_layers_;
    params.start = start;
    Progress progress(invocation, "optimising", budget_.logs_progress());
    params.on_progress = [&](int cells) {
      progress.show(fmt::format("{} {}", cells, params.price.wide() ? "cells" : "XORs"));
    };
    if (pareto_) return {optimize_pareto(layer.bits, params), 0};
    if (!exact_) return {{optimize(layer.bits, params)}, 0};
    const ExactResult exact = exact_minimum(layer.bits, params);
    return {{exact.best}, exact.lower_bound};
  }

  MatrixOrCircuit subject_;
  CellsOption cells_;
  DepthOption depth_;
  ArrivalOption arrival_;
  BudgetOptions budget_;
  std::string output_;
  std::string format_;

  std::optional<int> max_layers_;
  bool in_place_ = false;
  bool pareto_ = false;
  bool exact_ = false;
};

}  // namespace

Action declare_optimize(CLI::App& command) { return action_of<OptimizeCommand>(command); }

}  // namespace mdsforge::cli
