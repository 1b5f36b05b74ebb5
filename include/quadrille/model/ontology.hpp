#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "quadrille/model/collections.hpp"

// Views of an ontology's parts. Each speaks the vocabulary of its graph's Profile. What that has no
// word for reads as absent, and writing it throws RequestError. Results are in no stated order.
// Ownership, threads and other failures are as for a Resource.
namespace quadrille::model {

/// What ontology languages have words for.
enum class Word : std::uint8_t {
  ontology,
  imports,
  version_info,
  label,
  comment,
  see_also,
  annotation_property,
  class_,
  subclass_of,
  equivalent_class,
  disjoint_with,
  union_of,
  intersection_of,
  one_of,
  property,
  object_property,
  datatype_property,
  transitive_property,
  symmetric_property,
  functional_property,
  inverse_functional_property,
  subproperty_of,
  equivalent_property,
  inverse_of,
  domain,
  range,
  restriction,
  on_property,
  all_values_from,
  some_values_from,
  has_value,
  cardinality,
  min_cardinality,
  max_cardinality,
  named_individual,
  same_as,
  different_from,
};

/// An ontology language's vocabulary.
struct Profile {
  std::string name;
  /// The first term for a word is written, and all are read.
  std::multimap<Word, Term> terms;

  /// These last as long as the program.
  static const Profile& rdfs();
  static const Profile& owl();
  static const Profile& daml_oil();

  /// The one that is written. Throws RequestError if it has none.
  [[nodiscard]] const Term& term(Word word) const;
};

/// Hierarchies are followed whether or not there are rules. Inferences count unless the view is of
/// Resource::asserted().
enum class Reach : std::uint8_t {
  direct,  ///< Those with nothing strictly between, and not those that are equivalent.
  all,     ///< At any distance. The node itself is never among them.
};

/// Any part of an ontology.
class OntologyResource : public Resource {
 public:
  explicit OntologyResource(const Resource& node) : Resource(node) {}

  /// The one in the language, or else one without a language, or else any.
  [[nodiscard]] std::optional<std::string> label(std::string_view language = {}) const {
    return text(Word::label, language);
  }
  [[nodiscard]] std::optional<std::string> comment(std::string_view language = {}) const {
    return text(Word::comment, language);
  }
  /// Its labels, comments and the like, and the values of the declared annotation properties.
  [[nodiscard]] std::vector<Triple> annotations() const;

  /// The nodes that are values of the property for a word.
  template <ResourceView View = Resource>
  [[nodiscard]] std::vector<View> related(Word word) const {
    return viewed<View>(objects_by(word));
  }
  /// Adds a value for the property for a word, and returns a copy of this view.
  OntologyResource state(Word word, const auto& value, std::string_view language = {}) const {
    add(graph().profile().term(word), value, language);
    return *this;
  }
  /// Whether it has, and gives it, the class for a word.
  [[nodiscard]] bool is(Word word) const;
  OntologyResource declare(Word word) const;

 protected:
  /// Views of those terms that are IRIs or blank nodes, whether or not they fit.
  template <ResourceView View>
  [[nodiscard]] std::vector<View> viewed(const std::vector<Term>& terms) const {
    std::vector<View> views;
    for (const Term& term : terms) {
      if (const Resource node(graph(), term); node.can_as<Resource>()) {
        views.emplace_back(node);
      }
    }
    return views;
  }
  /// What it has, and what has it, by the property for a word.
  [[nodiscard]] std::vector<Term> objects_by(Word word) const;
  [[nodiscard]] std::vector<Term> subjects_by(Word word) const;

 private:
  [[nodiscard]] std::optional<std::string> text(Word word, std::string_view language) const;
};

class Individual;
class Property;

/// A class, with a name or without.
class Class : public OntologyResource {
 public:
  using OntologyResource::OntologyResource;
  /// It is declared a class, or used as one.
  static bool fits(const Resource& node);
  /// Declares the node a class.
  static Class create(const Resource& node);

