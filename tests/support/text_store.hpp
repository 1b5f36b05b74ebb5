#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "quadrille/quadrille.hpp"

// Stores and queries in which `:` is <http://example.org/>.
namespace quadrille::testing {

inline Store store_of(const std::string& trig, const StoreOptions& options = {},
                      Layout layout = Layout::automatic) {
  Store store = Store::in_memory(options);
  store.load(Input::text("PREFIX : <http://example.org/>\n" + trig),
             {.format = RdfFormat::trig, .layout = layout});
  return store;
}

inline Query query_of(const std::string& text) {
  return Query("PREFIX : <http://example.org/> " + text);
}

/// The rows of a SELECT, sorted. A cell is a lexical form, a local name, or `-` if it is unbound.
inline std::vector<std::string> rows_of(const auto& store, const std::string& query,
                                        const QueryOptions& options = {}) {
  std::vector<std::string> rows;
  for (const Solution& solution : store.select(query_of(query), options)) {
    std::string row;
    for (const std::optional<Term>& value : solution.values()) {
      const std::string text = value ? value->value() : "-";
      row += (row.empty() ? "" : " ") + text.substr(text.rfind('/') + 1);
    }
    rows.push_back(std::move(row));
  }
  std::sort(rows.begin(), rows.end());
  return rows;
}

}  // namespace quadrille::testing
