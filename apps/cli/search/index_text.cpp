#include <chrono>
#include <iostream>

#include <fmt/core.h>

#include "apps/cli/arguments/shared_options.hpp"
#include "apps/cli/arguments/store_access.hpp"
#include "apps/cli/arguments/values.hpp"
#include "apps/cli/process/interruption.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/notation/quantities.hpp"
#include "quadrille/search.hpp"

namespace quadrille::cli {
namespace {

struct IndexTextVerb {
  std::string store;
  std::vector<std::string> properties;
  bool is_off = false;

  void declare(Syntax& syntax);
  [[nodiscard]] ExitStatus run(const StoreOptions& resources) const;
};

void IndexTextVerb::declare(Syntax& syntax) {
  syntax.summary = "Give a store a full-text index, which every commit then keeps current";
  add_existing_store(syntax, store);
  syntax.add("--property", &properties, "Indexes only its strings (default: all)").takes("IRI");
  syntax.add("--off", &is_off, "Removes the index").excludes("--property");
  syntax.examples = {
      "quadrille index-text shop.db --property http://purl.org/stuff/rev#text",
      R"(quadrille query shop.db 'SELECT * { ?review rev:text ?text FILTER qd:matchText(?text, "kettle*") }')"};
}

ExitStatus IndexTextVerb::run(const StoreOptions& resources) const {
  const auto start = std::chrono::steady_clock::now();
  Store target = open_existing(store, resources, OpenMode::read_write);
  if (is_off) {
    search::remove_text_index(target);
    std::cerr << "The store has no text index now\n";
    return ExitStatus::done;
  }
  search::TextIndexOptions options;
  for (const std::string& property : properties) {
    options.properties.push_back(
        name_argument("--property", property, target.snapshot().prefixes()));
  }
  const Interruption interruption;
  search::index_text(target, options, interruption.token());
  const search::TextIndexInfo index = search::text_index_of(target.snapshot()).value();
  std::cerr << fmt::format("Indexed {} with {} in {}\n",
                           notation::count_text(index.literals, "literal"),
                           notation::count_text(index.words, "word"),
                           notation::duration_text(std::chrono::steady_clock::now() - start));
  for (const Term& property : options.properties) {
    if (target.snapshot().count({.predicate = property}) == 0) {
      std::cerr << fmt::format("No statement has the property {} yet\n", property.to_string());
    }
  }
  return ExitStatus::done;
}

}  // namespace

Verb index_text_verb() {
  return verb_of<IndexTextVerb>("index-text");
}

}  // namespace quadrille::cli
