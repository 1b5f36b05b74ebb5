#include "quadrille/transaction.hpp"

#include "engine/state/insertable.hpp"
#include "engine/state/internals.hpp"
#include "engine/writing/update_run.hpp"
#include "quadrille/error.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille {

Transaction::Transaction(std::unique_ptr<engine::WriteSession> session)
    : session_(std::move(session)) {}
Transaction::Transaction(Transaction&& other) noexcept = default;
Transaction& Transaction::operator=(Transaction&& other) noexcept = default;
Transaction::~Transaction() = default;

engine::WriteSession& Transaction::session() {
  if (session_ == nullptr || session_->has_ended()) {
    session_.reset();
    throw RequestError("the transaction has ended");
  }
  return *session_;
}

void Transaction::insert(const Quad& quad) {
  session().insert(quad);
}

void Transaction::remove(const Quad& quad) {
  session().remove(quad);
}

Term Transaction::reify(const Quad& statement, const Term& reifier) {
  const auto describe = [&](std::string_view property, const Term& value) {
    Quad quad{reifier, Term::iri(std::string(property)), value, statement.graph};
    engine::require_insertable(quad);
    return quad;
  };
  if (const std::optional<std::string> fault = rdf::why_malformed(statement)) {
    throw WriteRefusedError("cannot reify a statement: " + *fault);
  }
  const auto& [subject, predicate, object] = vocabulary::rdf_statement_parts;
  for (const Quad& quad :
       {describe(vocabulary::rdf_type, Term::iri(std::string(vocabulary::rdf_statement))),
        describe(subject, statement.subject), describe(predicate, statement.predicate),
        describe(object, statement.object)}) {
    session().insert(quad);
  }
  return reifier;
}

void Transaction::create_graph(const Term& graph) {
  session().create_graph(graph);
}

void Transaction::drop_graph(const Term& graph) {
  session().clear_graph(graph, true);
}

void Transaction::update(std::string_view update, const QueryOptions& options) {
  this->update(Update(update, options.parse), options);
}

void Transaction::update(const Update& update, const QueryOptions& options) {
  engine::run_update(engine::Internals::algebra_of(update), options,
                     {options.stop, options.timeout}, session());
}

Snapshot Transaction::snapshot() {
  return engine::snapshot_of(session().derived_view({}));
}

Feedback Transaction::commit(OnMismatch on_mismatch) {
  session();
  return std::exchange(session_, nullptr)->commit(on_mismatch, {});
}

void Transaction::rollback() {
  session();
  session_.reset();
}

}  // namespace quadrille
