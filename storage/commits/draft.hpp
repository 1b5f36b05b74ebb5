#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "storage/commits/state.hpp"

namespace quadrille::storage {

/// The next commit, being written. A database has at most one at a time. Threads may share it,
/// so long as no two change one table.
///
/// New pages wait in memory and go into the commit's own WriteBatch. When there are many, they are
/// ingested ahead of it as SST files, which nothing reaches until the root moves. So a bulk load
/// is as atomic as a small transaction. A draft that is destroyed uncommitted leaves nothing.
class Draft {
 public:
  /// `base` is the last commit. About `pending_limit` bytes of pages wait in memory. Throws IoError
  /// after a failed write.
  Draft(const State& base, std::size_t pending_limit);
  /// A branch of any state, whose pages stay in memory and never reach the store. There may be any
  /// number of these. Writing more than `memory` bytes is a LimitError.
  static std::unique_ptr<Draft> branch_of(const std::shared_ptr<const State>& base,
                                          std::size_t memory);
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft();

  [[nodiscard]] Database& database() const { return *database_; }

  PageNumber write(std::string bytes);
  /// Notes that the root will no longer reach a page.
  void drop(PageNumber number);
  /// The same for a node, and for its base if it has one.
  void drop(PageNumber number, const Node& node);
  void set_table(TableNumber number, TableRoot table);
  /// An empty value removes the record.
  void set_record(RecordNumber record, std::string value);

  /// What has been written so far.
  [[nodiscard]] std::shared_ptr<const State> state();

  [[nodiscard]] bool has_savepoint() const { return savepoint_.has_value(); }
  /// Marks a point to return to, until restore() or release(). Such points do not nest.
  void save();
  /// Undoes everything since save().
  void restore();
  /// Keeps everything since save().
  void release();

  /// Makes the draft durable, unless it is a branch, and returns the new state. Nothing else may be
  /// called afterwards.
  std::shared_ptr<const State> commit();

 private:
  /// Pending pages, and those of them that are still wanted.
  struct Generation {
    std::shared_ptr<PendingPages> pages;
    std::vector<PageBytes> all;  // In order. One that is not wanted has no bytes.
    std::size_t bytes = 0;
    std::size_t live_bytes = 0;

    Generation();
    void add(PageNumber number, std::string content);
    [[nodiscard]] std::vector<PageBytes> wanted() const;
  };

  struct Savepoint {
    Root root;
    // Since then. They are in order.
    std::vector<PageNumber> written;
    std::vector<bool> is_dropped;
    // Older pages dropped since.
    std::vector<PageNumber> spared;
  };

  Draft(const State& base, std::size_t pending_limit, std::shared_ptr<const State> trunk);

  void forget(PageNumber number);
  void make_room(std::unique_lock<std::mutex>& lock);
  void ingest_pending(std::unique_lock<std::mutex>& lock);

  std::shared_ptr<Database> database_;
  std::size_t pending_limit_;
  PageNumber first_page_;
  std::shared_ptr<const State> trunk_;  // What a branch grows from.

  std::mutex mutex_;
  Root root_;
  std::shared_ptr<const State> state_;  // Of root_, or null if that has changed.
  Generation pending_;
  std::vector<std::shared_ptr<const PendingPages>> being_ingested_;
  std::vector<PageNumber> dropped_;  // Those that RocksDB has.
  std::optional<Savepoint> savepoint_;
  bool has_ingested_ = false;
  bool may_have_committed_ = false;
};

}  // namespace quadrille::storage
