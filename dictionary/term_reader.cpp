#include "dictionary/term_reader.hpp"

#include <cstring>

#include "dictionary/inline_value.hpp"
#include "dictionary/tables.hpp"
#include "rdf/direction.hpp"

namespace quadrille::dictionary {
namespace {

constexpr std::size_t slots_by_id = 8192;
constexpr std::size_t misses_before_spreading = 512;

}  // namespace

TermReader::TermReader(const storage::State& state)
    : state_(&state),
      index_(state, term_index_shape),
      recent_index_(state, recent_terms_shape),
      pages_(state, text_pages_shape),
      streams_(state, streams_shape) {}

inline TermReader::RecentPage& TermReader::slot_of(Id id) {
  constexpr unsigned shared_bits = 6;
  const std::uint64_t stream = bits_of(id) >> id_ordinal_bits;
  if (by_id_.empty()) {
    return by_stream_[stream % by_stream_.size()];
  }
  return by_id_[((bits_of(id) >> shared_bits) + hash_of(Id{stream})) % slots_by_id];
}

inline TermReader::RecentPage& TermReader::page_of(Id id) {
  RecentPage& recent = slot_of(id);
  return bits_of(id) - bits_of(recent.first) < recent.count ? recent : read_page_of(id);
}

TermReader::RecentPage& TermReader::read_page_of(Id id) {
  const std::uint64_t row = pages_.find({id}).begin;
  const Id first = pages_.at(row, 1);
  auto page = state_->read<TextPage>(storage::PageNumber{bits_of(pages_.at(row, 2))});
  const std::uint64_t count = page->texts().size();
  if (bits_of(id) - bits_of(first) >= count) {
    storage::throw_corruption("an id has no text");
  }
  // These pages may have left the shared cache, so they are kept to a small part of its size.
  const std::size_t most_bytes = state_->database()->options().cache_bytes / 16;
  if (++misses_ == misses_before_spreading && most_bytes >= slots_by_id * sizeof(RecentPage)) {
    by_id_.resize(slots_by_id);
  }
  if (by_id_bytes_ > most_bytes) {
    std::ranges::for_each(by_id_, [&](RecentPage& each) { let_go_of(each); });
  }
  RecentPage& recent = slot_of(id);
  let_go_of(recent);
  by_id_bytes_ += by_id_.empty() ? 0 : page->memory();
  recent = {first, count, std::move(page)};
  return recent;
}

void TermReader::let_go_of(RecentPage& recent) {
  by_id_bytes_ -= by_id_.empty() || recent.page == nullptr ? 0 : recent.page->memory();
  if (recent.is_viewed) {
    viewed_pages_.push_back(std::move(recent.page));
  }
  recent = {};
}

std::string_view TermReader::text(Id id) {
  const RecentPage& recent = page_of(id);
  return recent.page->texts().at(bits_of(id) - bits_of(recent.first));
}

const Annotation& TermReader::annotation(Id id) {
  const Id stream = stream_of(id);
  if (const auto known = annotations_.find(stream); known != annotations_.end()) {
    return known->second;
  }
  const RowRange rows = streams_.find({stream});
  if (rows.empty()) {
    storage::throw_corruption("a literal has no datatype or language");
  }
  Annotation read{.text = std::string(text(streams_.at(rows.begin, 1)))};
  if (kind_of(id) == IdKind::language_string) {
    const auto language = rdf::Language::split(read.text);
    read.direction = language.direction;
    read.text.resize(language.tag.size());
  }
  return annotations_.emplace(stream, std::move(read)).first->second;
}

rdf::TermView TermReader::view_without_text(Id id) {
  rdf::TermView term;
  if (kind_of(id) == IdKind::iri) {
    term.kind = TermKind::iri;
  } else if (kind_of(id) == IdKind::blank_node) {
    term.kind = TermKind::blank_node;
  } else if (kind_of(id) == IdKind::typed_literal) {
    term.datatype = annotation(id).text;
  } else if (kind_of(id) == IdKind::language_string) {
    const Annotation& language = annotation(id);
    term.language = language.text;
    term.direction = language.direction;
  }
  return term;
}

rdf::TermView TermReader::assemble(Id id) {
  rdf::TermView term = view_without_text(id);
  term.value = text(id);
  return term;
}

rdf::TermView TermReader::view(Id id) {
  if (is_inline(id)) {
    if (spellings_in_use_ == spellings_.size()) {
      spellings_.emplace_back();
    }
    return inline_term(id, spellings_[spellings_in_use_++]);
  }
  if (kind_of(id) == IdKind::triple) {
    return rdf::view_of(viewed_triples_.emplace_back(term(id)));
  }
  const rdf::TermView term = assemble(id);
  page_of(id).is_viewed = true;
  return term;
}

void TermReader::release() {
  viewed_pages_.clear();
  viewed_triples_.clear();
  spellings_in_use_ = 0;
}

Term TermReader::term(Id id) {
  if (is_inline(id)) {
    std::string spelling;
    return rdf::to_term(inline_term(id, spelling));
  }
  if (kind_of(id) == IdKind::triple) {
    const TripleIds parts = triple_parts(id);
    return Term::triple(term(parts[0]), term(parts[1]), term(parts[2]));
  }
  return rdf::to_term(assemble(id));
}

TripleIds TermReader::triple_parts(Id id) {
  const std::string_view bytes = text(id);
  TripleIds parts{};
  if (bytes.size() != sizeof parts) {
    storage::throw_corruption("a triple term has the wrong length");
  }
  std::memcpy(parts.data(), bytes.data(), sizeof parts);
  return parts;
}

Id TermReader::find(const rdf::TermView& term) {
  return find_term(term, [&](const Entry& entry) {
    if (!seed_) {
      seed_ = Header::of(*state_).seed;
    }
    return find(entry, Fingerprint::of(entry, *seed_));
  });
}

Id TermReader::find(const Entry& entry, const Fingerprint& fingerprint) {
  const Id id = find_in(index_, entry, fingerprint);
  return id != no_id ? id : find_in(recent_index_, entry, fingerprint);
}

Id TermReader::find_in(storage::Cursor& index, const Entry& entry, const Fingerprint& fingerprint) {
  const RowRange candidates = index.find({fingerprint.index_key()});
  for (std::uint64_t row = candidates.begin; row < candidates.end; ++row) {
    const Id id = index.at(row, 1);
    if (kind_of(id) != entry.kind) {
      continue;
    }
    if (entry.kind == IdKind::triple ? text(id) == entry.text : Entry::of(assemble(id)) == entry) {
      return id;
    }
  }
  return no_id;
}

}  // namespace quadrille::dictionary
