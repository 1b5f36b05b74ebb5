#include <algorithm>

#include "extensions/mapped/reading/database_source.hpp"
#include "extensions/mapped/writing/database_write.hpp"
#include "quadrille/mapped.hpp"
#include "rdf/iri.hpp"

namespace quadrille::mapped {
namespace {

Catalog catalog_of(const std::shared_ptr<ConnectionPool>& pool) {
  return Session(pool, Connection::Access::read).with_connection(nullptr, read_catalog);
}

class MappedStore final : public engine::ExternalStore,
                          public std::enable_shared_from_this<MappedStore> {
 public:
  MappedStore(const Address& address, const Mapping& mapping, OpenMode mode)
      : pool_(std::make_shared<ConnectionPool>(address, mode)),
        model_(std::make_shared<const Model>(mapping, catalog_of(pool_))) {}

  [[nodiscard]] std::shared_ptr<const planner::JoiningSource> snapshot() override {
    const auto session = std::make_shared<Session>(pool_, Connection::Access::read);
    const std::lock_guard lock(mutex_);
    if (unfixed_.size() == unfixed_.capacity()) {
      std::erase_if(unfixed_, [](const std::weak_ptr<Session>& each) { return each.expired(); });
    }
    unfixed_.push_back(session);
    return std::make_shared<DatabaseSource>(model_, session);
  }

  std::unique_ptr<engine::ExternalWrite> begin(const Poll& poll) override {
    return std::make_unique<Write>(shared_from_this(), poll);
  }

 private:
  class Write final : public engine::ExternalWrite {
   public:
    Write(std::shared_ptr<MappedStore> store, const Poll& poll)
        : store_(std::move(store)),
          session_(std::make_shared<Session>(store_->pool_, Connection::Access::write)) {
      has_concurrent_readers_ =
          session_->with_connection(poll, std::mem_fn(&Connection::reads_beside_writes));
    }
    ~Write() override { session_->rollback(); }

    [[nodiscard]] std::shared_ptr<const planner::JoiningSource> before() const override {
      return std::make_shared<DatabaseSource>(store_->model_, session_);
    }

    Feedback commit(const engine::NetChanges& changes, OnMismatch on_mismatch,
                    const Poll& poll) override {
      if (has_concurrent_readers_) {
        store_->fix_snapshots(poll);
      }
      return commit_changes(changes, *store_->model_, *session_, on_mismatch, poll);
    }

   private:
    std::shared_ptr<MappedStore> store_;
    std::shared_ptr<Session> session_;
    bool has_concurrent_readers_ = false;
  };

  /// A snapshot that has read nothing yet would see the commit that is about to be made.
  void fix_snapshots(const Poll& poll) {
    std::unique_lock lock(mutex_);
    const std::vector<std::weak_ptr<Session>> sessions = std::exchange(unfixed_, {});
    lock.unlock();
    for (const std::weak_ptr<Session>& each : sessions) {
      if (const std::shared_ptr<Session> session = each.lock()) {
        session->fix(poll);
      }
    }
  }

  std::shared_ptr<ConnectionPool> pool_;
  std::shared_ptr<const Model> model_;
  std::mutex mutex_;
  std::vector<std::weak_ptr<Session>> unfixed_;
};

}  // namespace

Store open(std::string_view address, const Input& mapping, const StoreOptions& options) {
  const Address checked(address);
  const Mapping read = read_mapping(mapping);
  const OpenMode mode = options.mode == OpenMode::read_only ? options.mode : OpenMode::read_write;
  return engine::open_external(std::make_shared<MappedStore>(checked, read, mode), read.prefixes,
                               options);
}

std::vector<std::string> write_mapping(std::string_view address, std::ostream& out,
                                       const MapOptions& options) {
  const std::string& base = options.base;
  if (!rdf::is_absolute_iri(base) || rdf::find_forbidden_in_iri(base) < base.size() ||
      base.find("%%") != std::string::npos) {
    throw RequestError(
        "the base of a mapping must be an absolute IRI, such as http://example.org/");
  }
  const Catalog catalog =
      catalog_of(std::make_shared<ConnectionPool>(Address(address), OpenMode::read_only));
  std::vector<std::string> omissions;
  const bool has_separator = base.find_last_of("/#:") == base.size() - 1;
  write_turtle(map_catalog(catalog, has_separator ? base : base + '/', omissions), out);
  return omissions;
}

}  // namespace quadrille::mapped
