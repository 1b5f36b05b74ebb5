#include "quadrille/term.hpp"

#include <ostream>
#include <random>

#include <boost/container_hash/hash.hpp>
#include <fmt/core.h>

#include "quadrille/error.hpp"
#include "rdf/ascii.hpp"
#include "rdf/ntriples_syntax.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/xsd/floating_point.hpp"

namespace quadrille {
namespace {

std::size_t hash_of_statement(const auto& statement) {
  std::size_t seed = statement.subject.hash();
  boost::hash_combine(seed, statement.predicate.hash());
  boost::hash_combine(seed, statement.object.hash());
  return seed;
}

}  // namespace

Term Term::iri(std::string iri) {
  Term term = literal(std::move(iri));
  term.kind_ = TermKind::iri;
  return term;
}

Term Term::blank_node(std::string label) {
  Term term = literal(std::move(label));
  term.kind_ = TermKind::blank_node;
  return term;
}

Term Term::blank_node() {
  // A seeded generator would repeat its labels in a forked process.
  thread_local std::random_device source;
  return blank_node(
      fmt::format("b{:08x}{:08x}{:08x}{:08x}", source(), source(), source(), source()));
}

Term Term::triple(Term subject, Term predicate, Term object) {
  Term term;
  term.kind_ = TermKind::triple;
  term.triple_ = std::make_shared<const Triple>(
      Triple{std::move(subject), std::move(predicate), std::move(object)});
  return term;
}

Term Term::literal(std::string text) {
  Term term;
  term.value_ = std::move(text);
  return term;
}

Term Term::literal(bool value) {
  return typed_literal(value ? "true" : "false", std::string(vocabulary::xsd_boolean));
}

Term Term::literal(double value) {
  std::string lexical_form;
  rdf::xsd::append_canonical(lexical_form, value);
  return typed_literal(std::move(lexical_form), std::string(vocabulary::xsd_double));
}

Term Term::typed_literal(std::string lexical_form, std::string datatype) {
  Term term = literal(std::move(lexical_form));
  if (datatype != vocabulary::xsd_string) {
    term.annotation_ = std::move(datatype);
  }
  return term;
}

Term Term::language_literal(std::string text, std::string language, Direction direction) {
  Term term = literal(std::move(text));
  term.has_language_ = !language.empty();
  term.annotation_ = std::move(language);
  term.direction_ = direction;
  return term;
}

std::string_view Term::datatype() const noexcept {
  if (!is_literal()) {
    return {};
  }
  if (direction_ != Direction::none) {
    return vocabulary::rdf_dir_lang_string;
  }
  if (has_language_) {
    return vocabulary::rdf_lang_string;
  }
  if (annotation_.empty()) {
    return vocabulary::xsd_string;
  }
  return annotation_;
}

std::string_view Term::language() const noexcept {
  if (!has_language_) {
    return {};
  }
  return annotation_;
}

const Triple& Term::as_triple() const {
  if (!is_triple()) {
    throw RequestError(to_string() + " is not a triple term");
  }
  return *triple_;
}

std::string Term::to_string() const {
  std::string text;
  rdf::append_ntriples(text, rdf::view_of(*this));
  return text;
}

std::size_t Term::hash() const noexcept {
  auto seed = static_cast<std::size_t>(kind_);
  if (is_triple()) {
    boost::hash_combine(seed, triple_->subject.hash());
    boost::hash_combine(seed, triple_->predicate.hash());
    boost::hash_combine(seed, triple_->object.hash());
    return seed;
  }
  boost::hash_combine(seed, std::hash<std::string>()(value_));
  if (!has_language_) {
    boost::hash_combine(seed, std::hash<std::string>()(annotation_));
  }
  for (const char character : language()) {
    boost::hash_combine(seed, rdf::to_lower(character));
  }
  return seed;
}

bool operator==(const Term& left, const Term& right) noexcept {
  if (left.kind_ != right.kind_ || left.direction_ != right.direction_ ||
      left.has_language_ != right.has_language_ || left.value_ != right.value_) {
    return false;
  }
  if (left.is_triple()) {
    return left.triple_ == right.triple_ || *left.triple_ == *right.triple_;
  }
  return left.has_language_ ? rdf::equal_ignoring_case(left.annotation_, right.annotation_)
                            : left.annotation_ == right.annotation_;
}

std::ostream& operator<<(std::ostream& out, const Term& term) {
  return out << term.to_string();
}

std::ostream& operator<<(std::ostream& out, const Triple& triple) {
  return out << triple.subject << ' ' << triple.predicate << ' ' << triple.object << " .";
}

std::ostream& operator<<(std::ostream& out, const Quad& quad) {
  out << quad.subject << ' ' << quad.predicate << ' ' << quad.object << ' ';
  if (quad.graph) {
    out << *quad.graph << ' ';
  }
  return out << '.';
}

}  // namespace quadrille

std::size_t std::hash<quadrille::Triple>::operator()(
    const quadrille::Triple& triple) const noexcept {
  return quadrille::hash_of_statement(triple);
}

std::size_t std::hash<quadrille::Quad>::operator()(const quadrille::Quad& quad) const noexcept {
  std::size_t seed = quadrille::hash_of_statement(quad);
  boost::hash_combine(seed, quad.graph ? quad.graph->hash() : 0);
  return seed;
}
