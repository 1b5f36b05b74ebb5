#include <algorithm>

#include "parser/algebra/print.hpp"
#include "parser/algebra/request_text.hpp"
#include "parser/algebra/traverse.hpp"
#include "parser/sparql/parse.hpp"
#include "rdf/utf8.hpp"
#include "tests/fuzz/targets/promise.hpp"
#include "tests/fuzz/targets/sample.hpp"
#include "tests/fuzz/targets/targets.hpp"

namespace quadrille::testing {
namespace {

/// Whether it is printed as SPARQL, which has no syntax for hidden variables, for the algebra, or
/// for the base that a call of IRI carries.
bool has_sparql_syntax(const algebra::Expression& expression,
                       const algebra::VariableTable& variables) {
  if (const auto* variable = std::get_if<algebra::Variable>(&expression.node)) {
    return !variables.is_hidden(*variable);
  }
  const auto* call = std::get_if<algebra::Call>(&expression.node);
  bool has_syntax = !std::holds_alternative<algebra::Exists>(expression.node) &&
                    (call == nullptr || call->function != algebra::Function::iri);
  algebra::for_each_argument(expression, [&](const algebra::Expression& argument) {
    has_syntax = has_syntax && has_sparql_syntax(argument, variables);
  });
  return has_syntax;
}

/// Writing may add brackets.
bool is_past_a_limit(const SyntaxError& error) {
  return error.cause().find(" deep") != std::string::npos;
}

void check_reads_back(const algebra::Expression& expression,
                      const algebra::VariableTable& variables) {
  const std::string printed = to_string(expression, variables, {});
  try {
    const algebra::Query query = sparql::parse_query("ASK {} ORDER BY (" + printed + ")", {});
    algebra::for_each_expression(query.pattern, [&](const algebra::Expression& read) {
      promise(to_string(read, query.variables, {}) == printed,
              "a printed expression reads as itself", printed);
    });
  } catch (const SyntaxError& error) {
    promise(is_past_a_limit(error), "a printed expression can be read", error.what());
  }
}

void check_expressions(const algebra::Pattern& pattern, const algebra::VariableTable& variables) {
  algebra::for_each_expression(pattern, [&](const algebra::Expression& expression) {
    if (has_sparql_syntax(expression, variables)) {
      check_reads_back(expression, variables);
    }
  });
  algebra::for_each_child(
      pattern, [&](const algebra::Pattern& child) { check_expressions(child, variables); });
}

void check_pattern(const algebra::Pattern& pattern, const algebra::VariableTable& variables,
                   const Prefixes& prefixes) {
  const std::string printed = to_string(pattern, variables, prefixes);
  promise(printed.starts_with('(') && rdf::utf8::is_valid(printed),
          "the algebra prints as an S-expression in UTF-8", printed);
  std::vector<algebra::Variable> in_scope = algebra::in_scope_variables(pattern);
  std::ranges::sort(in_scope);
  promise(std::ranges::adjacent_find(in_scope) == in_scope.end(), "a variable is in scope once");
  check_expressions(pattern, variables);
}

template <typename Request>
void check_can_be_sent(const Request& request,
                       Request (*parse)(std::string_view, const ParseOptions&)) {
  std::string written;
  try {
    written = to_sparql(request);
    parse(written, {});
  } catch (const SyntaxError& error) {
    promise(is_past_a_limit(error), "a request that is written for an endpoint can be read",
            written + '\n' + error.what());
  } catch (const RequestError& error) {
    check_message(error.what());
  }
}

void check_query(std::string_view text, const ParseOptions& options) {
  const algebra::Query query = sparql::parse_query(text, options);
  check_pattern(query.pattern, query.variables, query.prefixes);
  check_can_be_sent(query, sparql::parse_query);
}

void check_update(std::string_view text, const ParseOptions& options) {
  const algebra::Update update = sparql::parse_update(text, options);
  for (const algebra::UpdateOperation& operation : update.operations) {
    if (const auto* modify = std::get_if<algebra::Modify>(&operation)) {
      check_pattern(modify->pattern, update.variables, options.prefixes);
    }
  }
  check_can_be_sent(update, sparql::parse_update);
}

}  // namespace

bool fuzz_sparql(std::string_view input) {
  Sample sample(input);
  const std::string_view text = sample.text();
  const ParseOptions options{.base = sample.take_option() ? "" : "http://example.org/a/b",
                             .prefixes = {{"", "http://example.org/"}}};
  for (const auto check : {check_query, check_update}) {
    try {
      check(text, options);
      return true;
    } catch (const SyntaxError& error) {
      const SourceLocation& place = error.location();
      promise(place.line > 0 && place.column > 0 && place.line + place.column <= text.size() + 2,
              "an error lies within the text", error.what());
      check_message(error.what());
    }
  }
  return false;
}

}  // namespace quadrille::testing
