#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "exec/federation/service_answers.hpp"

namespace quadrille::exec {

/// A query's dealings with other endpoints. Its threads share it, and make one request at a time.
class Federation {
 public:
  /// Null for a plan without a ServiceJoin. Throws RequestError for a prefix that is no address.
  static std::unique_ptr<Federation> for_plan(const planner::Plan& plan,
                                              const std::vector<std::string>& allowed_addresses);

  explicit Federation(const std::vector<std::string>& allowed_addresses)
      : client_{remote::AllowList(allowed_addresses)} {}

  /// Throws ForbiddenError if the plan names an endpoint that is not allowed, so that such a query
  /// is refused before its first row and whatever the data.
  void require_allowed_endpoints(Worker& worker) const;

  /// As ServiceAnswers::matches_for.
  std::vector<const ServiceMatches*> matches_for(const planner::ServiceJoin& stage,
                                                 const Batch& input, Worker& worker);

 private:
  remote::Client client_;
  std::mutex mutex_;
  std::map<const planner::ServiceJoin*, ServiceAnswers> answers_;
};

}  // namespace quadrille::exec
