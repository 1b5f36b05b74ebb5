#include "extensions/mapped/reading/filters.hpp"

#include "extensions/mapped/reading/comparisons.hpp"
#include "rdf/ascii.hpp"
#include "rdf/utf8.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::mapped {
namespace {

using algebra::Expression;

/// SPARQL has errors where SQL would have NULL or a conversion, so nothing is simply negated: each
/// part is asked for the rows where it is true, or for those where it is false.
class FilterTranslator {
 public:
  FilterTranslator(const Branch& branch, const Catalog& catalog)
      : branch_(branch), catalog_(catalog) {}

  Test test(const Expression& expression, bool outcome) {
    using algebra::Function;
    if (const Place* place = place_of(expression);
        place != nullptr && place->map->datatype == vocabulary::xsd_boolean) {
      return comparison(Function::equal, outcome).of(*place, Term::literal(true));
    }
    const auto* call = std::get_if<algebra::Call>(&expression.node);
    if (call == nullptr || !spend(call->arguments.size())) {
      return Test::unknown();
    }
    const std::vector<Expression>& arguments = call->arguments;
    switch (call->function) {
      case Function::logical_not:
        return test(arguments[0], !outcome);
      case Function::logical_and:
      case Function::logical_or:
        return combine(arguments, outcome == (call->function == Function::logical_and),
                       [&](const Expression& each) { return test(each, outcome); });
      case Function::in:
        return combine(std::span(arguments).subspan(1), !outcome, [&](const Expression& member) {
          return compare(comparison(Function::equal, outcome), arguments[0], member);
        });
      case Function::equal:
      case Function::not_equal:
      case Function::less:
      case Function::less_or_equal:
      case Function::greater:
      case Function::greater_or_equal:
        return compare(comparison(call->function, outcome), arguments[0], arguments[1]);
      default:
        return outcome ? predicate(*call) : predicate(*call).negated();
    }
  }

 private:
  /// Databases limit the depth of an expression.
  bool spend(std::size_t operands) {
    operands_ += operands;
    constexpr std::size_t max_operands = 300;
    return operands_ <= max_operands;
  }

  [[nodiscard]] Comparison comparison(algebra::Function function, bool outcome) const {
    return {function, outcome, catalog_.has_ordered_text};
  }

  [[nodiscard]] const Place* place_of(const Expression& expression) const {
    const auto* variable = std::get_if<Variable>(&expression.node);
    return variable != nullptr ? branch_.find(*variable) : nullptr;
  }

  /// A simple string that a database can be given.
  static const std::string* string_of(const Expression& expression) {
    const auto* term = std::get_if<Term>(&expression.node);
    const bool is_plain = term != nullptr && term->datatype() == vocabulary::xsd_string &&
                          term->value().find('\0') == std::string::npos;
    return is_plain ? &term->value() : nullptr;
  }

  /// The literal of `LANG(?literal)`.
  [[nodiscard]] const Place* tagged_place_of(const Expression& expression) const {
    const auto* call = std::get_if<algebra::Call>(&expression.node);
    const Place* place = call != nullptr && call->function == algebra::Function::lang
                             ? place_of(call->arguments[0])
                             : nullptr;
    return place != nullptr && place->map->kind == TermMap::Kind::literal ? place : nullptr;
  }

  static Test combine(std::span<const Expression> operands, bool needs_all,
                      const std::function<Test(const Expression&)>& test_of) {
    std::vector<Test> tests;
    Test all = Test::constant(true);
    for (const Expression& operand : operands) {
      all &= tests.emplace_back(test_of(operand));
    }
    return needs_all ? all : Test::any_of(tests);
  }

