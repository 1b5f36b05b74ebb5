#include "extensions/search/guard/type_inference.hpp"

#include <algorithm>

#include "extensions/search/guard/expression_types.hpp"
#include "extensions/search/vocabulary/terms.hpp"
#include "parser/algebra/traverse.hpp"
#include "planner/analysis/analysis.hpp"
#include "quadrille/error.hpp"

namespace quadrille::search {
namespace {

using algebra::PatternTerm;

std::optional<Type> built_in_type(const Term& property) {
  static const std::unordered_map<Term, Type> types{
      {terms().type, Type::resource()},
      {terms().sub_class_of, Type::resource()},
      {terms().sub_property_of, Type::resource()},
      {rdfs_term("label"), Type::text()},
      {rdfs_term("comment"), Type::text()},
      {terms().created, Type::of_datatype(vocabulary::xsd_date_time)},
      {terms().has_tag, Type::resource()},
      {terms().start, Type::number()},
      {terms().end, Type::number()},
      {terms().name, Type::text()},
      {terms().name_space, Type::text()},
      {terms().attribute, Type::resource()},
      {terms().content, Type::text()},
      {terms().links_to, Type::resource()}};
  const auto found = types.find(property);
  return found != types.end() ? std::optional(found->second) : std::nullopt;
}

class TypeInference {
 public:
  TypeInference(const SearchQuery& query, ValueSchema schema, Ontology& ontology)
      : query_(query), schema_(schema), ontology_(ontology), expressions_(query, table_) {}

  void run() {
    if (schema_ == ValueSchema::simple && !query_.value_nodes.empty()) {
      throw RequestError(query_.text_of(PatternTerm(*query_.value_nodes.begin())) +
                         " is used as a value's node, which only the complex schema shows");
    }
    table_.declare(expressions_.slot_of(query_.main), Type::resource(), "it is the main resource");
    for (const algebra::TriplePattern& annotation : query_.annotations) {
      annotate(annotation);
    }
    algebra::Pattern pattern = query_.pattern;
    planner::for_each_pattern(pattern, [&](const algebra::Pattern& node) { add_statements(node); });
    planner::for_each_pattern(
        pattern, [&](const algebra::Pattern& node) { expressions_.add_expressions(node); });
    for (const algebra::OrderKey& key : query_.order) {
      expressions_.slot_of(key.expression);
      if (const auto* variable = std::get_if<Variable>(&key.expression.node);
          variable != nullptr && query_.value_nodes.contains(*variable)) {
        throw RequestError(query_.text_of(key.expression) +
                           " is a value's node, which has no order; order by its rdf:value");
      }
    }
    for (const Variable variable : planner::mentioned_variables(pattern)) {
      require_known_type(variable);
    }
  }

 private:
  Type type_named(const Term& type) {
    return is_datatype(type) || std::ranges::count(ontology_.objects(type, terms().type),
                                                   rdfs_term("Datatype")) > 0
               ? Type::of_datatype(type.value())
               : Type::resource();
  }

  void annotate(const algebra::TriplePattern& annotation) {
    const Term& type = std::get<Term>(annotation.object);
    const bool is_of_property = std::get<Term>(annotation.predicate) == terms().object_type;
    table_.declare(is_of_property ? object_slot(std::get<Term>(annotation.subject))
                                  : expressions_.slot_of(annotation.subject),
                   type_named(type), "an annotation says so");
  }

  /// What the ontology says of a property's own objects, with the reason.
  std::optional<std::pair<Type, std::string>> declared_type(const Term& property) {
    const std::string name = query_.text_of(PatternTerm(property));
    if (const std::optional<Type> type = built_in_type(property)) {
      return std::pair(*type, "that is what " + name + " has");
    }
    if (const std::vector<Term> ranges = ontology_.objects(property, terms().range);
        !ranges.empty()) {
      return std::pair(
          type_named(ranges.front()),
          "the range of " + name + " is " +
              (ranges.front().is_iri() ? query_.text_of(PatternTerm(ranges.front())) : "a class"));
    }
    if (std::ranges::count(ontology_.objects(property, terms().type), owl_term("ObjectProperty")) >
        0) {
      return std::pair(Type::resource(), name + " is an owl:ObjectProperty");
    }
    return std::nullopt;
  }

  /// From the property and those above it, or else from those below it if they agree.
  TypeTable::Slot object_slot(const Term& property) {
    if (const auto known = objects_.find(property); known != objects_.end()) {
      return known->second;
    }
    const std::string name = query_.text_of(PatternTerm(property));
    const TypeTable::Slot slot = objects_[property] = table_.add("the object of " + name);
    if (!built_in_type(property) && !ontology_.shows_any({property}) &&
        !ontology_.shows_any({.object = property}) &&
        !ontology_.shows_any({.predicate = property})) {
      throw RequestError(
          "the property " + name +
          " is not known: neither the ontology nor any statement that you can see has it");
    }
    for (const Term& above : ontology_.superproperties(property)) {
      if (const auto declared = declared_type(above)) {
        table_.declare(slot, declared->first, declared->second);
      }
    }
    std::vector<std::pair<Type, std::string>> below;
    for (const Term& each : ontology_.subproperties(property)) {
      if (auto declared = declared_type(each)) {
        below.push_back(std::move(*declared));
      }
    }
    const auto agrees = [&](const auto& each) { return each.first == below.front().first; };
    if (!below.empty() && std::ranges::all_of(below, agrees) &&
        table_.type_of(slot).value_or(Type::any_literal()) == Type::any_literal()) {
      table_.declare(slot, below.front().first, below.front().second);
    }
    return slot;
  }

