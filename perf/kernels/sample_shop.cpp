#include "perf/kernels/sample_shop.hpp"

#include "datasets/vocabulary.hpp"

namespace quadrille::perf {

std::string sample_document(datasets::Syntax syntax) {
  std::string document;
  datasets::generate({.products = 1000, .syntax = syntax},
                     [&](std::string_view piece) { document += piece; });
  return document;
}

const Store& sample_store() {
  static const Store store = [] {
    Store loaded = Store::in_memory({.threads = 1});
    loaded.load(Input::text(sample_document(datasets::Syntax::ntriples)));
    return loaded;
  }();
  return store;
}

Query sample_query(const std::string& text) {
  ParseOptions options;
  for (const datasets::Namespace& space : datasets::namespaces) {
    options.prefixes.emplace(space.prefix, space.iri);
  }
  return Query(text, options);
}

}  // namespace quadrille::perf
