#include "dictionary/dictionary_check.hpp"

#include "dictionary/tables.hpp"
#include "dictionary/term_reader.hpp"

namespace quadrille::dictionary {
namespace {

/// What the indexes ought to hold, going by the text.
struct ExpectedIndexes {
  storage::RowDigest terms;
  storage::RowDigest triple_terms;

  void add(Id id, TermReader& reader, std::uint64_t seed) {
    if (kind_of(id) == IdKind::triple) {
      const TripleIds parts = reader.triple_parts(id);
      terms.add(std::array{Fingerprint::of(Entry::of(parts), seed).index_key(), id});
      triple_terms.add(std::array{parts[0], parts[1], parts[2], id});
    } else {
      terms.add(std::array{Fingerprint::of(Entry::of(reader.view(id)), seed).index_key(), id});
      reader.release();
    }
  }
};

}  // namespace

KnownTerms::KnownTerms(storage::StoreCheck& check) {
  const std::uint64_t seed = Header::of(check.state()).seed;
  TermReader reader(check.state());
  ExpectedIndexes expected;
  is_complete_ = check.walk(text_pages_shape, "the text pages", [&](IdSpan row) {
    const Id last = row[0];
    const Id first = row[1];
    const storage::PageNumber page{bits_of(row[2])};
    check.note_page(page);
    std::uint64_t& size = stream_sizes_[stream_of(first)];
    const std::uint64_t count = check.state().read<TextPage>(page)->texts().size();
    if (ordinal_of(first) != size || bits_of(last) + 1 != bits_of(first) + count) {
      storage::throw_corruption("a stream's ids have a gap or an overlap");
    }
    size += count;
    for (std::uint64_t id = bits_of(first); id <= bits_of(last); ++id) {
      expected.add(Id{id}, reader, seed);
    }
  });
  check_streams(check);

  storage::RowDigest indexed;
  const auto walk_index = [&](const storage::TableShape& shape) {
    return check.walk(shape, "the term index", [&](IdSpan row) { indexed.add(row); });
  };
  if (const bool has_recent = walk_index(recent_terms_shape);
      walk_index(term_index_shape) && has_recent) {
    check.expect(!is_complete_ || indexed == expected.terms, "the term index",
                 "it does not list exactly the terms of the text pages");
  }
  constexpr std::string_view name = "the indexes of triple terms";
  for (std::size_t first = 0; first < 3; ++first) {
    storage::RowDigest triples;
    const bool is_whole = check.walk(triple_terms_shape(first), name, [&](IdSpan row) {
      // Each index starts at another part of the triple.
      const auto part = [&](std::size_t position) { return row[(3 + position - first) % 3]; };
      triples.add(std::array{part(0), part(1), part(2), row[3]});
      check.expect(has(row[0]), name, "a part is not in the dictionary");
    });
    check.expect(!is_whole || !is_complete_ || triples == expected.triple_terms, name,
                 "one does not list exactly the triple terms");
  }
}

void KnownTerms::check_streams(storage::StoreCheck& check) const {
  constexpr std::string_view name = "the dictionary's streams";
  const std::uint64_t streams = Header::of(check.state()).streams;
  storage::RowDigest annotated;
  storage::RowDigest indexed;
  storage::RowDigest listed;
  storage::RowDigest stored;
  for (const auto& [stream, size] : stream_sizes_) {
    stored.add(std::array{stream});
  }
  const bool has_annotations = check.walk(streams_shape, name, [&](IdSpan row) {
    annotated.add(row);
    check.expect(has(row[1]), name, "an annotation is not in the dictionary");
  });
  const bool has_index = check.walk(stream_index_shape, name, [&](IdSpan row) {
    listed.add(row.last(1));
    check.expect(has(row[3]) && payload_of(row[3]) >> id_ordinal_bits < streams, name,
                 "one has no terms, or a number that is not yet given out");
    if (row[1] != no_id) {
      indexed.add(std::array{row[3], row[1]});
    }
  });
  if (has_annotations && has_index && is_complete_) {
    check.expect(annotated == indexed && listed == stored, name, "their tables disagree");
  }
}

}  // namespace quadrille::dictionary
