#include "dictionary/encoded_chunk.hpp"

namespace quadrille::dictionary {

void EncodedChunk::add(const rdf::QuadView& quad) {
  quads_.push_back(
      intern_quad(quad, [&](const auto& term, Origin origin) { return encode(term, origin); }));
}

Id EncodedChunk::encode(const rdf::TermView& term, Origin origin) {
  if (const Id id = term.datatype.empty() ? no_id : inline_id(term); id != no_id) {
    return id;
  }
  const Id provisional = make_id(IdKind::special, provisional_stream, terms_.size());
  if (term.kind == TermKind::triple) {
    // Its entry is made of its parts' ids, so it has to wait for the second step.
    terms_.push_back({.origin = origin, .kind = IdKind::triple, .start = triples_.size()});
    triples_.push_back(rdf::to_term(term));
    return provisional;
  }
  const Entry entry = Entry::of(term);
  const Fingerprint fingerprint = Fingerprint::of(entry, writer_.seed());
  if (const Id id = seen_.find(fingerprint); id != no_id) {
    return id;
  }
  seen_.add(fingerprint, provisional);
  terms_.push_back({fingerprint, origin, entry.kind, entry.direction, text_.size(),
                    entry.text.size(), entry.annotation.size()});
  text_.append(entry.text).append(entry.annotation);
  return provisional;
}

Entry EncodedChunk::entry_of(const PendingTerm& term) const {
  const char* text = text_.data() + term.start;
  return {term.kind,
          term.direction,
          {text, term.text_size},
          {text + term.text_size, term.annotation_size}};
}

void EncodedChunk::find_stored() {
  if (count_terms(writer_.base().root()) == 0) {
    return;
  }
  TermReader stored(writer_.base());
  for (PendingTerm& term : terms_) {
    if (term.kind != IdKind::triple) {
      term.id = stored.find(entry_of(term), term.fingerprint);
    }
  }
}

void EncodedChunk::intern() {
  constexpr std::size_t lookahead = 8;
  for (std::size_t index = 0; index < terms_.size(); ++index) {
    writer_.prefetch(terms_[std::min(index + lookahead, terms_.size() - 1)].fingerprint);
    PendingTerm& term = terms_[index];
    if (term.id != no_id) {
      continue;
    }
    const Origin origin{term.origin.role, resolve(term.origin.cause)};
    term.id = term.kind == IdKind::triple
                  ? writer_.intern(rdf::view_of(triples_[term.start]), origin)
                  : writer_.intern_unstored(entry_of(term), term.fingerprint, origin);
  }
  for (IdQuad& quad : quads_) {
    for (Id& id : quad) {
      id = resolve(id);
    }
  }
  for (Id& graph : graphs_) {
    graph = resolve(graph);
  }
}

void EncodedChunk::clear() {
  seen_.clear();
  terms_.clear();
  text_.clear();
  triples_.clear();
  quads_.clear();
  graphs_.clear();
}

}  // namespace quadrille::dictionary
