#include "parser/jsonld/literal_json.hpp"

#include "rdf/ascii.hpp"
#include "rdf/direction.hpp"
#include "rdf/ntriples_syntax.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::jsonld {
namespace {

/// Whether every JSON parser reads the literal back from a bare number or boolean.
bool has_native_form(const rdf::TermView& literal) {
  if (literal.datatype == vocabulary::xsd_boolean) {
    return literal.value == "true" || literal.value == "false";
  }
  constexpr std::size_t digits_exact_in_double = 15;
  std::string_view rest = literal.value;
  rdf::take_prefix(rest, "-");
  const std::string_view digits = rdf::take_digits(rest);
  return literal.datatype == vocabulary::xsd_integer && rest.empty() && !digits.empty() &&
         digits.size() <= digits_exact_in_double && (digits.front() != '0' || literal.value == "0");
}

}  // namespace

// Every escape of canonical N-Triples is one of JSON's, so rdf::append_quoted writes the strings.
std::string literal_json(const rdf::TermView& literal,
                         const std::function<std::string(std::string_view)>& name_datatype) {
  if (has_native_form(literal)) {
    return std::string(literal.value);
  }
  const bool is_plain = literal.datatype.empty() && literal.language.empty();
  std::string text = is_plain ? "" : R"({"@value": )";
  rdf::append_quoted(text, literal.value);
  if (!literal.language.empty()) {
    text += R"(, "@language": )";
    rdf::append_quoted(text, literal.language);
  } else if (!is_plain) {
    text += R"(, "@type": )" + name_datatype(literal.datatype);
  }
  if (literal.direction != Direction::none) {
    text += R"(, "@direction": )";
    rdf::append_quoted(text, rdf::name_of(literal.direction));
  }
  text += is_plain ? "" : "}";
  return text;
}

}  // namespace quadrille::jsonld
