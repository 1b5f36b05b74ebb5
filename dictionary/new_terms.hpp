#pragma once

#include <vector>

#include "dictionary/fingerprint_table.hpp"
#include "storage/sorting/row_sorter.hpp"

namespace quadrille::dictionary {

/// The ids given out since the term index was last written, by fingerprint. When they outgrow the
/// workspace they go to a temporary file in sorted runs, and under two bytes a term stay in memory.
///
/// The text is not kept. Among a billion terms, the chance that two share all 128 bits of a
/// randomly seeded hash is about one in 10^21.
class NewTerms {
 public:
  explicit NewTerms(storage::Workspace workspace) : workspace_(std::move(workspace)) {}

  /// no_id if it is absent.
  Id find(const Fingerprint& fingerprint) {
    const Id id = recent_.find(fingerprint);
    return id != no_id || runs_.empty() ? id : find_spilled(fingerprint);
  }

  /// The fingerprint must be absent.
  void add(const Fingerprint& fingerprint, Id id);

  void prefetch(const Fingerprint& fingerprint) const { recent_.prefetch(fingerprint); }

 private:
  struct Run {
    RowRange slots;                     // In the file.
    std::vector<Fingerprint> fences;    // The first of each block.
    std::vector<std::uint64_t> filter;  // A Bloom filter that sets bits of one word for each term.
  };

  Id find_spilled(const Fingerprint& fingerprint);
  [[nodiscard]] Id find_in(const Run& run, const Fingerprint& fingerprint) const;
  void spill();

  storage::Workspace workspace_;
  FingerprintTable recent_;
  storage::FileDescriptor file_;
  std::vector<Run> runs_;
};

}  // namespace quadrille::dictionary
