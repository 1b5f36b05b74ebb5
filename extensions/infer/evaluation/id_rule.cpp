#include "extensions/infer/evaluation/id_rule.hpp"

namespace quadrille::infer {

IdQuad IdPattern::constants() const {
  return {no_id, operands[1].constant, operands[2].constant, operands[3].constant};
}

bool IdPattern::matches(const IdQuad& quad) const {
  const auto agree = [](Id first, Id second) {
    return first == second || first == no_id || second == no_id;
  };
  for (std::size_t position = subject_position; position < quad.size(); ++position) {
    if (!agree(operands[position].constant, quad[position])) {
      return false;
    }
    for (std::size_t earlier = subject_position; earlier < position; ++earlier) {
      if (operands[earlier] == operands[position] && !agree(quad[earlier], quad[position])) {
        return false;
      }
    }
  }
  return true;
}

planner::VariableSet IdPattern::variables() const {
  planner::VariableSet found;
  for (const planner::Operand& operand : std::span(operands).subspan(subject_position)) {
    if (operand.is_variable()) {
      found.add(operand.variable);
    }
  }
  return found;
}

IdRule::IdRule(const Rule& source, dictionary::TermWriter& terms) : rule(&source) {
  const auto operand_of = [&](const PatternTerm& term) {
    const auto* variable = std::get_if<Variable>(&term);
    return variable != nullptr
               ? planner::Operand::of(*variable)
               : planner::Operand::of(terms.intern(rdf::view_of(std::get<Term>(term)), {}));
  };
  const auto resolve = [&](const std::vector<TriplePattern>& triples,
                           std::vector<IdPattern>& patterns) {
    for (const auto& [subject, predicate, object] : triples) {
      patterns.push_back({{planner::Operand::of(source.graph), operand_of(subject),
                           operand_of(predicate), operand_of(object)}});
    }
  };
  resolve(source.premises, premises);
  resolve(source.absences, absences);
  resolve(source.conclusions, conclusions);
  for (const IdPattern& premise : premises) {
    bound.add(premise.variables());
  }
  for (const Computed& computed : source.computed) {
    bound.add(computed.variable);
  }
}

}  // namespace quadrille::infer
