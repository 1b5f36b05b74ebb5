#include "exec/context/worker.hpp"

#include "dictionary/term_id.hpp"

namespace quadrille::exec {

Worker::Worker(Execution& execution, bool is_parallel)
    : execution_(execution),
      is_parallel_(is_parallel),
      terms_(execution.environment().readable.state, execution.environment().local_terms),
      functions_(execution.now(), [&execution] { execution.poll(); }) {}

rdf::Value Worker::value_of(Id id) {
  if (dictionary::kind_of(id) == dictionary::IdKind::integer) {
    return rdf::Value::integer(dictionary::integer_of(id));
  }
  return rdf::Value::of(terms_.view(id));
}

Id Worker::id_of(const rdf::Value& value) {
  if (const std::optional<bool> truth = value.as_boolean()) {
    return dictionary::boolean_id(*truth);
  }
  if (const auto integer = value.as_int64(); integer && dictionary::fits_inline(*integer)) {
    return dictionary::integer_id(*integer);
  }
  return id_of(value.view(spelling_));
}

Id Worker::id_of(const rdf::TermView& term) {
  return charged(terms_.intern(term));
}

Id Worker::id_of(Term&& term, dictionary::Lifetime lifetime) {
  return charged(terms_.intern(std::move(term), lifetime));
}

Id Worker::charged(Id id) {
  if (const std::size_t bytes = terms_.take_new_bytes(); bytes > 0) {
    memory().take(bytes);
  }
  return id;
}

}  // namespace quadrille::exec
