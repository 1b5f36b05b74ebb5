#include "extensions/mapped/database/catalog.hpp"

#include <algorithm>

#include "rdf/ascii.hpp"
#include "rdf/xsd/decimal.hpp"

namespace quadrille::mapped {
namespace {

template <typename Item>
const Item* find_named(const std::vector<Item>& items, std::string_view name) {
  auto found = std::ranges::find(items, name, &Item::name);
  const auto is_alike = [&](const Item& item) { return rdf::equal_ignoring_case(item.name, name); };
  if (found == items.end() && std::ranges::count_if(items, is_alike) == 1) {
    found = std::ranges::find_if(items, is_alike);
  }
  return found != items.end() ? &*found : nullptr;
}

}  // namespace

const Column* Table::find(std::string_view column) const {
  return find_named(columns, column);
}

const Table* Catalog::find(std::string_view table) const {
  return find_named(tables, table);
}

std::optional<std::string> constant_of_default(std::string_view expression) {
  if (!rdf::take_prefix(expression, "'")) {
    std::string word = rdf::to_lower(expression);
    const bool is_constant = word == "true" || word == "false" || rdf::xsd::Decimal::parse(word);
    return is_constant ? std::optional(std::move(word)) : std::nullopt;
  }
  std::string content;
  while (!expression.empty() && (!expression.starts_with('\'') || expression.starts_with("''"))) {
    content += expression.front();
    expression.remove_prefix(expression.starts_with("''") ? 2 : 1);
  }
  const bool ends = expression == "'" || (expression.starts_with("'::") &&
                                          expression.find_first_of("()", 1) == std::string::npos);
  return ends ? std::optional(std::move(content)) : std::nullopt;
}

}  // namespace quadrille::mapped
