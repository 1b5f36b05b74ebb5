// Replaces each triple pattern with the union of the patterns whose matches would entail it.

#include <algorithm>

#include "engine/state/view.hpp"
#include "extensions/infer/language/rule.hpp"
#include "extensions/infer/rewriting/rdfs_schema.hpp"
#include "parser/algebra/traverse.hpp"
#include "planner/analysis/analysis.hpp"
#include "quadrille/infer.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::infer {
namespace {

using algebra::Pattern;

/// Up to so many alternatives are spelled out, which gives the planner exact counts.
constexpr std::size_t max_spelled_out = 32;

Pattern joined(Pattern first, Pattern second) {
  return {algebra::Join{{std::move(first), std::move(second)}}};
}

/// The pairs that two terms of a pattern match, as inline data.
Pattern table_of(const PatternTerm& first, const PatternTerm& second, const TermPairs& pairs) {
  algebra::Values table{
      planner::mentioned_variables(Pattern{algebra::Basic{{{first, second, second}}}}).list()};
  for (const auto& [left, right] : pairs) {
    std::vector<std::optional<Term>> row(table.variables.size());
    const auto fits = [&](const PatternTerm& place, const Term& value) {
      if (const auto* variable = std::get_if<Variable>(&place)) {
        std::optional<Term>& cell =
            row[std::ranges::find(table.variables, *variable) - table.variables.begin()];
        return std::exchange(cell, value).value_or(value) == value;
      }
      return std::holds_alternative<Term>(place) && std::get<Term>(place) == value;
    };
    if (fits(first, left) && fits(second, right)) {
      table.rows.push_back(std::move(row));
    }
  }
  return {std::move(table)};
}

class TripleRewriter {
 public:
  TripleRewriter(const RdfsSchema& schema, const TriplePattern& triple,
                 algebra::VariableTable& variables)
      : schema_(schema), triple_(triple), variables_(variables) {}

  /// Nothing if only the triple's own matches entail it.
  std::optional<Pattern> rewrite() {
    const auto& [subject, predicate, object] = triple_;
    branches_.push_back({algebra::Basic{{triple_}}});
    add_choice(predicate, schema_.subproperties.closure(nullptr, std::get_if<Term>(&predicate)),
               [&](const PatternTerm& property) {
                 return Pattern{algebra::Basic{{{subject, property, object}}}};
               });
    add_for(rdf_type_, [&] { add_types(); });
    for (const auto& [property, relation] : schema_.relations()) {
      add_for(property, [&, relation = relation] { add_schema(*relation); });
    }
    if (branches_.size() == 1) {
      return std::nullopt;
    }
    const planner::VariableSet own = planner::mentioned_variables(branches_.front());
    return Pattern{algebra::Distinct{
        Pattern{algebra::Project{Pattern{algebra::Union{std::move(branches_)}}, own.list()}}}};
  }

 private:
  /// Adds the branches for one predicate, if the triple may have it.
  void add_for(const Term& property, const auto& add_branches) {
    const Term* constant = std::get_if<Term>(&triple_.predicate);
    if (constant != nullptr && *constant != property) {
      return;
    }
    const std::size_t first = branches_.size();
    add_branches();
    for (Pattern& branch :
         std::span(branches_).subspan(constant == nullptr ? first : branches_.size())) {
      branch =
          joined(table_of(triple_.predicate, property, {{property, property}}), std::move(branch));
    }
  }

  /// For each pair whose second term matches `result`, adds the pattern for its first.
  void add_choice(const PatternTerm& result, const TermPairs& pairs, const auto& pattern_for) {
    if (std::holds_alternative<Term>(result) && pairs.size() <= max_spelled_out) {
      for (const auto& pair : pairs) {
        branches_.push_back(pattern_for(pair.first));
      }
    } else if (!pairs.empty()) {
      const Variable choice = variables_.hidden("choice");
      branches_.push_back(joined(table_of(choice, result, pairs), pattern_for(choice)));
    }
  }

