#include "quadrille/model/expression.hpp"

namespace quadrille::model::detail {

NodePointer constant_node(Term term) {
  return std::make_shared<const Node>(Node{.constant = std::move(term)});
}

NodePointer call_node(std::string_view name, std::vector<NodePointer> arguments) {
  return std::make_shared<const Node>(Node{Node::Kind::call, name, std::move(arguments)});
}

NodePointer aggregate_node(std::string_view name, NodePointer argument, bool is_distinct) {
  return std::make_shared<const Node>(Node{.kind = Node::Kind::aggregate,
                                           .name = name,
                                           .arguments = {std::move(argument)},
                                           .constant = Term::literal(0),
                                           .is_distinct = is_distinct});
}

NodePointer extreme_node(std::string_view name, NodePointer argument, ScalarKind kind) {
  const Term infinity = Term::literal(std::numeric_limits<double>::infinity());
  const Date last_day = std::chrono::year::max() / 12 / 31;
  const std::array above_all{
      Term::literal(true),         infinity,          infinity,
      Term::literal("\U0010FFFD"), to_term(last_day), to_term(std::chrono::sys_days(last_day))};
  // IRIs sort before all literals.
  Term neutral = name == "MAX" ? Term::iri("urn:quadrille:none")
                               : above_all.at(static_cast<std::size_t>(kind));
  return std::make_shared<const Node>(
      Node{Node::Kind::aggregate, name, {std::move(argument)}, std::move(neutral)});
}

NodePointer presence_node(NodePointer argument) {
  return std::make_shared<const Node>(Node{Node::Kind::is_present, {}, {std::move(argument)}});
}

NodePointer member_node(NodePointer owner, const StructType& type,
                        const std::type_info& pointer_type, const void* pointer) {
  const auto is_meant = [&](const auto& member) { return member->is(pointer_type, pointer); };
  const auto member = std::ranges::find_if(type.members, is_meant);
  if (member == type.members.end()) {
    throw RequestError(std::ranges::any_of(type.keys, is_meant)
                           ? "the member is a key without a property; test it with has_key()"
                           : "the member has no property in its struct's mapping");
  }
  return std::make_shared<const Node>(
      Node{.kind = Node::Kind::member, .arguments = {std::move(owner)}, .member = member->get()});
}

}  // namespace quadrille::model::detail
