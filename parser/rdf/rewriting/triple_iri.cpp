#include "parser/rdf/rewriting/triple_iri.hpp"

#include "parser/rdf/names.hpp"
#include "parser/rdf/terminals.hpp"
#include "parser/text/text_error.hpp"
#include "rdf/ascii.hpp"
#include "rdf/base64.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::syntax {
namespace {

constexpr std::string_view triple_iri_prefix = "urn:rdf4j:triple:";

constexpr unsigned digit_bits = 6;
constexpr unsigned byte_bits = 8;

std::optional<std::string> from_base64(std::string_view digits) {
  std::string bytes;
  unsigned bits = 0;
  unsigned bit_count = 0;
  for (const char digit : digits.substr(0, digits.find_last_not_of('=') + 1)) {
    const std::size_t value = rdf::url_safe_base64_digits.find(digit);
    if (value == std::string_view::npos) {
      return std::nullopt;
    }
    bits = (bits << digit_bits) | static_cast<unsigned>(value);
    if ((bit_count += digit_bits) >= byte_bits) {
      bit_count -= byte_bits;
      bytes += static_cast<char>(bits >> bit_count);
    }
  }
  return bytes;
}

std::string quoted_triple_text(const Triple& triple) {
  const Term& object = triple.object;
  return "<<" + triple.subject.to_string() + ' ' + triple.predicate.to_string() + ' ' +
         (object.is_triple() ? quoted_triple_text(object.as_triple()) : object.to_string()) + ">>";
}

/// Reads what quoted_triple_text writes, with any spaces between the terms. Throws TextError.
class QuotedTripleReader {
 public:
  QuotedTripleReader(std::string_view text, const BlankNodeScope& scope)
      : cursor_(text), scope_(scope) {}

  Term read_term(std::size_t depth) {
    skip_spaces();
    if (depth < rdf::max_triple_term_depth && cursor_.take("<<")) {
      return read_triple(depth + 1);
    }
    if (cursor_.peek() == '_') {
      return Term::blank_node(
          std::string(scope_.labelled(read_blank_node_label(cursor_), storage_)));
    }
    return cursor_.peek() == '"' ? read_literal() : Term::iri(read_iri());
  }

  [[nodiscard]] bool at_end() const { return cursor_.at_end(); }

 private:
  Term read_triple(std::size_t depth) {
    Triple triple{read_term(depth), read_term(depth), read_term(depth)};
    skip_spaces();
    if (!cursor_.take(">>")) {
      cursor_.fail_expecting("'>>'");
    }
    return Term::triple(std::move(triple.subject), std::move(triple.predicate),
                        std::move(triple.object));
  }

  Term read_literal() {
    std::string text(read_short_string(cursor_, storage_));
    if (cursor_.peek() == '@') {
      const auto [language, direction] = read_language(cursor_);
      return Term::language_literal(std::move(text), std::string(language), direction);
    }
    return cursor_.take("^^") ? Term::typed_literal(std::move(text), read_iri())
                              : Term::literal(std::move(text));
  }

  std::string read_iri() {
    if (cursor_.peek() != '<') {
      cursor_.fail_expecting("an IRI");
    }
    return std::string(read_iri_reference(cursor_, storage_));
  }

  void skip_spaces() {
    cursor_.skip_while([](char byte) { return byte == ' '; });
  }

  Cursor cursor_;
  const BlankNodeScope& scope_;
  std::string storage_;
};

}  // namespace

std::string encode_triple_iri(const Triple& triple) {
  return std::string(triple_iri_prefix) +
         rdf::to_base64(quoted_triple_text(triple), rdf::url_safe_base64_digits);
}

std::optional<Term> decode_triple_iri(std::string_view iri, const BlankNodeScope& scope) {
  const std::optional<std::string> text =
      rdf::take_prefix(iri, triple_iri_prefix) ? from_base64(iri) : std::nullopt;
  if (!text) {
    return std::nullopt;
  }
  try {
    QuotedTripleReader reader(*text, scope);
    const Term term = reader.read_term(0);
    return reader.at_end() && term.is_triple() && !rdf::why_malformed(term) ? std::optional(term)
                                                                            : std::nullopt;
  } catch (const TextError&) {
    return std::nullopt;
  }
}

void TripleIriDecoder::quad(const rdf::QuadView& quad) {
  const std::optional<Term> decoded = quad.object.kind == TermKind::iri
                                          ? decode_triple_iri(quad.object.value, scope_)
                                          : std::nullopt;
  sink_.quad(
      {quad.subject, quad.predicate, decoded ? rdf::view_of(*decoded) : quad.object, quad.graph});
}

}  // namespace quadrille::syntax
