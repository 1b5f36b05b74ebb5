#include "extensions/search/guard/anchoring.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "extensions/search/vocabulary/terms.hpp"
#include "parser/algebra/traverse.hpp"
#include "planner/analysis/analysis.hpp"
#include "quadrille/error.hpp"

namespace quadrille::search {
namespace {

using algebra::PatternTerm;

/// Patterns, each as the variables and the resources at its ends.
class Connections {
 public:
  explicit Connections(const SearchQuery& query) : query_(query) {}

  void add(const PatternTerm& subject, const PatternTerm& middle, const PatternTerm& object) {
    const auto* property = std::get_if<Term>(&middle);
    const auto* constant = std::get_if<Term>(&object);
    // Two things are not linked by being of one class, or by having one value.
    const bool is_mere_value =
        constant != nullptr &&
        (constant->is_literal() || (property != nullptr && *property == terms().type));
    Link& link = links_.emplace_back(
        Link{query_.text_of(subject) +
             (property != nullptr && !property->is_iri() ? " ... "
                                                         : ' ' + query_.text_of(middle) + ' ') +
             query_.text_of(object)});
    link.ends = {key_of(subject)};
    if (!is_mere_value) {
      link.ends.push_back(key_of(object));
    }
    for_each_variable(object, [&](Variable variable) { link.ends.push_back(key_of(variable)); });
  }

  void equate(Variable variable, const PatternTerm& term) {
    links_.push_back({"", {key_of(variable), key_of(term)}});
  }

  [[nodiscard]] bool has_pattern() const {
    return std::ranges::any_of(links_, [](const Link& link) { return !link.text.empty(); });
  }

  /// The first pattern from which no chain of others leads to the main resource.
  [[nodiscard]] std::optional<std::string> stray() const {
    std::multimap<std::string, const Link*> by_end;
    for (const Link& link : links_) {
      for (const std::string& end : link.ends) {
        by_end.emplace(end, &link);
      }
    }
    std::set<const Link*> reached;
    for (std::vector<std::string> waiting{key_of(query_.main)}; !waiting.empty();) {
      const auto [first, last] = by_end.equal_range(waiting.back());
      waiting.pop_back();
      for (auto entry = first; entry != last; ++entry) {
        if (reached.insert(entry->second).second) {
          waiting.insert(waiting.end(), entry->second->ends.begin(), entry->second->ends.end());
        }
      }
      by_end.erase(first, last);
    }
    const auto link = std::ranges::find_if(
        links_, [&](const Link& each) { return !each.text.empty() && !reached.contains(&each); });
    return link != links_.end() ? std::optional(link->text) : std::nullopt;
  }

 private:
  struct Link {
    std::string text;
    std::vector<std::string> ends;
  };

  [[nodiscard]] std::string key_of(const PatternTerm& term) const {
    const auto* variable = std::get_if<Variable>(&term);
    return variable != nullptr ? std::to_string(static_cast<std::uint32_t>(*variable))
                               : query_.text_of(term);
  }

