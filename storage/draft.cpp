#include "storage/draft.hpp"

#include <utility>

#include "quadrille/error.hpp"
#include "storage/pending_pages.hpp"

namespace quadrille::storage {
namespace {

/// More than this is written once as a file, rather than to the log and then to a file.
constexpr std::size_t max_logged_bytes = std::size_t{4} << 20U;

}  // namespace

Draft::Generation::Generation() : pages(std::make_shared<PendingPages>()) {}

void Draft::Generation::add(PageNumber number, std::string content) {
  bytes += content.size();
  live_bytes += content.size();
  pages->add(number, std::move(content));
  live.emplace_hint(live.end(), number, *pages->find(number));
}

std::vector<PageBytes> Draft::Generation::list() const {
  std::vector<PageBytes> list;
  list.reserve(live.size());
  for (const auto& [number, content] : live) {
    list.push_back({number, content});
  }
  return list;
}

Draft::Draft(const State& base, std::size_t pending_limit)
    : database_(base.database()),
      pending_limit_(pending_limit),
      first_page_(database_->allocate_page()),
      root_(base.root()) {}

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
    savepoint_->written.insert(number);
  }
  if (pending_.bytes > pending_limit_) {
    make_room(lock);
  }
  return number;
}

void Draft::drop(PageNumber number) {
  const std::lock_guard lock(mutex_);
  if (savepoint_ && savepoint_->written.erase(number) == 0) {
    savepoint_->spared.push_back(number);
  } else {
    forget(number);
  }
}

void Draft::forget(PageNumber number) {
  database_->cache().erase(number);
  const auto page = pending_.live.find(number);
  if (page == pending_.live.end()) {
    dropped_.push_back(number);
  } else {
    pending_.live_bytes -= page->second.size();
    pending_.live.erase(page);
  }
}

void Draft::make_room(std::unique_lock<std::mutex>& lock) {
  if (pending_.live_bytes > pending_limit_ / 2) {
    ingest_pending(lock);
    return;
  }
  Generation survivors;
  for (const auto& [number, content] : pending_.live) {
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
  database_->ingest(full.list());
  lock.lock();
  std::erase(being_ingested_, full.pages);
  state_.reset();
}

void Draft::set_table(TableNumber number, TableRoot table) {
  const std::lock_guard lock(mutex_);
  if (table.rows == 0) {
    root_.tables.erase(number);
  } else {
    root_.tables[number] = table;
  }
  state_.reset();
}

void Draft::set_record(const std::string& name, std::string value) {
  const std::lock_guard lock(mutex_);
  root_.records[name] = std::move(value);
  state_.reset();
}

std::shared_ptr<const State> Draft::state() {
  const std::lock_guard lock(mutex_);
  if (state_ == nullptr) {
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
  for (const PageNumber number : savepoint_->written) {
    forget(number);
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
  std::unique_lock lock(mutex_);
  if (!being_ingested_.empty()) {
    throw IoError("cannot commit: an earlier write to the store failed");
  }
  if (pending_.live_bytes > max_logged_bytes) {
    ingest_pending(lock);
  }
  root_.next_page = database_->allocate_page();
  may_have_committed_ = true;
  database_->commit(pending_.list(), dropped_, root_);
  return std::make_shared<const State>(database_, std::move(root_));
}

}  // namespace quadrille::storage
