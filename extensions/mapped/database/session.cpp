#include "extensions/mapped/database/session.hpp"

namespace quadrille::mapped {

std::unique_ptr<Connection> ConnectionPool::take() {
  std::unique_lock lock(mutex_);
  while (!idle_.empty()) {
    std::unique_ptr<Connection> connection = std::move(idle_.back());
    idle_.pop_back();
    if (connection->is_idle()) {
      return connection;
    }
  }
  lock.unlock();
  return connect(address_, mode_);
}

void ConnectionPool::give_back(std::unique_ptr<Connection> connection) {
  constexpr std::size_t most_idle = 16;
  const std::lock_guard lock(mutex_);
  if (idle_.size() < most_idle) {
    idle_.push_back(std::move(connection));
  }
}

class Session::SharedCursor final : public Cursor {
 public:
  SharedCursor(std::shared_ptr<Session> session, std::unique_ptr<Cursor> cursor)
      : session_(std::move(session)), cursor_(std::move(cursor)) {
    session_->cursors_.insert(&cursor_);
  }

  ~SharedCursor() override {
    const std::lock_guard lock(session_->mutex_);
    session_->cursors_.erase(&cursor_);
    cursor_.reset();
  }

  bool next(Row& row) override {
    return session_->with_connection(nullptr, [&](Connection&) { return cursor_->next(row); });
  }

 private:
  std::shared_ptr<Session> session_;
  std::unique_ptr<Cursor> cursor_;
};

Connection& Session::connection(const Poll& poll) {
  if (has_ended_) {
    throw RequestError("the snapshot is of a transaction with a database, which has ended");
  }
  if (connection_ == nullptr) {
    std::unique_ptr<Connection> taken = pool_->take();
    taken->begin(access_, poll);
    connection_ = std::move(taken);
  }
  return *connection_;
}

std::vector<Row> Session::run(const Sql& sql, const Poll& poll) {
  return with_connection(poll, [&](Connection& connection) { return connection.run(sql, poll); });
}

std::unique_ptr<Cursor> Session::open(const Sql& query, Connection::Size size, const Poll& poll) {
  return with_connection(poll, [&](Connection& connection) {
    return std::make_unique<SharedCursor>(shared_from_this(), connection.open(query, size, poll));
  });
}

void Session::fix(const Poll& poll) {
  // One that is in use has begun to read.
  const std::unique_lock lock(mutex_, std::try_to_lock);
  if (lock && connection_ == nullptr && !has_ended_) {
    const bool is_sqlite = connection(poll).dialect() == Dialect::sqlite;
    run(is_sqlite ? Sql("SELECT 1 FROM sqlite_master LIMIT 1") : Sql("SELECT 1"), poll);
  }
}

void Session::commit(const Poll& poll) {
  const std::lock_guard lock(mutex_);
  Connection& committing = connection(poll);
  for (std::unique_ptr<Cursor>* cursor : std::exchange(cursors_, {})) {
    cursor->reset();
  }
  has_ended_ = true;
  committing.commit(poll);
  pool_->give_back(std::move(connection_));
}

void Session::rollback() noexcept {
  const std::lock_guard lock(mutex_);
  has_ended_ = true;
  for (std::unique_ptr<Cursor>* cursor : std::exchange(cursors_, {})) {
    cursor->reset();
  }
  if (connection_ != nullptr) {
    connection_->rollback();
    pool_->give_back(std::move(connection_));
  }
}

}  // namespace quadrille::mapped
