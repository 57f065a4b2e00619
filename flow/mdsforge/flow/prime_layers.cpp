#include "mdsforge/flow/prime_layers.hpp"

#include "mdsforge/design/names.hpp"
#include "mdsforge/emit/prime_files.hpp"
#include "mdsforge/flow/build_stages.hpp"
#include "mdsforge/report/prime_report.hpp"
#include "mdsforge/search/long_check.hpp"
#include "mdsforge/software/late_reduction.hpp"
#include "mdsforge/verify/verify_prime_design.hpp"

namespace mdsforge::flow {
namespace {

// The share of a design's budget that goes to the search. The rest is for the program.
constexpr double kShareOfPrimeSearch = 0.85;
// This work is counted, so that a report says the same on any machine. It settles order 16 over a prime of
// one word.
constexpr double kWorkForVerdict = 1e7;
constexpr double kWorkForOtherProperties = 1e6;

struct SearchOutcome {
  std::string scope;
  MdsVerdict verdict;
};

class PrimeBuilder : BuildStages {
 public:
  // Whatever can be refused is refused here, before any search.
  PrimeBuilder(const BuildParams& params, const AnyField& field, const Workers& workers, const Budget& budget,
               const Observer& observer)
      : BuildStages(params, workers, budget, observer), leads_(workers.rank == 0) {
    check_name(params_.hardware.name);
    if (!leads_) return;
    const PrimeSpec smallest = spec_of(AnyMatrix::identity(field, 1));
    expect_writable(with_reports(programmed(smallest, {Budget::effort(1)})));
    if (params_.verify) require_tools({kCCompiler, kRustCompiler});
  }

  [[nodiscard]] BuiltOverPrime build(const AnyMatrix& matrix, const PrimeOptimizeParams& optimizer,
                                     const std::optional<SearchOutcome>& search = {}) const {
    BuiltOverPrime built{programmed(spec_of(matrix), optimizer)};
    PrimeDesign& design = built.design;
    if (!leads_) return built;
    if (search) design.search = "It is the best found among " + search->scope + ".";
    built.interrupted = limits_.stop != nullptr && *limits_.stop;
    if (built.interrupted) observer_.note("note: interrupted; writing the best so far");
    const MdsVerdict verdict =
        search ? search->verdict
               : check_in_units(matrix, {{kWorkForVerdict, true, limits_.stop}, {limits_.threads}}).verdict;
    design.properties = find_properties(matrix, verdict, {kWorkForOtherProperties, true, limits_.stop});
    if (verdict.mds == Answer::no) observer_.note("warning: the matrix is not MDS");
    if (params_.verify && !built.interrupted) {
      const Stage stage(observer_, "verifying");
      // The design is read back from the text of design.json, just as verify() will see it.
      const FileSet files = with_reports(design);
      design.checks =
          verify_design(parse_prime_design("design.json", files.at("design.json")).value(), files, limits_);
    }
    write(built.files = with_reports(design));
    return built;
  }

 private:
  [[nodiscard]] PrimeSpec spec_of(const AnyMatrix& matrix) const {
    return {matrix, params_.hardware.name, params_.hardware.direction};
  }

  [[nodiscard]] PrimeDesign programmed(const PrimeSpec& spec, const PrimeOptimizeParams& optimizer) const {
    const Stage stage(observer_, "optimising");
    PrimeDesign design{.spec = spec, .command = params_.command};
    const std::vector<AnyMatrix> maps = spec.maps();
    for (const AnyMatrix& map : maps) {
      PrimeOptimizeParams part = optimizer;
      part.budget = optimizer.budget.share(1.0 / static_cast<double>(maps.size()));
      if (map != spec.matrix) part.start.reset();
      const std::vector<PrimeProgram> programs = optimize_prime(map, part);
      design.programs.push_back(programs[0]);
      if (spec.has_c()) design.in_c.push_back(with_late_reduction(map, programs));
    }
    return design;
  }

  static FileSet with_reports(const PrimeDesign& design) {
    FileSet files = prime_files(design);
    files["report.md"] = to_markdown_report(design);
    files["design.json"] = to_design_json(design, files);
    return files;
  }

  bool leads_;
};

}  // namespace

BuiltOverPrime generate(const AnyMatrix& matrix, const BuildParams& build,
                        const PrimeOptimizeParams& optimizer, const Observer& observer) {
  check_prime_matrix(matrix);
  return PrimeBuilder(build, matrix.field(), optimizer.workers, optimizer.budget, observer)
      .build(matrix, optimizer);
}

std::optional<BuiltOverPrime> design(const ProgramRequest& request, const BuildParams& build,
                                     const RunParams& run) {
  check_request(request);
  const PrimeBuilder builder(build, request.field, run.workers, request.budget, run.observer);
  // The optimiser would trade doublings for additions, so a program with the fewest of those is left as it
  // is.
  const double share = request.small_entries ? 1 : kShareOfPrimeSearch;
  ProgramRequest search = request;
  search.budget = request.budget.share(share);
  const std::vector<PrimeProgram> found = run_program_search(search, run);
  if (found.empty()) return std::nullopt;
  return builder.build(
      found[0].matrix(request.field), {request.budget.share(1 - share), request.seed, run.workers, found[0]},
      SearchOutcome{scope_of(request), verdict_of({request.order, request.order, 0}, std::nullopt, 0, 1)});
}

std::optional<BuiltOverPrime> design(const EntryRequest& request, const BuildParams& build,
                                     const RunParams& run, EntryResult& found) {
  const AnyField& field = request.spec.field;
  check_request(request);
  check_prime_matrix({field, request.spec.order, request.spec.order});
  const PrimeBuilder builder(build, field, run.workers, request.budget, run.observer);
  EntryRequest search = request;
  search.budget = request.budget.share(kShareOfPrimeSearch);
  found = run_entry_search(search, run);
  if (found.results.empty()) return std::nullopt;
  return builder.build(found.results[0].shape.matrix(field),
                       {request.budget.share(1 - kShareOfPrimeSearch), request.seed, run.workers},
                       SearchOutcome{scope_of(request, found), found.results[0].verdict});
}

}  // namespace mdsforge::flow
