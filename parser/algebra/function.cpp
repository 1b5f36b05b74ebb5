#include "parser/algebra/function.hpp"

#include <array>

#include "rdf/ascii.hpp"

namespace quadrille::algebra {
namespace {

struct Signature {
  Function function;
  std::string_view spelling;
  Arity arity;
};

constexpr std::size_t any_number = Arity::unbounded;

constexpr auto signatures = std::to_array<Signature>({
    {Function::logical_or, "||", {2, any_number}},
    {Function::logical_and, "&&", {2, any_number}},
    {Function::bound, "BOUND", {1, 1}},
    {Function::if_then_else, "IF", {3, 3}},
    {Function::coalesce, "COALESCE", {0, any_number}},
    {Function::in, "IN", {1, any_number}},
    {Function::logical_not, "!", {1, 1}},
    {Function::equal, "=", {2, 2}},
    {Function::not_equal, "!=", {2, 2}},
    {Function::less, "<", {2, 2}},
    {Function::less_or_equal, "<=", {2, 2}},
    {Function::greater, ">", {2, 2}},
    {Function::greater_or_equal, ">=", {2, 2}},
    {Function::add, "+", {2, 2}},
    {Function::subtract, "-", {2, 2}},
    {Function::multiply, "*", {2, 2}},
    {Function::divide, "/", {2, 2}},
    {Function::unary_plus, "+", {1, 1}},
    {Function::unary_minus, "-", {1, 1}},
    {Function::same_term, "sameTerm", {2, 2}},
    {Function::is_iri, "isIRI", {1, 1}},
    {Function::is_blank, "isBLANK", {1, 1}},
    {Function::is_literal, "isLITERAL", {1, 1}},
    {Function::is_numeric, "isNUMERIC", {1, 1}},
    {Function::str, "STR", {1, 1}},
    {Function::lang, "LANG", {1, 1}},
    {Function::langdir, "LANGDIR", {1, 1}},
    {Function::has_lang, "hasLANG", {1, 1}},
    {Function::has_langdir, "hasLANGDIR", {1, 1}},
    {Function::datatype, "DATATYPE", {1, 1}},
    {Function::iri, "IRI", {1, 1}},
    {Function::bnode, "BNODE", {0, 1}},
    {Function::strdt, "STRDT", {2, 2}},
    {Function::strlang, "STRLANG", {2, 2}},
    {Function::strlangdir, "STRLANGDIR", {3, 3}},
    {Function::uuid, "UUID", {0, 0}},
    {Function::struuid, "STRUUID", {0, 0}},
    {Function::strlen, "STRLEN", {1, 1}},
    {Function::substr, "SUBSTR", {2, 3}},
    {Function::ucase, "UCASE", {1, 1}},
    {Function::lcase, "LCASE", {1, 1}},
    {Function::strstarts, "STRSTARTS", {2, 2}},
    {Function::strends, "STRENDS", {2, 2}},
    {Function::contains, "CONTAINS", {2, 2}},
    {Function::strbefore, "STRBEFORE", {2, 2}},
    {Function::strafter, "STRAFTER", {2, 2}},
    {Function::encode_for_uri, "ENCODE_FOR_URI", {1, 1}},
    {Function::concat, "CONCAT", {0, any_number}},
    {Function::lang_matches, "langMatches", {2, 2}},
    {Function::regex, "REGEX", {2, 3}},
    {Function::replace, "REPLACE", {3, 4}},
    {Function::abs, "ABS", {1, 1}},
    {Function::round, "ROUND", {1, 1}},
    {Function::ceil, "CEIL", {1, 1}},
    {Function::floor, "FLOOR", {1, 1}},
    {Function::rand, "RAND", {0, 0}},
    {Function::now, "NOW", {0, 0}},
    {Function::year, "YEAR", {1, 1}},
    {Function::month, "MONTH", {1, 1}},
    {Function::day, "DAY", {1, 1}},
    {Function::hours, "HOURS", {1, 1}},
    {Function::minutes, "MINUTES", {1, 1}},
    {Function::seconds, "SECONDS", {1, 1}},
    {Function::timezone, "TIMEZONE", {1, 1}},
    {Function::tz, "TZ", {1, 1}},
    {Function::md5, "MD5", {1, 1}},
    {Function::sha1, "SHA1", {1, 1}},
    {Function::sha256, "SHA256", {1, 1}},
    {Function::sha384, "SHA384", {1, 1}},
    {Function::sha512, "SHA512", {1, 1}},
    {Function::triple, "TRIPLE", {3, 3}},
    {Function::subject, "SUBJECT", {1, 1}},
    {Function::predicate, "PREDICATE", {1, 1}},
    {Function::object, "OBJECT", {1, 1}},
    {Function::is_triple, "isTRIPLE", {1, 1}},
});

constexpr bool signatures_follow_enumeration() {
  for (std::size_t index = 0; index < signatures.size(); ++index) {
    if (signatures[index].function != static_cast<Function>(index)) {
      return false;
    }
  }
  return true;
}
static_assert(signatures_follow_enumeration());

constexpr auto aggregate_spellings = std::to_array<std::string_view>(
    {"COUNT", "SUM", "MIN", "MAX", "AVG", "SAMPLE", "GROUP_CONCAT"});

}  // namespace

std::string_view spelling(Function function) {
  return signatures.at(static_cast<std::size_t>(function)).spelling;
}

Arity arity(Function function) {
  return signatures.at(static_cast<std::size_t>(function)).arity;
}

std::optional<Function> find_function(std::string_view keyword) {
  if (rdf::equal_ignoring_case(keyword, "URI")) {
    return Function::iri;
  }
  if (rdf::equal_ignoring_case(keyword, "isURI")) {
    return Function::is_iri;
  }
  for (const Signature& signature : signatures) {
    if (signature.function != Function::in &&
        rdf::equal_ignoring_case(keyword, signature.spelling)) {
      return signature.function;
    }
  }
  return std::nullopt;
}

std::string_view spelling(AggregateFunction function) {
  return aggregate_spellings.at(static_cast<std::size_t>(function));
}

std::optional<AggregateFunction> find_aggregate_function(std::string_view keyword) {
  for (std::size_t index = 0; index < aggregate_spellings.size(); ++index) {
    if (rdf::equal_ignoring_case(keyword, aggregate_spellings[index])) {
      return static_cast<AggregateFunction>(index);
    }
  }
  return std::nullopt;
}

}  // namespace quadrille::algebra
