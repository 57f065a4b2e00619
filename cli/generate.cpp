
#include "mdsforge/flow/generate.hpp"
#include "cli/arguments.hpp"
#include "cli/budget_options.hpp"
#include "cli/build_options.hpp"
#include "cli/circuit_files.hpp"
#include "cli/prime_answers.hpp"
#include "cli/progress.hpp"
#include "mdsforge/base/error.hpp"

namespace mdsforge::cli {
namespace {

class GenerateCommand {
 public:
  explicit GenerateCommand(CLI::App& command)
      : subject_(command),
        output_(command),
        cells_(command),
        depth_(command),
        arrival_(command),
        budget_(command, 5) {
    add_text(command, "--basis", "B",
             "polynomial (default), normal, elements such as 1,2,6,14, or search: the lightest for each word",
             basis_);
    add_integer(command, "--copies", copies_, 1, kMaxWordBits,
                "The subfield construction: this many side by side, on wider words");
  }

  Exit run(const Invocation& invocation) const {
    const auto [layer, circuit, as_written, over_prime] = subject_.read(invocation, true, copies_);
    flow::GenerateParams params{output_.params(invocation), budget_.optimizer(invocation), depth_.least};
    params.optimizer.max_depth = depth_.bound;
    params.build.inputs = subject_.files();
    params.build.any_depth = depth_.lifted;
    params.optimizer.price = cells_.price;
    params.copies = copies_;
    params.observer = narrator(invocation, budget_.logs_progress());
    if (over_prime) {
      refuse_options_of_gates(invocation);
      output_.require();
      return output_.answer(invocation, flow::generate(*over_prime, params.build,
                                                       budget_.prime_optimizer(invocation), params.observer));
    }
    read_basis(layer, params);

    params.optimizer.arrival = arrival_.times(layer.bits.columns() * copies_, layer.word_bits * copies_);
    params.optimizer.start = circuit || params.basis != flow::Basis::polynomial ? circuit : as_written;
    output_.require();
    return output_.answer(invocation, flow::generate(layer, params));
  }

 private:
  void read_basis(const Layer& layer, flow::GenerateParams& params) const {
    if (basis_ == "polynomial" && layer.field() && layer.field().value().is_tower())
      throw InputError("a tower has its own basis, which is the default; leave --basis polynomial out");
    params.basis = basis_.empty() || basis_ == "polynomial" ? flow::Basis::polynomial
                   : basis_ == "normal"                     ? flow::Basis::normal
                   : basis_ == "search"                     ? flow::Basis::lightest
                                                            : flow::Basis::given;
    if (params.basis != flow::Basis::given || !layer.small_field()) return;
    const auto elements = list_argument(basis_);
    if (elements.size() < 2)
      choice_argument("--basis", basis_, {"polynomial", "normal", "search", "a list such as 1,2,6,14"});
    for (const std::string& element : elements)
      params.basis_elements.push_back(element_argument("--basis", element, layer.small_field().value()));
  }

  MatrixOrCircuit subject_;
  BuildOptions output_;
  CellsOption cells_;
  DepthOption depth_;
  ArrivalOption arrival_;
  BudgetOptions budget_;
  std::string basis_;
  int copies_ = 1;
};

}  // namespace

Action declare_generate(CLI::App& command) { return action_of<GenerateCommand>(command); }

}  // namespace mdsforge::cli
