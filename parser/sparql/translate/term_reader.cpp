#include "parser/sparql/translate/term_reader.hpp"

#include <set>

#include "parser/sparql/translate/escapes.hpp"
#include "rdf/direction.hpp"
#include "rdf/iri.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::sparql {
namespace {

Term number_literal(std::string_view text, TokenKind kind) {
  std::string_view datatype = vocabulary::xsd_double;
  if (kind == TokenKind::integer) {
    datatype = vocabulary::xsd_integer;
  } else if (kind == TokenKind::decimal) {
    datatype = vocabulary::xsd_decimal;
  }
  return Term::typed_literal(std::string(text), std::string(datatype));
}

}  // namespace

bool TermReader::declare(const Node& node) {
  if (node.kind == NodeKind::base_declaration) {
    base_ = resolve(node.child(0));
    return true;
  }
  if (node.kind == NodeKind::prefix_declaration) {
    const std::string_view name = node.child(0).text();
    declared_.insert_or_assign(std::string(name.substr(0, name.size() - 1)),
                               resolve(node.child(1)));
    return true;
  }
  return false;
}

std::string TermReader::iri(const Node& node) const {
  if (node.first_token->kind == TokenKind::iri_reference) {
    return resolve(node);
  }
  if (node.starts_with("a")) {
    return std::string(vocabulary::rdf_type);
  }
  const std::size_t colon = node.text().find(':');
  const std::string& start = namespace_of(node, node.text().substr(0, colon));
  source_.charge(start.size());
  std::string expanded;
  expanded.reserve(start.size() + node.text().size() - colon);
  expanded += start;
  append_local_name(expanded, node.text().substr(colon + 1));
  return expanded;
}

Term TermReader::constant(const Node& node) const {
  switch (node.kind) {
    case NodeKind::iri:
      return Term::iri(iri(node));
    case NodeKind::number:
      return number_literal(node.text(), node.first_token->kind);
    case NodeKind::magnitude:
      return number_literal(node.text().substr(1), node.first_token->kind);
    case NodeKind::boolean:
      return Term::literal(node.starts_with("true"));
    case NodeKind::triple_term: {
      Term subject = constant(node.child(0));
      Term predicate = constant(node.child(1));
      return Term::triple(std::move(subject), std::move(predicate), constant(node.child(2)));
    }
    default:
      return literal(node);
  }
}

std::string TermReader::string(const Node& node) const {
  return decode_string(*node.first_token, source_);
}

std::string TermReader::resolve(const Node& reference) const {
  std::string text = decode_iri(*reference.first_token, source_);
  if (rdf::is_absolute_iri(text)) {
    return text;
  }
  if (!rdf::is_absolute_iri(base_)) {
    fail(reference, "the IRI " + in_quotes(reference.text()) + " is relative, and " +
                        (base_.empty() ? "there is no base IRI to resolve it against"
                                       : "so is the base IRI " + in_quotes(base_)));
  }
  source_.charge(base_.size());
  return rdf::resolve_iri(base_, text);
}

const std::string& TermReader::namespace_of(const Node& name, std::string_view prefix) const {
  if (const auto entry = declared_.find(prefix); entry != declared_.end()) {
    return entry->second;
  }
  for (const Prefixes* prefixes : inherited_) {
    if (const auto entry = prefixes->find(prefix); entry != prefixes->end()) {
      return entry->second;
    }
  }
  fail(name, "the prefix " + in_quotes(std::string(prefix) + ':') + " is not declared; " +
                 advice_on(prefix));
}

// A mistyped prefix seldom has the wrong first letter.
std::string TermReader::advice_on(std::string_view prefix) const {
  constexpr std::size_t most_offered = 4;
  std::set<std::string> similar;
  const auto offer = [&](const Prefixes& prefixes) {
    for (const auto& [known, iri] : prefixes) {
      if (known.substr(0, 1) == prefix.substr(0, 1) && similar.size() < most_offered) {
        similar.insert(known);
      }
    }
  };
  offer(declared_);
  for (const Prefixes* prefixes : inherited_) {
    offer(*prefixes);
  }
  std::string advice = "add PREFIX " + std::string(prefix) + ": <IRI>";
  for (const std::string& known : similar) {
    advice.append(known == *similar.begin() ? ", or did you mean " : " or ").append(known + ':');
  }
  return similar.empty() ? advice : advice + '?';
}

Term TermReader::literal(const Node& node) const {
  std::string text = string(node);
  if (node.children().empty()) {
    return Term::literal(std::move(text));
  }
  const Node& suffix = node.child(0);
  if (suffix.kind == NodeKind::language) {
    return tagged_literal(std::move(text), suffix);
  }
  std::string datatype = iri(suffix);
  if (datatype == vocabulary::rdf_lang_string || datatype == vocabulary::rdf_dir_lang_string) {
    fail(suffix, "a literal of this datatype is written with a language tag, as in \"text\"@en");
  }
  return Term::typed_literal(std::move(text), std::move(datatype));
}

Term TermReader::tagged_literal(std::string text, const Node& tag) const {
  const std::string_view spelling = tag.text().substr(1);
  const std::string_view language = spelling.substr(0, spelling.find("--"));
  if (!rdf::is_language_tag(language)) {
    fail(tag, in_quotes(language) + " is not a well-formed language tag");
  }
  const std::string_view suffix = spelling.substr(language.size());
  const auto [stray, direction] = rdf::Language::split(suffix);
  if (!stray.empty()) {
    source_.fail(suffix, "a base direction is '--ltr' or '--rtl', not " + in_quotes(suffix));
  }
  return Term::language_literal(std::move(text), std::string(language), direction);
}

}  // namespace quadrille::sparql
