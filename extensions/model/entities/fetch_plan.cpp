#include "extensions/model/entities/fetch_plan.hpp"

namespace quadrille::model {

FetchPlan::FetchPlan(const StructType& type, const Subjects& subjects,
                     const std::optional<Term>& graph)
    : variables_(subjects.variables),
      owner_(fresh_variable("owner", variables_)),
      property_(fresh_variable("property", variables_)),
      value_(fresh_variable("value", variables_)) {
  const Variable entity = subjects.entity;
  selected_ = {entity};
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
    const std::vector statement{owner_, property_, value_};
    selected_.insert(selected_.end(), statement.begin(), statement.end());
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
  Pattern branch{algebra::Extend{values, owner_, {owner}}};
  branch = {algebra::Extend{std::move(branch), property_, {member.property}}};
  branches_.push_back({algebra::Extend{std::move(branch), value_, {value}}});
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
