#include "engine/writing/change_log.hpp"

#include <algorithm>
#include <array>

namespace quadrille::engine {
namespace {

std::array<std::size_t, 4> hashes_of(const Quad& quad) {
  return {std::hash<Quad>()(quad), quad.subject.hash(), quad.predicate.hash(), quad.object.hash()};
}

class ChangedSource final : public planner::JoiningSource {
 public:
  ChangedSource(std::shared_ptr<const JoiningSource> source, std::shared_ptr<const ChangeLog> log)
      : source_(std::move(source)), log_(std::move(log)), count_(log_->size()) {}

  [[nodiscard]] Quads find(const QuadPattern& pattern) const override {
    return Quads([log = log_, count = count_, source = source_,
                  inserted = std::make_shared<Quads>(log_->inserted(pattern, count_)),
                  stored = std::make_shared<Quads>(source_->find(pattern))] {
      std::optional<Quad> quad = stored->next();
      while (quad && log->mentions(*quad, count)) {
        quad = stored->next();
      }
      return quad ? quad : inserted->next();
    });
  }

  [[nodiscard]] std::vector<Term> graphs() const override {
    const std::unordered_map<Term, bool> changed = log_->graphs(count_);
    std::vector<Term> names = source_->graphs();
    std::erase_if(names, [&](const Term& name) { return changed.contains(name); });
    for (const auto& [name, is_present] : changed) {
      if (is_present) {
        names.push_back(name);
      }
    }
    return names;
  }

  [[nodiscard]] std::optional<std::uint64_t> estimate(const QuadPattern& pattern) const override {
    return source_->estimate(pattern);
  }

  [[nodiscard]] std::shared_ptr<const planner::SourceOffer> offer(
      planner::SourceGroup& group) const override {
    return offer_among(*source_, group, [&](const QuadPattern& pattern) {
      return !log_->mentions_any(pattern, count_);
    });
  }

  [[nodiscard]] std::optional<std::uint64_t> count(const QuadPattern& pattern) const override {
    return log_->mentions_any(pattern, count_) ? std::nullopt : source_->count(pattern);
  }

 private:
  std::shared_ptr<const JoiningSource> source_;
  std::shared_ptr<const ChangeLog> log_;
  std::size_t count_;
};

}  // namespace

std::size_t ChangeLog::size() const {
  const std::lock_guard lock(mutex_);
  return changes_.size();
}

std::size_t ChangeLog::bytes() const {
  const std::lock_guard lock(mutex_);
  return bytes_;
}

std::size_t ChangeLog::bytes_of(const Quad& quad) {
  constexpr std::size_t index_bytes = 200;
  return sizeof(Change) + index_bytes + quad.subject.value().size() +
         quad.predicate.value().size() + quad.object.value().size();
}

std::size_t ChangeLog::latest(const Quad& quad) const {
  if (const auto found = by_hash_.find(std::hash<Quad>()(quad)); found != by_hash_.end()) {
    const auto number = std::find_if(found->second.rbegin(), found->second.rend(),
                                     [&](std::size_t each) { return changes_[each].quad == quad; });
    return number != found->second.rend() ? *number : none;
  }
  return none;
}

void ChangeLog::add(const Quad& quad, bool is_present) {
  const std::lock_guard lock(mutex_);
  const std::size_t previous = latest(quad);
  if (previous != none) {
    changes_[previous].next = changes_.size();
  }
  for (const std::size_t hash : hashes_of(quad)) {
    if (std::vector<std::size_t>& numbers = by_hash_[hash];
        numbers.empty() || numbers.back() != changes_.size()) {
      numbers.push_back(changes_.size());
    }
  }
  changes_.push_back({.quad = quad, .is_present = is_present, .previous = previous});
  bytes_ += bytes_of(quad);
}

void ChangeLog::add_graph(const Term& name, bool is_present) {
  const std::lock_guard lock(mutex_);
  changes_.push_back({.quad = {.graph = name}, .is_present = is_present, .is_of_graph = true});
  bytes_ += bytes_of(changes_.back().quad);
}

void ChangeLog::truncate(std::size_t count) {
  const std::lock_guard lock(mutex_);
  for (; changes_.size() > count; changes_.pop_back()) {
    const Change& last = changes_.back();
    bytes_ -= bytes_of(last.quad);
    if (last.previous != none) {
      changes_[last.previous].next = none;
    }
    for (const std::size_t hash : hashes_of(last.quad)) {
      if (std::vector<std::size_t>& numbers = by_hash_[hash];
          !numbers.empty() && numbers.back() == changes_.size() - 1) {
        numbers.pop_back();
      }
    }
  }
}

void ChangeLog::for_each_last(const QuadPattern& pattern, std::size_t count,
                              const std::function<bool(const Change&)>& visit) const {
  const auto goes_on = [&](std::size_t number) {
    const Change& change = changes_[number];
    return change.is_of_graph || change.next < count || !pattern.matches(change.quad) ||
           visit(change);
  };
  const std::lock_guard lock(mutex_);
  const std::optional<Term>& known = pattern.subject  ? pattern.subject
                                     : pattern.object ? pattern.object
                                                      : pattern.predicate;
  if (!known) {
    for (std::size_t number = 0; number < count && goes_on(number);) {
      ++number;
    }
  } else if (const auto found = by_hash_.find(known->hash()); found != by_hash_.end()) {
    const std::vector<std::size_t>& numbers = found->second;
    for (auto number = numbers.begin();
         number != numbers.end() && *number < count && goes_on(*number);) {
      ++number;
    }
  }
}

bool ChangeLog::mentions(const Quad& quad, std::size_t count) const {
  const std::lock_guard lock(mutex_);
  std::size_t number = latest(quad);
  while (number != none && number >= count) {
    number = changes_[number].previous;
  }
  return number != none;
}

bool ChangeLog::mentions_any(const QuadPattern& pattern, std::size_t count) const {
  bool is_mentioned = false;
  for_each_last(pattern, count, [&](const Change& /*change*/) {
    is_mentioned = true;
    return false;
  });
  return is_mentioned;
}

std::vector<Quad> ChangeLog::inserted(const QuadPattern& pattern, std::size_t count) const {
  std::vector<Quad> quads;
  for_each_last(pattern, count, [&](const Change& change) {
    if (change.is_present) {
      quads.push_back(change.quad);
    }
    return true;
  });
  return quads;
}

std::unordered_map<Term, bool> ChangeLog::graphs(std::size_t count) const {
  const std::lock_guard lock(mutex_);
  std::unordered_map<Term, bool> graphs;
  for (std::size_t number = 0; number < count; ++number) {
    if (const Change& change = changes_[number];
        change.quad.graph && (change.is_of_graph || change.is_present)) {
      graphs[*change.quad.graph] = change.is_present;
    }
  }
  return graphs;
}

NetChanges ChangeLog::net() const {
  NetChanges net;
  for_each_last({}, size(), [&](const Change& change) {
    (change.is_present ? net.inserted : net.removed).push_back(change.quad);
    return true;
  });
  for (const auto& [name, is_present] : graphs(size())) {
    (is_present ? net.created_graphs : net.dropped_graphs).push_back(name);
  }
  return net;
}

std::shared_ptr<const planner::JoiningSource> with_changes(
    std::shared_ptr<const planner::JoiningSource> source, std::shared_ptr<const ChangeLog> log) {
  if (log->size() == 0) {
    return source;
  }
  return std::make_shared<ChangedSource>(std::move(source), std::move(log));
}

}  // namespace quadrille::engine
