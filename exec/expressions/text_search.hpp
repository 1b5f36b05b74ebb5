#pragma once

#include <optional>
#include <string>

#include "exec/expressions/compiled_expression.hpp"

namespace quadrille::exec {

/// The usual search in a FILTER, done on the dictionary's own text: CONTAINS, STRSTARTS, STRENDS or
/// REGEX of a variable, perhaps under STR and LCASE, for a constant.
class TextSearch {
 public:
  /// Nothing for any other expression, which must outlive this.
  static std::optional<TextSearch> of(const CompiledExpression& call);

  [[nodiscard]] Variable variable() const { return variable_; }
  /// Nothing for a term that is out of the ordinary, which must go the general way.
  std::optional<bool> operator()(Id id, Worker& worker);

 private:
  [[nodiscard]] bool matches(std::string_view text, Worker& worker) const;

  algebra::Function function_{};
  Variable variable_{};
  bool takes_any_text_ = false;
  bool is_in_lower_case_ = false;
  std::string_view pattern_;
  std::string_view flags_;
  std::string lowered_;
  RecentResults<bool> recent_;
};

}  // namespace quadrille::exec
