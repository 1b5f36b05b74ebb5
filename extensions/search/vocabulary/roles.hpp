#pragma once

#include <optional>

#include "extensions/search/vocabulary/lookups.hpp"

namespace quadrille::search {

/// The classes and the properties that have a part in permissions and versions, each with all those
/// below it. They follow the whole ontology, whoever may see it.
struct Roles {
  explicit Roles(const Source& source);

  /// Whether a property keeps permissions or history, so that no viewer sees its statements.
  [[nodiscard]] bool is_bookkeeping(const Term& property) const;
  /// Whether a property ties a reifier to its statement.
  [[nodiscard]] bool is_reifying(const Term& property) const;
  /// Whether a property points to a part without its subject's having that part.
  [[nodiscard]] bool is_mere_reference(const Term& property, bool leads_to_value) const;

  [[nodiscard]] bool is_value(const Source& source, const Term& node) const;
  /// The version that has replaced a value.
  [[nodiscard]] std::optional<Term> successor_of(const Source& source, const Term& version) const;
  /// Whether a value has been deleted or replaced.
  [[nodiscard]] bool is_past(const Source& source, const Term& version) const;

  TermSet value_class;
  TermSet tag_class;

  TermSet type;
  TermSet viewable_by;
  TermSet value;
  TermSet previous_value;
  TermSet deleted;
  TermSet links_to;
  TermSet reifies;
  TermSet subject;
  TermSet predicate;
  TermSet object;
};

}  // namespace quadrille::search
