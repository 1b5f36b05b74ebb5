#pragma once

#include <map>
#include <mutex>
#include <vector>

#include "dictionary/tables.hpp"
#include "dictionary/term_id.hpp"
#include "dictionary/text_page.hpp"
#include "storage/commits/draft.hpp"
#include "storage/sorting/radix_sort.hpp"
#include "storage/tables/cursor.hpp"

namespace quadrille::dictionary {

/// Where a term was first seen. Terms of one origin are numbered and stored together, so the ids
/// in a column are dense, and reading one property's text reads no other.
struct Origin {
  /// The numbers are part of the format.
  enum class Role : std::uint8_t { other = 0, subject = 1, object = 2 };

  Role role = Role::other;
  /// The statement's predicate, or for the subject of an rdf:type statement, the class.
  Id cause = no_id;
};

/// The texts of consecutive ids, on their way to a page.
struct FilledPage {
  Id first = no_id;
  TextList texts;
};

/// Gives new terms their ids, and their text its pages. For one thread, but for write().
class TextStreams {
 public:
  /// `base` is the draft's present state, and must outlive this.
  TextStreams(storage::Draft& draft, const storage::State& base, Header& header);

  Id append(IdKind kind, Id annotation, Origin origin, std::string_view text);
  /// Whether append() gave the id.
  [[nodiscard]] bool is_new(Id id) const;

  /// Hands over the pages that have filled up, for any thread to write().
  std::vector<FilledPage> take_filled() { return std::exchange(filled_, {}); }
  void write(std::span<const FilledPage> pages);

  /// Writes the rest, and the tables that describe it all.
  void finish();

 private:
  using StreamKey = storage::IdRow<3>;

  struct Stream {
    FilledPage open;
    bool is_new = false;
  };

  Stream& stream_for(IdKind kind, Id annotation, Origin origin);
  void resume(Id stream, FilledPage& open);
  void write_stream_tables();

  storage::Draft& draft_;
  const storage::State& base_;
  Header& header_;
  storage::Cursor stream_index_;
  storage::Cursor pages_;
  std::map<StreamKey, Stream> streams_;
  std::map<Id, Id> first_new_ids_;  // Of the streams that base_ has too.
  std::uint64_t old_streams_;
  std::vector<FilledPage> filled_;

  std::mutex mutex_;
  /// Rows for the table of text pages. One without a first id removes a page that was resumed.
  std::vector<storage::IdRow<3>> page_rows_;
};

}  // namespace quadrille::dictionary
