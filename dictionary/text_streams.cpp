#include "dictionary/text_streams.hpp"

#include "quadrille/error.hpp"
#include "storage/tables/table_editor.hpp"

namespace quadrille::dictionary {
namespace {

/// Larger pages compress better, and smaller ones are quicker to fetch one term from.
constexpr std::size_t text_page_bytes = 16 << 10;
constexpr std::size_t text_page_terms = 1024;
/// A stream's last page is rewritten to take more terms only while it is below this.
constexpr std::size_t resumable_page_bytes = 4 << 10;
/// Each stream holds a page open during a load, so past this many, new origins share a stream.
constexpr std::uint64_t max_streams_by_origin = 2048;

}  // namespace

TextStreams::TextStreams(storage::Draft& draft, const storage::State& base, Header& header)
    : draft_(draft),
      base_(base),
      header_(header),
      stream_index_(base, stream_index_shape),
      pages_(base, text_pages_shape),
      old_streams_(header.streams) {}

Id TextStreams::append(IdKind kind, Id annotation, Origin origin, std::string_view text) {
  if (text.size() > max_term_bytes) {
    throw LimitError("a term of " + std::to_string(text.size()) + " bytes is past the limit of " +
                     std::to_string(max_term_bytes >> 20U) + " MiB");
  }
  FilledPage& open = stream_for(kind, annotation, origin).open;
  const Id id{bits_of(open.first) + open.texts.size()};
  if (ordinal_of(id) == ordinal_mask) {
    throw LimitError("the dictionary has no more ids for terms of this kind");
  }
  open.texts.add(text);
  if (open.texts.bytes() >= text_page_bytes || open.texts.size() >= text_page_terms) {
    filled_.push_back(std::exchange(open, {.first = Id{bits_of(id) + 1}}));
    open.texts.reserve(text_page_bytes + text_page_bytes / 4);
  }
  return id;
}

bool TextStreams::is_new(Id id) const {
  if (kind_of(id) == IdKind::special || is_inline(id)) {
    return false;
  }
  const auto first = first_new_ids_.find(stream_of(id));
  return first != first_new_ids_.end() ? id >= first->second
                                       : payload_of(id) >> id_ordinal_bits >= old_streams_;
}

TextStreams::Stream& TextStreams::stream_for(IdKind kind, Id annotation, Origin origin) {
  const StreamKey key{make_id(kind, static_cast<std::uint64_t>(origin.role)), annotation,
                      origin.cause};
  if (const auto known = streams_.find(key); known != streams_.end()) {
    return known->second;
  }
  if (const RowRange rows = stream_index_.find(key); !rows.empty()) {
    Stream& stream = streams_[key];
    resume(stream_index_.at(rows.begin, key.size()), stream.open);
    return stream;
  }
  if (header_.streams >= max_streams_by_origin && origin.role != Origin::Role::other) {
    return stream_for(kind, annotation, {});
  }
  if (header_.streams == provisional_stream) {
    throw LimitError("the store has too many different datatypes and language tags");
  }
  return streams_[key] = {.open = {.first = make_id(kind, header_.streams++, 0)}, .is_new = true};
}

void TextStreams::resume(Id stream, FilledPage& open) {
  const std::uint64_t row = pages_.find({Id{bits_of(stream) | ordinal_mask}}).begin - 1;
  const Id last = pages_.at(row, 0);
  first_new_ids_[stream] = Id{bits_of(last) + 1};
  const storage::PageNumber number{bits_of(pages_.at(row, 2))};
  const std::shared_ptr<const TextPage> page = base_.read<TextPage>(number);
  if (page->texts().bytes() >= resumable_page_bytes || page->texts().size() >= text_page_terms) {
    open.first = Id{bits_of(last) + 1};
    return;
  }
  open = {pages_.at(row, 1), page->texts()};
  draft_.drop(number);
  const std::lock_guard lock(mutex_);
  page_rows_.push_back({last, no_id, no_id});
}

void TextStreams::write(std::span<const FilledPage> pages) {
  for (const FilledPage& page : pages) {
    const storage::PageNumber number =
        draft_.write(TextPage::encode(page.texts, is_resource(page.first)));
    const std::lock_guard lock(mutex_);
    page_rows_.push_back({Id{bits_of(page.first) + page.texts.size() - 1}, page.first,
                          Id{static_cast<std::uint64_t>(number)}});
  }
}

void TextStreams::finish() {
  write(take_filled());
  for (const auto& [key, stream] : streams_) {
    if (stream.open.texts.size() > 0) {
      write({&stream.open, 1});
    }
  }
  storage::radix_sort<3>(page_rows_);
  storage::TableEditor editor(draft_, text_pages_shape);
  for (const storage::IdRow<3>& row : page_rows_) {
    if (row[1] == no_id) {
      editor.erase({row[0]});
    } else {
      editor.put(row);
    }
  }
  editor.finish();
  write_stream_tables();
}

void TextStreams::write_stream_tables() {
  storage::TableEditor index(draft_, stream_index_shape);
  std::map<Id, Id> annotations;
  for (const auto& [key, stream] : streams_) {
    if (stream.is_new) {
      index.put({key[0], key[1], key[2], stream_of(stream.open.first)});
      if (key[1] != no_id) {
        annotations[stream_of(stream.open.first)] = key[1];
      }
    }
  }
  index.finish();

  storage::TableEditor streams(draft_, streams_shape);
  for (const auto& [stream, annotation] : annotations) {
    streams.put({stream, annotation});
  }
  streams.finish();
}

}  // namespace quadrille::dictionary
