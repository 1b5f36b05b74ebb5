#include <chrono>
#include <iostream>

#include <fmt/core.h>

#include "apps/cli/arguments.hpp"
#include "apps/cli/interruption.hpp"
#include "apps/cli/store_access.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/notation/quantities.hpp"
#include "quadrille/search.hpp"

namespace quadrille::cli {

ExitStatus IndexTextVerb::run(const Resources& resources) const {
  search::TextIndexOptions options;
  for (const std::string& property : properties) {
    options.properties.push_back(Term::iri(iri_argument("--property", property)));
  }
  const auto start = std::chrono::steady_clock::now();
  Store target = open_existing(store, store_options(resources), OpenMode::read_write);
  if (is_off) {
    search::remove_text_index(target);
    std::cerr << "The store has no text index now\n";
    return ExitStatus::done;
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

}  // namespace quadrille::cli
