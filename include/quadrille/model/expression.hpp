#pragma once

#include <memory>
#include <vector>

#include "quadrille/model/detail/struct_type.hpp"

// The typed expressions of criteria. As in SQL, a test of a missing value is neither true nor
// false. Either side of an operator may be a constant, which is copied, and for which it throws as
// to_term does.
namespace quadrille::model {

namespace detail {

/// An expression without its type.
struct Node {
  enum class Kind : std::uint8_t { constant, root, member, call, aggregate, is_present };

  Kind kind = Kind::constant;
  /// A function or an operator, as SPARQL spells it.
  std::string_view name = {};
  std::vector<std::shared_ptr<const Node>> arguments = {};
  /// In an aggregate, what may stand for a missing value without changing the result.
  Term constant = {};
  /// Of a root.
  const StructType* type = nullptr;
  /// Of the first argument.
  const Member* member = nullptr;
  bool is_distinct = false;
};

using NodePointer = std::shared_ptr<const Node>;

NodePointer constant_node(Term term);
NodePointer call_node(std::string_view name, std::vector<NodePointer> arguments);
NodePointer aggregate_node(std::string_view name, NodePointer argument, bool is_distinct = false);
NodePointer extreme_node(std::string_view name, NodePointer argument, ScalarKind kind);
NodePointer presence_node(NodePointer argument);
/// Throws RequestError if the type's mapping does not have the member.
NodePointer member_node(NodePointer owner, const StructType& type,
                        const std::type_info& pointer_type, const void* pointer);

}  // namespace detail

/// Something that has a value of a scalar type, an entity or an embedded value, or has none. It is
/// immutable, and cheap to copy.
template <typename Value>
class Expression {
 public:
  /// These two are not for callers, who start from Criteria::from().
  explicit Expression(detail::NodePointer node) : node_(std::move(node)) {}

  [[nodiscard]] const detail::NodePointer& node() const { return node_; }

  /// One of its members, or for a vector any one of the items: the same one wherever a query has
  /// this path. Throws RequestError for a member that has no property.
  template <typename Owner, typename Field>
    requires Mapped<Value> && std::derived_from<Value, Owner>
  auto operator[](Field Owner::*member) const {
    using Item = std::remove_pointer_t<typename detail::FieldShape<Field>::Item>;
    return Expression<Item>(
        detail::member_node(node_, detail::type_of<Value>(), typeid(member), &member));
  }

