#pragma once

#include <unordered_map>

#include "dictionary/term_id.hpp"
#include "storage/tables/table_check.hpp"

namespace quadrille::dictionary {

/// The ids that a dictionary has.
class KnownTerms {
 public:
  /// Checks the text pages, the streams and the indexes against each other.
  explicit KnownTerms(storage::StoreCheck& check);

  /// If the dictionary could not be read, any id might be one.
  [[nodiscard]] bool has(Id id) const {
    if (is_inline(id) || !is_complete_) {
      return kind_of(id) <= IdKind::date_time;
    }
    const auto stream = stream_sizes_.find(stream_of(id));
    return stream != stream_sizes_.end() && ordinal_of(id) < stream->second;
  }

 private:
  void check_streams(storage::StoreCheck& check) const;

  std::unordered_map<Id, std::uint64_t> stream_sizes_;
  bool is_complete_ = false;
};

}  // namespace quadrille::dictionary
