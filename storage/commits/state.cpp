#include "storage/commits/state.hpp"

#include "storage/commits/pending_pages.hpp"
#include "storage/pages/page.hpp"

namespace quadrille::storage {

State::State(std::shared_ptr<Database> database, Root root,
             std::vector<std::shared_ptr<const PendingPages>> pending)
    : database_(std::move(database)),
      pin_(pending.empty() ? database_->pin() : database_->pin_with_ingested()),
      root_(std::move(root)),
      pending_(std::move(pending)) {}

State::State(const State& base, Root root, std::shared_ptr<const PendingPages> pending)
    : database_(base.database_), pin_(base.pin_), root_(std::move(root)), pending_(base.pending_) {
  pending_.insert(pending_.begin(), std::move(pending));
}

std::string State::read_bytes(PageNumber number) const {
  for (const auto& pages : pending_) {
    if (const std::string* bytes = pages->find(number)) {
      return *bytes;
    }
  }
  return database_->read_page(number, *pin_);
}

std::unique_ptr<const Patch> State::apply_if_patch(std::string& bytes) const {
  const PageNumber base_number = Patch::base_of(bytes);
  if (base_number == PageNumber{}) {
    return nullptr;
  }
  const Page base(read_bytes(base_number));
  auto patch = std::make_unique<const Patch>(Patch::decode(bytes, base));
  bytes = base.encode(patch->splice);
  return patch;
}

}  // namespace quadrille::storage
