#pragma once

#include <boost/container/static_vector.hpp>
#include <cstdint>
#include <string>

#include "mdsforge/search/networks/explorer.hpp"
#include "mdsforge/search/networks/multiplier.hpp"

namespace mdsforge::networks {

/// A step x_target += L^power x_source. It is built as L^a x_target + L^b x_source, which is L^a times the
/// new x_target: each word is held times whatever power was last convenient, its level.
struct WordStep {
  std::int8_t target = 0;
  std::int8_t source = 0;
  std::int8_t target_level = 0;  ///< a
  std::int8_t source_level = 0;  ///< b

  [[nodiscard]] int power() const { return source_level - target_level; }
};

inline constexpr int kMaxWordSteps = 64;
/// No level is further from 0.
inline constexpr int kMaxLevel = 31;

/// What all the programs of one search have in common.
struct ProgramForm {
  int order = 4;
  /// The wires come in runs of this length. Rotating every run by one wire leaves the program as it is, up to
  /// powers of L.
  int turns = 1;
  /// The program goes through its steps, mixes the runs in pairs, and goes back, so it is an involution.
  bool mirrored = false;
  /// There is one wire more than words. It starts empty, so that the first step onto it is a free copy, and
  /// the last wire is dropped at the end. Such a program can take fewer multiplications, but cannot be run
  /// backwards.
  bool spare = false;

  [[nodiscard]] int wires() const { return order + (spare ? 1 : 0); }
  /// Whether no turn maps this set of words, given by its bits, to a lesser one.
  [[nodiscard]] bool is_first_of_its_turns(unsigned set) const;
};

/// A program of in-place steps on words. A word comes in at the level of its first step, and goes out at that
/// of its last. Neither level changes whether the layer is MDS.
struct WordProgram {
  ProgramForm form{};
  int empty = form.order;  ///< The words come in on the other wires.
  boost::container::static_vector<WordStep, kMaxWordSteps> steps{};
  /// The wire of each output word.
  std::array<std::int8_t, kMaxProgramOrder> outputs{0, 1, 2, 3, 4, 5, 6, 7};
  std::uint64_t subtractions = 0;  ///< Over the integers, the steps that subtract, by their bits.

  /// The steps that take gates.
  [[nodiscard]] int sums() const { return static_cast<int>(steps.size()) - (form.spare ? 1 : 0); }
  /// Whether a spare wire, if there is one, is of use: its first step is a copy, and the value that is
  /// dropped in the end has been read and is another one.
  [[nodiscard]] bool uses_all_wires() const;
  /// Counts the uses of L and its inverse. A value needs one for each level between its lowest and highest
  /// use.
  [[nodiscard]] int multiplications() const;
  /// The depth in gates, if any power of L took one level.
  [[nodiscard]] int depth() const;
  /// Builds the network, with a gate for each bit of each step, and L's gates for each multiplication.
  [[nodiscard]] XorNetwork lowered(const Multiplier& multiplier) const;
  /// Prints the steps with their multiplications, such as "x0 = L(x0) + L^-1(x2)", and then the outputs.
  [[nodiscard]] std::vector<std::string> lines() const;
};

}  // namespace mdsforge::networks
