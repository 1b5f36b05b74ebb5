#include "dictionary/query_terms.hpp"

namespace quadrille::dictionary {

Id LocalTerms::intern(Term term, std::size_t& new_bytes) {
  constexpr std::size_t bookkeeping_bytes = 64;
  const IdKind kind = dictionary_kind(rdf::view_of(term));
  const std::lock_guard lock(mutex_);
  const auto [entry, is_new] =
      ids_.try_emplace(std::move(term), make_id(kind, provisional_stream, terms_.size()));
  if (is_new) {
    terms_.push_back(&entry->first);
    new_bytes += sizeof(Term) + bookkeeping_bytes + entry->first.value().size() +
                 (kind == IdKind::triple ? sizeof(Triple) : entry->first.datatype().size());
  }
  return entry->second;
}

const Term& LocalTerms::at(Id id) const {
  const std::lock_guard lock(mutex_);
  return *terms_[ordinal_of(id)];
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
  return id != no_id ? id : local_->intern(rdf::to_term(term), new_bytes_);
}

}  // namespace quadrille::dictionary
