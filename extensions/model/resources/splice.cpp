#include "extensions/model/resources/splice.hpp"

#include <unordered_set>

namespace quadrille::model {

void exchange_statements(const Graph& graph, std::vector<Triple> before,
                         std::vector<Triple> after) {
  const auto key_of = [](const Triple& triple) {
    return Term::triple(triple.subject, triple.predicate, triple.object);
  };
  std::unordered_set<Term> obsolete;
  for (const Triple& triple : before) {
    obsolete.insert(key_of(triple));
  }
  std::erase_if(after, [&](const Triple& triple) { return obsolete.erase(key_of(triple)) > 0; });
  std::erase_if(before, [&](const Triple& triple) { return !obsolete.contains(key_of(triple)); });
  graph.change(before, after);
}

}  // namespace quadrille::model
