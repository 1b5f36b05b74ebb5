#pragma once

#include <quadrille/model.hpp>

// A program's structs, and how they are kept.
namespace api::objects {

struct Address {
  std::string city;
};

struct Shop {
  int id = 0;
  std::string name;
  int staff = 0;
  std::optional<quadrille::model::Date> opened = {};
  std::optional<std::string> page = {};
  std::vector<Address> addresses = {};
  Shop* owner = nullptr;
};

struct Bakery : Shop {
  bool sells_cake = false;
};

}  // namespace api::objects

template <>
struct quadrille::model::Mapping<api::objects::Address> {
  static constexpr MemberMapping<api::objects::Address, std::string> city =
      member(&api::objects::Address::city, "urn:ex:city");
  static constexpr std::tuple members{city};
};

template <>
struct quadrille::model::Mapping<api::objects::Shop> {
  using Shop = api::objects::Shop;
  using Subclasses = std::tuple<api::objects::Bakery>;
  static constexpr std::string_view rdf_class = "urn:ex:Shop";
  static constexpr IriTemplate<Shop, int> iri = iri_template("urn:ex:shop{}", &Shop::id);
  static constexpr std::tuple members{member(&Shop::name, "urn:ex:name").language("en"),
                                      member(&Shop::staff, "urn:ex:staff").datatype(xsd::int32),
                                      member(&Shop::opened, "urn:ex:opened"),
                                      member(&Shop::page, "urn:ex:page").as_iri(),
                                      member(&Shop::addresses, "urn:ex:address"),
                                      member(&Shop::owner, "urn:ex:owner")};
};

template <>
struct quadrille::model::Mapping<api::objects::Bakery> {
  using Base = api::objects::Shop;
  static constexpr std::string_view rdf_class = "urn:ex:Bakery";
  static constexpr std::tuple members{member(&api::objects::Bakery::sells_cake, "urn:ex:cake")};
};
