// The original and the replacement are each read from their text and proved equal to the same affine maps,
// and so to each other. Both are simulated too.
#include "mdsforge/flow/replace.hpp"

#include <fmt/format.h>

#include "mdsforge/base/error.hpp"
#include "mdsforge/emit/replacement_verilog.hpp"
#include "mdsforge/flow/build_params.hpp"
#include "mdsforge/flow/netlists.hpp"
#include "mdsforge/plan/make_replacement.hpp"
#include "mdsforge/report/replacement_report.hpp"
#include "mdsforge/store/output_folder.hpp"
#include "mdsforge/store/replacement_json.hpp"
#include "mdsforge/verify/module_function.hpp"

namespace mdsforge::flow {
namespace {

void expect_columns(const ModuleFunction& function, int columns) {
  for (const AffineMap& map : function.maps) {
    const BitMatrix& all = map.matrix;
    if (columns < 1 || BitMatrix::block_diagonal(std::vector(
                           columns, all.block(0, 0, all.rows() / columns, all.columns() / columns))) != all)
      throw InputError(fmt::format("{} is not {} equal columns side by side; leave out `columns`",
                                   function.declared.name, columns));
  }
}

class Replacer {
 public:
  Replacer(const UserRtl& rtl, const ReplaceParams& params)
      : rtl_(rtl),
        params_(params),
        limits_{params.time_limit, params.optimizer.workers.threads, params.optimizer.budget.stop} {}

  Replaced run() {
    read_original();
    Replaced result{{optimised(), params_.target}};
    ReplacementReport& report = result.report;
    result.files[name_ + ".v"] = to_verilog(report.replacement);
    if (report.replacement.netlist) result.files[netlist_file()] = to_netlist_verilog(report.replacement);
    check_and_measure(report, result.files);
    result.files[name_ + ".replace.md"] = to_markdown_report(report);
    result.files[name_ + kReplacementManifest] = to_replacement_json(report, result.files);
    if (result.verified() && !params_.folder.empty())
      write_output_folder(params_.folder, result.files, params_.replace_edited, limits_.threads);
    return result;
  }

 private:
  [[nodiscard]] std::string netlist_file() const { return "syn/" + name_ + ".v"; }

  // Whatever would stop the replacement from being written is refused here, before any time is spent.
  void read_original() {
    const OptimizeParams& optimizer = params_.optimizer;
    check_combination(
        {.measure = params_.measure, .target = params_.target},
        {.max_depth = optimizer.max_depth, .least_depth = params_.least_depth, .price = optimizer.price});
    const Stage stage(params_.observer, "reading the module");
    try {
      function_ = function_of(original_.emplace(rtl_, limits_), rtl_, limits_);
    } catch (const CheckFailure& failure) {
      throw InputError(std::string("the module cannot be replaced: ") + failure.what());
    }
    name_ = function_.declared.name;
    expect_columns(function_, rtl_.columns);
    if (params_.target.wanted() && (function_.pins.latency > 0 || width_of(function_.pins.modes) > 1))
      throw InputError(
          name_of(params_.target) +
          " takes a module without registers, with at most one bit of modes; `max_depth` takes any");
    FileSet expected{{name_ + ".v", ""}, {name_ + ".replace.md", ""}, {name_ + kReplacementManifest, ""}};
    if (params_.target.wanted()) expected[netlist_file()] = "";
    if (!params_.folder.empty()) check_output_folder(params_.folder, expected, params_.replace_edited);
    if (!params_.measure) return;
    require_tools(kCostTools);
    library_.emplace(params_.library, limits_).try_tools(function_.pins.latency > 0, std::nullopt);
  }

