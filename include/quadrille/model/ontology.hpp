#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "quadrille/model/collections.hpp"

// Views of an ontology's parts. Each speaks the vocabulary of its graph's Profile. What that has no
// word for reads as absent, and writing it throws RequestError.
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

  static const Profile& rdfs();
  static const Profile& owl();
  static const Profile& daml_oil();

  /// Throws RequestError if it has none.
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
  /// Adds a value for the property for a word.
  const OntologyResource& state(Word word, const auto& value,
                                std::string_view language = {}) const {
    add(graph().profile().term(word), value, language);
    return *this;
  }
  /// Whether it has, and gives it, the class for a word.
  [[nodiscard]] bool is(Word word) const;
  const OntologyResource& declare(Word word) const;

 protected:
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
  [[nodiscard]] std::vector<Term> objects_by(Word word) const;
  [[nodiscard]] std::vector<Term> subjects_by(Word word) const;

 private:
  [[nodiscard]] std::optional<std::string> text(Word word, std::string_view language) const;
};

class Individual;
class Property;

class Class : public OntologyResource {
 public:
  using OntologyResource::OntologyResource;
  /// It is declared a class, or used as one.
  static bool fits(const Resource& node);
  static Class create(const Resource& node);

  [[nodiscard]] std::vector<Class> superclasses(Reach reach = Reach::all) const;
  [[nodiscard]] std::vector<Class> subclasses(Reach reach = Reach::all) const;
  [[nodiscard]] std::vector<Class> equivalent_classes() const;
  /// Whichever of the two says so.
  [[nodiscard]] std::vector<Class> disjoint_classes() const;
  /// The members of its list for union_of, intersection_of or one_of.
  [[nodiscard]] std::vector<Resource> operands(Word word) const;
  [[nodiscard]] std::vector<Individual> instances(Reach reach = Reach::all) const;
  /// Those whose domain is this class, or with Reach::all one above it.
  [[nodiscard]] std::vector<Property> properties(Reach reach = Reach::all) const;

  void add_superclass(const Class& above) const { state(Word::subclass_of, above); }
};

class Property : public OntologyResource {
 public:
  using OntologyResource::OntologyResource;
  /// It is declared a property of any kind, or has a domain, a range or a place in the hierarchy.
  static bool fits(const Resource& node);
  static Property create(const Resource& node, Word kind = Word::property);

  [[nodiscard]] std::vector<Property> superproperties(Reach reach = Reach::all) const;
  [[nodiscard]] std::vector<Property> subproperties(Reach reach = Reach::all) const;
  [[nodiscard]] std::vector<Property> equivalent_properties() const;
  /// Whichever of the two says so.
  [[nodiscard]] std::vector<Property> inverses() const;
  [[nodiscard]] std::vector<Class> domains() const { return related<Class>(Word::domain); }
  [[nodiscard]] std::vector<Class> ranges() const { return related<Class>(Word::range); }

  void add_superproperty(const Property& above) const { state(Word::subproperty_of, above); }
};

class Restriction : public Class {
 public:
  using Class::Class;
  static bool fits(const Resource& node);
  /// A new blank node. `kind` is a word from all_values_from to max_cardinality.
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

class Individual : public OntologyResource {
 public:
  using OntologyResource::OntologyResource;
  /// It has a class that is not the language's own.
  static bool fits(const Resource& node);
  static Individual create(const Resource& node, const Class& its_class);

  [[nodiscard]] std::vector<Class> classes(Reach reach = Reach::all) const;
  [[nodiscard]] bool is_instance_of(const Class& some_class) const;
  [[nodiscard]] std::vector<Individual> same_as() const;
  [[nodiscard]] std::vector<Individual> different_from() const;
};

/// An ontology's header, and the way to what its graph declares.
class Ontology : public OntologyResource {
 public:
  using OntologyResource::OntologyResource;
  static bool fits(const Resource& node);
  static Ontology create(const Resource& node);

  [[nodiscard]] std::vector<Ontology> imports() const { return related<Ontology>(Word::imports); }
  [[nodiscard]] std::vector<Class> classes() const;
  /// The named classes that have no named class above them.
  [[nodiscard]] std::vector<Class> root_classes() const;
  [[nodiscard]] std::vector<Property> properties() const;
  [[nodiscard]] std::vector<Restriction> restrictions() const;
  [[nodiscard]] std::vector<Individual> individuals() const;
};

}  // namespace quadrille::model