 private:
  detail::NodePointer node_;
};

/// What Criteria::where() takes.
using Condition = Expression<bool>;

namespace detail {

template <typename Operand>
struct OperandType {
  using Type =
      std::conditional_t<std::convertible_to<Operand, std::string_view>, std::string, Operand>;
  static constexpr bool is_expression = false;
};
template <typename Value>
struct OperandType<Expression<Value>> {
  using Type = Value;
  static constexpr bool is_expression = true;
};

/// The type of an expression, or of a constant that stands for one.
template <typename Operand>
using TypeOf = typename OperandType<std::decay_t<const Operand>>::Type;
template <typename... Operands>
concept AnyExpression = (... || OperandType<std::decay_t<Operands>>::is_expression);
template <typename Operand>
concept Number = std::is_arithmetic_v<TypeOf<Operand>> && !std::same_as<TypeOf<Operand>, bool>;
template <typename Operand>
concept Text = std::same_as<TypeOf<Operand>, std::string>;
template <typename Left, typename Right>
concept Ordered =
    (Number<Left> && Number<Right>) || (ScalarType<TypeOf<Left>> && ScalarType<TypeOf<Right>> &&
                                        kind_of<TypeOf<Left>> == kind_of<TypeOf<Right>>);
template <typename Left, typename Right>
concept Equatable =
    Ordered<Left, Right> || (AnyExpression<Left> && AnyExpression<Right> && Entity<TypeOf<Left>> &&
                             (std::derived_from<TypeOf<Left>, TypeOf<Right>> ||
                              std::derived_from<TypeOf<Right>, TypeOf<Left>>));
template <typename Right, typename Left>
concept OrderedWith = AnyExpression<Left, Right> && Ordered<Left, Right>;
template <typename Right, typename Left>
concept EquatableWith = AnyExpression<Left, Right> && Equatable<Left, Right>;
template <typename Right, typename Left>
concept NumbersWith = AnyExpression<Left, Right> && Number<Left> && Number<Right>;
template <typename... Operands>
using Wide = std::conditional_t<(... && std::integral<TypeOf<Operands>>), std::int64_t, double>;

template <typename Operand>
NodePointer node_of(const Operand& operand) {
  if constexpr (AnyExpression<Operand>) {
    return operand.node();
  } else {
    return constant_node(to_term(TypeOf<Operand>(operand)));
  }
}

template <typename Result>
Expression<Result> call(std::string_view name, const auto&... operands) {
  return Expression<Result>(call_node(name, {node_of(operands)...}));
}

}  // namespace detail

/// Scalars compare by value, and entities by their IRIs.
template <typename Left, detail::EquatableWith<Left> Right>
Condition operator==(const Left& left, const Right& right) {
  return detail::call<bool>("==", left, right);
}
template <typename Left, detail::EquatableWith<Left> Right>
Condition operator!=(const Left& left, const Right& right) {
  return detail::call<bool>("!=", left, right);
}
template <typename Left, detail::OrderedWith<Left> Right>
Condition operator<(const Left& left, const Right& right) {
  return detail::call<bool>("<", left, right);
}
template <typename Left, detail::OrderedWith<Left> Right>
Condition operator<=(const Left& left, const Right& right) {
  return detail::call<bool>("<=", left, right);
}
template <typename Left, detail::OrderedWith<Left> Right>
Condition operator>(const Left& left, const Right& right) {
  return detail::call<bool>(">", left, right);
}
template <typename Left, detail::OrderedWith<Left> Right>
Condition operator>=(const Left& left, const Right& right) {
  return detail::call<bool>(">=", left, right);
}

/// These three give a std::int64_t for two integers, and otherwise a double.
template <typename Left, detail::NumbersWith<Left> Right>
auto operator+(const Left& left, const Right& right) {
  return detail::call<detail::Wide<Left, Right>>("+", left, right);
}
template <typename Left, detail::NumbersWith<Left> Right>
auto operator-(const Left& left, const Right& right) {
  return detail::call<detail::Wide<Left, Right>>("-", left, right);
}
template <typename Left, detail::NumbersWith<Left> Right>
auto operator*(const Left& left, const Right& right) {
  return detail::call<detail::Wide<Left, Right>>("*", left, right);
}
/// The quotient of two integers has a fraction.
template <typename Left, detail::NumbersWith<Left> Right>
auto operator/(const Left& left, const Right& right) {
  return detail::call<double>("/", left, right);
}

/// The logic has three values.
inline Condition operator&&(const Condition& left, const Condition& right) {
  return detail::call<bool>("&&", left, right);
}
inline Condition operator||(const Condition& left, const Condition& right) {
  return detail::call<bool>("||", left, right);
}
inline Condition operator!(const Condition& operand) {
  return detail::call<bool>("!", operand);
}

/// Whether it has a value. This test is always true or false.
template <typename Value>
Condition is_present(const Expression<Value>& operand) {
  return Condition(detail::presence_node(operand.node()));
}
/// Whether it equals any of the items.
template <typename Value, typename Item>
  requires detail::Ordered<Expression<Value>, Item>
Condition is_one_of(const Expression<Value>& operand, const std::vector<Item>& items) {
  std::vector<detail::NodePointer> nodes{operand.node()};
  std::ranges::transform(items, std::back_inserter(nodes), detail::node_of<Item>);
  return Condition(detail::call_node("IN", std::move(nodes)));
}
/// Whether it is the entity with these keys. Throws RequestError if they give no IRI.
template <Entity Struct>
Condition has_key(const Expression<Struct>& entity, const auto&... keys) {
  return detail::call<bool>("==", entity, Term::iri(detail::iri_of<Struct>(keys...)));
}
/// The entity's IRI, as a text.
template <Entity Struct>
Expression<std::string> iri_of(const Expression<Struct>& entity) {
  return detail::call<std::string>("STR", entity);
}

/// Case counts in these three.
Condition contains(const Expression<std::string>& text, const detail::Text auto& part) {
  return detail::call<bool>("CONTAINS", text, part);
}
Condition starts_with(const Expression<std::string>& text, const detail::Text auto& start) {
  return detail::call<bool>("STRSTARTS", text, start);
}
Condition ends_with(const Expression<std::string>& text, const detail::Text auto& end) {
  return detail::call<bool>("STRENDS", text, end);
}
/// As SPARQL's REGEX. A constant pattern that is malformed is a RequestError when it is queried.
Condition matches(const Expression<std::string>& text, const detail::Text auto& pattern,
                  std::string_view flags = {}) {
  return detail::call<bool>("REGEX", text, pattern, flags);
}
/// As SPARQL's LCASE and UCASE.
inline Expression<std::string> lower_case(const Expression<std::string>& text) {
  return detail::call<std::string>("LCASE", text);
}
inline Expression<std::string> upper_case(const Expression<std::string>& text) {
  return detail::call<std::string>("UCASE", text);
}
/// In characters.
inline Expression<std::int64_t> length(const Expression<std::string>& text) {
  return detail::call<std::int64_t>("STRLEN", text);
}
/// As SPARQL's YEAR.
template <typename Value>
  requires std::same_as<Value, Date> || detail::is_system_time<Value>
Expression<std::int64_t> year_of(const Expression<Value>& moment) {
  return detail::call<std::int64_t>("YEAR", moment);
}

/// Aggregates pass over missing values. Whatever else a query selects beside one is its grouping.
template <typename Value>
Expression<std::int64_t> count(const Expression<Value>& counted) {
  return Expression<std::int64_t>(detail::aggregate_node("COUNT", counted.node()));
}
template <typename Value>
Expression<std::int64_t> count_distinct(const Expression<Value>& counted) {
  return Expression<std::int64_t>(detail::aggregate_node("COUNT", counted.node(), true));
}
template <detail::Number Value>
Expression<detail::Wide<Value>> sum(const Expression<Value>& number) {
  return Expression<detail::Wide<Value>>(detail::aggregate_node("SUM", number.node()));
}
template <detail::Number Value>
Expression<double> average(const Expression<Value>& number) {
  return Expression<double>(detail::aggregate_node("AVG", number.node()));
}
/// These two go by the order of Criteria::order_by().
template <ScalarType Value>
  requires(!std::same_as<Value, Term>)
Expression<Value> least(const Expression<Value>& value) {
  return Expression<Value>(detail::extreme_node("MIN", value.node(), detail::kind_of<Value>));
}
template <ScalarType Value>
Expression<Value> greatest(const Expression<Value>& value) {
  return Expression<Value>(detail::extreme_node("MAX", value.node(), detail::kind_of<Value>));
}

}  // namespace quadrille::model
