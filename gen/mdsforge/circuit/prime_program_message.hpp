#pragma once

#include <nlohmann/json.hpp>

#include "mdsforge/circuit/prime_program.hpp"

namespace mdsforge {

/// How a program travels between ranks.
inline void to_json(nlohmann::json& json, const PrimeProgram& program) {
  json = {program.inputs, program.outputs, nlohmann::json::array()};
  for (const auto& [kind, left, right, factor] : program.steps)
    json[2].push_back({kind, left, right, factor.get_str()});
}

inline void from_json(const nlohmann::json& json, PrimeProgram& program) {
  program = {json[0], {}, json[1]};
  for (const nlohmann::json& step : json[2])
    program.steps.push_back({step[0], step[1], step[2], Integer(step[3].get<std::string>())});
}

}  // namespace mdsforge
