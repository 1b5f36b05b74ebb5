#include "planner/patterns/stars.hpp"

namespace quadrille::planner {
namespace {

/// A way into a star: by scanning its tables, by looking its subject up, or by matching one arm in
/// an index and then looking up the subjects that it finds.
struct StarAccess {
  enum class Kind : std::uint8_t { scan, lookup, through_arm };

  Kind kind = Kind::lookup;
  std::size_t arm = 0;
  double cost = std::numeric_limits<double>::infinity();
};

double lookup_cost(std::size_t arms) {
  return arms == 0 ? 0 : cost::look_up_row + static_cast<double>(arms) * cost::emit_row;
}

StarAccess choose_access(const Unit& unit, const Estimate& input, bool is_located, bool can_scan) {
  const auto& star = std::get<StarUnit>(unit.content);
  const std::size_t arms = star.required.size() + star.optional.size();
  StarAccess best;
  const auto consider = [&](StarAccess access) { best = access.cost < best.cost ? access : best; };
  if (is_located) {
    return {StarAccess::Kind::lookup, 0, input.rows * lookup_cost(arms)};
  }
  for (std::size_t arm = 0; arm < star.required.size(); ++arm) {
    const Atom& atom = star.required[arm];
    consider(
        {StarAccess::Kind::through_arm, arm,
         atom_cost(atom, input) + input.rows_joined_with(atom.estimate) * lookup_cost(arms - 1)});
  }
  // Where nothing narrows any arm, a scan is the plan even if the table is tiny.
  const bool is_narrowed =
      input.shares_variable_with(unit.estimate) ||
      std::any_of(star.required.begin(), star.required.end(),
                  [](const Atom& atom) { return !atom.quad[object_position].is_variable(); });
  const double scan_cost = std::max(input.rows, 1.0) * star.scan_cost;
  if (can_scan && arms > 1 &&
      (scan_cost < best.cost ||
       (!is_narrowed && scan_cost < best.cost + 4 * cost::start_pipeline))) {
    return {StarAccess::Kind::scan, 0, std::min(scan_cost, best.cost)};
  }
  return best;
}

Arm make_arm(const Atom& atom, bool is_optional, StandIns& stand_ins, Planning& planning) {
  const Id predicate = atom.quad[predicate_position].constant;
  const Operand& object = atom.quad[object_position];
  return {.predicate = predicate,
          .object = stand_ins.unbound(object),
          .is_optional = is_optional,
          .has_strays = planning.statistics.strays(predicate, object.constant) > 0};
}

Star make_star(std::span<const Atom> required, std::span<const Atom> optional, const Bounds& bounds,
               StandIns& stand_ins, Planning& planning) {
  const Atom& first = required.empty() ? optional.front() : required.front();
  Star star{stand_ins.unrepeated(first.quad[graph_position]), first.quad[subject_position]};
  if (!(star.subject == star.graph)) {
    stand_ins.unrepeated(star.subject);
  }
  for (const Atom& atom : required) {
    Arm& arm = star.arms.emplace_back(make_arm(atom, false, stand_ins, planning));
    const auto range = bounds.find(atom.quad[object_position].variable);
    if (arm.object.is_variable() && range != bounds.end()) {
      arm.bounds = range->second;
    }
  }
  for (const Atom& atom : optional) {
    star.arms.push_back(make_arm(atom, true, stand_ins, planning));
  }
  return star;
}

void bind_star(const Star& star, PipelineBuilder& builder) {
  builder.bind(star.graph);
  builder.bind(star.subject);
  for (const Arm& arm : star.arms) {
    if (arm.is_optional) {
      builder.scope().possible.add(arm.object.variable);
      builder.scope().estimate.set_domain(arm.object.variable, builder.rows());
    } else {
      builder.bind(arm.object);
    }
  }
}

}  // namespace

double star_cost(const Unit& unit, const Estimate& input) {
  const std::array<Operand, 4>& quad = std::get<StarUnit>(unit.content).required.front().quad;
  const auto is_bound = [&](const Operand& operand) {
    return !operand.is_variable() || input.binds(operand.variable);
  };
  const bool has_subject = is_bound(quad[subject_position]);
  return choose_access(unit, input, has_subject && is_bound(quad[graph_position]), !has_subject)
      .cost;
}

void add_star(const Unit& unit, const Bounds& bounds, PipelineBuilder& builder) {
  const auto& content = std::get<StarUnit>(unit.content);
  std::vector<Atom> required = content.required;
  const Operand graph = required.front().quad[graph_position];
  const Operand subject = required.front().quad[subject_position];
  const bool can_scan = subject.is_variable() && !(subject == graph) &&
                        !builder.scope().possible.contains(subject.variable);
  const Estimate input = builder.scope().estimate;
  const StarAccess access = choose_access(
      unit, input, builder.is_certain(subject) && builder.is_certain(graph), can_scan);

  if (access.kind == StarAccess::Kind::scan) {
    std::swap(required.front(), required[content.anchor]);
  } else if (access.kind == StarAccess::Kind::through_arm) {
    add_atom(required[access.arm], builder);
    required.erase(required.begin() + static_cast<std::ptrdiff_t>(access.arm));
    if (required.empty() && content.optional.empty()) {
      return;
    }
  }
  StandIns stand_ins(builder);
  const Star star = make_star(required, content.optional, bounds, stand_ins, builder.planning());
  const double lookups = builder.rows();
  builder.scope().estimate = input.joined_with(unit.estimate);
  if (access.kind == StarAccess::Kind::scan) {
    builder.add(TableScan{star, content.tables}, access.cost);
  } else {
    builder.add(TableLookup{star}, lookups * lookup_cost(star.arms.size()));
  }
  bind_star(star, builder);
  stand_ins.finish();
}

void add_optional_arms(std::vector<Atom> optional, PipelineBuilder& builder) {
  while (!optional.empty()) {
    const Operand subject = optional.front().quad[subject_position];
    const auto others = std::stable_partition(optional.begin(), optional.end(), [&](auto& atom) {
      return atom.quad[subject_position] == subject;
    });
    StandIns stand_ins(builder);
    const Star star = make_star({}, {optional.begin(), others}, {}, stand_ins, builder.planning());
    builder.add(TableLookup{star}, builder.rows() * lookup_cost(star.arms.size()));
    bind_star(star, builder);
    optional.erase(optional.begin(), others);
  }
}

}  // namespace quadrille::planner
