#pragma once

#include <deque>
#include <mutex>
#include <unordered_map>

#include "engine/state/external_store.hpp"

namespace quadrille::engine {

/// Changes in the order in which they were made. Each question is about the first `count` of them,
/// so that a reader is not disturbed by later ones. Threads may share it.
class ChangeLog {
 public:
  [[nodiscard]] std::size_t size() const;
  /// About how much memory it holds.
  [[nodiscard]] std::size_t bytes() const;

  void add(const Quad& quad, bool is_present);
  void add_graph(const Term& name, bool is_present);
  /// Forgets the later changes, which nobody may be reading.
  void truncate(std::size_t count);

  [[nodiscard]] bool mentions(const Quad& quad, std::size_t count) const;
  [[nodiscard]] bool mentions_any(const QuadPattern& pattern, std::size_t count) const;
  /// The matching statements whose last change is an insertion.
  [[nodiscard]] std::vector<Quad> inserted(const QuadPattern& pattern, std::size_t count) const;
  /// Whether each graph that was created, filled or dropped is there in the end.
  [[nodiscard]] std::unordered_map<Term, bool> graphs(std::size_t count) const;

  [[nodiscard]] NetChanges net() const;

 private:
  static constexpr std::size_t none = SIZE_MAX;

  struct Change {
    Quad quad;
    bool is_present = false;
    /// Only the quad's graph counts.
    bool is_of_graph = false;
    /// The changes to the same statement before and after it.
    std::size_t previous = none;
    std::size_t next = none;
  };

  static std::size_t bytes_of(const Quad& quad);
  /// The change to this statement that came last of all, or none.
  [[nodiscard]] std::size_t latest(const Quad& quad) const;
  /// Visits the last change to each matching statement, until `visit` returns false.
  void for_each_last(const QuadPattern& pattern, std::size_t count,
                     const std::function<bool(const Change&)>& visit) const;

  mutable std::mutex mutex_;
  std::deque<Change> changes_;
  std::size_t bytes_ = 0;
  // The numbers of the changes, in order, by the hashes of their statements and of their terms.
  std::unordered_map<std::size_t, std::vector<std::size_t>> by_hash_;
};

/// A source as it would be after the changes that a log has now.
std::shared_ptr<const planner::JoiningSource> with_changes(
    std::shared_ptr<const planner::JoiningSource> source, std::shared_ptr<const ChangeLog> log);

}  // namespace quadrille::engine
