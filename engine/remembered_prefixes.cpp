#include "engine/remembered_prefixes.hpp"

#include "parser/rdf/prefixes.hpp"
#include "storage/bytes.hpp"

namespace quadrille::engine {
namespace {

/// The root's record, which holds each name and then its namespace.
constexpr std::string_view prefixes_record = "prefixes";

}  // namespace

Prefixes remembered_prefixes(const storage::Root& root) {
  Prefixes prefixes;
  for (storage::ByteReader reader(root.record(prefixes_record)); !reader.rest().empty();) {
    const std::string_view name = reader.text();
    prefixes.emplace(name, reader.text());
  }
  return prefixes;
}

Prefixes with_remembered_prefixes(Prefixes prefixes, const storage::Root& root) {
  syntax::add_spare_prefixes(prefixes, remembered_prefixes(root));
  return prefixes;
}

void remember_prefixes(storage::Draft& draft, const Prefixes& declared) {
  if (declared.empty()) {
    return;
  }
  Prefixes prefixes = remembered_prefixes(draft.state()->root());
  syntax::note_prefixes(prefixes, declared);
  std::string record;
  for (const auto& [name, iri] : prefixes) {
    storage::append_text(record, name);
    storage::append_text(record, iri);
  }
  draft.set_record(std::string(prefixes_record), std::move(record));
}

}  // namespace quadrille::engine
