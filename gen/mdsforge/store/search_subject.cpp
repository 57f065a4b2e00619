#include "mdsforge/store/search_subject.hpp"

#include "mdsforge/base/choices.hpp"
#include "mdsforge/design/design_spec.hpp"
#include "mdsforge/read/field_reader.hpp"

namespace mdsforge {

Json subject_of(const SearchRequest& request) {
  const SearchSpec& spec = request.spec;
  const Costing& costing = request.costing;
  Json families = Json::array();
  for (const Family family : spec.families) families.push_back(to_string(family));
  // The plan of a listing depends on its budget, and that of a count does not.
  const bool budgeted = !request.count;
  return {{"job", kJobOfSearch},
          {"count", request.count},
          {"word_bits", request.word_bits},
          {"field", spec.field.spec()},
          {"order", spec.order},
          {"family", families},
          {"g", or_null(spec.g)},
          {"lambda", or_null(spec.lambda)},
          {"theta", or_null(spec.theta)},
          {"involutory", spec.conditions.involutory},
          {"orthogonal", spec.conditions.orthogonal},
          {"semi_involutory", spec.conditions.semi_involutory},
          {"semi_orthogonal", spec.conditions.semi_orthogonal},
          {"objective", to_string(costing.objective)},
          {"cells", costing.price.wider},
          {"price", {costing.price.gate, costing.price.multiplexer}},
          {"max_depth", or_null(costing.max_depth)},
          {"least_depth", costing.least_depth},
          {"direction", to_string(costing.direction)},
          {"limit", budgeted ? request.limit : 1},
          {"time", budgeted && !request.budget.counted ? request.budget.amount : 0},
          {"effort", budgeted && request.budget.counted ? request.budget.amount : 0},
          {"seed", budgeted ? request.seed : 0},
          {"modules", request.keep_rotation},
          {"branch", !spec.wants_mds() ? Json(spec.least_branch()) : Json()},
          {"pareto", request.pareto ? Json(true) : Json()}};
}

SearchRequest request_of(const Checkpoint& checkpoint) {
  const Json& json = checkpoint.subject;
  return reading_stored(checkpoint.name, [&] {
    if (json.at("job") != kJobOfSearch)
      throw InputError("it is of " + printable(json.at("job").get<std::string>(), 200));
    std::vector<Family> families;
    for (const Json& name : json.at("family"))
      families.push_back(choice_named(name, Family::program, "family"));
    SearchRequest request{
        {read_field(json.at("field").get<std::string>()),
         json.at("order"),
         families,
         unless_null<std::int64_t>(json.at("g")),
         unless_null<Element>(json.at("lambda")),
         unless_null<int>(json.at("theta")),
         {json.at("involutory"), json.at("orthogonal"), json.at("semi_involutory"),
          json.at("semi_orthogonal")},
         unless_null<int>(json.value("branch", Json()))},
        json.at("word_bits"),
        {choice_named(json.at("objective"), Objective::serial, "objective"),
         unless_null<int>(json.at("max_depth")),
         json.at("least_depth"),
         choice_named(json.value("direction", "forward"), Direction::both, "direction"),
         {json.at("price").at(0), json.at("price").at(1), json.at("cells")}},
        json.at("count"),
        json.at("limit"),
        json.at("effort") > 0 ? Budget::effort(json.at("effort")) : Budget::seconds(json.at("time")),
        json.at("seed"),
        json.at("modules"),
        json.value("pareto", Json()) == true};
    request.costing.price.check();
    return request;
  });
}

}  // namespace mdsforge
