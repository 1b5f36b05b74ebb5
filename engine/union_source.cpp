#include <unordered_set>

#include "engine/state/view.hpp"
#include "planner/plan/joining_source.hpp"
#include "quadrille/error.hpp"
#include "quadrille/source.hpp"

namespace quadrille {
namespace {

/// Null unless the source joins, or is a snapshot of one that does.
const planner::JoiningSource* joiner_of(const Source& source) {
  if (const auto* snapshot = dynamic_cast<const Snapshot*>(&source)) {
    const engine::View& view = *engine::View::of(*snapshot);
    return view.source != nullptr && !view.rewriting ? joiner_of(*view.source) : nullptr;
  }
  return dynamic_cast<const planner::JoiningSource*>(&source);
}

class UnionSource final : public planner::JoiningSource {
 public:
  UnionSource(std::shared_ptr<const Source> first, std::shared_ptr<const Source> second)
      : first_(std::move(first)), second_(std::move(second)) {}

  [[nodiscard]] Quads find(const QuadPattern& pattern) const override {
    return Quads([first = first_, second = second_, pattern, is_second = false,
                  quads = std::make_shared<Quads>(first_->find(pattern))]() mutable {
      std::optional<Quad> quad = quads->next();
      if (!quad && !std::exchange(is_second, true)) {
        *quads = second->find(pattern);
        quad = quads->next();
      }
      while (is_second && quad && first->contains(*quad)) {
        quad = quads->next();
      }
      return quad;
    });
  }

  [[nodiscard]] std::vector<Term> graphs() const override {
    std::vector<Term> names = first_->graphs();
    std::unordered_set<Term> seen(names.begin(), names.end());
    for (Term& name : second_->graphs()) {
      if (seen.insert(name).second) {
        names.push_back(std::move(name));
      }
    }
    return names;
  }

  [[nodiscard]] std::optional<std::uint64_t> estimate(const QuadPattern& pattern) const override {
    const std::optional<std::uint64_t> some = first_->estimate(pattern);
    const std::optional<std::uint64_t> more = second_->estimate(pattern);
    return some && more ? std::optional(*some + *more) : std::nullopt;
  }

  /// A side can be left the patterns for which the other has no statement.
  [[nodiscard]] std::shared_ptr<const planner::SourceOffer> offer(
      planner::SourceGroup& group) const override {
    const auto offer_of = [&](const Source& side, const Source& other) {
      const planner::JoiningSource* joiner = joiner_of(side);
      const auto is_its_alone = [&](const QuadPattern& each) { return !other.find(each).next(); };
      return joiner != nullptr ? offer_among(*joiner, group, is_its_alone) : nullptr;
    };
    auto offer = offer_of(*first_, *second_);
    return offer != nullptr ? offer : offer_of(*second_, *first_);
  }

  [[nodiscard]] std::optional<std::uint64_t> count(const QuadPattern& /*pattern*/) const override {
    return std::nullopt;
  }

 private:
  std::shared_ptr<const Source> first_;
  std::shared_ptr<const Source> second_;
};

}  // namespace

std::shared_ptr<const Source> union_of(std::shared_ptr<const Source> first,
                                       std::shared_ptr<const Source> second) {
  if (first == nullptr || second == nullptr) {
    throw RequestError("union_of needs two sources, and was given a null pointer");
  }
  return std::make_shared<UnionSource>(std::move(first), std::move(second));
}

}  // namespace quadrille
