#include "dictionary/term_writer.hpp"

#include <cstring>
#include <random>

#include "dictionary/inline_value.hpp"
#include "rdf/direction.hpp"
#include "storage/tables/table_editor.hpp"

namespace quadrille::dictionary {
namespace {

/// More would make each commit change more of them, and the move of their terms a longer pause.
constexpr std::size_t recent_pages = 12;

template <std::size_t Width>
void put_sorted(storage::Draft& draft, const storage::TableShape& shape,
                storage::RowSorter<Width>& rows) {
  rows.sort();
  storage::TableEditor editor(draft, shape);
  rows.for_each_block([&](auto block) { editor.put_all(storage::flatten(block)); });
  editor.finish();
}

}  // namespace

TermWriter::TermWriter(storage::Draft& draft, const storage::Workspace& workspace)
    : draft_(draft),
      workspace_(workspace),
      base_(draft.state()),
      header_(Header::of(*base_)),
      stored_(*base_),
      streams_(draft, *base_, header_),
      new_terms_(workspace.share(2)),
      index_rows_(workspace.share(4)),
      triple_terms_(workspace.share(4)) {
  if (header_.streams == 0) {
    std::random_device entropy;
    header_.seed = std::uniform_int_distribution<std::uint64_t>()(entropy);
  }
}

Id TermWriter::intern(const rdf::TermView& term, Origin origin) {
  if (const Id id = inline_id(term); id != no_id) {
    return id;
  }
  TripleIds parts{};
  if (term.kind == TermKind::triple) {
    const IdQuad ids =
        intern({rdf::view_of(term.triple->subject), rdf::view_of(term.triple->predicate),
                rdf::view_of(term.triple->object)});
    parts = {ids[subject_position], ids[predicate_position], ids[object_position]};
  }
  const Entry entry = term.kind == TermKind::triple ? Entry::of(parts) : Entry::of(term);
  const Fingerprint fingerprint = Fingerprint::of(entry, seed());
  if (const Id id = find(entry, fingerprint); id != no_id) {
    return id;
  }
  const Id id = add(entry, fingerprint, origin);
  if (term.kind == TermKind::triple) {
    triple_terms_.add({parts[0], parts[1], parts[2], id});
  }
  return id;
}

IdQuad TermWriter::intern(const rdf::QuadView& quad) {
  return intern_quad(quad, [&](const auto& term, Origin origin) { return intern(term, origin); });
}

Id TermWriter::intern_unstored(const Entry& entry, const Fingerprint& fingerprint, Origin origin) {
  const Id id = new_terms_->find(fingerprint);
  return id != no_id ? id : add(entry, fingerprint, origin);
}

Id TermWriter::find(const rdf::TermView& term) {
  return find_term(term,
                   [&](const Entry& entry) { return find(entry, Fingerprint::of(entry, seed())); });
}

Id TermWriter::find(const Entry& entry, const Fingerprint& fingerprint) {
  const Id id = new_terms_->find(fingerprint);
  return id != no_id ? id : stored_.find(entry, fingerprint);
}

Id TermWriter::add(const Entry& entry, const Fingerprint& fingerprint, Origin origin) {
  const Id id = streams_.append(entry.kind, intern_annotation(entry), origin, entry.text);
  new_terms_->add(fingerprint, id);
  index_rows_.add({fingerprint.index_key(), id});
  return id;
}

Id TermWriter::intern_annotation(const Entry& entry) {
  if (entry.kind == IdKind::typed_literal) {
    return intern(rdf::TermView::iri(entry.annotation), {});
  }
  if (entry.kind == IdKind::language_string) {
    const std::string language = rdf::Language{entry.annotation, entry.direction}.to_string();
    return intern(rdf::TermView{.value = language}, {});
  }
  return no_id;
}

void TermWriter::finish_text() {
  new_terms_.reset();
  if (index_rows_.size() == 0) {
    return;
  }
  streams_.finish();
  if (header_.streams != Header::of(*base_).streams) {
    draft_.set_record(storage::RecordNumber::dictionary, header_.encode());
  }
}

void TermWriter::index_new_terms() {
  storage::Cursor recent(*base_, recent_terms_shape);
  if (recent.rows() + index_rows_.size() <= recent_pages * draft_.database().options().page_rows) {
    put_sorted(draft_, recent_terms_shape, index_rows_);
    return;
  }
  for (std::uint64_t row = 0; row < recent.rows(); ++row) {
    index_rows_.add({recent.at(row, 0), recent.at(row, 1)});
  }
  storage::drop_table(draft_, recent_terms_shape.number);
  put_sorted(draft_, term_index_shape, index_rows_);
}

void TermWriter::finish_indexes() {
  if (index_rows_.size() == 0) {
    return;
  }
  index_new_terms();
  if (triple_terms_.size() == 0) {
    return;
  }
  put_sorted(draft_, triple_terms_shape(0), triple_terms_);
  for (const std::size_t first : {1, 2}) {
    storage::RowSorter<4> rotated(workspace_.share(2));
    triple_terms_.for_each_block([&](std::span<const storage::IdRow<4>> rows) {
      for (const storage::IdRow<4>& row : rows) {
        rotated.add({row[first], row[(first + 1) % 3], row[(first + 2) % 3], row[3]});
      }
    });
    put_sorted(draft_, triple_terms_shape(first), rotated);
  }
}

}  // namespace quadrille::dictionary
