#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/arguments.hpp"
#include "cli/command.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/report/properties_table.hpp"
#include "mdsforge/store/prime_design_json.hpp"

namespace mdsforge::cli {
namespace {

class ReportCommand {
 public:
  explicit ReportCommand(CLI::App& command) {
    command.add_option("DIR", folders_, "Folders of designs")->required()->type_name("");
    add_choice(command, "--format", format_, {"text", "markdown", "csv", "latex"},
               "The format of the table (default text)");
  }

  Exit run(const Invocation& invocation) const {
    if (read_prime_design(folders_[0])) return compare_programs(invocation);
    Table table{{"Folder", "Name", "Words", "Bits", "Field", "Direction", "Columns", "MDS", "Direct", "XORs",
                 "Depth"}};
    std::vector<StoredDesign> all;
    std::set<Architecture> modules(kArchitectures.begin(), kArchitectures.end());
    for (const std::string& folder : folders_) {
      const auto& written = all.emplace_back(read_design(folder)).spec.modules();
      modules.insert(written.begin(), written.end());
    }
    for (const Architecture architecture : modules) {
      std::string& title = table[0].emplace_back(to_string(architecture) + " GE");
      title[0] = static_cast<char>(title[0] - 'a' + 'A');
    }
    table[0].insert(table[0].end(), {"Library", "Verified", "Multiplexers"});
    Json designs = Json::array();
    for (const std::string& folder : folders_) {
      const StoredDesign& stored = all[designs.size()];
      const Layer& layer = stored.spec.layer();
      const HardwareParams& params = stored.spec.params();
      Json& json = designs.emplace_back(
          Json{{"folder", folder},
               {"name", params.name},
               {"order", layer.order()},
               {"word_bits", layer.word_bits},
               {"field", layer.field() ? layer.field().value().spec() : "binary"},
               {"direction", to_string(params.direction)},
               {"columns", params.columns},
               {"mds", stored.mds},
               {"direct_xors", stored.spec.maps()[0].bits.direct_xors()},
               {"comb_xors", stored.comb_xors},
               {"comb_levels", stored.comb_levels ? Json(*stored.comb_levels) : Json("unknown")}});
      auto& row = table.emplace_back(cells_of(json));
      for (const Architecture architecture : modules) {
        row.emplace_back();
        if (stored.area_ge.empty() || !stored.spec.has(architecture)) continue;
        const double area = stored.area_ge[static_cast<int>(architecture)];
        row.back() = fmt::format("{:.1f}", area);
        json["area_ge"][to_string(architecture)] = area;
      }
      const auto changed = changes(invocation, stored.files, folder);
      row.insert(row.end(), {stored.library,
                             !changed.empty()  ? "changed"
                             : stored.verified ? "yes"
                                               : "no",
                             std::to_string(stored.comb_multiplexers)});
      json.update({{"shares", params.shares},
                   {"comb_multiplexers", stored.comb_multiplexers},
                   {"xors", stored.circuits[0].xors},
                   {"depth", stored.circuits[0].depth},
                   {"library", stored.library},
                   {"verified", stored.verified && changed.empty()},
                   {"changed", changed}});
    }
    invocation.answer(format_table(table, format_), {{"designs", designs}});
    return Exit::done;
  }

 private:
  static std::vector<std::string> changes(const Invocation& invocation, const Checksums& listed,
                                          const std::string& folder) {
    auto changed = changed_files(listed, folder);
    if (!changed.empty())
      invocation.note(fmt::format("note: {} has changed since it was written ({}); run verify on it", folder,
                                  fmt::join(changed, ", ")));
    return changed;
  }

  [[nodiscard]] Exit compare_programs(const Invocation& invocation) const {
    Table table{{"Folder", "Name", "Words", "Field", "Direction", "MDS", "Additions", "Doublings", "Products",
                 "Price", "Verified"}};
    Json designs = Json::array();
    for (const std::string& folder : folders_) {
      const auto stored = read_prime_design(folder);
      if (!stored)
        throw InputError(
            "layers over prime fields and binary ones have no figures in common; report them apart");
      const PrimeSpec& spec = stored->spec;
      Json& json = designs.emplace_back(Json{{"folder", folder},
                                             {"name", spec.name},
                                             {"order", spec.matrix.rows()},
                                             {"field", spec.matrix.field().spec()},
                                             {"direction", to_string(spec.direction)},
                                             {"mds", yes_or_no(stored->mds)}});
      json.update(json_of(stored->count));
      auto& row = table.emplace_back(cells_of(json));
      const auto changed = changes(invocation, stored->files, folder);
      row.emplace_back(!changed.empty() ? "changed" : stored->verified ? "yes" : "no");
      json.update({{"verified", stored->verified && changed.empty()}, {"changed", changed}});
    }
    invocation.answer(format_table(table, format_), {{"designs", designs}});
    return Exit::done;
  }

  static std::vector<std::string> cells_of(const Json& json) {
    std::vector<std::string> cells;
    for (const Json& value : json)
      cells.push_back(value.is_string() ? value.get<std::string>() : value.dump());
    return cells;
  }

  std::vector<std::string> folders_;
  TableFormat format_ = TableFormat::text;
};

}  // namespace

Action declare_report(CLI::App& command) { return action_of<ReportCommand>(command); }

}  // namespace mdsforge::cli
