#include "extensions/model/entities/fetch_plan.hpp"

namespace quadrille::model {

FetchPlan::FetchPlan(const StructType& type, const Subjects& subjects,
                     const std::optional<Term>& graph)
    : variables_(subjects.variables) {
  const Variable entity = subjects.entity;
  selected_ = {entity};
  for (const char* name : {"owner", "property", "value"}) {
    selected_.push_back(fresh_variable(name, variables_));
  }
  Pattern row = subjects.pattern;
  for (const StructType* each : with_subclasses(type)) {
    std::vector<std::size_t>& columns = columns_[each];
    const std::size_t inherited = each != &type ? each->base->members.size() : 0;
    for (const auto& member : each->members) {
      if (!has_column(*member) && columns.size() >= inherited) {
        add_statements(*member, subjects.pattern, entity, {});
      }
      add_column(*member, row, columns);
    }
  }
  if (branches_.empty()) {
    branches_.push_back(std::move(row));
  } else {
    const std::vector statement(selected_.begin() + owner_column,
                                selected_.begin() + value_column + 1);
    branches_ = {std::move(row), distinct({algebra::Union{std::move(branches_)}}, statement)};
  }
  Pattern all = branches_.size() == 1 ? std::move(branches_.front())
                                      : Pattern{algebra::Union{std::move(branches_)}};
  query_ = as_select({algebra::Project{in_graph(graph, std::move(all)), selected_}}, variables_,
                     selected_);
}

void FetchPlan::add_column(const Member& member, Pattern& row, std::vector<std::size_t>& columns) {
  if (!has_column(member)) {
    columns.push_back(0);
    return;
  }
  const auto [entry, is_new] =
      column_of_property_.try_emplace(member.property.value(), selected_.size());
  if (is_new) {
    selected_.push_back(fresh_variable(member.property.value(), variables_));
    row = optionally(std::move(row), statement_pattern(selected_[entity_column], member.property,
                                                       selected_.back()));
  }
  columns.push_back(entry->second);
}

void FetchPlan::add_statements(const Member& member, const Pattern& owners, Variable owner,
                               std::vector<const StructType*> enclosing) {
  const Variable value = fresh_variable(member.property.value(), variables_);
  const Pattern values = both(owners, statement_pattern(owner, member.property, value));
  Pattern branch{algebra::Extend{values, selected_[owner_column], {owner}}};
  branch = {algebra::Extend{std::move(branch), selected_[property_column], {member.property}}};
  branches_.push_back({algebra::Extend{std::move(branch), selected_[value_column], {value}}});
  if (member.kind != Member::Kind::embedded) {
    return;
  }
  if (std::ranges::count(enclosing, &member.target()) > 0) {
    throw RequestError("the struct for " + member.property.to_string() +
                       " embeds itself; make it an entity");
  }
  enclosing.push_back(&member.target());
  for (const auto& inner : member.target().members) {
    add_statements(*inner, values, value, enclosing);
  }
}

}  // namespace quadrille::model
