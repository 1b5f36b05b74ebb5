#include "dictionary/tables.hpp"

#include "storage/bytes.hpp"

namespace quadrille::dictionary {

Header Header::of(const storage::Root& root) {
  storage::ByteReader reader(root.record(record_name));
  if (reader.rest().empty()) {
    return {};
  }
  return {.seed = reader.number(), .streams = reader.number()};
}

std::string Header::encode() const {
  std::string bytes;
  storage::append_number(bytes, seed);
  storage::append_number(bytes, streams);
  return bytes;
}

}  // namespace quadrille::dictionary
