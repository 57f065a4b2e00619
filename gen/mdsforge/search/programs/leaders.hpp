#pragma once

#include <map>

#include "mdsforge/search/program_search.hpp"

namespace mdsforge::programs {

/// The best programs so far. Of those that are equal in all their figures, it keeps the first.
class Leaders {
 public:
  explicit Leaders(const ProgramRequest& request) : request_(request) {}

  /// Whether a program with these figures would join.
  [[nodiscard]] bool wants(const OperationCount& count, double largest) const {
    const Rank rank = rank_of(count, largest);
    return !programs_.contains(rank) &&
           (programs_.size() < request_.limit || rank < programs_.rbegin()->first);
  }

  /// Its matrix must have been proved MDS.
  void add(const PrimeProgram& program) {
    programs_.emplace(rank_of(program.count(), largest_entry(program.matrix(request_.field)).get_d()),
                      program);
    if (programs_.size() > request_.limit) programs_.erase(std::prev(programs_.end()));
  }

  [[nodiscard]] std::vector<PrimeProgram> list() const {
    std::vector<PrimeProgram> list;
    list.reserve(programs_.size());
    for (const auto& [rank, program] : programs_) list.push_back(program);
    return list;
  }

 private:
  using Rank = std::tuple<int, double, int>;

  [[nodiscard]] Rank rank_of(const OperationCount& count, double largest) const {
    return request_.small_entries ? Rank(count.additions, largest, count.price())
                                  : Rank(count.price(), largest, count.additions);
  }

  const ProgramRequest& request_;
  std::map<Rank, PrimeProgram> programs_;
};

/// Each spends the meter on one kind of layer.
void search_word_programs(const ProgramRequest& request, Leaders& leaders, Random& random, Meter& meter);
void search_circulants(const ProgramRequest& request, Leaders& leaders, Random& random, Meter& meter);

}  // namespace mdsforge::programs
