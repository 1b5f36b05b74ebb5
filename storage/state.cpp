#include "storage/state.hpp"

#include "storage/pending_pages.hpp"

namespace quadrille::storage {

State::State(std::shared_ptr<Database> database, Root root,
             std::vector<std::shared_ptr<const PendingPages>> pending)
    : database_(std::move(database)),
      pin_(database_->pin()),
      root_(std::move(root)),
      pending_(std::move(pending)) {}

std::string State::read_bytes(PageNumber number) const {
  for (const auto& pages : pending_) {
    if (const std::string* bytes = pages->find(number)) {
      return *bytes;
    }
  }
  return database_->read_page(number, pin_);
}

}  // namespace quadrille::storage
