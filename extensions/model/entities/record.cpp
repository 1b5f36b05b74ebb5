#include "extensions/model/entities/record.hpp"

#include <xxhash.h>

#include "extensions/model/types.hpp"

namespace quadrille::model {

void* Record::object_as(const StructType& base) const {
  return as_base(object.get(), *type, base);
}

void Record::remember_as_saved() {
  if (saved == nullptr) {
    saved = type->make();
  }
  type->assign(saved.get(), object.get());
}

Record* RecordIndex::find(std::string_view iri) const {
  const auto entry = entries_.find(Wanted{XXH3_64bits(iri.data(), iri.size()), iri});
  return entry != entries_.end() ? entry->record : nullptr;
}

void RecordIndex::put(Record& record) {
  const Entry entry{XXH3_64bits(record.iri.data(), record.iri.size()), &record};
  entries_.insert(entry).first->record = &record;
}

}  // namespace quadrille::model
