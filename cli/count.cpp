#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/arguments.hpp"
#include "cli/matrix_options.hpp"
#include "mdsforge/families/counting.hpp"
#include "mdsforge/read/field_reader.hpp"
#include "mdsforge/report/matrix_formats.hpp"

namespace mdsforge::cli {
namespace {

std::string factor_text(const FamilyCount::Factor& factor, const Field& field) {
  std::vector<std::string> terms;
  for (int k = static_cast<int>(factor.coefficients.size()) - 1; k >= 0; --k) {
    const Element c = factor.coefficients[k];
    const std::string power = k == 0 ? "" : k == 1 ? "x" : fmt::format("x^{}", k);
    if (c != 0)
      terms.push_back(k == 0   ? format_element(field, c)
                      : c == 1 ? power
                               : format_element(field, c) + "*" + power);
  }
  return (terms.empty() ? fmt::format("(degree {})", factor.degree)
                        : fmt::format("({})", fmt::join(terms, " + "))) +
         (factor.multiplicity > 1 ? fmt::format("^{}", factor.multiplicity) : "");
}

class CountCommand {
 public:
  explicit CountCommand(CLI::App& command) {
    add_text(command, "--field", "F", "0x13, 5, 3^2:x^2+1, or GF(16) to have a polynomial picked", field_)
        ->required();
    add_integer(command, "--order", order_, 1, kMaxCountedOrder, "m in x^m - lambda")->required();
    add_text(command, "--lambda", "N", "A nonzero element (default 1)", lambda_);
  }

  Exit run(const Invocation& invocation) const {
    const Field field = field_or_default(invocation, field_);
    const Element lambda = element_argument("--lambda", lambda_, field);
    const FamilyCount count = count_family(field, order_, lambda);
    Json json{{"field", json_of(field)},
              {"order", order_},
              {"lambda", lambda},
              {"factors", Json::array()},
              {"shifts", count.shifts},
              {"units", json_of(count.units)},
              {"invertible", json_of(count.invertible)},
              {"upper_bound", json_of(count.upper_bound)}};
    std::vector<std::string> factors;
    for (const auto& factor : count.factors) {
      factors.push_back(factor_text(factor, field));
      json["factors"].push_back({{"degree", factor.degree},
                                 {"multiplicity", factor.multiplicity},
                                 {"coefficients", factor.coefficients}});
    }
    invocation.answer(
        fmt::format("{}\nx^{} - {} = {}\nUnits of the ring:        {}\nShifts g <= m to invert:  {}\n"
                    "Invertible members:       {}\nUpper bound on members:   {}\n",
                    describe(field), order_, format_element(field, lambda), fmt::join(factors, " "),
                    count.units.str(), count.shifts, count.invertible.str(), count.upper_bound.str()),
        json);
    return Exit::done;
  }

 private:
  std::string field_;
  std::string lambda_ = "1";
  int order_ = 0;
};

}  // namespace

Action declare_count(CLI::App& command) { return action_of<CountCommand>(command); }

}  // namespace mdsforge::cli
