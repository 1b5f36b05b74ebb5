#include "exec/federation/federation.hpp"

#include "planner/plan/stage_parts.hpp"

namespace quadrille::exec {
namespace {

void collect_services(const planner::Pipeline& pipeline,
                      std::vector<const planner::ServiceJoin*>& services) {
  for (const planner::Stage& stage : pipeline.stages) {
    if (const auto* service = std::get_if<planner::ServiceJoin>(&stage.operation)) {
      services.push_back(service);
    }
    for_each_pipeline(stage, [&](const auto& inner) { collect_services(inner, services); });
  }
}

}  // namespace

std::unique_ptr<Federation> Federation::for_plan(
    const planner::Plan& plan, const std::vector<std::string>& allowed_addresses) {
  std::vector<const planner::ServiceJoin*> services;
  collect_services(plan.root, services);
  if (services.empty()) {
    return nullptr;
  }
  auto federation = std::make_unique<Federation>(allowed_addresses);
  for (const planner::ServiceJoin* service : services) {
    federation->answers_.try_emplace(service, *service, federation->client_);
  }
  return federation;
}

void Federation::require_allowed_endpoints(Worker& worker) const {
  for (const auto& [stage, answers] : answers_) {
    if (const Id endpoint = stage->endpoint.constant;
        dictionary::kind_of(endpoint) == dictionary::IdKind::iri) {
      remote::require_allowed(client_.allowed, worker.terms().term(endpoint).value());
    }
  }
}

std::vector<const ServiceMatches*> Federation::matches_for(const planner::ServiceJoin& stage,
                                                           const Batch& input, Worker& worker) {
  const std::lock_guard lock(mutex_);
  return answers_.at(&stage).matches_for(input, worker);
}

}  // namespace quadrille::exec
