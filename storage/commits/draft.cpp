#include "storage/commits/draft.hpp"

#include <algorithm>
#include <utility>

#include "quadrille/error.hpp"
#include "storage/commits/pending_pages.hpp"

namespace quadrille::storage {
namespace {

/// More than this is written once as a file, rather than to the log and then to a file.
constexpr std::size_t max_logged_bytes = std::size_t{4} << 20U;

}  // namespace

Draft::Generation::Generation() : pages(std::make_shared<PendingPages>()) {}

void Draft::Generation::add(PageNumber number, std::string content) {
  bytes += content.size();
  live_bytes += content.size();
  all.push_back({number, pages->add(number, std::move(content))});
}

std::vector<PageBytes> Draft::Generation::wanted() const {
  std::vector<PageBytes> list = all;
  std::erase_if(list, [](const PageBytes& page) { return page.bytes.empty(); });
  return list;
}

Draft::Draft(const State& base, std::size_t pending_limit, std::shared_ptr<const State> trunk)
    : database_(base.database()),
      pending_limit_(pending_limit),
      first_page_(database_->allocate_page()),
      trunk_(std::move(trunk)),
      root_(base.root()) {}

Draft::Draft(const State& base, std::size_t pending_limit) : Draft(base, pending_limit, nullptr) {
  database_->require_latest(root_);
}

std::unique_ptr<Draft> Draft::branch_of(const std::shared_ptr<const State>& base,
                                        std::size_t memory) {
  return std::unique_ptr<Draft>(new Draft(*base, memory, base));
}

Draft::~Draft() {
  // A commit that reported failure may yet be in the log, and would then need its pages.
  if (!has_ingested_ || may_have_committed_) {
    return;
  }
  state_.reset();
  try {
    database_->discard_from(first_page_);
  } catch (const Error&) {
    // The database refuses writes after such a failure, and the next opening discards the pages.
    return;
  }
}

PageNumber Draft::write(std::string bytes) {
  std::unique_lock lock(mutex_);
  const PageNumber number = database_->allocate_page();
  pending_.add(number, std::move(bytes));
  if (savepoint_) {
    savepoint_->written.push_back(number);
    savepoint_->is_dropped.push_back(false);
  }
  if (pending_.bytes > pending_limit_) {
    make_room(lock);
  }
  return number;
}

void Draft::drop(PageNumber number) {
  const std::lock_guard lock(mutex_);
  if (savepoint_) {
    const std::vector<PageNumber>& written = savepoint_->written;
    if (written.empty() || number < written.front()) {
      savepoint_->spared.push_back(number);
      return;
    }
    savepoint_->is_dropped[std::ranges::lower_bound(written, number) - written.begin()] = true;
  }
  forget(number);
}

void Draft::drop(PageNumber number, const Node& node) {
  drop(number);
  if (const Patch* patch = node.patch()) {
    drop(patch->base);
  }
}

void Draft::forget(PageNumber number) {
  const auto page = std::ranges::lower_bound(pending_.all, number, {}, &PageBytes::number);
  if (page != pending_.all.end() && page->number == number) {
    pending_.live_bytes -= std::exchange(page->bytes, {}).size();
  } else if (trunk_ != nullptr) {
    return;
  } else {
    dropped_.push_back(number);
  }
  database_->cache().erase(number);
}

void Draft::make_room(std::unique_lock<std::mutex>& lock) {
  if (pending_.live_bytes > pending_limit_ / 2) {
    if (trunk_ != nullptr) {
      throw LimitError("changes that are kept in memory have outgrown the store's memory budget");
    }
    ingest_pending(lock);
    return;
  }
  Generation survivors;
  for (const auto& [number, content] : pending_.wanted()) {
    survivors.add(number, std::string(content));
  }
  pending_ = std::move(survivors);
  state_.reset();
}

void Draft::ingest_pending(std::unique_lock<std::mutex>& lock) {
  const Generation full = std::exchange(pending_, Generation());
  being_ingested_.push_back(full.pages);
  has_ingested_ = true;
  state_.reset();
  lock.unlock();
  database_->ingest(full.wanted());
  lock.lock();
  std::erase(being_ingested_, full.pages);
  state_.reset();
}

void Draft::set_table(TableNumber number, TableRoot table) {
  const std::lock_guard lock(mutex_);
  root_.set_table(number, table);
  state_.reset();
}

void Draft::set_record(RecordNumber record, std::string value) {
  const PageNumber number = value.empty() ? PageNumber{} : write(std::move(value));
  std::unique_lock lock(mutex_);
  const PageNumber old = std::exchange(root_.records[static_cast<std::size_t>(record)], number);
  state_.reset();
  lock.unlock();
  if (old != PageNumber{}) {
    drop(old);
  }
}

std::shared_ptr<const State> Draft::state() {
  const std::lock_guard lock(mutex_);
  if (state_ == nullptr && trunk_ != nullptr) {
    state_ = std::make_shared<const State>(*trunk_, root_, pending_.pages);
  } else if (state_ == nullptr) {
    std::vector<std::shared_ptr<const PendingPages>> pending = being_ingested_;
    pending.push_back(pending_.pages);
    state_ = std::make_shared<const State>(database_, root_, std::move(pending));
  }
  return state_;
}

void Draft::save() {
  const std::lock_guard lock(mutex_);
  savepoint_ = Savepoint{.root = root_};
}

void Draft::restore() {
  const std::lock_guard lock(mutex_);
  for (std::size_t index = 0; index < savepoint_->written.size(); ++index) {
    if (!savepoint_->is_dropped[index]) {
      forget(savepoint_->written[index]);
    }
  }
  root_ = std::move(savepoint_->root);
  state_.reset();
  savepoint_.reset();
}

void Draft::release() {
  const std::lock_guard lock(mutex_);
  for (const PageNumber number : savepoint_->spared) {
    forget(number);
  }
  savepoint_.reset();
}

std::shared_ptr<const State> Draft::commit() {
  if (trunk_ != nullptr) {
    return state();
  }
  std::unique_lock lock(mutex_);
  if (!being_ingested_.empty()) {
    throw IoError("cannot commit: an earlier write to the store failed");
  }
  database_->require_latest(root_);
  if (pending_.live_bytes > max_logged_bytes) {
    ingest_pending(lock);
  }
  root_.next_page = database_->allocate_page();
  may_have_committed_ = true;
  // RocksDB's table in memory is quickest to take keys that come in order.
  std::ranges::sort(dropped_);
  database_->commit(pending_.wanted(), dropped_, root_);
  return std::make_shared<const State>(database_, std::move(root_));
}

}  // namespace quadrille::storage
