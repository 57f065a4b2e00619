#include "cli/search_options.hpp"

#include <fmt/format.h>

#include "cli/arguments.hpp"
#include "cli/matrix_options.hpp"
#include "cli/prime_answers.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/design/design_spec.hpp"

namespace mdsforge::cli {
namespace {

std::vector<Family> families_in(const std::string& list, bool free_words) {
  std::vector<std::string> names;
  for (int k = 0; k <= static_cast<int>(Family::program); ++k)
    names.push_back(to_string(static_cast<Family>(k)));
  names.emplace_back("all");
  std::set<Family> chosen;
  for (const std::string& name : list_argument(list)) {
    const std::size_t choice = choice_argument("--family", name, names);
    for (std::size_t k = 0; k + 1 < names.size(); ++k) {
      if (k == choice || (names[choice] == "all" && (free_words || !is_of_networks(static_cast<Family>(k)))))
        chosen.insert(static_cast<Family>(k));
    }
  }
  if (chosen.empty()) throw InputError("--family names no family");
  return {chosen.begin(), chosen.end()};
}

}  // namespace

SearchOptions::SearchOptions(CLI::App& command, int default_limit, bool builds)
    : limit_(default_limit), cells_(command), depth_(command) {
  auto* field = add_text(
      command, "--field", "F",
      "0x13, x^4+x+1, 5, babybear, tower:8, 3^2:x^2+1, or GF(16) to have a polynomial picked", field_);
  add_integer(command, "--word-bits", word_bits_, 2, kMaxSearchedWordBits,
              "The word size, in place of --field; the search then chooses the field and the bases")
      ->excludes(field);
  add_integer(command, "--order", order_, 2, kMaxSearchOrder, "The number of words")->required();
  add_text(command, "--family", "LIST",
           "circulant (default), hadamard, toeplitz, cauchy, recursive; with --word-bits also symmetric and "
           "program; or all (default there). Over a prime field, program has the fewest operations",
           family_);
  add_text(command, "--g", "N|all", "The shift between rows", g_);
  add_text(command, "--lambda", "N|all", "The factor on entries that wrap round", lambda_);
  add_text(command, "--theta", "N|all", "The automorphism a -> a^(p^N)", theta_);
  add_integer(command, "--branch", branch_, kLeastBranch, kMaxSearchOrder + 1,
              "Ask for differential and linear branch numbers of at least this, in place of MDS");
  command.add_flag("--involutory", conditions_.involutory, "Ask for M M = I");
  command.add_flag("--orthogonal", conditions_.orthogonal, "Ask for M M^T = I");
  command.add_flag("--semi-involutory", conditions_.semi_involutory,
                   "Ask for M^-1 = D1 M D2, with diagonal D1 and D2");
  command.add_flag("--semi-orthogonal", conditions_.semi_orthogonal,
                   "Ask for M^-T = D1 M D2, with diagonal D1 and D2");
  std::vector<std::string> objectives{"xors", "both", "serial"};
  if (builds) objectives.emplace_back("area-delay");
  add_choice(command, "--objective", objective_, objectives,
             std::string("Minimise the XORs of the layer, of it and its inverse, or of the serial datapath") +
                 (builds ? "; or area times delay in the library's cells" : ""));
  command.add_flag("--pareto", pareto_, "Find the lightest layer for each depth");
  command.add_flag(
      "--small-entries", small_entries_,
      "Rank the programs over a prime field by their additions, and then by their largest entry");
  limit_option_ = add_integer(command, "--limit", limit_, 1, kMaxListed,
                              fmt::format("How many matrices to list (default {})", default_limit));
}

AnySearchSpec SearchOptions::spec(const Invocation& invocation, bool count) const {
  if (field_.empty() && word_bits_ == 0)
    throw InputError("give --field, or --word-bits to leave the field free");
  const auto is_set = [](const std::string& text) { return !text.empty() && text != "all"; };
  const bool parameters = is_set(g_) || is_set(lambda_) || is_set(theta_);
  AnySearchSpec spec{word_bits_ == 0 ? field_or_default(invocation, field_) : AnyField(Field::prime(2)),
                     order_,
                     families_in(!family_.empty()                 ? family_
                                 : word_bits_ != 0 && !parameters ? "all"
                                                                  : "circulant",
                                 word_bits_ != 0)};
  spec.conditions = conditions_;
  if (branch_ != 0) spec.branch = branch_;
  if (parameters && spec.families[0] != Family::circulant)
    throw InputError("--g, --lambda and --theta belong to --family circulant");
  if (word_bits_ != 0 && is_set(lambda_) && lambda_ != "1")
    throw InputError(
        "a lambda other than 1 is an element of one field; give --field in place of --word-bits");
  if (is_set(g_)) spec.g = integer_argument("--g", g_, 1, INT32_MAX);
  if (is_set(lambda_)) spec.lambda = element_argument("--lambda", lambda_, spec.field);
  if (is_set(theta_))
    spec.theta = static_cast<int>(
        integer_argument("--theta", theta_, 0, (word_bits_ != 0 ? word_bits_ : spec.field.degree()) - 1));
  if (count && g_.empty()) spec.g = 1;
  if (count && lambda_.empty()) spec.lambda = 1;
  if (count && theta_.empty()) spec.theta = 0;
  return spec;
}

SearchRequest SearchOptions::request(const Invocation& invocation, const AnySearchSpec& wanted,
                                     const BudgetOptions& budget, bool count) const {
  const auto small = narrowed(wanted);
  if (!small) {
    const int bits = wanted.field.degree() * order_;
    const bool buildable = wanted.field.characteristic() == 2 && bits <= kMaxDenseBits;
    throw InputError(fmt::format("{} is past the limit of {} elements for {}{}", wanted.field.name(),
                                 Field::kMaxSize,
                                 count ? "an exact count of MDS matrices"
                                       : "a ranking by gates; search lists small entries there, without "
                                         "--objective, --cells, --max-depth, --branch and --pareto",
                                 buildable && !count ? ", and generate builds a matrix of that list" : ""));
  }
  const SearchSpec& spec = *small;
  const Costing costing{wants_area_delay() ? Objective::xors : static_cast<Objective>(objective_),
                        depth_.bound, depth_.least, Direction::forward, cells_.price};
  if ((count || spec.field.characteristic() != 2) &&
      (depth_.bound || depth_.least || cells_.given || costing.objective != Objective::xors)) {
    throw InputError(
        count ? "--count does not rank, so it takes no --objective, --cells or --max-depth"
              : "--objective, --cells and --max-depth count XOR gates, which needs characteristic 2");
  }
  Budget allowed = budget.budget(invocation);
  if (count && !budget.given()) allowed.amount = HUGE_VAL;
  return {spec,    word_bits_,    costing, count,  static_cast<std::size_t>(limit_),
          allowed, budget.seed(), false,   pareto_};
}

std::optional<ProgramRequest> SearchOptions::program_request(const Invocation& invocation,
                                                             const AnySearchSpec& wanted,
                                                             const BudgetOptions& budget) const {
  if (!is_odd_prime_field(wanted.field) || std::ranges::count(wanted.families, Family::program) == 0) {
    if (small_entries_) throw InputError("--small-entries belongs to --family program over a prime field");
    return std::nullopt;
  }
  if (wanted.families.size() > 1) throw InputError("over a prime field, --family program is searched alone");
  refuse_options_of_gates(invocation);
  for (const std::string option : {"--checkpoint", "--count", "--involutory", "--method", "--orthogonal",
                                   "--semi-involutory", "--semi-orthogonal", "--signed"}) {
    if (invocation.has_option(option))
      throw InputError("over a prime field, --family program takes no " + option);
  }
  return ProgramRequest{wanted.field, order_, small_entries_, limit(), budget.budget(invocation),
                        budget.seed()};
}

EntryRequest SearchOptions::entry_request(const Invocation& invocation, const AnySearchSpec& wanted,
                                          const BudgetOptions& budget, bool negatives) const {
  if (lambda_ == "all" || theta_ == "all")
    throw InputError(
        "small entries are sought for one --lambda and one --theta; give a value, or leave it out");
  return {wanted,        negatives,
          limit(),       budget.budget(invocation),
          budget.seed(), family_.empty() && g_.empty() && lambda_.empty() && theta_.empty()};
}

}  // namespace mdsforge::cli
