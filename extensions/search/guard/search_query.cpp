#include "extensions/search/guard/search_query.hpp"

#include <algorithm>
#include <array>

#include "extensions/search/guard/anchoring.hpp"
#include "extensions/search/text/text_query.hpp"
#include "extensions/search/vocabulary/terms.hpp"
#include "parser/algebra/print.hpp"
#include "parser/algebra/traverse.hpp"
#include "planner/analysis/analysis.hpp"
#include "quadrille/error.hpp"

namespace quadrille::search {
namespace {

using algebra::Pattern;
using algebra::TriplePattern;

void require_rule(bool is_kept, const std::string& advice) {
  if (!is_kept) {
    throw RequestError(advice);
  }
}

bool has_predicate(const TriplePattern& triple, const Term& property) {
  const auto* predicate = std::get_if<Term>(&triple.predicate);
  return predicate != nullptr && *predicate == property;
}

bool is_annotation(const TriplePattern& triple) {
  const auto* type = std::get_if<Term>(&triple.object);
  if (has_predicate(triple, terms().object_type)) {
    require_rule(type != nullptr && type->is_iri() && std::holds_alternative<Term>(triple.subject),
                 "qd:objectType goes between a property and a datatype or a class");
    return true;
  }
  return has_predicate(triple, terms().type) && type != nullptr &&
         (is_datatype(*type) || *type == rdfs_term("Resource"));
}

void take_modifiers(SearchQuery& query) {
  if (auto* slice = std::get_if<algebra::Slice>(&query.pattern.node)) {
    require_rule(!slice->limit,
                 "a search has no LIMIT, since the size of a page is fixed; OFFSET 0 is the first "
                 "page, and OFFSET 1 the second");
    query.page = slice->offset;
    query.pattern = Pattern(std::move(*slice->input));
  }
  require_rule(planner::is_repeatable(query.pattern),
               "a search cannot use RAND, UUID, BNODE or an unknown function, since its pages must "
               "not change from one request to the next");
  if (auto* order = std::get_if<algebra::OrderBy>(&query.pattern.node)) {
    query.order = std::move(order->keys);
    query.pattern = Pattern(std::move(*order->input));
  }
  for (const algebra::OrderKey& key : query.order) {
    require_rule(
        !planner::has_exists(key.expression),
        "a search cannot order by EXISTS; BIND it to a variable in WHERE, and order by that");
  }
}

void take_main_resource(SearchQuery& query) {
  const auto is_mark = [](const TriplePattern& triple) {
    return has_predicate(triple, terms().is_main_resource);
  };
  const auto mark = std::ranges::find_if(query.tree, is_mark);
  require_rule(std::ranges::count_if(query.tree, is_mark) == 1 &&
                   std::holds_alternative<Variable>(mark->subject) &&
                   std::holds_alternative<Term>(mark->object) &&
                   std::get<Term>(mark->object) == Term::literal(true),
               "a search marks one variable in its CONSTRUCT as what it looks for, as in ?letter "
               "qd:isMainResource true");
  query.main = std::get<Variable>(mark->subject);
  query.tree.erase(mark);
}

void check_node(Pattern& pattern, SearchQuery& query) {
  require_rule(!std::holds_alternative<algebra::Service>(pattern.node),
               "a search cannot use SERVICE; ask the other endpoint yourself, and give what it "
               "finds as VALUES");
  require_rule(!std::holds_alternative<algebra::Graph>(pattern.node),
               "a search reads all graphs as one; leave GRAPH out");
  require_rule(!std::holds_alternative<algebra::Project>(pattern.node) &&
                   !std::holds_alternative<algebra::Group>(pattern.node),
               "a search has no subquery and no grouping; write the patterns in the one WHERE, "
               "with FILTER EXISTS for a mere condition");
  auto* basic = std::get_if<algebra::Basic>(&pattern.node);
  if (basic == nullptr) {
    return;
  }
  std::erase_if(basic->triples, [&](const TriplePattern& triple) {
    if (is_annotation(triple)) {
      query.annotations.push_back(triple);
    }
    return is_annotation(triple) || has_predicate(triple, terms().is_main_resource);
  });
  for (const TriplePattern& triple : basic->triples) {
    const auto* subject = std::get_if<Variable>(&triple.subject);
    const auto* object = std::get_if<Term>(&triple.object);
    const bool is_of_value = (has_predicate(triple, terms().type) && object != nullptr &&
                              *object == terms().value_class) ||
                             has_predicate(triple, terms().value) ||
                             has_predicate(triple, terms().has_tag) ||
                             has_predicate(triple, terms().created);
    if (subject != nullptr && is_of_value) {
      query.value_nodes.add(*subject);
    }
  }
}

/// A malformed search for words must fail before any data is read, or its error would tell that a
/// row had come so far.
void check_words(const algebra::Expression& expression) {
  const auto* call = std::get_if<algebra::IriCall>(&expression.node);
  if (call != nullptr && !call->arguments.empty() && searches_for_words(call->iri)) {
    const auto* words = std::get_if<Term>(&call->arguments.back().node);
    require_rule(words != nullptr && words->is_literal(),
                 "the words that a search looks for are a string in the call itself, as in "
                 "qd:matchText(?text, \"comet OR lens\")");
    TextQuery::parse(words->value());
  }
  for_each_argument(expression, check_words);
}

void check_expressions(SearchQuery& query) {
  planner::VariableSet bound;
  std::vector<const algebra::Expression*> expressions;
  planner::for_each_pattern(query.pattern, [&](const Pattern& node) {
    for (const Variable variable : algebra::in_scope_variables(node)) {
      bound.add(variable);
    }
    for_each_expression(node,
                        [&](const algebra::Expression& each) { expressions.push_back(&each); });
  });
  for (const algebra::OrderKey& key : query.order) {
    expressions.push_back(&key.expression);
  }
  for (const algebra::Expression* expression : expressions) {
    check_words(*expression);
    for (const Variable variable : planner::mentioned_variables(*expression)) {
      require_rule(bound.contains(variable), "no pattern gives " +
                                                 query.text_of(algebra::PatternTerm(variable)) +
                                                 " a value; add one, or mend its spelling");
    }
  }
}

}  // namespace

bool is_datatype(const Term& type) {
  static const std::array others{rdfs_term("Literal"),      rdf_term("langString"),
                                 rdf_term("dirLangString"), rdf_term("HTML"),
                                 rdf_term("XMLLiteral"),    rdf_term("JSON")};
  return type.is_iri() && (type.value().starts_with(vocabulary::xsd_namespace) ||
                           type.value() == date_datatype || std::ranges::count(others, type) > 0);
}

SearchQuery SearchQuery::of(algebra::Query query) {
  require_rule(query.form == QueryForm::construct,
               "a search is a CONSTRUCT, such as CONSTRUCT { ?letter qd:isMainResource true } "
               "WHERE { ... }");
  require_rule(!query.dataset, "a search reads all graphs as one; leave FROM out");
  SearchQuery search{.variables = std::move(query.variables),
                     .prefixes = std::move(query.prefixes),
                     .tree = std::move(query.construct_template),
                     .pattern = std::move(query.pattern)};
  search.prefixes.emplace("qd", qd_term("").value());
  search.prefixes.emplace("rdf", vocabulary::rdf_namespace);
  search.prefixes.emplace("rdfs", rdfs_term("").value());
  search.prefixes.emplace("xsd", vocabulary::xsd_namespace);
  take_main_resource(search);
  std::erase_if(search.tree, is_annotation);
  take_modifiers(search);
  planner::for_each_pattern(search.pattern, [&](Pattern& node) { check_node(node, search); });
  require_anchored(search);
  check_expressions(search);
  return search;
}

bool SearchQuery::is_value_node(const algebra::PatternTerm& term) const {
  const auto* variable = std::get_if<Variable>(&term);
  return variable != nullptr && value_nodes.contains(*variable);
}

std::string SearchQuery::text_of(const algebra::PatternTerm& term) const {
  return algebra::to_string(term, variables, prefixes);
}

std::string SearchQuery::text_of(const algebra::Expression& expression) const {
  return algebra::to_string(expression, variables, prefixes,
                            [](const Pattern& /*pattern*/) { return "{ ... }"; });
}

}  // namespace quadrille::search
