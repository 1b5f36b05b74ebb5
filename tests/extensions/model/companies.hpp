#pragma once

#include "quadrille/model.hpp"

// Entities with every kind of member.
namespace quadrille::testing {

struct Office {
  std::string city;
  std::vector<int> floors = {};
};

struct Company {
  std::string id;
  std::string label;
  std::optional<int> founded = {};
  int locations = 0;
  Company* owner = nullptr;
  std::vector<Company*> partners = {};
  std::vector<std::string> tags = {};
  std::vector<Office> offices = {};
};

struct Bank : Company {
  double reserve = 0;
};

struct Filing {
  std::string company;
  int number = 0;
  model::Date due = {};
  std::optional<std::chrono::sys_seconds> received = {};
  bool is_late = false;
  std::optional<std::string> page = {};
  std::optional<std::uint8_t> grade = {};

  friend bool operator==(const Filing&, const Filing&) = default;
};

struct PurchaseOrder {
  int number = 0;
  std::string subject;
};

}  // namespace quadrille::testing

namespace quadrille::model {

template <>
struct Mapping<testing::Office> {
  using Office = testing::Office;
  static constexpr std::tuple members{member(&Office::city, "http://example.org/city"),
                                      member(&Office::floors, "http://example.org/floor")};
};

template <>
struct Mapping<testing::Company> {
  using Company = testing::Company;
  using Subclasses = std::tuple<testing::Bank>;
  static constexpr std::string_view rdf_class = "http://example.org/Company";
  static constexpr auto iri = iri_template("http://example.org/{}", &Company::id);
  static constexpr std::tuple members{
      member(&Company::label, "http://example.org/label").language("en"),
      member(&Company::founded, "http://example.org/founded").datatype(xsd::g_year),
      member(&Company::locations, "http://example.org/locations"),
      member(&Company::owner, "http://example.org/owner"),
      member(&Company::partners, "http://example.org/partner"),
      member(&Company::tags, "http://example.org/tag"),
      member(&Company::offices, "http://example.org/office")};
};

template <>
struct Mapping<testing::Bank> {
  using Base = testing::Company;
  static constexpr std::string_view rdf_class = "http://example.org/Bank";
  static constexpr std::tuple members{
      member(&testing::Bank::reserve, "http://example.org/reserve")};
};

template <>
struct Mapping<testing::Filing> {
  using Filing = testing::Filing;
  static constexpr std::string_view rdf_class = "http://example.org/Filing";
  static constexpr auto iri =
      iri_template("http://example.org/filing/{}/{}", &Filing::company, &Filing::number);
  static constexpr std::tuple members{member(&Filing::due, "http://example.org/due"),
                                      member(&Filing::received, "http://example.org/received"),
                                      member(&Filing::is_late, "http://example.org/late"),
                                      member(&Filing::page, "http://example.org/page").as_iri(),
                                      member(&Filing::grade, "http://example.org/grade")};
};

template <>
struct Mapping<testing::PurchaseOrder> {
  static constexpr std::string_view rdf_class = "http://example.org/Order";
  static constexpr auto iri = iri_template("urn:order:{}", &testing::PurchaseOrder::number);
  static constexpr std::tuple members{
      member(&testing::PurchaseOrder::subject, "http://example.org/subject")};
};

}  // namespace quadrille::model

namespace quadrille::testing {

inline const std::string companies = R"(
    PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
    :burgers a :Company ; :label "Burgers"@en, "Buletten"@de ; :founded "1940"^^xsd:gYear ;
        :locations 38000 ; :tag "food", "fast" ; :partner :coffee, :subs ; :motto "Eat" ;
        :office [ :city "Oslo" ; :floor 1, 2 ], [ :city "Lima" ] .
    :coffee a :Company ; :label "Coffee"@en ; :founded "1971"^^xsd:gYear ; :locations 32000 ;
        :owner :vault ; :partner :burgers ; :tag "food" .
    :subs a :Company ; :label "Subs"@en ; :founded "1965Z"^^xsd:gYear ; :locations 10000 ;
        :owner :vault .
    :kiosk a :Company ; :label "Kiosk"@en ; :locations 01 ; :owner :coffee .
    :vault a :Bank ; :label "Vault"@en ; :founded "0987"^^xsd:gYear ; :locations 9 ; :reserve 1.5 .)";

}  // namespace quadrille::testing
