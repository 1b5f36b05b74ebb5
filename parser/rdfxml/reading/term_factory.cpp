#include "parser/rdfxml/reading/term_factory.hpp"

#include <fmt/core.h>

#include "parser/rdfxml/reading/faults.hpp"
#include "parser/streams/mended_iri.hpp"
#include "rdf/direction.hpp"
#include "rdf/iri.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::syntax::rdfxml {
namespace {

void require_language_tag(std::string_view language) {
  if (!language.empty() && !rdf::is_language_tag(language)) {
    throw StatementFault("xml:lang must be a language tag such as en or de-CH, not " +
                         in_quotes(language));
  }
}

void require_ncname(std::string_view role, std::string_view text) {
  if (!is_ncname(text)) {
    throw StatementFault(fmt::format(
        "the {} {} is not an XML name, which starts with a letter or _ and has no space, / or :",
        role, in_quotes(text)));
  }
}

}  // namespace

Scope TermFactory::enter(Scope scope, const Tag& tag) const {
  const auto& [base, language, direction, version] = tag.inherited();
  if (base && (rdf::is_absolute_iri(*base) || !scope.base->empty())) {
    scope.base = std::make_shared<const std::string>(rdf::resolve_iri(*scope.base, *base));
  }
  if (language) {
    // A lenient reading loses only the literals that have the tag, and not the whole element.
    if (!is_lenient_) {
      require_language_tag(*language);
    }
    scope.language = *language;
  }
  if (version) {
    scope.is_rdf12 = !version->empty() && version != "1.0" && version != "1.1";
  }
  if (direction) {
    scope.direction = rdf::direction_named(*direction);
    if (scope.is_rdf12 && scope.direction == Direction::none && !direction->empty()) {
      throw StatementFault("its:dir must be ltr or rtl, not " + in_quotes(*direction));
    }
  }
  return scope;
}

Term TermFactory::checked_iri(std::string iri, const Scope& scope) const {
  if (!rdf::is_absolute_iri(iri)) {
    if (scope.base->empty()) {
      throw StatementFault(
          fmt::format("the IRI {} is relative, and there is no base IRI to resolve it against",
                      in_quotes(iri)));
    }
    iri = rdf::resolve_iri(*scope.base, iri);
  }
  if (const std::size_t position = rdf::find_forbidden_in_iri(iri); position < iri.size()) {
    if (!is_lenient_) {
      std::string encoded;
      rdf::append_percent_encoded(encoded, iri.substr(position, 1));
      throw StatementFault(fmt::format("the IRI {} contains '{}', which must be written {}",
                                       in_quotes(iri), iri[position], encoded));
    }
    iri = mended_iri(iri);
  }
  return Term::iri(std::move(iri));
}

Term TermFactory::iri(std::string_view reference, const Scope& scope) const {
  return checked_iri(std::string(reference), scope);
}

Term TermFactory::iri(const XmlName& name, const Scope& scope) const {
  if (name.namespace_iri.empty()) {
    throw StatementFault(
        fmt::format("the name {} has no namespace, which RDF/XML needs", in_quotes(name.local)));
  }
  std::string joined;
  joined.reserve(name.namespace_iri.size() + name.local.size());
  joined.append(name.namespace_iri).append(name.local);
  return checked_iri(std::move(joined), scope);
}

Term TermFactory::datatype(std::string_view reference, const Scope& scope) const {
  Term type = iri(reference, scope);
  if (type.value() == vocabulary::rdf_lang_string ||
      type.value() == vocabulary::rdf_dir_lang_string) {
    throw StatementFault("a language-tagged string is written with xml:lang and no rdf:datatype");
  }
  return type;
}

Term TermFactory::identified(std::string_view id, const Scope& scope) {
  require_ncname("rdf:ID", id);
  Term term = checked_iri(std::string("#").append(id), scope);
  if (!identified_.insert(term.value()).second) {
    throw StatementFault(
        fmt::format("the rdf:ID {} is used twice; rdf:about can refer to it again", in_quotes(id)));
  }
  return term;
}

// An XML name starts with neither a digit nor a hyphen, which keeps the three forms of label apart.
Term TermFactory::labelled(std::string_view label) const {
  require_ncname("node ID", label);
  if (label.ends_with('.')) {  // As no blank node label may.
    return Term::blank_node(fmt::format("{}0{}_", blank_node_scope_, label));
  }
  return Term::blank_node(std::string(blank_node_scope_).append(label));
}

Term TermFactory::fresh_blank_node() {
  return Term::blank_node(fmt::format("{}-{}", blank_node_scope_, ++fresh_count_));
}

rdf::TermView TermFactory::plain_literal(std::string_view text, const Scope& scope) {
  require_language_tag(scope.language);
  const bool has_direction = scope.is_rdf12 && !scope.language.empty();
  return {.direction = has_direction ? scope.direction : Direction::none,
          .value = text,
          .language = scope.language};
}

}  // namespace quadrille::syntax::rdfxml
