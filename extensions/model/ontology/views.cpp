// Classes, properties, restrictions, individuals and headers.

#include "extensions/model/ontology/hierarchy.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/well_known.hpp"

namespace quadrille::model {
namespace {

using enum Hierarchy::Direction;

constexpr std::array property_kinds{Word::property,
                                    Word::object_property,
                                    Word::datatype_property,
                                    Word::annotation_property,
                                    Word::transitive_property,
                                    Word::symmetric_property,
                                    Word::functional_property,
                                    Word::inverse_functional_property};
constexpr std::array restriction_kinds{Word::all_values_from, Word::some_values_from,
                                       Word::has_value,       Word::cardinality,
                                       Word::min_cardinality, Word::max_cardinality};

/// Whether a class is the language's own, such as owl:Class or rdfs:Resource.
bool is_built_in(const Term& rdf_class, const Profile& profile) {
  const std::string_view space =
      std::string_view(rdf_class.value()).substr(0, rdf_class.value().rfind('#') + 1);
  return !space.empty() && std::ranges::any_of(profile.terms, [&](const auto& entry) {
    return entry.second.value().starts_with(space);
  });
}

std::vector<Term> gather_from(const auto& items, const auto& find) {
  std::vector<Term> found;
  for (const auto& item : items) {
    std::ranges::move(find(item), std::back_inserter(found));
  }
  return without_repeats(std::move(found));
}

}  // namespace

bool Class::fits(const Resource& node) {
  const Class view(node);
  const Graph& graph = node.graph();
  return Resource::fits(node) &&
         (view.is(Word::class_) || view.is(Word::restriction) ||
          !related_either_way(graph, node.term(), Word::subclass_of).empty() ||
          !view.subjects_by(Word::domain).empty() || !view.subjects_by(Word::range).empty() ||
          graph.source()->find({.predicate = rdf_term("type"), .object = node.term()}).next());
}

Class Class::create(const Resource& node) {
  return Class(OntologyResource(node).declare(Word::class_));
}

std::vector<Class> Class::superclasses(Reach reach) const {
  return viewed<Class>(Hierarchy(graph(), Word::subclass_of, up).beyond(term(), reach));
}

std::vector<Class> Class::subclasses(Reach reach) const {
  return viewed<Class>(Hierarchy(graph(), Word::subclass_of, down).beyond(term(), reach));
}

std::vector<Class> Class::equivalent_classes() const {
  return viewed<Class>(Hierarchy(graph(), Word::subclass_of, up).equivalents(term()));
}

std::vector<Class> Class::disjoint_classes() const {
  return viewed<Class>(related_either_way(graph(), term(), Word::disjoint_with));
}

std::vector<Resource> Class::operands(Word word) const {
  return viewed<Resource>(
      gather_from(related<List>(word), [](const List& list) { return list.items(); }));
}

std::vector<Individual> Class::instances(Reach reach) const {
  const Graph now = frozen(graph());
  const auto members_of = [&](const Term& each) { return now.subjects(rdf_term("type"), each); };
  Hierarchy below(now, Word::subclass_of, down);
  std::vector<Term> classes = below.closure({term()});
  std::vector<Term> members = gather_from(classes, members_of);
  if (reach == Reach::direct) {
    const std::vector<Term> equivalents = below.equivalents(term());
    std::erase_if(classes, [&](const Term& each) {
      return each == term() || std::ranges::count(equivalents, each) > 0;
    });
    const std::vector<Term> lower = gather_from(classes, members_of);
    const std::unordered_set<Term> indirect(lower.begin(), lower.end());
    std::erase_if(members, [&](const Term& member) { return indirect.contains(member); });
  }
  return viewed<Individual>(members);
}

std::vector<Property> Class::properties(Reach reach) const {
  return viewed<Property>(gather_from(
      reach == Reach::all ? Hierarchy(graph(), Word::subclass_of, up).closure({term()})
                          : std::vector{term()},
      [&](const Term& each) { return model::subjects_by(graph(), Word::domain, each); }));
}

bool Property::fits(const Resource& node) {
  const Property view(node);
  return std::ranges::any_of(property_kinds, [&](Word kind) { return view.is(kind); }) ||
         !view.objects_by(Word::domain).empty() || !view.objects_by(Word::range).empty() ||
         !related_either_way(node.graph(), node.term(), Word::subproperty_of).empty();
}

Property Property::create(const Resource& node, Word kind) {
  if (std::ranges::count(property_kinds, kind) == 0) {
    throw RequestError("the word is not for a kind of property");
  }
  return Property(OntologyResource(node).declare(kind));
}

std::vector<Property> Property::superproperties(Reach reach) const {
  return viewed<Property>(Hierarchy(graph(), Word::subproperty_of, up).beyond(term(), reach));
}

std::vector<Property> Property::subproperties(Reach reach) const {
  return viewed<Property>(Hierarchy(graph(), Word::subproperty_of, down).beyond(term(), reach));
}

std::vector<Property> Property::equivalent_properties() const {
  return viewed<Property>(Hierarchy(graph(), Word::subproperty_of, up).equivalents(term()));
}

std::vector<Property> Property::inverses() const {
  return viewed<Property>(related_either_way(graph(), term(), Word::inverse_of));
}

bool Restriction::fits(const Resource& node) {
  return !Restriction(node).objects_by(Word::on_property).empty();
}

Restriction Restriction::create_with(const Property& property, Word kind, Term value) {
  if (std::ranges::count(restriction_kinds, kind) == 0) {
    throw RequestError("the word is not for a kind of restriction");
  }
  if (kind >= Word::cardinality) {
    if (!from_term<std::uint64_t>(value)) {
      throw RequestError("a cardinality is a whole number from 0 up, not " + value.to_string());
    }
    value = Term::typed_literal(value.value(),
                                std::string(vocabulary::xsd_namespace) + "nonNegativeInteger");
  }
  const Graph& graph = property.graph();
  const Profile& profile = graph.profile();
  const Term node = Term::blank_node();
  graph.change({}, std::array<Triple, 3>{{{node, rdf_term("type"), profile.term(Word::restriction)},
                                          {node, profile.term(Word::on_property), property.term()},
                                          {node, profile.term(kind), std::move(value)}}});
  return Restriction(graph.resource(node));
}

Property Restriction::property() const {
  return Property(get<Resource>(graph().profile().term(Word::on_property)));
}

Word Restriction::kind() const {
  const auto is_stated = [&](Word word) { return !objects_by(word).empty(); };
  if (std::ranges::count_if(restriction_kinds, is_stated) != 1) {
    throw MappingError(term(), graph().profile().term(Word::on_property),
                       "is not restricted in exactly one known way");
  }
  return *std::ranges::find_if(restriction_kinds, is_stated);
}

bool Individual::fits(const Resource& node) {
  return Individual(node).is(Word::named_individual) ||
         std::ranges::any_of(node.all(rdf_term("type")), [&](const Term& each) {
           return !is_built_in(each, node.graph().profile());
         });
}

Individual Individual::create(const Resource& node, const Class& its_class) {
  return Individual(node.add_type(its_class.term()));
}

std::vector<Class> Individual::classes(Reach reach) const {
  Hierarchy above(graph(), Word::subclass_of, up);
  std::vector<Term> types = all(rdf_term("type"));
  std::erase_if(types, [&](const Term& each) {
    return std::ranges::count(graph().profile().terms,
                              std::pair<const Word, Term>(Word::named_individual, each)) > 0;
  });
  types = above.closure(std::move(types));
  return viewed<Class>(reach == Reach::all ? types : above.nearest(types));
}

bool Individual::is_instance_of(const Class& some_class) const {
  return std::ranges::count(classes(), some_class.term(), &Class::term) > 0;
}

std::vector<Individual> Individual::same_as() const {
  std::vector<Term> names = related_either_way(graph(), term(), Word::same_as);
  std::erase(names, term());
  return viewed<Individual>(names);
}

std::vector<Individual> Individual::different_from() const {
  return viewed<Individual>(related_either_way(graph(), term(), Word::different_from));
}

bool Ontology::fits(const Resource& node) {
  return Ontology(node).is(Word::ontology);
}

Ontology Ontology::create(const Resource& node) {
  return Ontology(OntologyResource(node).declare(Word::ontology));
}

std::vector<Class> Ontology::classes() const {
  std::vector<Term> declared = declared_as(graph(), Word::class_);
  std::erase_if(declared, [&](const Term& each) {
    return is_built_in(each, graph().profile()) ||
           each.value().starts_with(vocabulary::xsd_namespace);
  });
  return viewed<Class>(declared);
}

std::vector<Class> Ontology::root_classes() const {
  Hierarchy above(graph(), Word::subclass_of, up);
  std::vector<Class> roots = classes();
  std::erase_if(roots, [&](const Class& each) {
    const std::vector<Term> equivalents = above.equivalents(each.term());
    return !each.term().is_iri() ||
           std::ranges::any_of(above.beyond(each.term(), Reach::all), [&](const Term& higher) {
             return higher.is_iri() && !is_built_in(higher, graph().profile()) &&
                    std::ranges::count(equivalents, higher) == 0;
           });
  });
  return roots;
}

std::vector<Property> Ontology::properties() const {
  std::vector<Term> declared =
      gather_from(property_kinds, [&](Word kind) { return declared_as(graph(), kind); });
  std::erase_if(declared, [&](const Term& each) { return is_built_in(each, graph().profile()); });
  return viewed<Property>(declared);
}

std::vector<Restriction> Ontology::restrictions() const {
  return viewed<Restriction>(declared_as(graph(), Word::restriction));
}

std::vector<Individual> Ontology::individuals() const {
  const Graph now = frozen(graph());
  std::vector<Term> typed = now.subjects(rdf_term("type"), std::nullopt);
  std::erase_if(typed, [&](const Term& each) { return !Individual::fits(now.resource(each)); });
  return viewed<Individual>(typed);
}

}  // namespace quadrille::model