  Replacement optimised() {
    const Stage stage(params_.observer, "optimising");
    ReplacementParams plan{params_.optimizer, params_.least_depth};
    plan.optimizer.start = network_of(original_.value(), function_.pins);
    const bool for_speed = params_.target.wanted();
    if (for_speed) {
      plan.focus_depth = fitting_depth(params_.target, library_.value(), function_.maps.size() > 1);
      plan.optimizer.budget = plan.optimizer.budget.share(1 - kShareOfMapping);
    }
    Replacement replacement = make_replacement(function_, plan);
    replacement.command = params_.command;
    if (for_speed) map_to_library(replacement);
    // Nothing unchecked is ever written.
    if (limits_.stop != nullptr && *limits_.stop) throw Interrupted{};
    return replacement;
  }

  void map_to_library(Replacement& replacement) {
    const OptimizeParams& optimizer = params_.optimizer;
    MapParams mapping{optimizer.budget.share(kShareOfMapping), optimizer.seed, limits_.threads,
                      params_.target};
    if (optimizer.max_depth || params_.least_depth)
      mapping.most_levels = std::max(optimizer.max_depth.value_or(0), replacement.datapath.depth());
    std::vector<Datapath> starts = std::exchange(replacement.alternatives, {});
    starts.push_back(replacement.datapath);
    std::vector<Finalist> finalists =
        find_netlists(starts, matrices_of(replacement), library_.value(), mapping, replacement.inverted);
    if (finalists.empty()) return;
    const Finalist& best = choose_netlist(finalists, params_.target);
    replacement.datapath = best.datapath;
    replacement.netlist = best.netlist;
    netlist_timing_ = best.timed;
  }

  void check_and_measure(ReplacementReport& report, const FileSet& files) const {
    const ScratchFolder folder;
    const auto in_file = [&](const std::string& file) {
      return UserRtl{{folder.write(file, files.at(file))}, name_};
    };
    const UserModule replacement(in_file(name_ + ".v"), limits_);
    std::vector<std::pair<const UserModule*, std::string>> modules{{&original_.value(), "original"},
                                                                   {&replacement, "replacement"}};
    std::optional<UserModule> netlist;
    if (report.replacement.netlist) {
      UserRtl cells = in_file(netlist_file());
      cells.liberty = params_.library.files.empty() ? std::vector{default_liberty()} : params_.library.files;
      modules.emplace_back(&netlist.emplace(cells, limits_), "netlist");
    }
    {
      const Stage stage(params_.observer, "verifying");
      std::vector<std::vector<Check>> checks(modules.size());
      Workers{limits_.threads}.run_share(static_cast<int>(modules.size()), [&](int k) {
        checks[k] = verify_function(*modules[k].first, function_, modules[k].second, limits_);
      });
      for (const auto& part : checks) report.checks.insert(report.checks.end(), part.begin(), part.end());
    }
    report.original_xors = cone_of(modules[0].first->netlist(), function_.pins).xors;
    report.xors = cone_of(replacement.netlist(), function_.pins).xors;
    if (!library_ || !all_passed(report.checks)) return;

    const Stage stage(params_.observer, "measuring area and timing");
    const auto measured = [&](const UserModule& module) {
      return VerilogModule{module.wrapped(function_.pins, "mdsforge_measured"), "mdsforge_measured"};
    };
    std::vector<ModuleCost> costs =
        measure_modules(*library_, {measured(*modules[0].first), measured(replacement)});
    if (netlist)
      std::tie(costs[1].area_ge, costs[1].critical_path_ns) =
          std::tie(netlist_timing_.area_ge, netlist_timing_.path_ns);
    report.cost = {library_->name(), costs[0], costs[1]};
  }

  const UserRtl& rtl_;
  const ReplaceParams& params_;
  ToolLimits limits_;
  std::optional<UserModule> original_;
  ModuleFunction function_;
  std::string name_;
  std::optional<CellLibrary> library_;
  TimedModule netlist_timing_;
};

}  // namespace

Replaced replace(const UserRtl& rtl, const ReplaceParams& params) { return Replacer(rtl, params).run(); }

}  // namespace mdsforge::flow
