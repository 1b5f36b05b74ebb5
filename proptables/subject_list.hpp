#pragma once

#include <optional>

#include "storage/tables/cursor.hpp"

namespace quadrille::proptables {

/// A graph and a subject.
using SubjectKey = std::array<Id, 2>;

/// The subjects of a table whose rows start with (graph, subject), in order and each once.
class SubjectList {
 public:
  /// A graph of no_id stands for all of them.
  SubjectList(const storage::State& state, const storage::TableShape& shape, Id graph = no_id)
      : cursor_(state, shape), rows_(cursor_.find(IdSpan(&graph, graph == no_id ? 0 : 1))) {}

  /// Nothing at the end.
  [[nodiscard]] std::optional<SubjectKey> front() {
    if (rows_.empty()) {
      return std::nullopt;
    }
    return SubjectKey{cursor_.at(rows_.begin, 0), cursor_.at(rows_.begin, 1)};
  }

  /// Takes the front.
  std::optional<SubjectKey> next() {
    const std::optional<SubjectKey> subject = front();
    if (subject) {
      rows_.begin = cursor_.find(*subject).end;
    }
    return subject;
  }

 private:
  storage::Cursor cursor_;
  RowRange rows_;
};

}  // namespace quadrille::proptables
