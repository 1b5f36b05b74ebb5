#include "engine/state/remembered_prefixes.hpp"

#include "parser/streams/prefixes.hpp"
#include "storage/bytes.hpp"

namespace quadrille::engine {

// The record holds each name and then its namespace.

Prefixes remembered_prefixes(const storage::State& state) {
  Prefixes prefixes;
  const auto record = state.read(storage::RecordNumber::prefixes);
  storage::ByteReader reader(record != nullptr ? record->bytes : std::string_view());
  while (!reader.rest().empty()) {
    const std::string_view name = reader.text();
    prefixes.emplace(name, reader.text());
  }
  return prefixes;
}

Prefixes with_remembered_prefixes(Prefixes prefixes, const storage::State& state) {
  syntax::add_spare_prefixes(prefixes, remembered_prefixes(state));
  return prefixes;
}

void remember_prefixes(storage::Draft& draft, const Prefixes& declared) {
  if (declared.empty()) {
    return;
  }
  Prefixes prefixes = remembered_prefixes(*draft.state());
  syntax::note_prefixes(prefixes, declared);
  std::string record;
  for (const auto& [name, iri] : prefixes) {
    storage::append_text(record, name);
    storage::append_text(record, iri);
  }
  draft.set_record(storage::RecordNumber::prefixes, std::move(record));
}

}  // namespace quadrille::engine
