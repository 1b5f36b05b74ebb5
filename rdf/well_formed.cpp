#include "rdf/well_formed.hpp"

#include <fmt/core.h>

#include "rdf/ascii.hpp"
#include "rdf/iri.hpp"
#include "rdf/name_characters.hpp"
#include "rdf/ntriples_syntax.hpp"
#include "rdf/utf8.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::rdf {
namespace {

using Fault = std::optional<std::string>;

/// The start of a text in quotes, fit for a message.
std::string quoted_start(std::string_view text) {
  constexpr std::size_t max_characters = 100;
  const std::string_view valid = text.substr(0, utf8::valid_prefix_size(text));
  const std::string_view start = valid.substr(0, utf8::prefix_size(valid, max_characters));
  std::string quoted;
  append_quoted(quoted, start);
  return start.size() < text.size() ? quoted + "..." : quoted;
}

Fault encoding_fault(std::string_view role, std::string_view text) {
  const std::size_t valid = utf8::valid_prefix_size(text);
  if (valid == text.size()) {
    return std::nullopt;
  }
  return fmt::format("the {} {} is not valid UTF-8 at byte {}", role, quoted_start(text),
                     valid + 1);
}

Fault iri_fault(std::string_view role, std::string_view iri) {
  if (Fault fault = encoding_fault(role, iri)) {
    return fault;
  }
  if (const std::size_t position = find_forbidden_in_iri(iri); position < iri.size()) {
    return fmt::format("the {} {} contains {}, which must be percent-encoded", role,
                       quoted_start(iri), quoted_start(iri.substr(position, 1)));
  }
  if (!is_absolute_iri(iri)) {
    return fmt::format("the {} {} is relative: it needs a scheme", role, quoted_start(iri));
  }
  return std::nullopt;
}

Fault literal_fault(const Term& literal) {
  if (Fault fault = encoding_fault("literal", literal.value())) {
    return fault;
  }
  if (!literal.language().empty()) {
    if (is_language_tag(literal.language())) {
      return std::nullopt;
    }
    return fmt::format("{} is not a language tag", quoted_start(literal.language()));
  }
  if (literal.datatype() == vocabulary::rdf_lang_string ||
      literal.datatype() == vocabulary::rdf_dir_lang_string) {
    return fmt::format("the literal {} has the datatype rdf:{} but no language tag",
                       quoted_start(literal.value()),
                       literal.datatype().substr(vocabulary::rdf_namespace.size()));
  }
  return iri_fault("datatype IRI", literal.datatype());
}

std::string describe_term(const Term& term) {
  if (term.is_triple()) {
    return "a triple term";
  }
  return (term.is_literal() ? "the literal " : "the blank node ") + quoted_start(term.value());
}

Fault resource_fault(std::string_view position, const Term& term) {
  if (term.is_iri() || term.is_blank_node()) {
    return why_malformed(term);
  }
  return fmt::format("a {} must be an IRI or a blank node, not {}", position, describe_term(term));
}

Fault subject_or_predicate_fault(const Term& subject, const Term& predicate) {
  if (Fault fault = resource_fault("subject", subject)) {
    return fault;
  }
  if (!predicate.is_iri()) {
    return "a predicate must be an IRI, not " + describe_term(predicate);
  }
  return why_malformed(predicate);
}

Fault triple_term_fault(const Term& term) {
  const Term* innermost = &term;
  for (std::size_t depth = 1; innermost->is_triple(); ++depth) {
    if (depth > max_triple_term_depth) {
      return fmt::format("triple terms are nested more than {} deep", max_triple_term_depth);
    }
    const Triple& triple = innermost->as_triple();
    if (const Fault fault = subject_or_predicate_fault(triple.subject, triple.predicate)) {
      return "in a triple term, " + *fault;
    }
    innermost = &triple.object;
  }
  return why_malformed(*innermost);
}

}  // namespace

bool is_language_tag(std::string_view text) {
  constexpr std::size_t max_subtag_size = 8;
  bool in_first_subtag = true;
  std::size_t subtag_size = 0;
  for (const char character : text) {
    if (character == '-' && subtag_size > 0) {
      in_first_subtag = false;
      subtag_size = 0;
      continue;
    }
    const bool allowed = is_letter(character) || (is_digit(character) && !in_first_subtag);
    if (!allowed || ++subtag_size > max_subtag_size) {
      return false;
    }
  }
  return subtag_size > 0;
}

bool is_blank_node_label(std::string_view text) {
  const auto first = utf8::decode(text);
  if (!first || !(is_name_start(first->code_point) || is_digit(text.front())) ||
      text.ends_with('.')) {
    return false;
  }
  while (const auto character = utf8::decode(text)) {
    if (!is_name_character(character->code_point) && character->code_point != '.') {
      return false;
    }
    text.remove_prefix(character->size);
  }
  return text.empty();
}

std::optional<std::string> why_malformed(const Term& term) {
  switch (term.kind()) {
    case TermKind::iri:
      return iri_fault("IRI", term.value());
    case TermKind::literal:
      return literal_fault(term);
    case TermKind::triple:
      return triple_term_fault(term);
    case TermKind::blank_node:
      break;
  }
  if (is_blank_node_label(term.value())) {
    return std::nullopt;
  }
  return fmt::format("{} is not a blank node label", quoted_start(term.value()));
}

std::optional<std::string> why_malformed(const Quad& quad) {
  if (Fault fault = subject_or_predicate_fault(quad.subject, quad.predicate)) {
    return fault;
  }
  if (Fault fault = why_malformed(quad.object)) {
    return fault;
  }
  return quad.graph ? resource_fault("graph name", *quad.graph) : std::nullopt;
}

}  // namespace quadrille::rdf
