#include <algorithm>

#include "parser/algebra/print.hpp"
#include "rdf/ascii.hpp"
#include "rdf/ntriples_syntax.hpp"
#include "rdf/overloaded.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::algebra {
namespace {

/// Whether the text can follow a prefix without any escape.
bool is_plain_local_name(std::string_view text) {
  return !text.starts_with('-') && std::all_of(text.begin(), text.end(), [](char character) {
    return rdf::is_letter(character) || rdf::is_digit(character) || character == '_' ||
           character == '-';
  });
}

std::string iri_text(std::string_view iri, const Prefixes& prefixes) {
  std::string shortest;
  for (const auto& [name, start] : prefixes) {
    if (!iri.starts_with(start) || !is_plain_local_name(iri.substr(start.size()))) {
      continue;
    }
    std::string candidate = name + ':' + std::string(iri.substr(start.size()));
    if (shortest.empty() || candidate.size() < shortest.size()) {
      shortest = std::move(candidate);
    }
  }
  return shortest.empty() ? '<' + std::string(iri) + '>' : shortest;
}

std::string term_text(const Term& term, const Prefixes& prefixes) {
  if (term.is_iri()) {
    return iri_text(term.value(), prefixes);
  }
  if (term.is_triple()) {
    const Triple& triple = term.as_triple();
    return "<<( " + term_text(triple.subject, prefixes) + ' ' +
           term_text(triple.predicate, prefixes) + ' ' + term_text(triple.object, prefixes) +
           " )>>";
  }
  if (term.is_blank_node() || !term.language().empty() ||
      term.datatype() == vocabulary::xsd_string) {
    return term.to_string();
  }
  if (rdf::can_stand_bare(term.value(), term.datatype())) {
    return term.value();
  }
  std::string text;
  rdf::append_quoted(text, term.value());
  return text + "^^" + iri_text(term.datatype(), prefixes);
}

/// From the loosest to the tightest.
enum class PathBinding : std::uint8_t { alternative, sequence, inverse, closure, primary };

PathBinding path_binding(Path::Kind kind) {
  switch (kind) {
    case Path::Kind::alternative:
      return PathBinding::alternative;
    case Path::Kind::sequence:
      return PathBinding::sequence;
    case Path::Kind::inverse:
      return PathBinding::inverse;
    case Path::Kind::link:
    case Path::Kind::negated_set:
      return PathBinding::primary;
    default:
      return PathBinding::closure;
  }
}

std::string iri_set_text(const std::vector<Term>& iris, const Prefixes& prefixes) {
  std::string text;
  for (const Term& iri : iris) {
    text += text.empty() ? "" : "|";
    text += term_text(iri, prefixes);
  }
  return iris.size() == 1 ? text : '(' + text + ')';
}

std::string path_text(const Path& path, const Prefixes& prefixes) {
  std::string operands;
  for (const Path& operand : path.operands) {
    if (!operands.empty()) {
      operands += path.kind == Path::Kind::sequence ? '/' : '|';
    }
    const std::string text = path_text(operand, prefixes);
    operands += path_binding(operand.kind) > path_binding(path.kind) ? text : '(' + text + ')';
  }
  switch (path.kind) {
    case Path::Kind::link:
      return iri_set_text(path.iris, prefixes);
    case Path::Kind::negated_set:
      return '!' + iri_set_text(path.iris, prefixes);
    case Path::Kind::inverse:
      return '^' + operands;
    case Path::Kind::zero_or_one:
      return operands + '?';
    case Path::Kind::zero_or_more:
      return operands + '*';
    case Path::Kind::one_or_more:
      return operands + '+';
    default:
      return operands;
  }
}

}  // namespace

std::string to_string(const PatternTerm& term, const VariableTable& variables,
                      const Prefixes& prefixes) {
  const auto cases = Overloaded{
      [&](Variable variable) { return '?' + variables.name(variable); },
      [&](const Term& constant) { return term_text(constant, prefixes); },
      [&](const Box<TriplePattern>& triple) {
        return "<<( " + to_string(*triple, variables, prefixes) + " )>>";
      },
  };
  return std::visit(cases, term);
}

std::string to_string(const TriplePattern& triple, const VariableTable& variables,
                      const Prefixes& prefixes) {
  return to_string(triple.subject, variables, prefixes) + ' ' +
         to_string(triple.predicate, variables, prefixes) + ' ' +
         to_string(triple.object, variables, prefixes);
}

std::string to_string(const Path& path, const VariableTable& /*variables*/,
                      const Prefixes& prefixes) {
  return path_text(path, prefixes);
}

}  // namespace quadrille::algebra
