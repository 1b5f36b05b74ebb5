#include <boost/json.hpp>

#include "parser/results/format_readers.hpp"
#include "parser/text/text_error.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::results {
namespace {

namespace json = boost::json;

json::value parse_json(std::string_view text) {
  json::parse_options options;
  options.max_depth = 2 * rdf::max_triple_term_depth + 8;  // A triple term takes two levels.
  json::parser parser({}, options);
  boost::system::error_code failure;
  const std::size_t offset = parser.write(text, failure);
  if (failure) {
    throw syntax::TextError(offset, "the JSON is not well-formed: " + failure.message());
  }
  return parser.release();
}

const json::value* find_member(const json::value& object, std::string_view key) {
  return object.is_object() ? object.get_object().if_contains(key) : nullptr;
}

const json::value& member(const json::value& object, std::string_view key, json::kind kind) {
  const json::value* found = find_member(object, key);
  if (found == nullptr || found->kind() != kind) {
    throw ShapeError("expected the " + std::string(json::to_string(kind)) + " \"" +
                     std::string(key) + '"');
  }
  return *found;
}

std::string string_member(const json::value& object, std::string_view key) {
  return std::string(member(object, key, json::kind::string).get_string());
}

std::string optional_string_member(const json::value& object, std::string_view key) {
  return find_member(object, key) != nullptr ? string_member(object, key) : std::string();
}

Term term_of_json(const json::value& term) {
  const std::string type = string_member(term, "type");
  if (type == "uri") {
    return Term::iri(string_member(term, "value"));
  }
  if (type == "bnode") {
    return Term::blank_node(string_member(term, "value"));
  }
  // Some endpoints still write "typed-literal", from the note that preceded SPARQL 1.1.
  if (type == "literal" || type == "typed-literal") {
    return make_literal(string_member(term, "value"),
                        {.datatype = optional_string_member(term, "datatype"),
                         .language = optional_string_member(term, "xml:lang"),
                         .direction = optional_string_member(term, "its:dir")});
  }
  if (type != "triple") {
    throw ShapeError("\"" + type + "\" is not a type of term");
  }
  const json::value& parts = member(term, "value", json::kind::object);
  // The older RDF-star results have only the initials.
  const bool has_initials = find_member(parts, "s") != nullptr;
  const auto part = [&](std::string_view key) {
    return term_of_json(member(parts, has_initials ? key.substr(0, 1) : key, json::kind::object));
  };
  return Term::triple(part("subject"), part("predicate"), part("object"));
}

}  // namespace

Bindings read_json_solution(std::string_view text) {
  const json::value solution = parse_json(text);
  Bindings bindings;
  for (const json::key_value_pair& binding : solution.as_object()) {
    bindings.emplace_back(binding.key(), term_of_json(binding.value()));
  }
  return bindings;
}

QueryResult read_json_results(std::string_view text) {
  const json::value document = parse_json(text);
  if (find_member(document, "boolean") != nullptr) {
    return member(document, "boolean", json::kind::bool_).get_bool();
  }
  SolutionTable table;
  const json::value& head = member(document, "head", json::kind::object);
  for (const json::value& variable : member(head, "vars", json::kind::array).get_array()) {
    if (!variable.is_string()) {
      throw ShapeError("expected only strings in \"vars\"");
    }
    table.variables.emplace_back(variable.get_string());
  }
  const json::value& results = member(document, "results", json::kind::object);
  for (const json::value& solution : member(results, "bindings", json::kind::array).get_array()) {
    if (!solution.is_object()) {
      throw ShapeError("expected only objects in \"bindings\"");
    }
    SolutionTable::Row& row = table.rows.emplace_back(table.variables.size());
    for (const json::key_value_pair& binding : solution.get_object()) {
      row[column_of(table, binding.key())] = term_of_json(binding.value());
    }
  }
  return table;
}

}  // namespace quadrille::results
