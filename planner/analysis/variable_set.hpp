#pragma once

#include <algorithm>
#include <initializer_list>
#include <iterator>
#include <span>
#include <vector>

#include "parser/algebra/variable.hpp"

namespace quadrille::planner {

using algebra::Variable;

/// A set of variables, in order.
class VariableSet {
 public:
  VariableSet() = default;
  VariableSet(std::initializer_list<Variable> variables) : VariableSet(std::vector(variables)) {}
  explicit VariableSet(std::vector<Variable> variables) : members_(std::move(variables)) {
    std::sort(members_.begin(), members_.end());
    members_.erase(std::unique(members_.begin(), members_.end()), members_.end());
  }

  [[nodiscard]] auto begin() const { return members_.begin(); }
  [[nodiscard]] auto end() const { return members_.end(); }
  [[nodiscard]] bool empty() const { return members_.empty(); }
  [[nodiscard]] std::size_t size() const { return members_.size(); }
  [[nodiscard]] const std::vector<Variable>& list() const { return members_; }

  [[nodiscard]] bool contains(Variable variable) const {
    return std::binary_search(begin(), end(), variable);
  }
  [[nodiscard]] bool includes(const VariableSet& other) const {
    return std::all_of(other.begin(), other.end(), [&](Variable each) { return contains(each); });
  }

  void add(Variable variable) {
    const auto place = std::lower_bound(begin(), end(), variable);
    if (place == end() || *place != variable) {
      members_.insert(place, variable);
    }
  }
  void add(const VariableSet& other) {
    if (other.size() == 1) {
      add(other.members_.front());
    } else if (!other.empty()) {
      std::vector<Variable> merged;
      merged.reserve(size() + other.size());
      std::set_union(begin(), end(), other.begin(), other.end(), std::back_inserter(merged));
      members_ = std::move(merged);
    }
  }

  friend VariableSet operator|(VariableSet left, const VariableSet& right) {
    left.add(right);
    return left;
  }
  friend VariableSet operator&(VariableSet left, const VariableSet& right) {
    std::erase_if(left.members_, [&](Variable variable) { return !right.contains(variable); });
    return left;
  }
  friend VariableSet operator-(VariableSet left, const VariableSet& right) {
    std::erase_if(left.members_, [&](Variable variable) { return right.contains(variable); });
    return left;
  }

 private:
  std::vector<Variable> members_;
};

}  // namespace quadrille::planner
