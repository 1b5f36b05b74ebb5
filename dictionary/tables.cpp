#include "dictionary/tables.hpp"

#include "storage/bytes.hpp"
#include "storage/tables/cursor.hpp"

namespace quadrille::dictionary {

Header Header::of(const storage::State& state) {
  const auto record = state.read(storage::RecordNumber::dictionary);
  return record != nullptr ? decode(record->bytes) : Header();
}

Header Header::decode(std::string_view bytes) {
  storage::ByteReader reader(bytes);
  return {.seed = reader.number(), .streams = reader.number()};
}

std::string Header::encode() const {
  std::string bytes;
  storage::append_number(bytes, seed);
  storage::append_number(bytes, streams);
  return bytes;
}

void drop_terms(storage::Draft& draft) {
  const std::shared_ptr<const storage::State> state = draft.state();
  storage::Cursor pages(*state, text_pages_shape);
  for (std::uint64_t row = 0; row < pages.rows(); ++row) {
    draft.drop(storage::PageNumber{bits_of(pages.at(row, 2))});
  }
  draft.set_record(storage::RecordNumber::dictionary, "");
}

}  // namespace quadrille::dictionary
