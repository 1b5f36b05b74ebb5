#pragma once

#include "extensions/mapped/database/session.hpp"
#include "extensions/mapped/mapping/model.hpp"
#include "planner/plan/joining_source.hpp"

namespace quadrille::mapped {

/// The statements that a mapping finds in one transaction of a database. Threads may share it.
class DatabaseSource final : public planner::JoiningSource {
 public:
  DatabaseSource(std::shared_ptr<const Model> model, std::shared_ptr<Session> session)
      : model_(std::move(model)), session_(std::move(session)) {}

  [[nodiscard]] Quads find(const QuadPattern& pattern) const override;
  [[nodiscard]] std::vector<Term> graphs() const override;
  [[nodiscard]] std::optional<std::uint64_t> estimate(const QuadPattern& pattern) const override;
  [[nodiscard]] std::shared_ptr<const planner::SourceOffer> offer(
      planner::SourceGroup& group) const override;
  [[nodiscard]] std::optional<std::uint64_t> count(const QuadPattern& pattern) const override;

 private:
  std::shared_ptr<const Model> model_;
  std::shared_ptr<Session> session_;
};

}  // namespace quadrille::mapped
