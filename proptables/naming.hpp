#pragma once

#include <set>
#include <string>
#include <string_view>

#include "dictionary/term_reader.hpp"
#include "proptables/layout.hpp"

namespace quadrille::proptables {

/// Hands out names that SQL takes without quotes, each once without regard to case.
class NameScope {
 public:
  /// For tables and links, without those that a layout has already.
  static NameScope of_tables(const TableLayout& layout);
  static NameScope of_columns();

  [[nodiscard]] bool has(const std::string& lower_case_name) const {
    return taken_.contains(lower_case_name);
  }
  /// Returns whether it was free.
  bool reserve(const std::string& name);

  /// The name, with an underscore if it is a keyword, and with a number if it is taken.
  std::string unique(const std::string& name);

 private:
  std::set<std::string> taken_;
};

/// The last word of an IRI in lower snake case: `product_feature` for `…/ProductFeature`.
std::string name_from_iri(std::string_view iri);

/// Gives a layout's discovered tables, columns and links the names that they had before the store
/// was rebuilt, so that SQL written against them goes on working.
void keep_names(TableLayout& layout, const Schema& before, dictionary::TermReader& terms);

}  // namespace quadrille::proptables
