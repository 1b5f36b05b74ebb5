#pragma once

#include <atomic>
#include <forward_list>
#include <mutex>
#include <unordered_map>
#include <vector>

#include "dictionary/term_reader.hpp"

namespace quadrille::dictionary {

/// How long a provisional id means its term.
enum class Lifetime : std::uint8_t {
  query,
  passing,  ///< Until forget_passing(), unless the term is interned for the query meanwhile.
};

/// The terms of one query that the store does not have: its constants and what it computes. They
/// get provisional ids, so that equal ids still mean the same term. Threads may share it.
class LocalTerms {
 public:
  /// Returns the id, and adds to `new_bytes` what the term costs if it is new.
  Id intern(Term term, std::size_t& new_bytes, Lifetime lifetime);
  /// The reference holds for as long as the id does.
  const Term& at(Id id) const;
  /// Returns the bytes freed. No id is used again, so what is cached by id stays true.
  std::size_t forget_passing();
  /// Whether the ordinal is one of a series from 0, as those of passing terms are not.
  static bool is_in_series(Id id) { return is_provisional(id) && ordinal_of(id) < passing_bit; }

  /// A blank node that is new to the query and to the store. It takes no memory, so a template
  /// may make any number. Neither intern() nor at() knows it.
  Id fresh_blank_node() {
    return make_id(IdKind::blank_node, provisional_stream, fresh_bit | fresh_nodes_++);
  }
  /// The label, if the provisional id is one of those.
  [[nodiscard]] std::optional<std::string> fresh_label(Id id) const;

 private:
  static constexpr std::uint64_t fresh_bit = std::uint64_t{1} << (id_ordinal_bits - 1);
  static constexpr std::uint64_t passing_bit = fresh_bit >> 1U;

  struct Entry {
    Id id = no_id;
    Lifetime lifetime = Lifetime::query;
  };

  std::atomic<std::uint64_t> fresh_nodes_ = 0;
  mutable std::string fresh_prefix_;
  mutable std::mutex mutex_;
  std::unordered_map<Term, Entry> ids_;
  std::vector<const Term*> terms_;
  // Those that came as passing: since the last forgetting, and before it but kept.
  std::uint64_t first_passing_ = passing_bit;
  std::vector<const Term*> passing_;
  std::unordered_map<std::uint64_t, const Term*> kept_;
};

/// A TermReader that also knows a query's local terms. For one thread.
class QueryTerms {
 public:
  QueryTerms(const storage::State& state, LocalTerms& local) : stored_(state), local_(&local) {}

  /// The view holds until release().
  rdf::TermView view(Id id) { return is_provisional(id) ? local_view(id) : stored_.view(id); }
  void release() {
    stored_.release();
    labels_.clear();
  }
  Term term(Id id);
  TripleIds triple_parts(Id id);
  /// The term without its text, which is not read. The id is not inline and not a triple term.
  rdf::TermView view_without_text(Id id);

  /// The text alone of such a term. It holds until the next call of any kind.
  std::string_view text(Id id) { return is_provisional(id) ? view(id).value : stored_.text(id); }

  /// The id of any term.
  Id intern(const rdf::TermView& term);
  Id intern(const Term& term) { return intern(rdf::view_of(term)); }
  Id intern(Term&& term, Lifetime lifetime);

  /// The memory that intern() has taken since this was last called.
  std::size_t take_new_bytes() { return std::exchange(new_bytes_, 0); }

 private:
  rdf::TermView local_view(Id id);

  TermReader stored_;
  std::forward_list<std::string> labels_;
  LocalTerms* local_;
  std::size_t new_bytes_ = 0;
};

}  // namespace quadrille::dictionary
