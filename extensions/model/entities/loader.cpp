#include "extensions/model/entities/loader.hpp"

#include <set>
#include <unordered_set>

#include "extensions/model/entities/entity_reader.hpp"
#include "rdf/well_known.hpp"

namespace quadrille::model {
namespace {

/// References are followed a step at a time for so many rounds, and then to their ends at once.
constexpr int stepwise_rounds = 4;

Subjects only_of_type(const StructType& type, Subjects subjects) {
  subjects.pattern = both(std::move(subjects.pattern), instance_of(type, subjects.entity));
  return subjects;
}

/// All that references lead to from some IRIs.
Subjects reached_from(const std::vector<Term>& iris, const std::set<std::string>& properties) {
  algebra::Path step{algebra::Path::Kind::alternative};
  for (const std::string& property : properties) {
    step.operands.push_back({algebra::Path::Kind::link, {Term::iri(property)}});
  }
  Subjects subjects = Subjects::listed(iris);
  if (!properties.empty()) {
    const Variable start = std::exchange(subjects.entity, subjects.variables.named("reached"));
    const algebra::Path any{algebra::Path::Kind::zero_or_more,
                            {},
                            {properties.size() == 1 ? step.operands.front() : step}};
    subjects.pattern = distinct(
        both(std::move(subjects.pattern), {algebra::PathPattern{start, any, subjects.entity}}),
        {subjects.entity});
  }
  return subjects;
}

class Loader {
 public:
  explicit Loader(Session& session) : session_(session) {}

  std::vector<Record*> load(const StructType& type, const Subjects& subjects) {
    const std::size_t first = session_.records().size();
    try {
      std::vector<Record*> found = read_entities(session_, type, subjects, references_);
      for (int round = 0; !references_.empty(); ++round) {
        follow(std::exchange(references_, {}), round >= stepwise_rounds);
      }
      for (std::size_t index = first; session_.writes() && index < session_.records().size();
           ++index) {
        session_.records()[index].remember_as_saved();
      }
      return found;
    } catch (...) {
      session_.truncate(first);
      throw;
    }
  }

 private:
  void follow(const References& references, bool goes_to_ends) {
    std::map<const StructType*, std::unordered_set<Term>> missing;
    std::vector<const Reference*> waiting;
    for (const Reference& reference : references) {
      if (!try_resolve(reference)) {
        missing[&reference.member->target()].insert(Term::iri(reference.target));
        waiting.push_back(&reference);
      }
    }
    for (const auto& [type, targets] : missing) {
      const std::vector<Term> iris(targets.begin(), targets.end());
      Reachable reachable;
      reachable.add(*type, true);
      for (const StructType* each : goes_to_ends ? reachable.entities : std::set{type}) {
        read_entities(session_, *each,
                      only_of_type(*each, goes_to_ends ? reached_from(iris, reachable.properties)
                                                       : Subjects::listed(iris)),
                      references_);
      }
    }
    for (const Reference* reference : waiting) {
      if (!try_resolve(*reference)) {
        throw MappingError(reference->holder->term(), reference->member->property,
                           "refers to <" + reference->target + ">, which is no " +
                               reference->member->target().rdf_class.to_string());
      }
    }
  }

  bool try_resolve(const Reference& reference) {
    const StructType& type = reference.member->target();
    const Record* target = session_.find(type, reference.target);
    if (target == nullptr || !is_kind_of(*target->type, type)) {
      return false;
    }
    reference.member->refer(reference.owner, reference.index, target->object_as(type));
    return true;
  }

  Session& session_;
  References references_;
};

}  // namespace

std::vector<Record*> load_entities(Session& session, const StructType& type,
                                   const Subjects& subjects) {
  return Loader(session).load(type, subjects);
}

void load_entities(Session& session, const StructType& type,
                   std::span<const std::optional<Term>> iris) {
  std::unordered_set<Term> missing;
  for (const std::optional<Term>& iri : iris) {
    if (iri && iri->is_iri() && session.find(type, iri->value()) == nullptr) {
      missing.insert(*iri);
    }
  }
  if (!missing.empty()) {
    load_entities(session, type,
                  only_of_type(type, Subjects::listed({missing.begin(), missing.end()})));
  }
}

}  // namespace quadrille::model
