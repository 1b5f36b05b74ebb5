#include "planner/plan/estimate.hpp"

#include <cmath>

namespace quadrille::planner {
namespace {

/// Keeps products of many estimates finite, and above zero so that plans still differ in cost.
double plausible_rows(double rows) {
  return std::clamp(rows, 0.01, 1e30);
}

}  // namespace

double Estimate::domain(Variable variable) const {
  const auto place = std::lower_bound(domains_.begin(), domains_.end(), std::pair(variable, 0.0));
  return place != domains_.end() && place->first == variable ? place->second : 0;
}

void Estimate::set_domain(Variable variable, double size) {
  auto place = std::lower_bound(domains_.begin(), domains_.end(), std::pair(variable, 0.0));
  if (place == domains_.end() || place->first != variable) {
    place = domains_.emplace(place, variable, 0);
  }
  place->second = std::max(size, 1.0);
}

std::size_t Estimate::shared_variables(const Estimate& other) const {
  return std::ranges::count_if(other.domains_,
                               [&](const auto& entry) { return binds(entry.first); });
}

void Estimate::keep_only(const VariableSet& variables) {
  std::erase_if(domains_, [&](const auto& entry) { return !variables.contains(entry.first); });
}

double Estimate::rows_joined_with(const Estimate& other) const {
  double largest = 1;
  double product = 1;
  for (const auto& [variable, size] : other.domains_) {
    if (const double own = domain(variable); own > 0) {
      largest = std::max({largest, own, size});
      product = std::min(product * std::max(own, size), 1e100);
    }
  }
  // Several shared variables are seldom independent, so the lesser ones count for half.
  return plausible_rows(rows * other.rows / (largest * std::sqrt(product / largest)));
}

Estimate Estimate::joined_with(const Estimate& other) const {
  Estimate joined = *this;
  joined.join(other);
  return joined;
}

void Estimate::join(const Estimate& other) {
  rows = rows_joined_with(other);
  for (const auto& [variable, size] : other.domains_) {
    const double own = domain(variable);
    set_domain(variable, own > 0 ? std::min(own, size) : size);
  }
}

void Estimate::expect(const Estimate& optional) {
  for (const auto& [variable, size] : optional.domains_) {
    if (!binds(variable)) {
      set_domain(variable, size);
    }
  }
}

double Estimate::combinations(const VariableSet& variables) const {
  double product = 1;
  for (const Variable variable : variables) {
    product = std::min(rows, product * (binds(variable) ? domain(variable) : std::sqrt(rows) + 1));
  }
  return product;
}

}  // namespace quadrille::planner
