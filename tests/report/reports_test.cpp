#include "mdsforge/report/reports.hpp"

#include <regex>

#include "mdsforge/plan/make_design.hpp"
#include "mdsforge/read/catalog.hpp"
#include "mdsforge/report/replacement_report.hpp"
#include "tests/support/fixtures.hpp"

namespace mdsforge {
namespace {

DesignReport plain_aes_report(const HardwareParams& hardware = {}) {
  const Layer layer = Layer::over_field(named("aes"));
  return {plain_design({layer, hardware}), layer.properties(Budget::effort(1e5))};
}

// Each run of spaces becomes one, so that a row of a table can be matched whatever the widths of its columns.
std::string squeezed(const std::string& text) { return std::regex_replace(text, std::regex(" +"), " "); }

CostTable made_up_cost() {
  using enum MeasuredPoint::Kind;
  return {.library = "toy",
          .optimised = {ModuleCost{200, 0, 1.5, 50, 60, 40, 152}},
          .plain = {ModuleCost{300, 0, 0.8, 70, 80, 45, 152}},
          .word_level = ModuleCost{250, 0, 0.9, 55, 65, 42, 108},
          .driver = "BUF",
          .load_pf = 0.02,
          .points = {{netlist, 260, 0.6541, 110, 3},
                     {plain, 300, 0.8, 152, 3},
                     {emitted, 200, 1.5, 152, 3, true}},
          .critical_path = {{"x_i[3]", "", 0.25}, {"u7/Y", "XOR2", 1.5}},
          .cells = {{"XOR2", 80, 200}}};
}

TEST_CASE("a report counts the gates of all columns, and gives each module's latency and ports") {
  const std::string text = squeezed(to_text_report(plain_aes_report({.columns = 4, .pipeline = 1})));
  CHECK_THAT(text,
             Contains("mds_comb has 608 XOR gates in 3 levels, 152 XOR gates in each of its 4 columns."));
  CHECK_THAT(text, Contains("mds_round 608 2 1\n") && Contains(" 31 32\n") && Contains("x_i in 128 128 8 "));
  CHECK_THAT(text, Contains("mds_comb u_mds_comb (.x_i(x), .y_o(y));"));
  CHECK_THAT(text, !Contains("Area against delay") && !Contains("inverse_i"));
  CHECK_THAT(to_text_report(plain_aes_report({.direction = Direction::both, .shares = 2})),
             Contains("and 64 multiplexers") && Contains("inverse_i") && Contains("2 shares side by side"));
}

TEST_CASE("a page has the name of its layer as its title, unless the user gave one") {
  const auto title = [](const HardwareParams& hardware) {
    const Layer layer = find_in_catalog("aes")->layer();
    const std::string page = to_markdown_report({plain_design({layer, hardware}), {}});
    return page.substr(0, page.find('\n'));
  };
  CHECK(title({}) == "# aes");
  CHECK(title({.name = "mix"}) == "# mix");
}

TEST_CASE("a measured report has the baselines, the critical path, and the option for each netlist") {
  DesignReport report = plain_aes_report({.modules = {Architecture::comb}});
  report.cost = made_up_cost();
  const std::string text = squeezed(to_text_report(report));
  CHECK_THAT(text, Contains("mds_comb 152 0 1 200.0 0 1.50 50 60 40 106.67\n"));
  CHECK_THAT(text, Contains("plain equations 152 0 1 300.0") && Contains("shared word sums 108 0 1 250.0"));
  // The period is rounded up, so that the netlist meets it.
  CHECK_THAT(text, Contains("netlist 260.0 0.654 110 3 --period 0.655\n") && Contains("this command"));
  CHECK_THAT(text, Contains("u7/Y XOR2 1.250 1.500\n") && Contains("XOR2 80 200.0\n"));
  CHECK_THAT(to_markdown_report(report), Contains("| u7/Y | XOR2 | 1.250 | 1.500 |"));
  CHECK_THAT(to_html_report(report),
             Contains("aria-label=\"Area against delay\"") && Contains("<td>u7/Y</td>"));
}

TEST_CASE("every form of a report says Verified only when there are checks and all have passed") {
  DesignReport report = plain_aes_report();
  using Form = std::string (*)(const DesignReport&);
  const Form form = GENERATE(Form{to_text_report}, Form{to_markdown_report}, Form{to_html_report});
  CHECK_THAT(form(report), Contains("NOT verified: no check was run.") && !Contains("Verified:"));
  report.checks = {{"comb proof", Check::Status::passed, "equal"}};
  CHECK_THAT(form(report), Contains("Verified: every check") && !Contains("NOT verified"));
  report.checks.push_back({"cost", Check::Status::error, "yosys died"});
  CHECK_THAT(form(report),
             Contains("NOT verified: an error") && Contains("yosys died") && !Contains("Verified:"));
  report.checks.push_back({"C", Check::Status::failed, "lane 3 differs"});
  CHECK_THAT(form(report), Contains("NOT verified: a check did not pass.") && !Contains("Verified:"));
}

TEST_CASE("the text of a command or a check never becomes markup") {
  DesignReport report = plain_aes_report();
  report.design.command = "generate <script>\n# heading";
  report.checks = {{"C", Check::Status::failed, "<b>a|b</b>"}, {"cost", Check::Status::error, "\"late\""}};
  CHECK_THAT(to_html_report(report),
             Contains("&lt;script&gt;") && !Contains("<script>") && !Contains("<b>a"));
  CHECK_THAT(to_markdown_report(report), Contains("&lt;b>a\\|b") && !Contains("\n# heading"));
  CHECK_THAT(to_junit({{"a&b", report.checks}}),
             Contains(R"(name="a&amp;b" tests="2" failures="1" errors="1")") &&
                 Contains(R"(<error message="&quot;late&quot;"/>)"));
  const Table table{{"Name", "N"}, {"=a_1,b", "12"}};
  CHECK(format_table(table, TableFormat::csv) == "Name,N\n\"'=a_1,b\",12\n");
  CHECK_THAT(format_table(table, TableFormat::latex), Contains("{lr}") && Contains("=a\\_1,b & 12"));
}

TEST_CASE("the names in a user's design never become markup") {
  const RegionReport region{
      .module = "m", .input_names = {"<img/src=x>", "[a](b)", "`c`"}, .slower = {{1, 2}}};
  const ReplacementReport report{.top = "*top*", .replaces = {{"m.v", "<b>.v"}}, .regions = {region}};
  CHECK_THAT(to_markdown_report(report), Contains("# \\*top\\*") &&
                                             Contains("&lt;img/src=x>, \\[a](b), \\`") && !Contains("<") &&
                                             Contains("give `max_depth=none`."));
}

TEST_CASE("a replacement's report compares the two designs in one unit and one precision") {
  using Measure = ReplacementReport::Measure;
  const RegionReport layer{.module = "round",
                           .instances = 10,
                           .place = "round.v:7-9",
                           .inputs = 64,
                           .outputs = 32,
                           .input_names = {"a", "key"},
                           .output_names = {"b"},
                           .identity = {"aes", 8, 5, true, true},
                           .original = {228.5, 0.77},
                           .chosen = {217.125, 0.7},
                           .replaced = true,
                           .slower = {{195.83, 1.63}}};
  ReplacementReport report{.top = "mix",
                           .measure = Measure::area,
                           .library = "toy",
                           .regions = {{.module = "mix", .reason = "it is small"}, layer},
                           .original = {{228.5, 0.77}},
                           .replacement = {{217.125, 0.7}}};
  CHECK_THAT(squeezed(to_text_report(report)),
             Contains("mix takes 217.1 GE in place of 228.5 GE.") && Contains("195.8 GE and 1.630 ns") &&
                 Contains("1 round.v:7-9 round (10 times) 64 32 228.5 217.1 0.770 0.700") &&
                 Contains("1: An affine map from a, key to b. It contains aes up to the order of its bits, "
                          "and so MDS, with branch number 5 on 8-bit words.") &&
                 Contains("2: An affine map. It stays as it is, since it is small.") &&
                 Contains("NOT verified"));
  report.replacement.figures.size = 240;
  CHECK_THAT(to_text_report(report), Contains("mix takes 0.700 ns in place of 0.770 ns."));
  report.target.period = 1;
  report.original.in_full = {228.5, 0, 0.77};
  report.replacement.in_full = {240, 0, 0.7};
  CHECK_THAT(to_text_report(report),
             Contains("no better than the original: it takes 240.0 GE against 228.5 GE."));
  report = {.top = "mix",
            .measure = Measure::ice40_luts,
            .regions = {layer},
            .original = {{56, 3}, 0, 0, 60},
            .replacement = {{41, 3}, 0, 0, 157.26}};
  CHECK_THAT(squeezed(to_markdown_report(report)),
             Contains("mix takes 41 iCE40 LUTs in place of 56 iCE40 LUTs.") && Contains("157.3"));
  report.regions[0].replaced = false;
  CHECK_THAT(to_text_report(report), Contains("the result has the original's logic"));
}

}  // namespace
}  // namespace mdsforge
