#include "extensions/search/guard/word_offer.hpp"

#include <algorithm>

#include "extensions/search/text/text_index.hpp"
#include "extensions/search/vocabulary/terms.hpp"

namespace quadrille::search {
namespace {

using algebra::Variable;

/// The statements of a property whose objects may have the words. The condition is tested again.
class WordOffer final : public planner::SourceOffer {
 public:
  WordOffer(const algebra::TriplePattern& triple, const Source& source,
            std::shared_ptr<const storage::State> state, std::vector<Id> literals)
      : subject_(std::get<Variable>(triple.subject)),
        property_(std::get<Term>(triple.predicate)),
        source_(source),
        state_(std::move(state)),
        literals_(std::move(literals)) {
    possible = certain = {subject_, std::get<Variable>(triple.object)};
    // The number of literals would let hidden texts steer the plan.
    Rows sample(*this, {});
    std::uint64_t count = 0;
    while (count < most_counted && sample.next({})) {
      ++count;
    }
    rows = static_cast<double>(count < most_counted ? count : most_counted * 10);
  }

  [[nodiscard]] bool can_order_by(Variable /*variable*/) const override { return false; }
  [[nodiscard]] std::unique_ptr<planner::SourceRows> open(
      const planner::SourceReading& reading) const override {
    return std::make_unique<Rows>(*this, reading);
  }
  [[nodiscard]] std::string describe(const planner::SourceReading& /*reading*/) const override {
    return "the text index for " + property_.to_string();
  }

 private:
  class Rows final : public planner::SourceRows {
   public:
    Rows(const WordOffer& offer, planner::SourceReading reading)
        : offer_(offer), reading_(std::move(reading)), terms_(*offer.state_) {}

    bool next(std::span<std::optional<Term>> values) override {
      std::optional<Quad> quad;
      while (!(quad = quads_.next())) {
        const std::optional<QuadPattern> pattern = next_pattern();
        if (!pattern) {
          return false;
        }
        quads_ = offer_.source_.find(*pattern);
      }
      std::ranges::transform(reading_.columns, values.begin(), [&](Variable column) {
        return column == offer_.subject_ ? quad->subject : quad->object;
      });
      return true;
    }

   private:
    /// Where subjects or objects are given, they are fewer than the index would propose.
    std::optional<QuadPattern> next_pattern() {
      const std::size_t index = asked_++;
      if (reading_.narrowings.empty()) {
        return index < offer_.literals_.size()
                   ? std::optional(QuadPattern{.predicate = offer_.property_,
                                               .object = terms_.term(offer_.literals_[index])})
                   : std::nullopt;
      }
      const auto& [variable, given] = reading_.narrowings.front();
      if (index >= given.size()) {
        return std::nullopt;
      }
      QuadPattern pattern{.predicate = offer_.property_};
      (variable == offer_.subject_ ? pattern.subject : pattern.object) = given[index];
      return pattern;
    }

    const WordOffer& offer_;
    planner::SourceReading reading_;
    dictionary::TermReader terms_;
    std::size_t asked_ = 0;
    Quads quads_;
  };

  Variable subject_;
  Term property_;
  const Source& source_;
  std::shared_ptr<const storage::State> state_;
  std::vector<Id> literals_;
};

}  // namespace

std::shared_ptr<const planner::SourceOffer> offer_by_words(
    planner::SourceGroup& group, const Source& source,
    const std::shared_ptr<const storage::State>& state,
    const std::function<bool(const Term& property)>& is_indexed,
    const std::function<void()>& poll) {
  for (const algebra::Expression& condition : group.conditions) {
    const auto* call = std::get_if<algebra::IriCall>(&condition.node);
    if (call == nullptr || call->iri != match_text_function) {
      continue;
    }
    const auto* text = std::get_if<Variable>(&call->arguments[0].node);
    const auto* words = std::get_if<Term>(&call->arguments[1].node);
    const auto triple =
        std::ranges::find_if(group.triples, [&](const algebra::TriplePattern& each) {
          const auto* subject = std::get_if<Variable>(&each.subject);
          const auto* object = std::get_if<Variable>(&each.object);
          return text != nullptr && words != nullptr && subject != nullptr && object != nullptr &&
                 *object == *text && *subject != *text &&
                 std::holds_alternative<Term>(each.predicate) &&
                 is_indexed(std::get<Term>(each.predicate));
        });
    if (auto literals = triple != group.triples.end()
                            ? TextIndex(*state).search(TextQuery::parse(words->value()), poll)
                            : std::nullopt) {
      auto offer = std::make_shared<WordOffer>(*triple, source, state, std::move(*literals));
      group.triples.erase(triple);
      return offer;
    }
  }
  return nullptr;
}

}  // namespace quadrille::search
