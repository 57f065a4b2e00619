#pragma once

#include <boost/container_hash/hash.hpp>
#include <optional>
#include <unordered_map>

#include "mdsforge/prove/affine.hpp"
#include "mdsforge/prove/comb_proof.hpp"

namespace mdsforge {

/// Unrolls several clocks of a sequential netlist into combinational logic on the bits of one vector x. The
/// registers start unknown, and an input is unknown in any clock in which it is not driven. Whatever is
/// proved of the result therefore holds from any state, and with any data before and after.
class Unrolling {
 public:
  using Nets = std::vector<int>;

  /// `clock` is a net of `source`, which must outlive this.
  Unrolling(const Netlist& source, int width_of_x, std::optional<int> clock);

  /// The nets of the result that carry some bits of x.
  [[nodiscard]] Nets part_of_x(int first, std::size_t count) const;

  /// Gives the registers the values of their asynchronous reset. Call it before the first clock.
  void reset();

  /// Gives a port of the source these values during the present clock.
  void drive(const Nets& port, const Nets& values);
  /// Gives a port of the source a constant value during the present clock.
  void hold(const Nets& port, const BitVector& value);
  /// The values on a port of the source. Nothing more may be driven in this clock.
  Nets read(const Nets& port);
  /// Reads a port, and appends its values to the result's output y.
  void add_to_y(const Nets& port);
  /// Goes on to the next clock.
  void advance();

  /// Returns the logic from x to y, with `offset` added to y if it is given.
  CombLogic finish(const BitVector& offset = {});

 private:
  using Gate = Netlist::Gate;

  void begin_clock();
  void settle();
  int unknown(const std::string& cause);
  int gate(Gate::Kind kind, int a, int b, int select);

  const Netlist& source_;
  std::optional<int> clock_;
  Netlist result_;
  Nets x_;
  Nets y_;
  int clock_net_;
  Nets values_;  // The result's net for each net of the source, in the present clock.
  Nets state_;   // The result's net for each register.
  bool settled_ = false;
  // One net for each cause. That is enough, since unknown values never cancel.
  std::map<std::string, int> unknowns_;
  // The output of each gate so far, by its kind and operands.
  std::unordered_map<std::array<int, 4>, int, boost::hash<std::array<int, 4>>> made_;
};

/// The cone of influence of some outputs: the nets that they depend on, also through registers, while some
/// inputs are held constant.
struct Cone {
  std::vector<bool> nets;
  bool has_registers = false;
  int xors = 0;  ///< The number of XOR gates in it whose inputs both vary.

  Cone(const Netlist& netlist, const AffineValues::Held& held, const std::vector<int>& ends);
  [[nodiscard]] bool has_any(const std::vector<int>& port) const;
};

}  // namespace mdsforge
