#include "extensions/infer/evaluation/conclusions.hpp"

#include "rdf/well_formed.hpp"

namespace quadrille::infer {
namespace {

constexpr std::uint64_t computations_per_statement = 20;

}  // namespace

GrowthLimit::GrowthLimit(const Inferences& inferences)
    : max_rounds_(inferences.options().max_rounds),
      max_applications_(computations_per_statement *
                        storage::count_asserted(inferences.view()->state->root())) {
  max_applications_ +=
      std::min(inferences.options().max_computations, UINT64_MAX - max_applications_);
}

void GrowthLimit::note(const Rule& rule, std::uint64_t applications) {
  if (rule.may_diverge && applications > 0) {
    culprit_ = &rule;
    if ((applications_ += applications) > max_applications_) {
      fail(max_applications_, "computations");
    }
  }
}

void GrowthLimit::end_round() {
  if (culprit_ != nullptr && ++rounds_ > max_rounds_) {
    fail(max_rounds_, "rounds");
  }
  culprit_ = nullptr;
}

void GrowthLimit::fail(std::uint64_t limit, std::string_view unit) const {
  throw LimitError(culprit_->description() +
                   " seems to compute new terms without end, and was stopped at the limit of " +
                   std::to_string(limit) + ' ' + std::string(unit) + "; nothing was changed");
}

void Conclusions::draw(const IdRule& rule, RuleJoin& join, std::optional<Rank> bound) {
  std::optional<RankReader> ranks;
  if (bound) {
    ranks.emplace(inferences_);
  }
  std::unique_ptr<RecentStatements> recent = filters_->take();
  std::vector<IdQuad> quads;
  while (const std::size_t rows = join.next()) {
    quads.clear();
    for (std::size_t row = 0; row < rows; ++row) {
      if (ranks && !join.rests_below(*bound, row, *ranks)) {
        continue;
      }
      for (const IdPattern& conclusion : rule.conclusions) {
        // A rule that may diverge has its repeats counted. Computed ids last only as long as a
        // join.
        if (const IdQuad quad = join.quad(conclusion, row);
            !rule.rule->computed.empty() || !recent->is_repeat(quad)) {
          quads.push_back(quad);
        }
      }
    }
    add(*rule.rule, quads, join.terms());
  }
  filters_->give_back(std::move(recent));
}

void Conclusions::add(const Rule& rule, std::span<IdQuad> quads, dictionary::QueryTerms& terms) {
  const std::lock_guard lock(mutex_);
  limit_.note(rule, quads.size());
  for (IdQuad& quad : quads) {
    for (Id& id : rule.computed.empty() ? std::span<Id>() : quad) {
      id = dictionary::is_provisional(id) ? store_term(terms.term(id), rule) : id;
    }
    statements_.add(quad);
  }
}

Id Conclusions::store_term(const Term& term, const Rule& rule) {
  if (const std::optional<std::string> fault = rdf::why_malformed(term)) {
    throw WriteRefusedError(rule.description() + " computed a term that is not RDF: " + *fault);
  }
  if (!new_terms_) {
    new_terms_.emplace(inferences_.work().draft, inferences_.work().workspace.share(8));
  }
  return new_terms_->intern(rdf::view_of(term), {});
}

StatementList Conclusions::settle(unsigned level) {
  limit_.end_round();
  return inferences_.add(take(), level);
}

StatementList Conclusions::take() {
  if (new_terms_) {
    new_terms_->finish();
    inferences_.refresh();
  }
  statements_.sort();
  return std::move(statements_);
}

}  // namespace quadrille::infer
