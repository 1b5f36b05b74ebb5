#include "dictionary/query_terms.hpp"

namespace quadrille::dictionary {
namespace {

std::size_t bytes_of(const Term& term) {
  constexpr std::size_t bookkeeping_bytes = 64;
  return sizeof(Term) + bookkeeping_bytes + term.value().size() +
         (term.is_triple() ? sizeof(Triple) : term.datatype().size());
}

}  // namespace

Id LocalTerms::intern(Term term, std::size_t& new_bytes, Lifetime lifetime) {
  const IdKind kind = dictionary_kind(rdf::view_of(term));
  const std::lock_guard lock(mutex_);
  if (first_passing_ + passing_.size() == fresh_bit) {
    lifetime = Lifetime::query;
  }
  const bool is_passing = lifetime == Lifetime::passing;
  const std::uint64_t ordinal = is_passing ? first_passing_ + passing_.size() : terms_.size();
  const auto [entry, is_new] = ids_.try_emplace(
      std::move(term), Entry{make_id(kind, provisional_stream, ordinal), lifetime});
  if (is_new) {
    (is_passing ? passing_ : terms_).push_back(&entry->first);
    new_bytes += bytes_of(entry->first);
  } else if (!is_passing) {
    entry->second.lifetime = Lifetime::query;
  }
  return entry->second.id;
}

const Term& LocalTerms::at(Id id) const {
  const std::uint64_t ordinal = ordinal_of(id);
  const std::lock_guard lock(mutex_);
  if (ordinal < passing_bit) {
    return *terms_[ordinal];
  }
  return ordinal >= first_passing_ ? *passing_[ordinal - first_passing_] : *kept_.at(ordinal);
}

std::size_t LocalTerms::forget_passing() {
  const std::lock_guard lock(mutex_);
  std::size_t bytes = 0;
  for (const Term* term : passing_) {
    if (const auto entry = ids_.find(*term); entry->second.lifetime == Lifetime::passing) {
      bytes += bytes_of(*term);
      ids_.erase(entry);
    } else {
      kept_[first_passing_] = term;
    }
    ++first_passing_;
  }
  passing_.clear();
  return bytes;
}

std::optional<std::string> LocalTerms::fresh_label(Id id) const {
  if ((bits_of(id) & fresh_bit) == 0) {
    return std::nullopt;
  }
  const std::lock_guard lock(mutex_);
  if (fresh_prefix_.empty()) {
    fresh_prefix_ = Term::blank_node().value() + '_';
  }
  return fresh_prefix_ + std::to_string(ordinal_of(id) - fresh_bit);
}

rdf::TermView QueryTerms::local_view(Id id) {
  if (std::optional<std::string> label = local_->fresh_label(id)) {
    return rdf::TermView::blank_node(labels_.emplace_front(std::move(*label)));
  }
  return rdf::view_of(local_->at(id));
}

Term QueryTerms::term(Id id) {
  if (!is_provisional(id)) {
    return stored_.term(id);
  }
  std::optional<std::string> label = local_->fresh_label(id);
  return label ? Term::blank_node(std::move(*label)) : local_->at(id);
}

TripleIds QueryTerms::triple_parts(Id id) {
  if (!is_provisional(id)) {
    return stored_.triple_parts(id);
  }
  const Triple& triple = local_->at(id).as_triple();
  return {intern(triple.subject), intern(triple.predicate), intern(triple.object)};
}

rdf::TermView QueryTerms::view_without_text(Id id) {
  return is_provisional(id) ? view(id) : stored_.view_without_text(id);
}

Id QueryTerms::intern(const rdf::TermView& term) {
  const Id id = stored_.find(term);
  return id != no_id ? id : local_->intern(rdf::to_term(term), new_bytes_, Lifetime::query);
}

Id QueryTerms::intern(Term&& term, Lifetime lifetime) {
  const Id id = stored_.find(term);
  return id != no_id ? id : local_->intern(std::move(term), new_bytes_, lifetime);
}

}  // namespace quadrille::dictionary
