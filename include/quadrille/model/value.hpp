#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "quadrille/error.hpp"
#include "quadrille/model/detail/value_format.hpp"
#include "quadrille/model/scalar.hpp"

// C++ values as terms.
namespace quadrille::model {

/// Data that does not have the shape that it is read in. The message names both terms.
class MappingError : public RequestError {
 public:
  /// `problem` continues a sentence about the property, as "has no value" does.
  MappingError(Term resource, Term property, const std::string& problem);

  /// The subject and the predicate of the statements at fault.
  [[nodiscard]] const Term& resource() const noexcept { return resource_; }
  [[nodiscard]] const Term& property() const noexcept { return property_; }

 private:
  Term resource_;
  Term property_;
};

/// Datatypes for MemberMapping::datatype.
namespace xsd {

inline constexpr std::string_view any_uri = "http://www.w3.org/2001/XMLSchema#anyURI";
inline constexpr std::string_view decimal = "http://www.w3.org/2001/XMLSchema#decimal";
inline constexpr std::string_view float32 = "http://www.w3.org/2001/XMLSchema#float";
inline constexpr std::string_view g_year = "http://www.w3.org/2001/XMLSchema#gYear";
inline constexpr std::string_view int32 = "http://www.w3.org/2001/XMLSchema#int";
inline constexpr std::string_view int64 = "http://www.w3.org/2001/XMLSchema#long";

}  // namespace xsd

/// The term in the type's own datatype, such as xsd:integer or xsd:double. Throws RequestError for
/// a date that does not exist, and an integer of 2^63 or more.
template <ScalarType Value>
Term to_term(const Value& value) {
  return detail::natural_term(detail::to_scalar(value));
}

/// Nothing if the term has no value of that type. A text may have any language.
template <ScalarType Value>
std::optional<Value> from_term(const Term& term) {
  std::optional<detail::Scalar> scalar =
      detail::ValueFormat{detail::kind_of<Value>,
                          {},
                          detail::kind_of<Value> == detail::ScalarKind::text ? term.language() : ""}
          .read(term);
  return scalar ? detail::from_scalar<Value>(std::move(*scalar)) : std::nullopt;
}

}  // namespace quadrille::model
