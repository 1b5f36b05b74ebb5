#include "storage/commits/root.hpp"

#include <algorithm>
#include <limits>

#include "storage/bytes.hpp"

namespace quadrille::storage {
namespace {

auto place_of_table(auto& tables, TableNumber number) {
  return std::ranges::lower_bound(tables, number, {}, &std::pair<TableNumber, TableRoot>::first);
}

}  // namespace

TableRoot Root::table(TableNumber number) const {
  const auto place = place_of_table(tables, number);
  return place != tables.end() && place->first == number ? place->second : TableRoot{};
}

void Root::set_table(TableNumber number, TableRoot table) {
  auto place = place_of_table(tables, number);
  if (place == tables.end() || place->first != number) {
    place = tables.emplace(place, number, table);
  }
  place->second = table;
  if (table.rows == 0) {
    tables.erase(place);
  }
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
  for (const PageNumber record : records) {
    append_number(bytes, static_cast<std::uint64_t>(record));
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
    TableRoot table;
    table.page = PageNumber{reader.number()};
    table.height = static_cast<unsigned>(reader.number_up_to(max_height));
    table.rows = reader.number();
    root.set_table(static_cast<TableNumber>(number), table);
  }
  std::generate_n(root.records.begin(), reader.number_up_to(root.records.size()),
                  [&] { return PageNumber{reader.number()}; });
  return root;
}

}  // namespace quadrille::storage
