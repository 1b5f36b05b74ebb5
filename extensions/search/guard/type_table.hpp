#pragma once

#include <optional>
#include <string>
#include <vector>

#include "quadrille/term.hpp"

namespace quadrille::search {

/// What can be compared with what: all resources are one type, as are all numbers and all strings.
struct Type {
  /// As messages have it, such as "a number" or "an xsd:date".
  std::string name;
  /// A datatype of XSD that is neither a number nor a string, such as a date or a duration.
  bool is_of_xsd = false;

  static Type resource() { return {"a resource"}; }
  static Type text() { return {"a text"}; }
  static Type number() { return {"a number"}; }
  /// It gives way to any other type of literal.
  static Type any_literal() { return {"a literal"}; }
  static Type of_datatype(std::string_view iri);
  static Type of(const Term& term) {
    return term.is_literal() ? of_datatype(term.datatype()) : resource();
  }

  friend bool operator==(const Type&, const Type&) = default;
};

/// Things whose types are being worked out, each with the reason for what is known of it. A
/// contradiction throws RequestError with both reasons.
class TypeTable {
 public:
  using Slot = std::size_t;

  /// `name` is what messages call it.
  Slot add(std::string name);
  /// `reason` is a clause, such as "it is compared with 5".
  void declare(Slot slot, const Type& type, const std::string& reason);
  /// Gives the two one type, for a reason.
  void equate(Slot left, Slot right, const std::string& reason);

  [[nodiscard]] const std::optional<Type>& type_of(Slot slot) const {
    return entries_[root_of(slot)].type;
  }
  [[nodiscard]] const std::string& name_of(Slot slot) const { return entries_[slot].name; }

 private:
  struct Entry {
    std::string name;
    Slot parent = 0;
    std::size_t size = 1;
    std::optional<Type> type;
    std::string reason;
  };

  [[nodiscard]] Slot root_of(Slot slot) const;

  std::vector<Entry> entries_;
};

}  // namespace quadrille::search
