#pragma once

#include "mdsforge/search/networks/word_program.hpp"

namespace mdsforge::networks {

/// A word program, stored as the few choices that its symmetries leave, with the moves of a walk over them.
///
/// A choice stands for a step on each wire of a run (see ProgramForm). A step that wraps round takes a
/// further power of L, like lambda in a consta-circulant. The symmetries make many minors equal. Without
/// them, too many minors must be nonzero by luck at order 8.
class ProgramSketch {
 public:
  /// Draws a program with more steps than it needs. The form must have at least two runs.
  ProgramSketch(const ProgramForm& form, Random& random);

  /// Writes out the whole program. Returns false if a level is past kMaxLevel.
  bool expand(WordProgram& program) const;

  /// The number of choices that can be dropped or rewired.
  [[nodiscard]] int length() const { return length_; }
  void drop(int choice);
  /// Changes which words are added, or in what order.
  void rewire(Random& random);
  void clear_multiplications();
  /// Puts one multiplication in, or takes one out.
  void multiply(Random& random);
  /// Turns a sum into a difference, or back. Only integers have a use for that.
  void negate(Random& random);
  /// Moves multiplications across one step. No minor becomes zero, or ceases to be.
  void shift_level(Random& random);

 private:
  struct Choice {
    WordStep step;          // Between runs.
    std::int8_t shift = 0;  // Wire k of the target takes wire k + shift of the source.
    bool subtracts = false;
  };

  [[nodiscard]] int runs() const { return form_.wires() / form_.turns; }
  [[nodiscard]] int pairs() const { return form_.mirrored ? runs() / 2 : 0; }
  [[nodiscard]] Choice random_choice(Random& random) const;
  void exchange_runs(int end, WordStep runs);
  void turn_run(int end, int run, int by);
  void move_choice(int from, int to);

  ProgramForm form_;
  int empty_;
  int length_;
  unsigned added_pairs_;  // In the middle, these pairs have a step, and the others change places.
  int twist_ = 0;
  bool twist_negates_ = false;
  std::array<Choice, kMaxWordSteps> choices_{};  // After the first `length_`, one for each pair.
};

}  // namespace mdsforge::networks
