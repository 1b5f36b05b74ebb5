#include "parser/results/format_writers.hpp"
#include "parser/results/row_document.hpp"
#include "rdf/direction.hpp"
#include "rdf/ntriples_syntax.hpp"

namespace quadrille::results {
namespace {

/// What stands before each part of a triple term.
struct TripleKeys {
  std::string_view subject;
  std::string_view predicate;
  std::string_view object;
};

constexpr TripleKeys standard_keys{R"("subject":)", R"(,"predicate":)", R"(,"object":)"};
constexpr TripleKeys star_keys{R"("s":)", R"(,"p":)", R"(,"o":)"};

// Every escape of canonical N-Triples is one of JSON's, and it escapes all that JSON requires.
void append_json_member(std::string& out, std::string_view lead, std::string_view text) {
  out += lead;
  rdf::append_quoted(out, text);
}

void append_json_literal(std::string& out, const rdf::TermView& literal) {
  append_json_member(out, R"({"type":"literal","value":)", literal.value);
  if (!literal.language.empty()) {
    append_json_member(out, R"(,"xml:lang":)", literal.language);
  } else if (!literal.datatype.empty()) {
    append_json_member(out, R"(,"datatype":)", literal.datatype);
  }
  if (literal.direction != Direction::none) {
    append_json_member(out, R"(,"its:dir":)", rdf::name_of(literal.direction));
  }
}

void append_json_term(std::string& out, const rdf::TermView& term, const TripleKeys& keys) {
  switch (term.kind) {
    case TermKind::iri:
      append_json_member(out, R"({"type":"uri","value":)", term.value);
      break;
    case TermKind::blank_node:
      append_json_member(out, R"({"type":"bnode","value":)", term.value);
      break;
    case TermKind::literal:
      append_json_literal(out, term);
      break;
    case TermKind::triple:
      out.append(R"({"type":"triple","value":{)").append(keys.subject);
      append_json_term(out, rdf::view_of(term.triple->subject), keys);
      out += keys.predicate;
      append_json_term(out, rdf::view_of(term.triple->predicate), keys);
      out += keys.object;
      append_json_term(out, rdf::view_of(term.triple->object), keys);
      out += '}';
      break;
  }
  out += '}';
}

struct JsonRowSpeller {
  TripleKeys triple_keys;
  std::vector<std::string> keys;

  void operator()(std::string& out, RowView row) const {
    out += "\n{";
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (row[column] == nullptr) {
        continue;
      }
      if (out.back() != '{') {
        out += ',';
      }
      out += keys[column];
      append_json_term(out, *row[column], triple_keys);
    }
    out += '}';
  }
};

}  // namespace

std::unique_ptr<SolutionWriter> make_json_writer(std::ostream& out, const Variables& variables,
                                                 ResultFormat format) {
  JsonRowSpeller speller{format == ResultFormat::json_star ? star_keys : standard_keys};
  std::string head = R"({"head":{"vars":[)";
  for (const std::string& variable : variables) {
    append_json_member(head, speller.keys.empty() ? "" : ",", variable);
    rdf::append_quoted(speller.keys.emplace_back(), variable);
    speller.keys.back() += ':';
  }
  head += R"(]},"results":{"bindings":[)";
  return make_document_writer(out, {std::move(head), std::move(speller), ",", "\n]}}\n"});
}

std::string json_boolean(std::string_view answer) {
  return R"({"head":{},"boolean":)" + std::string(answer) + "}\n";
}

}  // namespace quadrille::results