  /// Classes in a cycle are equivalent.
  [[nodiscard]] std::vector<Class> superclasses(Reach reach = Reach::all) const;
  [[nodiscard]] std::vector<Class> subclasses(Reach reach = Reach::all) const;
  [[nodiscard]] std::vector<Class> equivalent_classes() const;
  /// Whichever of the two says so.
  [[nodiscard]] std::vector<Class> disjoint_classes() const;
  /// The members of its list for union_of, intersection_of or one_of. Throws as reading a List
  /// does.
  [[nodiscard]] std::vector<Resource> operands(Word word) const;
  /// With Reach::direct, without those of a class below it.
  [[nodiscard]] std::vector<Individual> instances(Reach reach = Reach::all) const;
  /// Those whose domain is this class, or with Reach::all one above it.
  [[nodiscard]] std::vector<Property> properties(Reach reach = Reach::all) const;

  /// States Word::subclass_of.
  void add_superclass(const Class& above) const { state(Word::subclass_of, above); }
};

/// A property of any kind.
class Property : public OntologyResource {
 public:
  using OntologyResource::OntologyResource;
  /// It is declared a property of any kind, or has a domain, a range or a place in the hierarchy.
  static bool fits(const Resource& node);
  /// Throws RequestError unless `kind` is a word for a class of properties.
  static Property create(const Resource& node, Word kind = Word::property);

  /// Properties in a cycle are equivalent.
  [[nodiscard]] std::vector<Property> superproperties(Reach reach = Reach::all) const;
  [[nodiscard]] std::vector<Property> subproperties(Reach reach = Reach::all) const;
  [[nodiscard]] std::vector<Property> equivalent_properties() const;
  /// Whichever of the two says so.
  [[nodiscard]] std::vector<Property> inverses() const;
  /// Those that are stated of this property itself.
  [[nodiscard]] std::vector<Class> domains() const { return related<Class>(Word::domain); }
  [[nodiscard]] std::vector<Class> ranges() const { return related<Class>(Word::range); }

  /// States Word::subproperty_of.
  void add_superproperty(const Property& above) const { state(Word::subproperty_of, above); }
};

/// The class of all whose values of a property meet a demand.
class Restriction : public Class {
 public:
  using Class::Class;
  /// It names the property that it is on.
  static bool fits(const Resource& node);
  /// A new blank node in the property's graph. Throws RequestError unless `kind` is a word from
  /// all_values_from to max_cardinality, and for a cardinality that is no whole number from 0 up.
  static Restriction create(const Property& property, Word kind, const auto& value) {
    return create_with(property, kind, term_of(value));
  }

  /// These throw MappingError unless it has exactly one.
  [[nodiscard]] Property property() const;
  [[nodiscard]] Word kind() const;
  /// The class, the value or the number that it demands.
  template <PropertyValue Value = Term>
  [[nodiscard]] Value value() const {
    return get<Value>(graph().profile().term(kind()));
  }

 private:
  static Restriction create_with(const Property& property, Word kind, Term value);
};

/// A member of a class.
class Individual : public OntologyResource {
 public:
  using OntologyResource::OntologyResource;
  /// It has a class that is not the language's own.
  static bool fits(const Resource& node);
  /// Gives the node the class.
  static Individual create(const Resource& node, const Class& its_class);

  /// Its own and those above them, or with Reach::direct the lowest of those.
  [[nodiscard]] std::vector<Class> classes(Reach reach = Reach::all) const;
  /// Whether that is among all its classes.
  [[nodiscard]] bool is_instance_of(const Class& some_class) const;
  /// Whichever of the two says so.
  [[nodiscard]] std::vector<Individual> same_as() const;
  [[nodiscard]] std::vector<Individual> different_from() const;
};

/// An ontology's header, and the way to what its graph declares.
class Ontology : public OntologyResource {
 public:
  using OntologyResource::OntologyResource;
  static bool fits(const Resource& node);
  /// Declares the node an ontology, which is what fits() asks for.
  static Ontology create(const Resource& node);

  /// Those that it names itself. Nothing is loaded: see load_ontology().
  [[nodiscard]] std::vector<Ontology> imports() const { return related<Ontology>(Word::imports); }
  /// The declared ones, without the language's own.
  [[nodiscard]] std::vector<Class> classes() const;
  /// The named classes that have no named class above them.
  [[nodiscard]] std::vector<Class> root_classes() const;
  /// Each is as classes() is. An individual need only fit.
  [[nodiscard]] std::vector<Property> properties() const;
  [[nodiscard]] std::vector<Restriction> restrictions() const;
  [[nodiscard]] std::vector<Individual> individuals() const;
};

}  // namespace quadrille::model
