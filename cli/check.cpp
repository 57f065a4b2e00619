#include "mdsforge/flow/check.hpp"

#include <fmt/format.h>

#include "cli/arguments.hpp"
#include "cli/check_answer.hpp"
#include "cli/matrix_options.hpp"
#include "cli/run_options.hpp"
#include "cli/search_answer.hpp"
#include "mdsforge/algebra/erasures.hpp"
#include "mdsforge/base/error.hpp"

namespace mdsforge::cli {
namespace {

class CheckCommand {
 public:
  explicit CheckCommand(CLI::App& command) : matrix_(command), budget_(command, 10), run_(command, false) {
    add_matrix_argument(command, argument_);
    command.add_flag("--powers", powers_,
                     "Also list the Hadamard powers, which raise each entry to the power p^s");
    command.add_flag(
        "--systematic", systematic_,
        "Take MATRIX as a code's whole generator matrix, and check the part that makes the parity symbols");
    add_integer(command, "--sboxes", sboxes_, 1, kMaxBinarySide,
                "Look for subspace trails of rounds in which only so many words, the first, have an S-box")
        ->excludes("--systematic");
    add_matrix_format(command, format_);
  }

  Exit run(const Invocation& invocation) const {
    MatrixReading reading = matrix_.read(invocation, argument_, {.words = true, .several_lines = true});
    if ((powers_ || systematic_ || sboxes_ > 0) && !(reading.matrix && reading.matrix->field().is_field()))
      throw InputError(fmt::format("{} needs a matrix over a field", powers_       ? "--powers"
                                                                     : systematic_ ? "--systematic"
                                                                                   : "--sboxes"));
    if (reading.matrix && sboxes_ > 0 && !(reading.matrix->square() && sboxes_ <= reading.matrix->rows()))
      throw InputError("--sboxes needs a square matrix with at least as many words as S-boxes");
    const Meter meter(budget_.budget(invocation));
    const auto& matrix = reading.matrix;
    if (matrix && systematic_) {
      std::optional<AnyMatrix> parity;
      if (Meter own(meter.left()); !finishes([&] { parity = parity_part(*matrix, &own); }))
        return answer_with(invocation, answer_unfinished(*matrix), Answer::unknown);
      if (!parity) return answer_with(invocation, answer_undetermined(*matrix), Answer::no);
      reading = {parity};
    } else if (matrix && matrix->field().is_field() && starts_with_identity(*matrix)) {
      invocation.note(
          "note: this starts with the identity; if it is a code's whole generator matrix, give --systematic");
    }
    const flow::RunParams params = run_.params(invocation, budget_);
    const Layer layer = matrix ? Layer() : matrix_.layer(reading, true);
    Properties properties =
        matrix ? flow::check(*matrix, meter.left().share(sboxes_ > 0 ? kShareBesideTrails : 1), params)
               : flow::check(layer.bits, layer.word_bits, meter.left(), params);
    properties.square &= !systematic_;
    CheckAnswer found = matrix ? answer_check(reading, properties, sboxes_, meter)
                               : answer_check(layer, properties, invocation.json);
    if (powers_) add_powers(found, *matrix, properties, Meter(meter.left()), invocation.json);
    if (format_) {
      found.json["formatted"] = found.text =
          format_matrix(matrix ? *matrix : widened(over_gf2(layer.bits)), *format_);
    }
    return answer_with(invocation, found, properties.verdict.mds, format_.has_value());
  }

 private:
  // The minors of a large matrix would take the whole budget, and leave none for its trails.
  static constexpr double kShareBesideTrails = 0.5;

  static Exit answer_with(const Invocation& invocation, const CheckAnswer& found, Answer mds,
                          bool is_file = false) {
    invocation.answer(found.text, found.json, is_file);
    return mds == Answer::yes ? Exit::done : mds == Answer::no ? Exit::no : Exit::out_of_budget;
  }

  MatrixOptions matrix_;
  BudgetOptions budget_;
  RunOptions run_;
  std::string argument_;
  bool powers_ = false;
  bool systematic_ = false;
  int sboxes_ = 0;
  std::optional<MatrixFormat> format_;
};

}  // namespace

Action declare_check(CLI::App& command) { return action_of<CheckCommand>(command); }

}  // namespace mdsforge::cli
