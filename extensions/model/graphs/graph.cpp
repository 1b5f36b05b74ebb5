#include "quadrille/model/graph.hpp"

#include <algorithm>
#include <unordered_set>

#include "quadrille/model/ontology.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::model {
namespace {

/// The target is a Transaction or a Delta.
void write_to(auto& target, std::span<const Quad> removed, std::span<const Quad> added) {
  for (const Quad& quad : removed) {
    target.remove(quad);
  }
  for (const Quad& quad : added) {
    target.insert(quad);
  }
}

SourcePointer without_inferences(const SourcePointer& source) {
  const auto* snapshot = dynamic_cast<const Snapshot*>(source.get());
  return snapshot != nullptr ? source_of(snapshot->asserted()) : source;
}

}  // namespace

Graph::Graph(Store store, std::optional<Term> name)
    : Graph(Access{[store] { return source_of(store.snapshot()); },
                   [store = std::make_shared<Store>(std::move(store))](auto removed, auto added) {
                     Transaction transaction = store->begin();
                     write_to(transaction, removed, added);
                     transaction.commit();
                   },
                   std::move(name)}) {}

Graph::Graph(Transaction& transaction, std::optional<Term> name)
    : Graph(Access{
          [&transaction] { return source_of(transaction.snapshot()); },
          [&transaction](auto removed, auto added) { write_to(transaction, removed, added); },
          std::move(name)}) {}

Graph::Graph(const std::shared_ptr<Delta>& delta, std::optional<Term> name)
    : Graph(Access{[delta] { return delta; },
                   [delta](auto removed, auto added) { write_to(*delta, removed, added); },
                   std::move(name)}) {}

Graph::Graph(const Snapshot& snapshot, std::optional<Term> name)
    : Graph(source_of(snapshot), std::move(name)) {}

Graph::Graph(SourcePointer source, std::optional<Term> name)
    : Graph(Access{[source = std::move(source)] { return source; }, {}, std::move(name)}) {}

Graph Graph::asserted() const {
  Graph copy = *this;
  copy.is_asserted_ = true;
  return copy;
}

Graph Graph::with_imports(std::vector<Term> names) const {
  Access access = *access_;
  access.imports = std::move(names);
  Graph copy = *this;
  copy.access_ = std::make_shared<const Access>(std::move(access));
  return copy;
}

Graph Graph::with_profile(const Profile& profile) const {
  Graph copy = *this;
  copy.profile_ = &profile;
  return copy;
}

const Profile& Graph::profile() const {
  return profile_ != nullptr ? *profile_ : Profile::owl();
}

SourcePointer Graph::source() const {
  const SourcePointer whole = is_asserted_ ? without_inferences(access_->read()) : access_->read();
  SourcePointer merged = graph_of(whole, access_->name);
  if (!access_->imports) {
    return merged;
  }
  for (const Term& name : *access_->imports) {
    merged = union_of(graph_of(whole, name), std::move(merged));
  }
  return is_asserted_
             ? merged
             : union_of(std::move(merged),
                        graph_of(difference_of(whole, without_inferences(whole)), std::nullopt));
}

std::vector<Term> Graph::objects(const Term& subject, const Term& predicate) const {
  std::vector<Term> found;
  for (const Quad& quad : source()->find({subject, predicate})) {
    found.push_back(quad.object);
  }
  return found;
}

std::vector<Term> Graph::subjects(const Term& predicate, const std::optional<Term>& object) const {
  std::vector<Term> found;
  std::unordered_set<Term> seen;
  for (const Quad& quad : source()->find({.predicate = predicate, .object = object})) {
    if (seen.insert(quad.subject).second) {
      found.push_back(quad.subject);
    }
  }
  return found;
}

bool Graph::contains(const Triple& triple) const {
  return source()->contains({triple.subject, triple.predicate, triple.object});
}

void Graph::change(std::span<const Triple> removed, std::span<const Triple> added) const {
  if (!access_->write) {
    throw WriteRefusedError("the graph is a view that can only be read");
  }
  const auto in_graph = [&](std::span<const Triple> triples) {
    std::vector<Quad> quads;
    std::ranges::transform(triples, std::back_inserter(quads), [&](const Triple& triple) {
      return Quad{triple.subject, triple.predicate, triple.object, access_->name};
    });
    return quads;
  };
  const std::vector<Quad> additions = in_graph(added);
  for (const Quad& quad : additions) {
    if (const std::optional<std::string> fault = rdf::why_malformed(quad)) {
      throw WriteRefusedError("cannot insert a statement: " + *fault);
    }
  }
  for (const Term& import : access_->imports.value_or(std::vector<Term>())) {
    for (const Triple& triple : removed) {
      if (access_->read()->contains({triple.subject, triple.predicate, triple.object, import})) {
        throw WriteRefusedError("cannot change " + triple.predicate.to_string() + " of " +
                                triple.subject.to_string() + ", which is imported from " +
                                import.to_string());
      }
    }
  }
  access_->write(in_graph(removed), additions);
}

Resource Graph::resource(Term term) const {
  return {*this, std::move(term)};
}

Resource Graph::resource(std::string iri) const {
  return resource(Term::iri(std::move(iri)));
}

}  // namespace quadrille::model
