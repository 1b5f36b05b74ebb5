#include <array>
#include <map>

#include <re2/re2.h>

#include "dictionary/inline_value.hpp"
#include "exec/functions/regex.hpp"
#include "exec/functions/regex_syntax.hpp"
#include "parser/rdf/rewriting/triple_iri.hpp"
#include "parser/remote/link_header.hpp"
#include "parser/remote/url.hpp"
#include "quadrille/input.hpp"
#include "rdf/arithmetic.hpp"
#include "rdf/base64.hpp"
#include "rdf/comparison.hpp"
#include "rdf/iri.hpp"
#include "rdf/utf8.hpp"
#include "rdf/well_formed.hpp"
#include "tests/fuzz/targets/promise.hpp"
#include "tests/fuzz/targets/sample.hpp"
#include "tests/fuzz/targets/targets.hpp"

namespace quadrille::testing {
namespace {

using rdf::Value;
using rdf::ValueType;

/// From a line such as `decimal 1.5`.
Term take_literal(std::string_view& text) {
  const std::string datatype = "http://www.w3.org/2001/XMLSchema#" + take_field(text, ' ');
  return Term::typed_literal(take_field(text), datatype);
}

void check_computed(const std::optional<Value>& computed) {
  if (!computed) {
    return;
  }
  const Term term = computed->to_term();
  const Value read = Value::owning(term);
  promise(read.type() == computed->type() && std::is_eq(rdf::total_order(read, *computed)),
          "a computed value reads as itself", term.to_string());
}

void check_literal(const Term& term, const Value& value) {
  promise(value.to_term() == term, "a value keeps its spelling");
  if (const Id id = dictionary::inline_id(rdf::view_of(term)); id != no_id) {
    std::string text;
    promise(rdf::to_term(dictionary::inline_term(id, text)) == term,
            "an inline id gives its spelling back", text);
    promise(value.type() != ValueType::ill_typed, "only values are inline", text);
  }
  if (rdf::is_moment(value.type())) {
    check_computed(Value::moment(value.type(), value.to_moment()));
  }
  check_computed(rdf::negate(value));
}

void check_orders(const Value& left, const Value& right) {
  const std::weak_ordering order = rdf::total_order(left, right);
  promise(order == (0 <=> rdf::total_order(right, left)), "the total order is antisymmetric");
  if (rdf::compare(left, right) == std::partial_ordering::less) {
    promise(std::is_lt(order), "the total order agrees with <");
  }
  if (rdf::equal(left, right).value_or(false)) {
    promise(rdf::equality_hash(left) == rdf::equality_hash(right), "equal values hash alike");
  }
}

bool check_literals(std::string_view arguments) {
  const std::array terms{take_literal(arguments), take_literal(arguments)};
  const Value left = Value::of(rdf::view_of(terms[0]));
  const Value right = Value::of(rdf::view_of(terms[1]));
  check_literal(terms[0], left);
  check_literal(terms[1], right);
  check_orders(left, right);
  for (const auto operation : {rdf::add, rdf::subtract, rdf::multiply, rdf::divide}) {
    check_computed(operation(left, right));
  }
  return left.type() < ValueType::ill_typed && right.type() < ValueType::ill_typed;
}

bool check_iris(std::string_view arguments) {
  const std::string base = take_field(arguments);
  const std::string reference = take_field(arguments);
  if (const auto path = rdf::path_of_file_iri(base)) {
    promise(path->is_absolute(), "a file's IRI names an absolute path", path->native());
  }
  if (rdf::why_malformed(Term::iri(base)) || !rdf::utf8::is_valid(reference) ||
      rdf::find_forbidden_in_iri(reference) != reference.size()) {
    return false;
  }
  const std::string resolved = rdf::resolve_iri(base, reference);
  promise(!rdf::why_malformed(Term::iri(resolved)), "a reference resolves to an IRI", resolved);
  return true;
}

/// The checks of a term that is made in code must agree with the reader of N-Triples.
bool check_names(std::string_view arguments) {
  const Quad quad{Term::blank_node(take_field(arguments)), Term::iri("urn:p"),
                  Term::language_literal("", take_field(arguments))};
  if (rdf::why_malformed(quad)) {
    return false;
  }
  const std::string line = quad.subject.to_string() + " <urn:p> " + quad.object.to_string() + " .";
  std::vector<Term> objects;
  read_rdf(Input::text(line), {.format = RdfFormat::ntriples},
           [&](const Quad& read) { objects.push_back(read.object); });
  promise(objects == std::vector{quad.object}, "a label and a language tag can be read", line);
  return true;
}

/// The first line is encoded here, since Base64 would hide it from the fuzzer.
bool check_triple_iri(std::string_view arguments) {
  std::string iri =
      "urn:rdf4j:triple:" + rdf::to_base64(take_field(arguments), rdf::url_safe_base64_digits);
  iri += take_field(arguments);
  const auto scope = syntax::BlankNodeScope::verbatim();
  const std::optional<Term> term = syntax::decode_triple_iri(iri, scope);
  if (term) {
    promise(syntax::decode_triple_iri(syntax::encode_triple_iri(term->as_triple()), scope) == term,
            "a triple term decodes as it was encoded", term->to_string());
  }
  return term.has_value();
}

/// Whether the translation is small enough to run many times a second.
bool check_translation(const std::string& translation) {
  re2::RE2::Options options;
  options.set_log_errors(false);
  options.set_max_mem(std::int64_t{32} << 10U);
  const re2::RE2 program(translation, options);
  promise(program.ok() || program.error_code() == re2::RE2::ErrorPatternTooLarge ||
              program.error_code() == re2::RE2::ErrorRepeatSize,
          "RE2 can read a translation", program.error());
  return program.ok();
}

bool check_regex(std::string_view arguments) {
  if (!rdf::utf8::is_valid(arguments)) {
    return false;
  }
  const std::string pattern = take_field(arguments);
  const std::string letters = take_field(arguments);
  const std::string text = take_field(arguments);
  const auto flags = exec::RegexFlags::parse(letters);
  std::optional<std::string> translation;
  try {
    translation = flags ? exec::translate_regex(pattern, *flags) : std::nullopt;
  } catch (const Error&) {
    return false;
  }
  if (translation && check_translation(*translation)) {
    const exec::Regex regex(pattern, letters);
    const std::string replaced = regex.replace(text, arguments, [] {}).value_or(text);
    promise(rdf::utf8::is_valid(replaced), "a replacement is UTF-8");
    promise(regex.matches(text) || replaced == text, "only matches are replaced", replaced);
  }
  return translation.has_value();
}

bool check_link_header(std::string_view arguments) {
  bool is_accepted = false;
  for (const remote::Link& link : remote::parse_link_header(take_field(arguments))) {
    if (const auto url = remote::Url::parse(link.target)) {
      const auto again = remote::Url::parse(url->text());
      promise(again && again->text() == url->text(), "a normalised URL stays so", url->text());
      promise((url->path + '/').find("/../") == std::string::npos, "a path has no dot segments");
      is_accepted = true;
    }
  }
  return is_accepted;
}

}  // namespace

bool fuzz_values(std::string_view input) {
  using Check = bool (*)(std::string_view);
  static const std::map<std::string, Check> checks{
      {"literals", check_literals}, {"iris", check_iris},   {"names", check_names},
      {"triple", check_triple_iri}, {"regex", check_regex}, {"link", check_link_header}};
  const auto found = checks.find(take_field(input));
  return found != checks.end() && found->second(input);
}

}  // namespace quadrille::testing
