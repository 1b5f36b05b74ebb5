#pragma once

#include <memory>
#include <optional>

#include "dictionary/new_terms.hpp"
#include "dictionary/term_reader.hpp"
#include "dictionary/text_streams.hpp"
#include "rdf/vocabulary.hpp"
#include "storage/quads/quad_order.hpp"

namespace quadrille::dictionary {

/// Adds terms to a draft. They can be read from its state after finish(). For one thread.
class TermWriter {
 public:
  TermWriter(storage::Draft& draft, const storage::Workspace& workspace);

  /// The state before any of the new terms.
  [[nodiscard]] const storage::State& base() const { return *base_; }
  [[nodiscard]] std::uint64_t seed() const { return header_.seed; }
  TextStreams& streams() { return streams_; }

  /// The id of a term, which is added if it is new.
  Id intern(const rdf::TermView& term, Origin origin);
  IdQuad intern(const rdf::QuadView& quad);
  /// The same for an entry that is known to be absent from base().
  Id intern_unstored(const Entry& entry, const Fingerprint& fingerprint, Origin origin);
  void prefetch(const Fingerprint& fingerprint) const { new_terms_->prefetch(fingerprint); }

  /// The id of a term, or no_id. It adds nothing.
  Id find(const rdf::TermView& term);

  /// Whether the id is of a term that base() does not have.
  [[nodiscard]] bool is_new(Id id) const { return streams_.is_new(id); }

  /// Nothing else may be called afterwards, but is_new().
  void finish() {
    finish_text();
    finish_indexes();
  }
  /// Its halves. After the first, the draft has the terms of the new ids. The second lets it find
  /// their ids, and may run beside changes to statements.
  void finish_text();
  void finish_indexes();

 private:
  Id find(const Entry& entry, const Fingerprint& fingerprint);
  Id add(const Entry& entry, const Fingerprint& fingerprint, Origin origin);
  Id intern_annotation(const Entry& entry);
  void index_new_terms();

  storage::Draft& draft_;
  storage::Workspace workspace_;
  std::shared_ptr<const storage::State> base_;
  Header header_;
  TermReader stored_;
  TextStreams streams_;
  std::optional<NewTerms> new_terms_;
  storage::RowSorter<2> index_rows_;
  storage::RowSorter<4> triple_terms_;
};

/// The ids of a statement's terms, each from `intern(term, origin)`.
template <typename Intern>
IdQuad intern_quad(const rdf::QuadView& quad, const Intern& intern) {
  const bool is_type_statement = quad.predicate.value == vocabulary::rdf_type;
  const Id graph = quad.graph == nullptr ? default_graph_id : intern(*quad.graph, Origin{});
  const Id predicate = intern(quad.predicate, Origin{});
  const Id object = intern(quad.object, Origin{Origin::Role::object, predicate});
  const Id subject =
      intern(quad.subject, Origin{Origin::Role::subject, is_type_statement ? object : predicate});
  return {graph, subject, predicate, object};
}

}  // namespace quadrille::dictionary