  TypeTable::Slot content_slot(Variable node) {
    const auto [entry, is_new] = contents_.try_emplace(node);
    return is_new
               ? entry->second = table_.add("the rdf:value of " + query_.text_of(PatternTerm(node)))
               : entry->second;
  }

  TypeTable::Slot slot_of_content(const PatternTerm& object) {
    return query_.is_value_node(object) ? content_slot(std::get<Variable>(object))
                                        : expressions_.slot_of(object);
  }

  void add_statement(const PatternTerm& subject, const Term& property, const PatternTerm& object) {
    const std::string text = query_.text_of(subject) + ' ' + query_.text_of(PatternTerm(property)) +
                             ' ' + query_.text_of(object);
    if (property == terms().value) {
      if (const auto* node = std::get_if<Variable>(&subject)) {
        table_.equate(content_slot(*node), expressions_.slot_of(object), text);
      }
    } else {
      table_.equate(object_slot(property), slot_of_content(object), text);
    }
    const auto* rdf_class = property == terms().type ? std::get_if<Term>(&object) : nullptr;
    if (rdf_class != nullptr && *rdf_class != terms().value_class &&
        *rdf_class != terms().tag_class && !ontology_.shows_any({*rdf_class}) &&
        !ontology_.shows_any({.object = *rdf_class})) {
      throw RequestError(
          "the class " + query_.text_of(object) +
          " is not known: neither the ontology nor any statement that you can see has it");
    }
  }

  void declare_subject(const PatternTerm& subject, const std::string& property) {
    table_.declare(expressions_.slot_of(subject), Type::resource(),
                   query_.text_of(subject) + " has " + property);
  }

  /// Gives a path's end the type that the properties leading to it have.
  void add_path_end(const algebra::Path& path, bool is_forward, const PatternTerm& end) {
    using Kind = algebra::Path::Kind;
    if (path.kind == Kind::negated_set) {
      throw RequestError(
          "a path with ! is not anchored: it could follow any property; name those that it may "
          "follow");
    }
    if (path.kind == Kind::link && !is_forward) {
      declare_subject(end, query_.text_of(PatternTerm(path.iris.front())));
    }
    for (const Term& property : path.iris) {
      if (property != terms().value) {
        const TypeTable::Slot slot = object_slot(property);
        table_.equate(slot, is_forward ? slot_of_content(end) : slot,
                      "a path to " + query_.text_of(end));
      }
    }
    for (const algebra::Path& operand : path.operands) {
      const bool is_at_end =
          path.kind != Kind::sequence ||
          &operand == (is_forward ? &path.operands.back() : &path.operands.front());
      if (is_at_end) {
        add_path_end(operand, is_forward != (path.kind == Kind::inverse), end);
      } else {
        require_known_properties(operand);
      }
    }
  }

  void require_known_properties(const algebra::Path& path) {
    std::ranges::for_each(path.iris, [&](const Term& property) {
      return property != terms().value ? object_slot(property) : 0;
    });
    std::ranges::for_each(path.operands,
                          [&](const algebra::Path& operand) { require_known_properties(operand); });
  }

  void add_statements(const algebra::Pattern& pattern) {
    if (const auto* path = std::get_if<algebra::PathPattern>(&pattern.node)) {
      add_path_end(path->path, true, path->object);
      add_path_end(path->path, false, path->subject);
    }
    const auto* basic = std::get_if<algebra::Basic>(&pattern.node);
    for (const algebra::TriplePattern& triple :
         basic != nullptr ? std::span(basic->triples) : std::span<const algebra::TriplePattern>()) {
      declare_subject(triple.subject, query_.text_of(triple.predicate));
      if (const auto* variable = std::get_if<Variable>(&triple.predicate)) {
        if (schema_ == ValueSchema::complex && !query_.is_value_node(triple.object)) {
          throw RequestError("a complex query cannot reach a content through the variable " +
                             query_.text_of(triple.predicate) +
                             "; list the properties with |, or take the rdf:value of the object");
        }
        table_.declare(expressions_.slot_of(*variable), Type::resource(), "it is a property");
        for (const Term& property : query_.properties.at(*variable)) {
          add_statement(triple.subject, property, triple.object);
        }
      } else {
        add_statement(triple.subject, std::get<Term>(triple.predicate), triple.object);
      }
    }
  }

  void require_known_type(Variable variable) {
    const std::string name = query_.text_of(PatternTerm(variable));
    if (!table_.type_of(expressions_.slot_of(variable)) && !query_.variables.is_hidden(variable) &&
        !expressions_.is_computed(variable)) {
      throw RequestError("the type of " + name +
                         " is unknown: the ontology gives its property no range, and nothing "
                         "compares it; annotate it, as in " +
                         name + " a xsd:string, or " + name + " a rdfs:Resource");
    }
  }

  const SearchQuery& query_;
  ValueSchema schema_;
  Ontology& ontology_;
  TypeTable table_;
  ExpressionTypes expressions_;
  std::unordered_map<Term, TypeTable::Slot> objects_;
  std::map<Variable, TypeTable::Slot> contents_;
};

}  // namespace

void check_types(const SearchQuery& query, ValueSchema schema, Ontology& ontology) {
  TypeInference(query, schema, ontology).run();
}

}  // namespace quadrille::search