  void add_types() {
    const PatternTerm& member = triple_.subject;
    const PatternTerm& type = triple_.object;
    const Term* only_class = std::get_if<Term>(&type);
    const TermPairs subclasses = schema_.subclasses.closure(nullptr, only_class);
    for (const Term& property : schema_.subproperties.with_all_below(rdf_type_)) {
      add_choice(type, subclasses, [&](const PatternTerm& subclass) {
        return Pattern{algebra::Basic{{{member, property, subclass}}}};
      });
    }
    add_choice(type, schema_.implied_classes(schema_.domains, only_class),
               [&](const PatternTerm& property) {
                 return Pattern{algebra::Basic{{{member, property, variables_.hidden("value")}}}};
               });
    const Term* constant = std::get_if<Term>(&member);
    if (constant != nullptr ? constant->is_iri() || constant->is_blank_node()
                            : std::holds_alternative<Variable>(member)) {
      add_choice(type, schema_.implied_classes(schema_.ranges, only_class),
                 [&](const PatternTerm& property) {
                   return only_resources(
                       {algebra::Basic{{{variables_.hidden("holder"), property, member}}}}, member);
                 });
    }
  }

  static Pattern only_resources(Pattern pattern, const PatternTerm& term) {
    using algebra::Function;
    const auto* variable = std::get_if<Variable>(&term);
    if (variable == nullptr) {
      return pattern;
    }
    const auto test = [&](Function function) {
      return algebra::Expression{algebra::Call{function, {{*variable}}}};
    };
    return {algebra::Filter{std::move(pattern),
                            {{algebra::Call{Function::logical_or,
                                            {test(Function::is_iri), test(Function::is_blank)}}}}}};
  }

  void add_schema(const Relation& relation) {
    const bool is_transitive =
        &relation == &schema_.subclasses || &relation == &schema_.subproperties;
    if (!relation.pairs().empty()) {
      branches_.push_back(table_of(triple_.subject, triple_.object,
                                   is_transitive
                                       ? relation.closure(std::get_if<Term>(&triple_.subject),
                                                          std::get_if<Term>(&triple_.object))
                                       : relation.pairs()));
    }
  }

  const RdfsSchema& schema_;
  const TriplePattern& triple_;
  algebra::VariableTable& variables_;
  Term rdf_type_ = Term::iri(std::string(vocabulary::rdf_type));
  std::vector<Pattern> branches_;
};

void rewrite_triples(const RdfsSchema& schema, algebra::Basic& basic, algebra::Join& parts,
                     algebra::VariableTable& variables) {
  std::erase_if(basic.triples, [&](const TriplePattern& triple) {
    std::optional<Pattern> entailing = TripleRewriter(schema, triple, variables).rewrite();
    if (entailing) {
      parts.operands.push_back(std::move(*entailing));
    }
    return entailing.has_value();
  });
}

void rewrite_for(const RdfsSchema& schema, Pattern& pattern, algebra::VariableTable& variables) {
  if (std::holds_alternative<algebra::Service>(pattern.node)) {
    return;
  }
  const auto descend = [&](Pattern& inner) { rewrite_for(schema, inner, variables); };
  for_each_child(pattern, descend);
  for_each_expression(pattern,
                      [&](algebra::Expression& each) { planner::for_each_exists(each, descend); });
  algebra::Join parts;
  if (auto* basic = std::get_if<algebra::Basic>(&pattern.node)) {
    rewrite_triples(schema, *basic, parts, variables);
  }
  if (!parts.operands.empty()) {
    parts.operands.push_back(std::move(pattern));
    pattern = {std::move(parts)};
  }
}

}  // namespace

RdfsRewriter::RdfsRewriter() : schema_(std::make_shared<RdfsSchema>()) {}

RdfsRewriter::RdfsRewriter(const Source& ontology) {
  auto schema = std::make_shared<RdfsSchema>();
  schema->read(ontology);
  schema_ = std::move(schema);
}

Snapshot RdfsRewriter::over(const Snapshot& data) const {
  const Snapshot asserted = data.asserted();
  auto schema = std::make_shared<RdfsSchema>(*schema_);
  schema->read(asserted);
  engine::View view = *engine::View::of(asserted);
  view.rewriting = [schema = std::move(schema)](Pattern& pattern,
                                                algebra::VariableTable& variables) {
    rewrite_for(*schema, pattern, variables);
  };
  return engine::snapshot_of(std::make_shared<const engine::View>(std::move(view)));
}

}  // namespace quadrille::infer
