#include "datasets/university_ontology.hpp"

#include <string>
#include <string_view>

namespace quadrille::datasets {
namespace {

struct CampusClass {
  std::string_view name;
  std::string_view parent = {};
  std::string_view disjoint_with = {};
};

constexpr auto campus_classes = std::to_array<CampusClass>({
    {"Agent", "", "Work"},
    {"Organisation", "Agent", "Person"},
    {"University", "Organisation", "Unit"},
    {"Unit", "Organisation"},
    {"School", "Unit"},
    {"Department", "Unit"},
    {"Laboratory", "Unit"},
    {"Person", "Agent"},
    {"Graduate", "Person"},
    {"Author", "Person"},
    {"Staff", "Person"},
    {"SupportStaff", "Staff", "Academic"},
    {"Technician", "SupportStaff"},
    {"Librarian", "SupportStaff"},
    {"Secretary", "SupportStaff"},
    {"Academic", "Staff"},
    {"Teacher", "Academic"},
    {"Professor", "Teacher"},
    {"Reader", "Teacher"},
    {"Lecturer", "Teacher"},
    {"ResearchFellow", "Academic"},
    {"Student", "Person"},
    {"Undergraduate", "Student", "Postgraduate"},
    {"Postgraduate", "Student"},
    {"MastersStudent", "Postgraduate"},
    {"DoctoralStudent", "Postgraduate"},
    {"Work"},
    {"Course", "Work", "Publication"},
    {"BasicCourse", "Course"},
    {"LectureCourse", "BasicCourse"},
    {"Practical", "BasicCourse"},
    {"AdvancedCourse", "Course"},
    {"Seminar", "AdvancedCourse"},
    {"Publication", "Work"},
    {"Paper", "Publication", "Book"},
    {"JournalPaper", "Paper"},
    {"ConferencePaper", "Paper"},
    {"Book", "Publication"},
    {"Textbook", "Book"},
    {"Monograph", "Book"},
});

struct CampusProperty {
  std::string_view name;
  std::string_view domain;
  std::string_view range = {};  ///< Empty if the values are literals.
  std::string_view parent = {};
  std::string_view inverse = {};
  bool is_transitive = false;
};

constexpr auto campus_properties = std::to_array<CampusProperty>({
    {.name = "partOf", .domain = "Unit", .range = "Organisation", .is_transitive = true},
    {"hasMember", "Organisation", "Person"},
    {"memberOf", "Person", "Organisation", "", "hasMember"},
    {"employedBy", "Staff", "Organisation", "memberOf"},
    {"leads", "Academic", "Unit", "employedBy"},
    {"enrolledIn", "Student", "Department", "memberOf"},
    {"hasGraduate", "University", "Graduate"},
    {"degreeFrom", "Graduate", "University", "", "hasGraduate"},
    {"firstDegreeFrom", "Graduate", "University", "degreeFrom"},
    {"doctorateFrom", "Graduate", "University", "degreeFrom"},
    {"offeredBy", "Course", "Department"},
    {"taughtBy", "Course", "Teacher"},
    {"attends", "Student", "Course"},
    {"advisedBy", "Student", "Academic"},
    {"supervisedBy", "Postgraduate", "Teacher", "advisedBy"},
    {"wrote", "Author", "Publication"},
    {"writtenBy", "Publication", "Author", "", "wrote"},
    {"name", "Agent"},
    {"email", "Person"},
    {"title", "Work"},
    {"year", "Publication"},
});

/// The class of those members of `base` that have a `property` whose value is a `value_class`.
struct CampusDefinition {
  std::string_view name;
  std::string_view base;
  std::string_view property;
  std::string_view value_class;
};

constexpr auto campus_definitions = std::to_array<CampusDefinition>({
    {"HeadOfDepartment", "Academic", "leads", "Department"},
    {"AdvancedStudent", "Student", "attends", "AdvancedCourse"},
});

void link_if_named(StatementWriter& writer, const Name& predicate, std::string_view object) {
  if (!object.empty()) {
    writer.link(predicate, Name{campus, object});
  }
}

void write_campus_class(StatementWriter& writer, const CampusClass& declared) {
  writer.begin_subject({campus, declared.name});
  writer.link({rdf, "type"}, Name{owl, "Class"});
  link_if_named(writer, {rdfs, "subClassOf"}, declared.parent);
  link_if_named(writer, {owl, "disjointWith"}, declared.disjoint_with);
}

void write_campus_property(StatementWriter& writer, const CampusProperty& property) {
  writer.begin_subject({campus, property.name});
  writer.link({rdf, "type"},
              Name{owl, property.range.empty() ? "DatatypeProperty" : "ObjectProperty"});
  if (property.is_transitive) {
    writer.link({rdf, "type"}, Name{owl, "TransitiveProperty"});
  }
  link_if_named(writer, {rdfs, "domain"}, property.domain);
  link_if_named(writer, {rdfs, "range"}, property.range);
  link_if_named(writer, {rdfs, "subPropertyOf"}, property.parent);
  link_if_named(writer, {owl, "inverseOf"}, property.inverse);
}

void write_list_cell(StatementWriter& writer, const Name& cell, const Name& first,
                     const Name& rest) {
  writer.begin_subject(cell);
  writer.link({rdf, "first"}, first);
  writer.link({rdf, "rest"}, rest);
}

/// The restriction and the list's cells have IRIs, since the writer has no blank nodes.
void write_campus_definition(StatementWriter& writer, const CampusDefinition& definition) {
  const std::string restriction = std::string(definition.name) + "Restriction";
  const std::string head = std::string(definition.name) + "List";
  const std::string tail = head + "Rest";
  write_campus_class(writer, {definition.name});
  writer.link({owl, "intersectionOf"}, Name{campus, head});
  write_list_cell(writer, {campus, head}, {campus, definition.base}, {campus, tail});
  write_list_cell(writer, {campus, tail}, {campus, restriction}, {rdf, "nil"});
  writer.begin_subject({campus, restriction});
  writer.link({rdf, "type"}, Name{owl, "Restriction"});
  writer.link({owl, "onProperty"}, Name{campus, definition.property});
  writer.link({owl, "someValuesFrom"}, Name{campus, definition.value_class});
}

}  // namespace

void write_university_ontology(StatementWriter& writer) {
  for (const CampusClass& declared : campus_classes) {
    write_campus_class(writer, declared);
  }
  for (const CampusProperty& property : campus_properties) {
    write_campus_property(writer, property);
  }
  for (const CampusDefinition& definition : campus_definitions) {
    write_campus_definition(writer, definition);
  }
}

}  // namespace quadrille::datasets
