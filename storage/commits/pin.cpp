#include "storage/commits/pin.hpp"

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
  if (pin == nullptr) {
    pin_ = pin = std::make_shared<Pin>(db);
  }
  return pin;
}

void PresentPin::fix() {
  const std::lock_guard lock(mutex_);
  if (const std::shared_ptr<Pin> pin = pin_.lock()) {
    pin->fix();
  }
  pin_.reset();
}

}  // namespace quadrille::storage
