#pragma once

#include <array>
#include <bitset>
#include <optional>
#include <vector>

#include "dictionary/term_reader.hpp"
#include "extensions/sql/tables/condition.hpp"
#include "extensions/sql/tables/inline_ranges.hpp"

namespace quadrille::sql {

/// The objects of one predicate, or of all, in every graph: which there are, and which of them may
/// satisfy a condition. The state and the reader of terms must outlive it.
class ObjectIndex {
 public:
  /// `predicate` is no_id for all.
  ObjectIndex(const storage::State& state, dictionary::TermReader& terms, Id predicate);

  /// The first object in a range, or no_id.
  Id first_in(IdRange range);
  /// The number of statements that have these objects.
  std::uint64_t count(const IdSet& objects);

  /// At least the objects for which a column of this affinity satisfies the condition, whichever
  /// affinity the other operand has. The condition does not ask for NULL.
  IdSet matching(const Condition& condition, Affinity affinity);

  /// A tagged string without text, if all the tagged strings here are in that one language.
  [[nodiscard]] std::optional<Term> sole_language() const;

 private:
  /// The rows of an index that start with `key`. The object follows those columns.
  struct Part {
    storage::Cursor cursor;
    std::vector<Id> key;

    std::uint64_t position_of(Id object);
  };

  struct Number {
    double value = 0;
    Id id = no_id;
  };

  [[nodiscard]] bool has(dictionary::IdKind kind) const {
    return kinds_.test(static_cast<std::size_t>(kind));
  }
  void take_stock();
  void add_equal(const Value& value, Affinity affinity, std::vector<IdRange>& found);
  void add_texts(std::string_view text, std::vector<IdRange>& found);
  void add_numbers(double number, std::vector<IdRange>& found);
  const std::vector<Number>& spelled_numbers();

  dictionary::TermReader* terms_;
  std::vector<Part> parts_;
  std::bitset<16> kinds_;
  /// A literal for each datatype and each language here, with any text.
  std::vector<Term> literal_forms_;
  /// The objects in the dictionary that SQL may take for numbers, in order. Made when first needed.
  std::optional<std::vector<Number>> spelled_numbers_;
};

}  // namespace quadrille::sql
