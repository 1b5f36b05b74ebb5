#pragma once

#include <sstream>
#include <string>
#include <vector>

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "quadrille/search.hpp"
#include "tests/support/text_store.hpp"

namespace quadrille::testing {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

inline const std::string search_prefixes = R"(
  PREFIX : <http://example.org/>
  PREFIX qd: <urn:quadrille:>
  PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
  PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
  PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
)";

inline Term example(const std::string& name) {
  return Term::iri("http://example.org/" + name);
}

inline Store archive_of(const std::string& trig) {
  return store_of(search_prefixes + trig);
}

/// The lexical form of an expression's value, or `-` if it has none.
inline std::string evaluated(const std::string& expression) {
  static const Store empty = Store::in_memory();
  return rows_of(empty, search_prefixes + "SELECT (" + expression + " AS ?value) {}").at(0);
}

inline auto is_refused_with(const std::string& message) {
  return ::testing::ThrowsMessage<RequestError>(HasSubstr(message));
}

inline search::Page page_of(const Store& store, const std::string& query,
                            const search::SearchOptions& options = {}) {
  return search::find_page(store.snapshot(), search_prefixes + query, options);
}

/// The local names of the main resources, in order.
inline std::vector<std::string> names_on(const search::Page& page) {
  std::vector<std::string> names;
  names.reserve(page.resources.size());
  for (const search::FoundResource& found : page.resources) {
    const std::string iri = found.resource.value();
    names.push_back(iri.substr(iri.rfind('/') + 1));
  }
  return names;
}

inline std::string text_of(const search::Page& page, RdfFormat format = RdfFormat::jsonld) {
  std::ostringstream out;
  page.write(out, format);
  return out.str();
}

}  // namespace quadrille::testing