  [[nodiscard]] Test compare(const Comparison& how, const Expression& left,
                             const Expression& right) const {
    const Place* first = place_of(left);
    const Place* second = place_of(right);
    if (first != nullptr && second != nullptr) {
      return how.of(*first, *second);
    }
    if (const auto* constant = std::get_if<Term>(&right.node);
        first != nullptr && constant != nullptr) {
      return how.of(*first, *constant);
    }
    if (second != nullptr) {
      return compare(how.mirrored(), right, left);
    }
    const bool asks_for_language = how.function == algebra::Function::equal && how.outcome;
    return asks_for_language ? matches_language(left, right).loosened() : Test::unknown();
  }

  /// The functions that are true or false, and never an error, for the places that they accept.
  [[nodiscard]] Test predicate(const algebra::Call& call) const {
    using algebra::Function;
    const Place* place = call.arguments.empty() ? nullptr : place_of(call.arguments[0]);
    if (call.function == Function::lang_matches) {
      return matches_language(call.arguments[0], call.arguments[1]);
    }
    if (place == nullptr) {
      return Test::unknown();
    }
    const TermMap& map = *place->map;
    const bool is_literal = map.kind == TermMap::Kind::literal;
    const bool is_open = map.kind == TermMap::Kind::any ||
                         (map.kind == TermMap::Kind::resource && map.pattern.is_whole());
    switch (call.function) {
      case Function::bound:
        return Test::constant(true);
      case Function::is_literal:
        return map.kind == TermMap::Kind::any ? Test::unknown() : Test::constant(is_literal);
      case Function::is_iri:
      case Function::is_blank:
        return is_open ? Test::unknown()
                       : Test::constant(!is_literal && call.function == Function::is_iri);
      case Function::same_term:
        return same_term(*place, call.arguments[1]);
      case Function::contains:
      case Function::strstarts:
      case Function::strends:
        return search(call.function, *place, string_of(call.arguments[1]));
      default:
        return Test::unknown();
    }
  }

  [[nodiscard]] Test same_term(const Place& place, const Expression& other) const {
    if (const auto* constant = std::get_if<Term>(&other.node)) {
      return place.is_term(*constant);
    }
    return place_of(other) != nullptr ? place.is_same_as(*place_of(other)) : Test::unknown();
  }

  [[nodiscard]] Test search(algebra::Function function, const Place& place,
                            const std::string* part) const {
    if (part == nullptr || !holds_text(*place.map) || !catalog_.has_ordered_text) {
      return Test::unknown();
    }
    const Sql text = place.binary_text(*place.map->columns.front());
    const Sql length = Sql::number(rdf::utf8::count_characters(*part));
    if (function == algebra::Function::contains) {
      return Test::of((catalog_.dialect == Dialect::sqlite ? Sql("instr(") : Sql("strpos(")) +
                      text + ", " + Sql::text(*part) + ") > 0");
    }
    const Sql stretch = function == algebra::Function::strstarts
                            ? "1, " + length
                            : "length(" + text + ") + 1 - " + length;
    return Test::of("substr(" + text + ", " + stretch + ") = " + Sql::text(*part));
  }

  [[nodiscard]] Test matches_language(const Expression& tag, const Expression& range) const {
    const Place* place = tagged_place_of(tag);
    const std::string* wanted = string_of(range);
    if (place == nullptr || wanted == nullptr || !rdf::is_language_tag(*wanted)) {
      return Test::unknown();
    }
    const std::string start = rdf::to_lower(*wanted) + '-';
    if (place->map->language_column() == nullptr) {
      return Test::constant((rdf::to_lower(place->map->language) + '-').starts_with(start));
    }
    return Test::of("substr(" + place->language() + " || '-', 1, " + Sql::number(start.size()) +
                    ") = " + Sql::text(start));
  }

  const Branch& branch_;
  const Catalog& catalog_;
  std::size_t operands_ = 0;
};

}  // namespace

Test translate_filter(const algebra::Expression& condition, const Branch& branch,
                      const Catalog& catalog) {
  return FilterTranslator(branch, catalog).test(condition, true);
}

}  // namespace quadrille::mapped
