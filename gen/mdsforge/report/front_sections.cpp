#include "mdsforge/report/front_sections.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "mdsforge/report/svg.hpp"

namespace mdsforge {
namespace {

using Kind = MeasuredPoint::Kind;

// An axis of round numbers, from the one at or below the least value to the one at or above the greatest.
class Axis {
 public:
  Axis(const std::vector<MeasuredPoint>& points, double MeasuredPoint::*member, int most_steps) {
    const auto [least, most] = std::minmax_element(
        points.begin(), points.end(), [&](const auto& a, const auto& b) { return a.*member < b.*member; });
    const double span = std::max({(*most).*member - (*least).*member, (*most).*member / 10, 1e-3});
    // The greatest power of ten that is no more than an even step.
    while (10 * step_ <= span / most_steps) step_ *= 10;
    while (step_ > span / most_steps) step_ /= 10;
    for (int k = 0; span / step_ > most_steps; ++k) step_ *= k == 1 ? 2.5 : 2;
    first_ = std::floor((*least).*member / step_) * step_;
    steps_ = std::max(1, static_cast<int>(std::ceil(((*most).*member - first_) / step_)));
  }

  [[nodiscard]] int steps() const { return steps_; }
  [[nodiscard]] std::string label(int step) const { return fmt::format("{:g}", first_ + step * step_); }
  // The position of a value along the axis, from 0 to 1.
  [[nodiscard]] double place(double value) const { return (value - first_) / (step_ * steps_); }

