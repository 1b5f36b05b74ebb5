#pragma once

#include "extensions/mapped/database/session.hpp"
#include "extensions/mapped/reading/branch.hpp"
#include "planner/plan/joining_source.hpp"

namespace quadrille::mapped {

/// Branches as one SELECT, and the way from its rows to solutions. The branches must outlive it.
class Selection {
 public:
  /// Where a variable's cells start in a row. There is no map if the branch does not bind it.
  struct Output {
    const TermMap* map = nullptr;
    std::size_t first = 0;
  };

  struct Layout {
    /// One for each variable that is read.
    std::vector<Output> outputs;
    /// For a Branch::Spread: the row's statements, and the variables that they go to.
    std::vector<std::pair<const Assertion*, Output>> statements;
    std::optional<std::size_t> predicate;
    std::optional<std::size_t> object;
  };

  /// SQLite allows a compound SELECT 500 parts.
  static constexpr std::size_t max_branches = 400;

  Selection(std::span<const Branch> branches, const planner::SourceReading& reading,
            const Catalog& catalog);

  /// Empty if no row can match.
  [[nodiscard]] const Sql& sql() const { return sql_; }
  [[nodiscard]] Connection::Size size() const { return size_; }
  [[nodiscard]] const Layout& layout_of(const Row& row) const;

 private:
  Sql sql_;
  Connection::Size size_ = Connection::Size::any;
  std::vector<Layout> layouts_;
};

/// An integer in either dialect's form.
std::uint64_t number_in(const Cell& cell);

/// The FROM and WHERE clauses of a branch.
Sql clauses_of(const Branch& branch, const Test& test);

}  // namespace quadrille::mapped
