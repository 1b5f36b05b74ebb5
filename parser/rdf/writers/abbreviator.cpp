#include "parser/rdf/writers/abbreviator.hpp"

#include <algorithm>

#include "parser/rdf/names.hpp"
#include "parser/rdf/turtle/tokenizer.hpp"
#include "rdf/direction.hpp"
#include "rdf/ntriples_syntax.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::syntax {
namespace {

bool is_prefix_name(std::string_view text) {
  Cursor cursor(text);
  return read_prefix_name(cursor).size() == text.size();
}

bool is_plain_local_name(std::string_view text) {
  Cursor cursor(text);
  return read_local_name(cursor).size() == text.size() && text.find('\\') == std::string_view::npos;
}

// Each line is escaped as a short string is, so no quote can close the string early.
void append_long_string(std::string& out, std::string_view text) {
  std::string quoted;
  out += R"(""")";
  for (std::size_t start = 0, end = 0; end < text.size(); start = end + 1) {
    end = std::min(text.find('\n', start), text.size());
    quoted.clear();
    rdf::append_quoted(quoted, text.substr(start, end - start));
    out.append(start > 0 ? "\n" : "").append(quoted, 1, quoted.size() - 2);
  }
  out += R"(""")";
}

}  // namespace

Abbreviator::Abbreviator(const Prefixes& prefixes) {
  for (const auto& [prefix, iri] : prefixes) {
    if (is_prefix_name(prefix) && !rdf::why_malformed(Term::iri(iri))) {
      namespaces_.push_back({iri, prefix});
    }
  }
  std::ranges::stable_sort(namespaces_, {}, &Namespace::iri);
  for (std::size_t index = 1; index < namespaces_.size(); ++index) {
    namespaces_[index].parent = enclosing(index - 1, namespaces_[index].iri);
  }
}

void Abbreviator::append(std::string& out, const rdf::TermView& term, LineBreaks line_breaks) {
  if (term.kind == TermKind::iri) {
    append_iri(out, term.value);
  } else if (term.kind == TermKind::triple) {
    out += "<<( ";
    append(out, rdf::view_of(term.triple->subject));
    out += ' ';
    append(out, rdf::view_of(term.triple->predicate));
    out += ' ';
    append(out, rdf::view_of(term.triple->object));
    out += " )>>";
  } else if (term.kind == TermKind::literal) {
    append_literal(out, term, line_breaks);
  } else {
    rdf::append_ntriples(out, term);
  }
}

void Abbreviator::append_predicate(std::string& out, const rdf::TermView& predicate) {
  if (predicate.value == vocabulary::rdf_type) {
    out += 'a';
  } else {
    append(out, predicate);
  }
}

Prefixes Abbreviator::usable_prefixes() const {
  Prefixes prefixes;
  for (const Namespace& entry : namespaces_) {
    prefixes.emplace(entry.prefix, entry.iri);
  }
  return prefixes;
}

Prefixes Abbreviator::used_prefixes() const {
  Prefixes prefixes;
  for (const Namespace& entry : namespaces_) {
    if (entry.is_used) {
      prefixes.emplace(entry.prefix, entry.iri);
    }
  }
  return prefixes;
}

void Abbreviator::append_iri(std::string& out, std::string_view iri) {
  // Every namespace that the IRI starts with is its predecessor in order, or an ancestor of that.
  const auto successor = std::ranges::upper_bound(namespaces_, iri, {}, &Namespace::iri);
  const auto count_before = static_cast<std::size_t>(successor - namespaces_.begin());
  std::optional<std::size_t> index =
      count_before > 0 ? enclosing(count_before - 1, iri) : std::nullopt;
  for (; index; index = namespaces_[*index].parent) {
    Namespace& entry = namespaces_[*index];
    const std::string_view local_name = iri.substr(entry.iri.size());
    if (is_plain_local_name(local_name)) {
      entry.is_used = true;
      out.append(entry.prefix).append(1, ':').append(local_name);
      return;
    }
  }
  rdf::append_ntriples(out, rdf::TermView::iri(iri));
}

void Abbreviator::append_literal(std::string& out, const rdf::TermView& literal,
                                 LineBreaks line_breaks) {
  if (!literal.datatype.empty() && rdf::can_stand_bare(literal.value, literal.datatype)) {
    out += literal.value;
    return;
  }
  if (line_breaks == LineBreaks::kept && literal.value.find('\n') != std::string_view::npos) {
    append_long_string(out, literal.value);
  } else {
    rdf::append_quoted(out, literal.value);
  }
  if (!literal.datatype.empty()) {
    out += "^^";
    append_iri(out, literal.datatype);
  } else if (!literal.language.empty()) {
    out += '@';
    rdf::Language{literal.language, literal.direction}.append_to(out);
  }
}

std::optional<std::size_t> Abbreviator::enclosing(std::optional<std::size_t> candidate,
                                                  std::string_view iri) const {
  while (candidate && !iri.starts_with(namespaces_[*candidate].iri)) {
    candidate = namespaces_[*candidate].parent;
  }
  return candidate;
}

}  // namespace quadrille::syntax