  const SearchQuery& query_;
  std::vector<Link> links_;
};

/// Adds the IRIs that a condition such as `?p = :a || ?p IN (:b, :c)` leaves a variable. False if
/// it is no such list.
bool list_properties(const algebra::Expression& condition, Variable variable,
                     std::vector<Term>& properties) {
  using algebra::Function;
  const auto* call = std::get_if<algebra::Call>(&condition.node);
  if (call == nullptr) {
    return false;
  }
  const auto lists = [&](const algebra::Expression& operand) {
    return list_properties(operand, variable, properties);
  };
  if (call->function == Function::logical_or || call->function == Function::logical_and) {
    return call->function == Function::logical_or ? std::ranges::all_of(call->arguments, lists)
                                                  : std::ranges::any_of(call->arguments, lists);
  }
  std::size_t constants = 0;
  const bool is_list = call->function == Function::equal || call->function == Function::same_term ||
                       call->function == Function::in;
  if (!is_list || !planner::mentioned_variables(condition).contains(variable)) {
    return false;
  }
  for (const algebra::Expression& argument : call->arguments) {
    if (const auto* term = std::get_if<Term>(&argument.node); term != nullptr && term->is_iri()) {
      properties.push_back(*term);
      ++constants;
    }
  }
  return constants + 1 == call->arguments.size();
}

std::vector<Term> properties_for(Variable variable, algebra::Pattern& whole) {
  std::vector<Term> properties;
  planner::for_each_pattern(whole, [&](const algebra::Pattern& pattern) {
    if (const auto* values = std::get_if<algebra::Values>(&pattern.node)) {
      const auto column = static_cast<std::size_t>(std::ranges::find(values->variables, variable) -
                                                   values->variables.begin());
      for (const auto& row : values->rows) {
        if (column < row.size() && row[column]) {
          properties.push_back(*row[column]);
        }
      }
    }
    for_each_expression(pattern, [&](const algebra::Expression& condition) {
      if (std::vector<Term> listed; list_properties(condition, variable, listed)) {
        std::ranges::move(listed, std::back_inserter(properties));
      }
    });
  });
  return properties;
}

void require_anchored_tree(const SearchQuery& query) {
  const planner::VariableSet bound = planner::possible_variables(query.pattern);
  Connections tree(query);
  for (const algebra::TriplePattern& triple : query.tree) {
    for (const PatternTerm* term : terms_of(triple)) {
      const auto* variable = std::get_if<Variable>(term);
      const auto* constant = std::get_if<Term>(term);
      if (variable != nullptr ? !bound.contains(*variable)
                              : constant == nullptr || constant->is_blank_node()) {
        throw RequestError(
            "the CONSTRUCT of a search has only constants and the variables that WHERE binds, "
            "and " +
            (variable != nullptr ? query.text_of(*term) : "a blank node or a triple term") +
            " is neither");
      }
    }
    tree.add(triple.subject, triple.predicate, triple.object);
  }
  if (const std::optional<std::string> stray = tree.stray()) {
    throw RequestError("in the CONSTRUCT, " + *stray + " has no place in the tree of " +
                       query.text_of(PatternTerm(query.main)) + "; add the triple that links them");
  }
}

}  // namespace

void require_anchored(SearchQuery& query) {
  const std::string main = query.text_of(PatternTerm(query.main));
  Connections where(query);
  planner::for_each_pattern(query.pattern, [&](const algebra::Pattern& pattern) {
    if (const auto* basic = std::get_if<algebra::Basic>(&pattern.node)) {
      for (const algebra::TriplePattern& triple : basic->triples) {
        where.add(triple.subject, triple.predicate, triple.object);
        if (const auto* variable = std::get_if<Variable>(&triple.predicate)) {
          query.properties[*variable];
        }
      }
    } else if (const auto* path = std::get_if<algebra::PathPattern>(&pattern.node)) {
      where.add(path->subject, Term(), path->object);
    } else if (const auto* extend = std::get_if<algebra::Extend>(&pattern.node)) {
      for (const Variable source : planner::mentioned_variables(extend->expression)) {
        where.equate(extend->variable, source);
      }
      if (const auto* constant = std::get_if<Term>(&extend->expression.node)) {
        where.equate(extend->variable, *constant);
      }
    }
  });
  if (!where.has_pattern() || !planner::certain_variables(query.pattern).contains(query.main)) {
    throw RequestError("WHERE must always find the main resource " + main +
                       "; give it a pattern outside OPTIONAL, or in every branch of a UNION");
  }
  if (const std::optional<std::string> stray = where.stray()) {
    throw RequestError(
        "the pattern " + *stray +
        " is not anchored: no chain of patterns leads from it to the main resource " + main +
        "; link them, or leave it out");
  }
  for (auto& [variable, properties] : query.properties) {
    properties = properties_for(variable, query.pattern);
    if (properties.empty()) {
      throw RequestError(
          fmt::format("the pattern with {0} is not anchored: it could be any property; name one, "
                      "or add FILTER({0} IN (...))",
                      query.text_of(PatternTerm(variable))));
    }
  }
  require_anchored_tree(query);
}

}  // namespace quadrille::search
