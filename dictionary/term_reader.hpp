#pragma once

#include <array>
#include <deque>
#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

#include "dictionary/entry.hpp"
#include "dictionary/text_page.hpp"
#include "storage/quads/quad_order.hpp"
#include "storage/tables/cursor.hpp"

namespace quadrille::dictionary {

/// What all the literals of a stream share.
struct Annotation {
  std::string text;  ///< The datatype, or the language tag.
  Direction direction = Direction::none;
};

/// Turns ids into terms and back, for one thread. The state must outlive it.
class TermReader {
 public:
  explicit TermReader(const storage::State& state);

  /// The term of a stored or inline id. The view holds until release().
  rdf::TermView view(Id id);
  /// Lets go of the pages and the text behind the views so far.
  void release();
  /// The term as a value of its own. It leaves earlier views alone.
  Term term(Id id);

  TripleIds triple_parts(Id id);
  /// The kind, datatype and language of a term that is neither inline nor a triple term. Its text
  /// is not read.
  rdf::TermView view_without_text(Id id);

  /// The text alone of such a term. It holds until the next call of any kind.
  std::string_view text(Id id);

  /// The id of a term, or no_id if the store has none for it.
  Id find(const rdf::TermView& term);
  Id find(const Term& term) { return find(rdf::view_of(term)); }
  Id find(const Entry& entry, const Fingerprint& fingerprint);

 private:
  struct RecentPage {
    Id first = no_id;
    std::uint64_t count = 0;
    std::shared_ptr<const TextPage> page;
    bool is_viewed = false;
  };

  Id find_in(storage::Cursor& index, const Entry& entry, const Fingerprint& fingerprint);
  const Annotation& annotation(Id id);
  RecentPage& slot_of(Id id);
  RecentPage& page_of(Id id);
  RecentPage& read_page_of(Id id);
  void let_go_of(RecentPage& recent);
  /// It holds until the next page is read.
  rdf::TermView assemble(Id id);

  const storage::State* state_;
  std::optional<std::uint64_t> seed_;  // Read when it is needed.
  storage::Cursor index_;
  storage::Cursor recent_index_;
  storage::Cursor pages_;
  storage::Cursor streams_;
  std::unordered_map<Id, Annotation> annotations_;

  // A reader begins with a page for each stream, and takes many if it jumps about.
  std::array<RecentPage, 32> by_stream_;
  std::vector<RecentPage> by_id_;
  std::size_t by_id_bytes_ = 0;
  std::size_t misses_ = 0;
  std::vector<std::shared_ptr<const TextPage>> viewed_pages_;
  std::deque<std::string> spellings_;
  std::size_t spellings_in_use_ = 0;
  std::vector<Term> viewed_triples_;
};

/// A statement's terms, from anything that has `term(id)`.
Quad to_quad(const IdQuad& ids, auto& terms) {
  const auto [graph, subject, predicate, object] = ids;
  return {terms.term(subject), terms.term(predicate), terms.term(object),
          graph == default_graph_id ? std::nullopt : std::optional(terms.term(graph))};
}

/// Calls `use` with views of a statement's terms, and then releases them.
void with_views(const IdQuad& ids, auto& terms, const auto& use) {
  const auto [graph, subject, predicate, object] = ids;
  const rdf::TermView name = graph == default_graph_id ? rdf::TermView() : terms.view(graph);
  use(rdf::QuadView{terms.view(subject), terms.view(predicate), terms.view(object),
                    graph == default_graph_id ? nullptr : &name});
  terms.release();
}

}  // namespace quadrille::dictionary
