#include "extensions/sql/sqlite/search_plans.hpp"

#include <cmath>

namespace quadrille::sql {
namespace {

using Test = Condition::Test;

/// Conditions, each with the number of its constraint in SQLite's request.
struct Offer {
  std::vector<Condition> conditions;
  std::vector<int> constraints;

  void add(Condition condition, int constraint) {
    conditions.push_back(std::move(condition));
    constraints.push_back(constraint);
  }
};

std::optional<Test> test_of(sqlite3_index_info& request, int constraint) {
  switch (request.aConstraint[constraint].op) {
    case SQLITE_INDEX_CONSTRAINT_EQ:
      return sqlite3_vtab_in(&request, constraint, -1) != 0 ? Test::in : Test::equal;
    case SQLITE_INDEX_CONSTRAINT_IS:
    case SQLITE_INDEX_CONSTRAINT_ISNULL:
      return Test::is;
    case SQLITE_INDEX_CONSTRAINT_GT:
    case SQLITE_INDEX_CONSTRAINT_GE:
      return Test::at_least;
    case SQLITE_INDEX_CONSTRAINT_LT:
    case SQLITE_INDEX_CONSTRAINT_LE:
      return Test::at_most;
    default:
      return std::nullopt;
  }
}

/// A constraint as a condition, if an index can do anything with it.
std::optional<Condition> condition_of(sqlite3_index_info& request, int constraint,
                                      const Definition& table) {
  const auto& offered = request.aConstraint[constraint];
  const std::optional<Test> test = test_of(request, constraint);
  const auto field = static_cast<std::size_t>(offered.iColumn);
  if (offered.usable == 0 || !test || field >= table.fields.size() ||
      table.fields[field].is_hidden() ||
      sqlite3_stricmp(sqlite3_vtab_collation(&request, constraint), "BINARY") != 0) {
    return std::nullopt;
  }
  Condition condition{field, *test};
  sqlite3_value* constant = nullptr;
  if (offered.op == SQLITE_INDEX_CONSTRAINT_ISNULL) {
    condition.values = {Null()};
  } else if (*test != Test::in &&
             sqlite3_vtab_rhs_value(&request, constraint, &constant) == SQLITE_OK) {
    condition.values = {read_value(constant)};
  }
  const Field::Role role = table.fields[field].role;
  if ((condition.is_range() && role != Field::Role::object) ||
      (condition.wants_null() && role != Field::Role::graph)) {
    return std::nullopt;
  }
  return condition;
}

/// What EXPLAIN QUERY PLAN shows, such as `vendor=? AND price>=?`.
std::string describe_search(const Offer& offer, const Definition& table) {
  constexpr std::array tests{"=?", " IS ?", " IN (?)", ">=?", "<=?"};
  std::string text;
  for (const Condition& condition : offer.conditions) {
    text += (text.empty() ? "" : " AND ") + table.fields[condition.field].name +
            tests.at(static_cast<std::size_t>(condition.test));
  }
  return text;
}

}  // namespace

void SearchPlans::offer(sqlite3_index_info& request, Table& table,
                        const std::shared_ptr<Reader>& reader) {
  Offer singles;
  Offer lists;
  for (int constraint = 0; constraint < request.nConstraint; ++constraint) {
    if (std::optional<Condition> condition =
            condition_of(request, constraint, table.definition())) {
      (condition->test == Test::in ? lists : singles).add(std::move(*condition), constraint);
    }
  }
  // A list is looked up anew for each search, so at most one is taken, and only if it pays.
  Offer best = singles;
  Estimate estimate = table.estimate(reader, best.conditions);
  for (std::size_t list = 0; list < lists.conditions.size(); ++list) {
    Offer candidate = singles;
    candidate.add(lists.conditions[list], lists.constraints[list]);
    Estimate with_list = table.estimate(reader, candidate.conditions);
    if (with_list.rows < estimate.rows && with_list.cost <= estimate.cost) {
      best = std::move(candidate);
      estimate = with_list;
    }
  }

  // No constraint is marked as omitted, because a search may yield too much.
  for (std::size_t argument = 0; argument < best.constraints.size(); ++argument) {
    request.aConstraintUsage[best.constraints[argument]].argvIndex = static_cast<int>(argument) + 1;
    if (best.conditions[argument].test == Test::in) {
      sqlite3_vtab_in(&request, best.constraints[argument], 1);
    }
  }
  request.estimatedRows = std::max<sqlite3_int64>(1, std::llround(estimate.rows));
  request.estimatedCost = estimate.cost;
  request.idxStr = sqlite3_mprintf("%s", describe_search(best, table.definition()).c_str());
  request.needToFreeIdxStr = 1;
  request.idxNum = number_of(std::move(best.conditions));
}

int SearchPlans::number_of(std::vector<Condition> conditions) {
  for (Condition& condition : conditions) {
    condition.values.clear();
  }
  auto plan = std::find(plans_.begin(), plans_.end(), conditions);
  if (plan == plans_.end()) {
    plan = plans_.insert(plan, std::move(conditions));
  }
  return static_cast<int>(plan - plans_.begin());
}

std::vector<Condition> SearchPlans::conditions(int plan,
                                               std::span<sqlite3_value*> arguments) const {
  std::vector<Condition> conditions = plans_.at(plan);
  for (std::size_t index = 0; index < conditions.size(); ++index) {
    std::vector<Value>& values = conditions[index].values;
    if (conditions[index].test != Test::in) {
      values.push_back(read_value(arguments[index]));
      continue;
    }
    sqlite3_value* member = nullptr;
    int status = sqlite3_vtab_in_first(arguments[index], &member);
    for (; status == SQLITE_OK; status = sqlite3_vtab_in_next(arguments[index], &member)) {
      values.push_back(read_value(member));
    }
    if (status != SQLITE_DONE) {
      throw LimitError(std::string("cannot read an IN list: ") + sqlite3_errstr(status));
    }
  }
  return conditions;
}

}  // namespace quadrille::sql
