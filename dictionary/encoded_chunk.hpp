#pragma once

#include <string>
#include <vector>

#include "dictionary/fingerprint_table.hpp"
#include "dictionary/term_writer.hpp"

namespace quadrille::dictionary {

/// The statements of one piece of a bulk load, turned into ids in two steps. The first does the
/// hashing and runs on any thread. The second takes the pieces in order and sees each piece's
/// distinct terms only, so it is short, and ids follow the order of the input.
class EncodedChunk {
 public:
  /// Reads only what never changes in the writer.
  explicit EncodedChunk(TermWriter& writer) : writer_(writer) {}

  void add(const rdf::QuadView& quad);
  void add_graph(const rdf::TermView& name) { graphs_.push_back(encode(name, {})); }
  /// Ends the first step, by looking up the terms that the store had before the load.
  void find_stored();

  /// The second step. Afterwards quads() and graphs() hold real ids.
  void intern();
  [[nodiscard]] std::span<const IdQuad> quads() const { return quads_; }
  [[nodiscard]] IdSpan graphs() const { return graphs_; }

  /// Empties the chunk, but keeps its memory for the next.
  void clear();

 private:
  /// A distinct term, known in the first step by a provisional id whose ordinal is its index.
  struct PendingTerm {
    Fingerprint fingerprint;
    Origin origin;
    IdKind kind = IdKind::special;
    Direction direction = Direction::none;
    std::size_t start = 0;  // Of its text and annotation in text_, or in triples_.
    std::size_t text_size = 0;
    std::size_t annotation_size = 0;
    Id id = no_id;
  };

  Id encode(const rdf::TermView& term, Origin origin);
  [[nodiscard]] Entry entry_of(const PendingTerm& term) const;
  [[nodiscard]] Id resolve(Id id) const {
    return is_provisional(id) ? terms_[ordinal_of(id)].id : id;
  }

  TermWriter& writer_;
  FingerprintTable seen_;
  std::vector<PendingTerm> terms_;
  std::string text_;
  std::vector<Term> triples_;
  std::vector<IdQuad> quads_;
  std::vector<Id> graphs_;
};

}  // namespace quadrille::dictionary
