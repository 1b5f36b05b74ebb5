#include "storage/commits/pin.hpp"

#include <utility>

#include <rocksdb/db.h>

namespace quadrille::storage {

Pin::~Pin() {
  if (const rocksdb::Snapshot* held = snapshot_) {
    db_.ReleaseSnapshot(held);
  }
}

const rocksdb::Snapshot* Pin::fix() {
  std::call_once(fixing_, [&] { snapshot_ = db_.GetSnapshot(); });
  return snapshot_;
}

std::shared_ptr<Pin> PresentPin::get(rocksdb::DB& db) {
  const std::lock_guard lock(mutex_);
  std::shared_ptr<Pin> pin = pin_.lock();
  if (pin == nullptr || pin->snapshot() != nullptr) {
    pin_ = pin = std::make_shared<Pin>(db);
  }
  return pin;
}

bool PresentPin::fix() {
  const std::lock_guard lock(mutex_);
  const std::shared_ptr<Pin> pin = std::exchange(pin_, {}).lock();
  if (pin != nullptr) {
    pin->fix();
  }
  return pin != nullptr;
}

}  // namespace quadrille::storage
