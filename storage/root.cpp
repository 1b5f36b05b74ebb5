#include "storage/root.hpp"

#include <limits>

#include "storage/bytes.hpp"

namespace quadrille::storage {

TableRoot Root::table(TableNumber number) const {
  const auto found = tables.find(number);
  return found == tables.end() ? TableRoot{} : found->second;
}

std::string_view Root::record(std::string_view name) const {
  const auto found = records.find(name);
  return found == records.end() ? std::string_view() : found->second;
}

std::string Root::encode() const {
  std::string bytes;
  append_number(bytes, static_cast<std::uint64_t>(next_page));
  append_number(bytes, tables.size());
  for (const auto& [number, table] : tables) {
    append_number(bytes, static_cast<std::uint64_t>(number));
    append_number(bytes, static_cast<std::uint64_t>(table.page));
    append_number(bytes, table.height);
    append_number(bytes, table.rows);
  }
  append_number(bytes, records.size());
  for (const auto& [name, value] : records) {
    append_text(bytes, name);
    append_text(bytes, value);
  }
  return bytes;
}

Root Root::decode(std::string_view bytes) {
  constexpr unsigned max_height = 64;
  ByteReader reader(bytes);
  Root root;
  root.next_page = PageNumber{reader.number()};
  for (std::uint64_t left = reader.number(); left > 0; --left) {
    const std::uint64_t number = reader.number_up_to(std::numeric_limits<std::uint32_t>::max());
    TableRoot& table = root.tables[static_cast<TableNumber>(number)];
    table.page = PageNumber{reader.number()};
    table.height = static_cast<unsigned>(reader.number_up_to(max_height));
    table.rows = reader.number();
  }
  for (std::uint64_t left = reader.number(); left > 0; --left) {
    const std::string name(reader.text());
    root.records[name] = reader.text();
  }
  return root;
}

}  // namespace quadrille::storage
