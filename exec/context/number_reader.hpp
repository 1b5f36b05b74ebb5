#pragma once

#include <vector>

#include "dictionary/query_terms.hpp"
#include "rdf/xsd/datatype.hpp"

namespace quadrille::exec {

/// An operand of arithmetic: an id, or float_id or double_id with its value.
struct Number {
  Id id = no_id;
  double real = 0;

  [[nodiscard]] bool is_real() const { return id == float_id || id == double_id; }
};

/// A text as an xsd:float or an xsd:double, by `type`. Nothing unless it is spelled as one.
std::optional<Number> parse_real(std::string_view text, Id type);

/// Reads the numbers that are not inline, for one thread.
class NumberReader {
 public:
  explicit NumberReader(dictionary::QueryTerms& terms) : terms_(&terms) {}

  /// A typed literal as a real, or as an inline integer of its value. Anything else stays its id.
  Number read(Id literal);
  /// Null unless Quadrille computes with the typed literal's datatype.
  const rdf::xsd::Datatype* datatype_of(Id literal);

 private:
  Number parse(Id literal);

  dictionary::QueryTerms* terms_;
  Id last_stream_ = no_id;
  const rdf::xsd::Datatype* last_datatype_ = nullptr;
  /// The query's own typed literals, by their ordinals, as far as they have been read.
  std::vector<Number> computed_;
};

}  // namespace quadrille::exec