 private:
  double step_ = 1;
  double first_;
  int steps_;
};

char mark_of(const MeasuredPoint& point) {
  return point.chosen ? '*' : "ovvPW"[static_cast<int>(point.kind)];
}

std::string title_of(const MeasuredPoint& point) {
  return std::array{"netlist", "this Verilog", "shallowest Verilog", "plain equations", "shared word sums"}
      .at(static_cast<int>(point.kind));
}

std::string given_by(const MeasuredPoint& point, const DesignSpec& spec) {
  if (point.chosen) return "this command";
  if (point.fast) return kFastFolder + spec.netlist_file() + ", or " + option_of(point);
  return point.kind == Kind::shallowest ? spec.fast_module_file() + ", or " + option_of(point)
                                        : option_of(point);
}

// Paths of a fast library are a tenth of a ns, and still need three digits.
std::string time_text(double time) { return fmt::format("{:.{}f}", time, time > 0 && time < 0.1 ? 4 : 3); }

std::string plot_in_characters(const std::vector<MeasuredPoint>& points) {
  constexpr int kRowsOfStep = 2;
  constexpr int kColumnsOfStep = 10;
  const Axis across(points, &MeasuredPoint::path_ns, 6);
  const Axis up(points, &MeasuredPoint::area_ge, 5);
  const int height = up.steps() * kRowsOfStep;
  const int width = across.steps() * kColumnsOfStep;
  std::vector<std::string> rows(height + 1, std::string(width + 1, ' '));
  for (const MeasuredPoint& point : points) {
    char& cell =
        rows[std::lround(up.place(point.area_ge) * height)][std::lround(across.place(point.path_ns) * width)];
    if (cell == ' ' || cell == 'o' || point.chosen) cell = mark_of(point);
  }
  std::string text = fmt::format("{:>7}\n", "GE");
  for (int row = height; row >= 0; --row) {
    rows[row].erase(rows[row].find_last_not_of(' ') + 1);
    text += fmt::format("{:>7} |{}\n", row % kRowsOfStep == 0 ? up.label(row / kRowsOfStep) : "", rows[row]);
  }
  text += fmt::format("{:>7} +{:-<{}}\n{:>8}", "", "", width + 1, "");
  for (int step = 0; step < across.steps(); ++step)
    text += fmt::format("{:<{}}", across.label(step), kColumnsOfStep);
  return text + across.label(across.steps()) + " ns\n";
}

}  // namespace

Section front_section(const Design& design, const CostTable& cost, bool with_plot) {
  Section section{"Area against delay",
                  with_plot ? plot_in_characters(cost.points) : "",
                  {{"Point", "Area (GE)", "Path (ns)", "XORs", "Depth", "Given by"}}};
  bool has_netlists = false;
  for (const MeasuredPoint& point : cost.points) {
    has_netlists |= point.kind == Kind::netlist;
    section.table.push_back(
        {with_plot ? fmt::format("{} {}", mark_of(point), title_of(point)) : title_of(point),
         fmt::format("{:.1f}", point.area_ge), time_text(point.path_ns), std::to_string(point.xors),
         std::to_string(point.depth), given_by(point, design.spec)});
  }
  section.remarks.push_back(fmt::format(
      "The points are {} in the library {}, as OpenSTA times it before layout. Each input is driven by {}, "
      "and each output has a load of {:g} pF. A gate equivalent (GE) is the area of the library's NAND2.",
      design.spec.module_name(Architecture::comb), cost.library, cost.driver, cost.load_pf));
  section.remarks.emplace_back("Verilog and baselines are mapped by yosys.");
  if (has_netlists) {
    section.remarks.back() +=
        " A netlist is mdsforge's own mapping, which also picks cells, polarities and buffers; a run with "
        "its "
        "period may give a slightly larger or smaller one.";
  }
  if (design.netlist) section.remarks.push_back("The chosen netlist is " + design.spec.netlist_file() + ".");
  return section;
}

Section critical_path_section(const CostTable& cost) {
  Section section{"Critical path", "", {{"Pin", "Cell", "Delay (ns)", "Time (ns)"}}};
  for (double before = 0; const auto& [pin, cell, time] : cost.critical_path)
    section.table.push_back({pin, cell.empty() ? "port" : cell,
                             fmt::format("{:.3f}", time - std::exchange(before, time)),
                             fmt::format("{:.3f}", time)});
  return section;
}

Section cells_section(const CostTable& cost) {
  Section section{"Cells", "", {{"Cell", "Count", "Area (GE)"}}};
  for (const auto& [cell, count, area] : cost.cells)
    section.table.push_back({cell, std::to_string(count), fmt::format("{:.1f}", area)});
  return section;
}

std::string draw_area_against_delay(const CostTable& cost) {
  constexpr double kLeft = 52;
  constexpr double kRight = 640;
  constexpr double kTop = 28;
  constexpr double kBottom = 300;
  const Axis across(cost.points, &MeasuredPoint::path_ns, 6);
  const Axis up(cost.points, &MeasuredPoint::area_ge, 6);
  const auto x_at = [&](double place) { return kLeft + (kRight - kLeft) * place; };
  const auto y_at = [&](double place) { return kBottom - (kBottom - kTop) * place; };
  std::string rules;
  std::string body =
      svg_text(x_at(0.5), kBottom + 38, "path (ns)") + svg_text(0, kTop - 16, "area (GE)", "start");
  for (int step = 0; step <= across.steps(); ++step) {
    const double x = x_at(1.0 * step / across.steps());
    rules += fmt::format("M{:.1f} {}V{}", x, kTop, kBottom);
    body += svg_text(x, kBottom + 18, across.label(step));
  }
  for (int step = 0; step <= up.steps(); ++step) {
    const double y = y_at(1.0 * step / up.steps());
    rules += fmt::format("M{} {:.1f}H{}", kLeft, y, kRight);
    body += svg_text(kLeft - 8, y + 4, up.label(step), "end");
  }
  std::string steps;
  for (const MeasuredPoint& point : cost.front()) {
    steps += fmt::format(fmt::runtime(steps.empty() ? "M{:.1f} {:.1f}" : "H{:.1f}V{:.1f}"),
                         x_at(across.place(point.path_ns)), y_at(up.place(point.area_ge)));
  }
  body += fmt::format("<path class=\"rule\" d=\"{}\"/><path class=\"trend\" d=\"{}\"/>\n", rules, steps);
  std::vector<std::pair<double, double>> labels;
  for (const MeasuredPoint& point : cost.points) {
    const double x = x_at(across.place(point.path_ns));
    const double y = y_at(up.place(point.area_ge));
    body += fmt::format(
        "<circle class=\"{}\" cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"4\"><title>{}: {:.1f} GE, {} ns "
        "{}</title></circle>\n",
        point.is_baseline()           ? "baseline"
        : point.kind == Kind::netlist ? "port"
                                      : "gate",
        x, y, title_of(point), point.area_ge, time_text(point.path_ns), option_of(point));
    if (point.chosen)
      body += fmt::format("<circle class=\"chosen\" cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"8\"/>\n", x, y);
    if (point.kind == Kind::netlist && !point.chosen) continue;
    // A label moves down until it is clear of those before it.
    double line = point.kind == Kind::netlist ? y - 10 : y + 4;
    const auto clashes = [&](auto other) {
      return std::abs(other.first - x) < 130 && std::abs(other.second - line) < 14;
    };
    while (std::ranges::any_of(labels, clashes)) line += 4;
    labels.emplace_back(x, line);
    const bool leftwards = x > x_at(0.7);
    body +=
        svg_text(x + (leftwards ? -11 : 11), line,
                 point.kind == Kind::netlist ? "this netlist" : title_of(point), leftwards ? "end" : "start");
  }
  return svg(kRight + 14, kBottom + 46, "Area against delay", body);
}

}  // namespace mdsforge
