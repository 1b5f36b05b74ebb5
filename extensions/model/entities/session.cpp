#include "extensions/model/entities/session.hpp"

namespace quadrille::model {

Transaction& Session::transaction() const {
  if (transaction_ == nullptr) {
    throw WriteRefusedError("an entity manager needs a transaction to write");
  }
  return *transaction_;
}

Solutions Session::select(const Query& query) {
  ++queries_;
  return selector_(query, options_.query);
}

Record* Session::find(const StructType& type, std::string_view iri) {
  return by_iri_[&root_of(type)].find(iri);
}

Record* Session::owner_of(const StructType& type, const void* object) {
  for (; addressed_ < records_.size(); ++addressed_) {
    Record& record = records_[addressed_];
    for (const StructType* base = record.type; base != nullptr; base = base->base) {
      by_address_[{base, record.object_as(*base)}] = &record;
    }
  }
  const auto entry = by_address_.find({&type, object});
  return entry != by_address_.end() ? entry->second : nullptr;
}

Record& Session::add(const StructType& type, std::string iri) {
  Record& record = records_.emplace_back(Record{std::move(iri), &type, type.make()});
  by_iri_[&root_of(type)].put(record);
  return record;
}

void Session::truncate(std::size_t size) {
  if (addressed_ > size) {
    by_address_.clear();
    addressed_ = 0;
  }
  by_iri_.clear();
  records_.erase(records_.begin() + static_cast<std::ptrdiff_t>(size), records_.end());
  for (Record& record : records_) {
    by_iri_[&root_of(*record.type)].put(record);
  }
}

}  // namespace quadrille::model
