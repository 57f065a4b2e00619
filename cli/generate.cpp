#include <fmt/format.h>

#include "cli/arguments.hpp"
#include "cli/design_output.hpp"
#include "cli/matrix_options.hpp"
#include "cli/progress.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/search/search.hpp"

namespace mdsforge::cli {
namespace {

// Of the first few normal bases, the one in which the matrix has fewest ones.
Construction in_normal_basis(const Matrix& matrix) {
  constexpr std::size_t kMostBasesTried = 64;
  auto bases = normal_bases(matrix.field());
  bases.resize(std::min(bases.size(), kMostBasesTried));
  std::optional<Construction> best;
  for (const Row& basis : bases) {
    Construction built = in_common_basis(matrix, basis_matrix(matrix.field(), basis));
    if (!best || built.bits().direct_xors() < best->bits().direct_xors()) best = std::move(built);
  }
  return best.value();
}

class GenerateCommand {
 public:
  explicit GenerateCommand(CLI::App& command)
      : matrix_(command), output_(command), depth_(command), arrival_(command), budget_(command, 5) {
    add_matrix_argument(command, argument_);
    add_text(command, "--basis", "B",
             "polynomial (default), normal, elements such as 1,2,6,14, or search: the lightest for each word",
             basis_);
    add_integer(command, "--copies", copies_, 1, kMaxWordBits,
                "The subfield construction: this many side by side, on wider words");
    add_text(command, "--from", "FILE", "A circuit of the layer to improve", from_);
  }

  Exit run(const Invocation& invocation) {
    Layer layer =
        DesignSpec(matrix_.layer(matrix_.read(invocation, argument_), true), output_.hardware()).layer();
    DesignParams params{budget_.optimizer(invocation)};
    params.optimizer.max_depth = depth_.bound;
    const bool rebuilt = basis_ != "polynomial" || copies_ > 1;
    if (rebuilt && !layer.matrix) throw InputError("--basis and --copies need a matrix over a field");
    if (layer.word_bits * copies_ > kMaxWordBits)
      throw InputError(fmt::format("--copies makes words past the limit of {} bits", kMaxWordBits));
    if (basis_ == "search" && !from_.empty())
      throw InputError("--basis search changes the bits, so it takes no --from");
    if (basis_ == "search" && arrival_.given())
      throw InputError("--basis search changes the bits, so it takes no --arrival");
    output_.check_depth_bound(depth_.bound || depth_.least);
    if (rebuilt && basis_ != "search") layer = in_copies(in_given_basis(*layer.matrix));
    params.optimizer.arrival = arrival_.times(layer);
    if (!from_.empty()) params.optimizer.start = read_circuit_to_improve(invocation, from_, layer.bits);
    output_.prepare(invocation, layer.width() * (basis_ == "search" ? copies_ : 1),
                    params.optimizer.workers.threads);
    if (basis_ == "search") layer = in_lightest_bases(invocation, layer.matrix.value(), params);
    return output_.build(invocation, layer, params, depth_.least, budget_.logs_progress());
  }

 private:
  [[nodiscard]] Layer in_copies(Construction built) const {
    built.copies = copies_;
    return Layer::built_by(built);
  }

  [[nodiscard]] Construction in_given_basis(const Matrix& matrix) const {
    if (basis_ == "polynomial") return in_common_basis(matrix, BitMatrix::identity(matrix.field().degree()));
    if (basis_ == "normal") return in_normal_basis(matrix);
    const auto elements = list_argument(basis_);
    if (elements.size() < 2)
      choice_argument("--basis", basis_, {"polynomial", "normal", "search", "a list such as 1,2,6,14"});
    Row basis;
    for (const std::string& element : elements)
      basis.push_back(element_argument("--basis", element, matrix.field()));
    return in_common_basis(matrix, basis_matrix(matrix.field(), basis));
  }

  // Spends most of the optimiser's budget, and leaves it the circuit found as its start.
  Layer in_lightest_bases(const Invocation& invocation, const Matrix& matrix, DesignParams& params) const {
    constexpr double kShare = 0.8;
    OptimizeParams& optimizer = params.optimizer;
    if (!matrix.inverse()) throw InputError("--basis search needs an invertible matrix");
    const Progress progress(invocation, "searching the bases", budget_.logs_progress());
    Candidate best = lightest_bases(
        matrix, Costing{Objective::xors, depth_.bound, depth_.least}.built_in(output_.hardware().direction),
        optimizer.budget.share(kShare), optimizer.seed, optimizer.workers);
    best.built.copies = copies_;
    optimizer.start = whole_network(best);
    params.inverse = whole_inverse(best);
    optimizer.budget = optimizer.budget.share(1 - kShare);
    return Layer::built_by(best.built);
  }

  MatrixOptions matrix_;
  DesignOutput output_;
  DepthOption depth_;
  ArrivalOption arrival_;
  BudgetOptions budget_;
  std::string argument_;
  std::string basis_ = "polynomial";
  std::string from_;
  int copies_ = 1;
};

}  // namespace

Action declare_generate(CLI::App& command) { return action_of<GenerateCommand>(command); }

}  // namespace mdsforge::cli
